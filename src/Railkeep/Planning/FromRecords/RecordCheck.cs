using Railkeep.Cycles;
using Railkeep.Records;

namespace Railkeep.Planning.FromRecords;

/// <summary>What is compared between the model and the record.</summary>
public enum RecordedKind
{
    Failures,

    /// <summary>Of one level.</summary>
    Visits,

    /// <summary>Of visits and planned tasks, without their downtime.</summary>
    PlannedCost,

    /// <summary>The model's holds downtime and other harm, which work orders leave out, so only a model that is too low counts as a gap.</summary>
    FailureCost,
}

/// <summary>One figure as today's model has it and as the log does, over the same usage.</summary>
public sealed class RecordedFigure
{
    // The normal deviate that chance passes, on either side, once in a hundred.
    private const double ChanceDeviate = 2.576;

    // A gap of less than this share is no reason to distrust a plan, however sure it is.
    private const double LeastGap = 0.1;

    /// <param name="variance">Of the recorded figure, if the model is right.</param>
    /// <param name="grain">The step by which it moves.</param>
    internal RecordedFigure(RecordedKind kind, string? level, double modelled, double recorded, double variance, double grain)
    {
        (Kind, Level, Modelled, Recorded) = (kind, level, modelled, recorded);
        IsBeyondChance =
            Math.Abs(recorded - modelled) > (ChanceDeviate * Math.Sqrt(variance)) + grain
            && Matters(modelled, recorded)
            && (kind != RecordedKind.FailureCost || recorded > modelled);
    }

    public RecordedKind Kind { get; }

    /// <summary>Null but for visits.</summary>
    public string? Level { get; }

    public double Modelled { get; }

    public double Recorded { get; }

    /// <summary>True where the gap is over a tenth, and chance would leave one so wide less than once in a hundred.</summary>
    public bool IsBeyondChance { get; }

    internal Message Name =>
        Kind switch
        {
            RecordedKind.Failures => $"Failures",
            RecordedKind.Visits => $"Visits of {Level!}",
            RecordedKind.PlannedCost => $"Cost of planned work",
            RecordedKind.FailureCost => $"Cost of failures",
            _ => throw new InvalidOperationException(),
        };

    internal static bool Matters(double modelled, double recorded) => Math.Abs(recorded - modelled) > LeastGap * Math.Max(modelled, recorded);
}

/// <summary>One series' model against the last year of its log, which is the part that shows today's practice.</summary>
public sealed class RecordCheck
{
    // Costs are compared where this share of the orders give one, and the others are taken to be like them.
    private const double LeastCosted = 0.8;

    private RecordCheck(string series) => Series = series;

    public string Series { get; }

    /// <summary>Of the log's vehicles in that year, or in the whole log if it is shorter.</summary>
    public double Usage { get; private init; }

    /// <summary>Those that the log holds; none where today's intervals are not known.</summary>
    public IReadOnlyList<RecordedFigure> Figures { get; private init; } = [];

    /// <summary>Null in a quick plan, and for a log that is too short.</summary>
    public Backtest? Backtest { get; private init; }

    /// <summary>The gaps beyond chance. They belong beside the decision.</summary>
    public IReadOnlyList<Message> Warnings
    {
        get
        {
            List<Message> gaps =
            [
                .. Figures.Where(one => one.IsBeyondChance).Select(one => (Message)$"{one.Name} ({one.Modelled} modelled, {one.Recorded} recorded)"),
            ];
            return
            [
                .. gaps.Count == 0
                    ? Array.Empty<Message>()
                    :
                    [
                        $"The model of today differs from the log's last year by more than chance: {gaps}. Check today's intervals and the costs before you rely on the saving.",
                    ],
                .. Backtest is { Fails: true } failed ? [failed.Verdict] : Array.Empty<Message>(),
            ];
        }
    }

    /// <summary>One for each series that has a log.</summary>
    internal static List<RecordCheck> All(Study study, Arrangement? today) =>
        [
            .. study
                .Series.Select((series, i) => series.History is { } history ? Of(series, history.Log, today?.Series[i]) : null)
                .OfType<RecordCheck>(),
        ];

