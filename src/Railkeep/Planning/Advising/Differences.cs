using Railkeep.Calendars;
using Railkeep.Cycles;

namespace Railkeep.Planning;

/// <summary>What a plan changes, and what that does to failures and to the fleet.</summary>
internal static class Differences
{
    // A figure is worse once it rises by this share and, for days short, by this many days.
    private const double NoticedRise = 1.01;
    private const double NoticedDays = 0.5;

    public static IEnumerable<Change> Changes(Study study, Baseline today, Arrangement current, Arrangement proposed) =>
        [
            .. study.Series.SelectMany((series, i) => OfCycle(series, current.Series[i].Cycle, proposed.Series[i].Cycle)),
            .. study.Shops.SelectMany((shop, i) => OfShop(shop, today.AsGiven!.Shops[i], proposed.Shops[i])),
            .. study.Series.SelectMany((series, i) => OfStock(series, current.Series[i], proposed.Series[i])),
        ];

    public static IEnumerable<Effect> Effects(SeriesPlan? today, SeriesPlan plan)
    {
        Effect Of(EffectKind kind, Func<SeriesPlan, double> figure, double noticed = 0) =>
            new()
            {
                Kind = kind,
                Series = plan.Name,
                Today = today is null ? null : figure(today),
                Proposed = figure(plan),
                IsWorse = today is not null && figure(plan) > Math.Max(NoticedRise * figure(today), figure(today) + noticed),
            };
        return
        [
            Of(EffectKind.Failures, series => 1_000_000 * series.Cycle.Tasks.Sum(task => task.FailureRate)),
            Of(EffectKind.DaysShort, series => series.DaysShortPerYear, NoticedDays),
            Of(EffectKind.VehiclesOut, series => series.Fleet.Vehicles - series.Fleet.Available),
        ];
    }

    private static IEnumerable<Change> OfCycle(VehicleSeries series, RepairCycle today, RepairCycle plan)
    {
        foreach (var (was, level) in today.Levels.Zip(plan.Levels).Where(pair => pair.First.Interval != pair.Second.Interval))
        {
            yield return new Change
            {
                Kind = ChangeKind.Level,
                Series = series.Name,
                Name = level.Name,
                From = was.Interval,
                To = level.Interval,
                FromDays = was.Days,
                ToDays = level.Days,
            };
        }

        foreach (var (part, was, task) in series.Cycle.Components.Zip(today.Tasks, plan.Tasks))
        {
            if (was.Interval != task.Interval && (task.Level is null || (was.Level, was.Every) != (task.Level, task.Every)))
            {
                yield return new Change
                {
                    Kind = ChangeKind.Task,
                    Series = series.Name,
                    Name = part.Name,
                    From = was.Interval,
                    To = task.Interval,
                    FromName = was.Level,
                    ToName = task.Level,
                    FromIsGuessed = Baseline.Given(series, part) is null,
                };
            }
        }
    }

    private static IEnumerable<Change> OfShop(Shop shop, Staffing today, ShopPlan plan)
    {
        if (today.Bays != plan.Bays)
        {
            yield return new Change
            {
                Kind = ChangeKind.Bays,
                Name = shop.Name,
                From = today.Bays,
                To = plan.Bays,
                FromIsGuessed = (shop.CurrentBays ?? shop.Bays) is null,
            };
        }

        static double WeeklyHours(Shift shift) => shift.HoursPerDay * shift.DaysPerWeek;
        if (today.Shift != plan.Shift)
        {
            yield return new Change
            {
                Kind = ChangeKind.Shift,
                Name = shop.Name,
                From = WeeklyHours(today.Shift),
                To = WeeklyHours(plan.Shift),
                FromName = today.Shift.Name,
                ToName = plan.Shift.Name,
            };
        }
    }

    private static IEnumerable<Change> OfStock(VehicleSeries series, SeriesPlan today, SeriesPlan plan) =>
        series
            .Spares.Parts.Zip(today.Spares, plan.Spares)
            .Where(pool => pool.Second.SafetyStock != pool.Third.SafetyStock && !pool.Third.IsRepeat)
            .Select(pool => new Change
            {
                Kind = ChangeKind.Stock,
                Series = series.Name,
                Name = pool.First.Name,
                From = pool.Second.SafetyStock,
                To = pool.Third.SafetyStock,
                FromIsGuessed = pool.Third.Pool.Stock is null,
            });
}
