using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>Turns a recommendation into the <see cref="Advice"/> that a plan carries.</summary>
internal static class AdviceSummary
{
    public static Advice Of(Recommendation advised, Arrangement proposed, SafetyHolds holds)
    {
        var (study, current) = (advised.Study, advised.Rails.Current);
        var downtime = current?.AnnualCost.Downtime - proposed.AnnualCost.Downtime;
        return new Advice
        {
            Kind = advised.Kind,
            Headline = [.. Headline.Of(advised, proposed, holds)],
            Breaches = advised.Breaches,
            ChanceOfSaving = advised.Chosen?.Chance,
            Saving = current is null ? null : DrawShares.Range(advised.Chosen?.Savings ?? [0]),
            CashSaving = current?.AnnualCost.Total - proposed.AnnualCost.Total - downtime,
            DowntimeSaving = downtime,
            Changes =
                current is null || advised.Kind == AdviceKind.KeepToday ? [] : [.. Differences.Changes(study, advised.Today, current, proposed)],
            Effects = [.. proposed.Series.SelectMany((plan, i) => Differences.Effects(current?.Series[i], plan))],
            Safety = [.. study.Series.SelectMany((_, i) => Safety(advised, i, proposed.Series[i].Cycle, holds))],
            HasReach = advised.Rails.Caps.All(HasReach),
            Reaches = [.. study.Series.SelectMany((_, i) => Reaches(advised, i))],
            LevelsWithoutWork = [.. study.Series.SelectMany((_, i) => WithoutWork(advised, i))],
            GuessedToday = current is null ? [] : Guessed(study),
            OpenQuestion = OpenQuestions.Of(advised),
        };
    }

    public static bool HasReach(StepCaps caps) => caps.LevelReaches.Concat(caps.TaskReaches).Any(reach => reach is not null);

    public static List<string> WithoutWork(Recommendation advised, int series) =>
        [.. advised.Study.Series[series].Cycle.Levels.Where((_, level) => advised.Rails.Caps[series].WithoutWork[level]).Select(level => level.Name)];

    public static List<string> Guessed(Study study) =>
        [
            .. study
                .Series.SelectMany(series => series.Cycle.Components.Where(part => Baseline.Given(series, part) is null))
                .Select(part => part.Name),
            .. study.Shops.Where(shop => (shop.CurrentBays ?? shop.Bays) is null).Select(shop => shop.Name),
            .. study
                .Series.SelectMany(series =>
                    series.Spares.Parts.Where(part => !(part.Shared ? study.Series : [series]).Any(one => GivesStock(one.Spares, part.Name)))
                )
                .Select(part => part.Name),
        ];

    private static bool GivesStock(SparePools spares, string name) =>
        spares.Parts.Any(part => Names.Same(part.Name, name) && (part.Stock is not null || spares.FixedStock.ContainsKey(part.Name)));

    private static double? Finite(double value) => value < TaskCost.Never ? value : null;

    private static IEnumerable<SafetyCheck> Safety(Recommendation advised, int index, RepairCycle cycle, SafetyHolds holds)
    {
        var series = advised.Study.Series[index];
        foreach (var (task, (part, planned)) in series.Cycle.Components.Zip(cycle.Tasks).Index())
        {
            if (!SafetyRules.Guards(part) && part.Limit is null)
            {
                continue;
            }

            var (today, hold) = (Baseline.Given(series, part), holds.Holds.FirstOrDefault(hold => hold.Series == index && hold.Task == task));

            // A part whose level is in doubt fails as all its shares do together.
            var shares = series.Cycle.Components.Index().Where(share => share.Index == task || share.Item.Share?.Of == task).ToList();
            var placer = advised.Optimum.Model.Series[index].Placer;
            var rates = shares.ConvertAll(share => advised.Draws.Of(index, share.Index).FailureRates(cycle.TaskIntervals[share.Index]));
            yield return new SafetyCheck
            {
                Series = series.Name,
                Component = part.Name,
                Critical = part.Critical,
                Limit = part.Limit,
                MaxFailureRate = part is { MaxFailureRate: { } most, Share: { } own }
                    ? Messages.Numerals.Round(most / own.Weight, 12)
                    : part.MaxFailureRate,
                TodayInterval = today,
                Interval = planned.Interval,
                TodayRate = today is null
                    ? null
                    : shares.Sum(share => placer.Tasks[share.Index].FailureRate(Baseline.Given(series, share.Item) ?? today.Value)),
                Rate = planned.FailureRate,
                UpperRate = DrawShares.Range([.. rates[0].Select((_, draw) => rates.Sum(share => share[draw]))]).To,
                HoldsLevel = hold?.Level,
                SavingForgone = hold?.Saving,
            };
        }
    }

    private static IEnumerable<Reach> Reaches(Recommendation advised, int index)
    {
        var (series, caps, choice) = (advised.Study.Series[index], advised.Rails.Caps[index], advised.Decision.Series[index]);
        foreach (var (i, level) in series.Cycle.Levels.Index().Where(level => caps.LevelReaches[level.Index] is not null))
        {
            var (cap, today) = (advised.Rails.LevelCap(index, i), Baseline.Given(series, level));
            var next = choice.Intervals[i] + (i == 0 ? advised.Optimum.Model.Series[index].Chains.Step : choice.Intervals[i - 1]);
            yield return new Reach
            {
                Series = series.Name,
                Name = level.Name,
                IsLevel = true,
                Age = caps.LevelReaches[i]!.Value,
                FromRecords = caps.LevelReaches[i] < today,
                Cap = Finite(cap),
                CapBinds = choice.Intervals[i] > today && next > cap && cap < level.Max,
            };
        }

        var free = new SeriesModel(advised.Rails.Uncapped.Series[index], advised.Today.Bases[index], new Settled()).Placer;
        foreach (var (task, part) in series.Cycle.Components.Index().Where(part => !part.Item.IsFurtherShare))
        {
            if (caps.TaskReaches[task] is { } age and < TaskCost.Never)
            {
                var cap = advised.Rails.TaskCap(index, task);
                yield return new Reach
                {
                    Series = series.Name,
                    Name = part.Name,
                    Age = age,
                    FromRecords = StepCaps.ReachOnRecord(part) is not null,
                    Cap = Finite(cap),
                    CapBinds = free.Place(task, choice.Intervals) > cap * TaskCost.Slack,
                };
            }
        }
    }
}