    internal static List<RecordCheck> WithBacktests(IEnumerable<RecordCheck> checks, IEnumerable<Backtest?> backtests) =>
        [
            .. checks.Zip(
                backtests,
                (check, backtest) =>
                    new RecordCheck(check.Series)
                    {
                        Usage = check.Usage,
                        Figures = check.Figures,
                        Backtest = backtest,
                    }
            ),
        ];

    private static RecordCheck Of(VehicleSeries series, WorkLog log, SeriesPlan? today)
    {
        var year = new LastYear(log, series.Fleet);
        return new RecordCheck(series.Name)
        {
            Usage = year.Usage,
            Figures = today is null || year.Usage == 0 ? [] : [.. Compare(series, log, today, year)],
        };
    }

    // Only what both hold is compared: a log may leave out components, visits or costs.
    private static IEnumerable<RecordedFigure> Compare(VehicleSeries series, WorkLog log, SeriesPlan today, LastYear year)
    {
        var tasks = today.Cycle.Tasks.DistinctBy(task => task.Component, Names.Comparer).ToDictionary(task => task.Component, Names.Comparer);
        var ofSlot = log.Slots.ConvertAll(component => tasks.GetValueOrDefault(log.Components[component]));
        var logged = ofSlot.OfType<PlannedTask>().Distinct().ToList();
        var orders = log
            .Vehicles.SelectMany(vehicle =>
                vehicle.Orders.Concat(vehicle.Defects).Where(order => order.Usage > year.Cut(vehicle) && order.Usage <= vehicle.End)
            )
            .Where(order => order.IsVisit || (order.Slot >= 0 && ofSlot[order.Slot] is not null))
            .ToLookup(order => order.Event);
        var failures = year.Usage * logged.Sum(task => task.FailureRate);
        yield return new(RecordedKind.Failures, null, failures, orders[WorkEvent.Failure].Count(), failures, 1);

        // A level that the log never names may be left out of it.
        var seen = log.Vehicles.SelectMany(vehicle => vehicle.Orders).Where(order => order.IsVisit).Select(order => (int)order.Level).ToHashSet();
        var visitCosts = 0.0;
        foreach (var (i, level) in series.Cycle.Levels.Index().Where(level => seen.Contains(level.Index)))
        {
            // A vehicle's visits of this level or above are its usage over the interval, rounded either way, and so are those above it.
            var visits = year.Usage * today.VisitsPerYear[i] / today.AnnualUsage;
            yield return new(
                RecordedKind.Visits,
                level.Name,
                visits,
                orders[WorkEvent.Planned].Count(order => order.Level == i),
                Math.Min(visits, log.Vehicles.Count / 2.0),
                1
            );
            visitCosts += visits * level.VisitCost;
        }

        var planned = visitCosts + (year.Usage * (seen.Count > 0 ? today.Cycle.Tasks : logged).Sum(task => task.Parts.Planned));
        RecordedFigure?[] costs =
        [
            Cost(
                RecordedKind.PlannedCost,
                planned,
                [.. orders[WorkEvent.Planned], .. orders[WorkEvent.Defect].Where(order => ofSlot[order.Slot]!.FoundRate is not null)]
            ),
            Cost(RecordedKind.FailureCost, year.Usage * logged.Sum(task => task.Parts.Failures), [.. orders[WorkEvent.Failure]]),
        ];
        foreach (var cost in costs.OfType<RecordedFigure>())
        {
            yield return cost;
        }
    }

    // A compound Poisson sum has the variance Σ cost².
    private static RecordedFigure? Cost(RecordedKind kind, double modelled, List<WorkOrder> orders)
    {
        var costs = orders.Select(order => (double)order.Cost).Where(double.IsFinite).ToList();
        var scale = (double)orders.Count / costs.Count;
        return scale <= 1 / LeastCosted
            ? new(kind, null, modelled, scale * costs.Sum(), scale * scale * costs.Sum(cost => cost * cost), costs.Average())
            : null;
    }
}
