using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>
/// Today's practice, costed by the plan's own model. Whatever the study does not say about today is chosen at its best, so that savings are not
/// overstated.
/// </summary>
/// <param name="Decision">Null unless every level has a current interval.</param>
/// <param name="Bases">For each series, the conditions under which its removals of spares were counted.</param>
internal sealed record Baseline(Decision? Decision, IReadOnlyList<RemovalBasis> Bases, IReadOnlyList<Message> Warnings)
{
    // Where the records follow all but this share of the parts to their failure, today's practice may well be to let them fail.
    private const double FewSurvivors = 0.25;

    // Visits scatter around their rule, so the rule may lie a little past the reach.
    private const double ReachAllowance = 1.1;

    /// <summary>Today's decision with the bays that the study gives, even where they cannot keep up.</summary>
    public Decision? AsGiven { get; init; }

    public static Baseline Of(Study study, CancellationToken cancellation)
    {
        RemovalBasis[] unscaled =
        [
            .. study.Series.Select(series => new RemovalBasis(series.Fleet.AnnualUsage, [.. series.Cycle.Components.Select(_ => (double?)null)])),
        ];
        if (study.Series.Any(series => !series.Cycle.KnowsToday))
        {
            return Unknown(study);
        }

        var settled = study.Series.Select(Settle).ToList();
        var shops = study
            .Shops.Select(shop => shop with { Bays = shop.CurrentBays ?? shop.Bays, Shifts = [shop.CurrentShift ?? shop.Shifts[0]] })
            .ToList();
        var guessable = study.Series.Zip(settled, (series, given) => WithPlausibleGuesses(series, given.Intervals!, study.Uncertainty)).ToList();
        var model = new PlanModel(study with { Shops = shops, Series = guessable }, unscaled, settled);
        var solution = JointSearch.Solve(model, Effort.Full, null, cancellation) ?? JointSearch.SolveFreely(model, Effort.Full, null, cancellation);
        var decision = solution?.Decision ?? Overloaded(model, settled);
        var coping = Arrangements.Coping(model, decision);
        List<Message> warnings =
        [
            .. decision
                .Shops.Zip(coping.Shops, study.Shops)
                .Where(shop => shop.First != shop.Second)
                .Select(shop =>
                    (Message)
                        $"By this study's figures the shop {shop.Third.Name} cannot keep up today with {shop.First.Bays:bay|bays}, so today is costed with {shop.Second.Bays}. Its long queue may overstate the saving; check the hours and the failure data."
                ),
        ];
        return new Baseline(
            coping,
            [.. unscaled.Zip(decision.Series, (basis, choice) => basis with { Tasks = [.. choice.Tasks.Cast<double?>()] })],
            warnings
        )
        {
            AsGiven = decision,
        };
    }

    /// <summary>A task's interval today, where the study gives it; null where it can only be guessed.</summary>
    public static double? Given(VehicleSeries series, Component part) =>
        part.StaysAtLevel ? Given(series, series.Cycle.Levels[series.Cycle.LevelOf(part)]) : part.Current;

    public static double? Given(VehicleSeries series, Level level) =>
        level.Current is not null || level.ByDaysAlone ? Math.Min(level.Current ?? level.Max, series.Fleet.Calendar.UsageIn(level)) : null;

    private static Settled Settle(VehicleSeries series)
    {
        var levels = series.Cycle.Levels;
        double[] intervals = [.. levels.Select(level => Given(series, level)!.Value)];
        VisitRates.CheckOrder([.. levels.Select(level => level.Name)], intervals);
        var stock = series.Spares.Parts.Select(part => part.Stock ?? (series.Spares.FixedStock.TryGetValue(part.Name, out var units) ? units : null));
        return new Settled(intervals, [.. series.Cycle.Components.Select(part => Given(series, part))], [.. stock]);
    }

    // A guess keeps to the safety rules, and to the ages on record: an interval that no part has reached cannot be today's.
    private static VehicleSeries WithPlausibleGuesses(VehicleSeries series, double[] intervals, Spreads spreads)
    {
        Component Narrowed(Component part, int task)
        {
            var window = SafetyRules.WindowOf(series, part, new LifeDraws(series, task, spreads)) ?? IntervalWindow.Open;
            var reach =
                StepCaps.ReachOnRecord(part) is { } age && (part.Repair == RepairKind.Minimal || part.Life.Survival(age) > FewSurvivors)
                    ? Math.Max(ReachAllowance * age, intervals[series.Cycle.LevelOf(part)])
                    : TaskCost.Never;
            return part with { Window = window.UpTo(reach) };
        }

        return series.WithComponents((part, task) => Given(series, part) is null ? Narrowed(part, task) : part);
    }

    private static Decision Overloaded(PlanModel model, List<Settled> settled)
    {
        var choices = model
            .Series.Zip(
                settled,
                (series, given) =>
                {
                    var cheapest = series.Cheapest(given.Intervals!);
                    return cheapest with { Tasks = [.. cheapest.Tasks.Zip(given.Tasks!, (best, current) => current ?? best)] };
                }
            )
            .ToList();
        var staffing = model
            .Loads(model.Workloads(choices))
            .Select(load => load.Cheapest()?.Staffing ?? new Staffing(load.Most, load.Shop.Shifts[0]));
        return new Decision(choices, [.. staffing]);
    }

    private static Baseline Unknown(Study study)
    {
        List<Message> warnings = [];
        var levels = study.Series.SelectMany(series => series.Cycle.Levels).ToList();
        if (levels.Any(level => level.Current is not null))
        {
            warnings.Add(
                $"Today's cycle is not costed, because these levels have no current interval: {levels.Where(level => level.Current is null && !level.ByDaysAlone).Select(level => level.Name)}."
            );
        }

        var bases = study
            .Series.Select(series => new RemovalBasis(
                series.Fleet.AnnualUsage,
                CycleOptimizer.Current(series.Cycle)?.TaskIntervals.Cast<double?>().ToList()
                    ?? [.. series.Cycle.Components.Select(part => part.Current)]
            ))
            .ToList();
        var unscaled = study
            .Series.SelectMany(
                (series, i) =>
                    series.Spares.Parts.Where(part =>
                        part.Component is { } name && bases[i].Tasks[Component.IndexOf(series.Cycle.Components, name)] is null
                    )
            )
            .ToList();
        if (unscaled.Count > 0)
        {
            warnings.Add(
                $"Today's intervals are not known, so the removals of these spares stay as given whatever the cycle: {unscaled.Select(part => part.Name)}."
            );
        }

        return new Baseline(null, bases, warnings);
    }
}
