using Railkeep.Cycles;
using Railkeep.Spares;

namespace Railkeep.Planning.Search;

/// <summary>The conditions under which a study's removals of spares were counted.</summary>
/// <param name="Tasks">Each task's interval then; null where it is not known, so that removals cannot follow the failures.</param>
internal sealed record RemovalBasis(double AnnualUsage, IReadOnlyList<double?> Tasks);

/// <summary>One series as the optimiser sees it. It caches as it goes, so each search has its own.</summary>
internal sealed class SeriesModel
{
    private const double MostTimedTaskBounds = 1e5;
    private const double NoFailures = 1e-100;

    private readonly Dictionary<double, LevelBound>[] leastByLevel;
    private readonly double[] bayShares;
    private readonly double[] bareHours;

    public SeriesModel(VehicleSeries series, RemovalBasis basis, Settled settled)
    {
        (Series, Settled, Usage) = (series, settled, series.Fleet.AnnualUsage);
        var fleet = series.Fleet;
        var downtime = fleet.DowntimeCostPerHour;
        var levels = series.Cycle.Levels.Select(level =>
            level with
            {
                VisitCost = level.VisitCost + (downtime * level.Hours),
                Max = Math.Min(level.Max, fleet.Calendar.UsageIn(level)),
            }
        );
        var parts = series.Cycle.Components.Select(part =>
            part with
            {
                PlannedCost = part.PlannedCost + (downtime * part.Hours / part.Count),
                DefectCost = part.DefectCost + (downtime * part.DefectHours),
            }
        );
        Placer = new TaskPlacer(series.Cycle with { Levels = [.. levels], Components = [.. parts], Calendar = fleet.Calendar });
        leastByLevel = [.. series.Cycle.Levels.Select(_ => new Dictionary<double, LevelBound>())];
        bareHours = [.. series.Cycle.Levels.Select(level => level.Hours)];
        TimedTasks = [.. series.Cycle.Components.Index().Where(part => part.Item.IsTimed).Select(part => part.Index)];
        bayShares = [.. series.Cycle.Components.Select(part => series.Unplanned is { Hours: > 0 } work ? part.BayShare ?? work.Share : 0)];
        Pools = [.. series.Spares.Parts.Select((part, i) => Pool(part, basis, settled.Stock is { } stock ? stock[i] : FixedStock(part)))];
    }

    public VehicleSeries Series { get; }

    public Settled Settled { get; }

    public TaskPlacer Placer { get; }

    public IReadOnlyList<PoolModel> Pools { get; }

    /// <summary>The tasks that have hours of their own.</summary>
    public IReadOnlyList<int> TimedTasks { get; }

    public double Usage { get; }

    public ChainSearch Chains => field ??= new ChainSearch(Placer);

    public double BayShare(int task) => bayShares[task];

    public double[] Visits(double[] intervals)
    {
        var visits = VisitRates.Of(intervals);
        foreach (ref var rate in visits.AsSpan())
        {
            rate *= Usage;
        }

        return visits;
    }

    public double FailureRate(PoolModel pool, IReadOnlyList<double> tasks) =>
        pool.Task < 0 ? 0 : Placer.Tasks[pool.Task].FailureRate(tasks[pool.Task]);

    /// <summary>A lower bound for every placement and stock in a chain whose cheapest placement costs this much per unit of usage.</summary>
    public Workload Least(double[] intervals, double costRate)
    {
        var (cost, repairs, awaiting) = (costRate * Usage, 0.0, 0.0);
        for (var level = 0; level < intervals.Length; level++)
        {
            if (!leastByLevel[level].TryGetValue(intervals[level], out var least))
            {
                leastByLevel[level][intervals[level]] = least = LeastAtLevel(level, intervals[level]);
            }

            (cost, repairs, awaiting) = (cost + least.Cost, repairs + least.Repairs, awaiting + least.Awaiting);
        }

        var hours = Chains.Count * TimedTasks.Count <= MostTimedTaskBounds ? LeastHours(intervals) : bareHours;
        return new Workload(cost, Visits(intervals), hours, repairs, awaiting);
    }

    /// <summary>No placement in this chain makes a level's visits shorter.</summary>
    public double[] LeastHours(double[] intervals) =>
        TimedTasks.Count == 0
            ? bareHours
            : VisitHours.Least(Placer, intervals, task => Settled.Tasks?[task] is { } settled ? [settled] : Placer.Choices(task, intervals));

    public double[] Hours(SeriesChoice choice) => TimedTasks.Count == 0 ? bareHours : VisitHours.Of(Placer, choice.Intervals, choice.Tasks);

    /// <summary>A chain with each task at its own cheapest place and each stock at its cheapest.</summary>
    public SeriesChoice Cheapest(double[] intervals) => Restocked(new SeriesChoice(intervals, Placer.Place(intervals), []));

    public SeriesChoice Restocked(SeriesChoice choice) =>
        choice with
        {
            Stock = [.. Pools.Select(pool => pool.Options(FailureRate(pool, choice.Tasks))[0].Stock)],
        };

    public Workload WorkloadOf(SeriesChoice choice) =>
        WithFailures(WithoutFailures(choice), choice, task => Placer.Tasks[task].FailureRate(choice.Tasks[task]));

    /// <summary>The part of a choice's workload that no life law changes.</summary>
    public Workload WithoutFailures(SeriesChoice choice)
    {
        var tasks = Placer.Tasks.Zip(choice.Tasks, (task, interval) => task.PlannedRate(interval) + task.EnergyRate(interval)).Sum();
        var holding = Pools.Zip(choice.Stock, (pool, stock) => pool.HoldingCost(stock)).Sum();
        return new Workload(((Placer.VisitRate(choice.Intervals) + tasks) * Usage) + holding, Visits(choice.Intervals), Hours(choice), 0, 0);
    }

    /// <summary>Adds the cost, repairs and waits for spares that follow from these failures of each task per unit of usage.</summary>
    public Workload WithFailures(Workload planned, SeriesChoice choice, Func<int, double> failureRate)
    {
        var (cost, repairs, awaiting) = (0.0, 0.0, 0.0);
        for (var task = 0; task < bayShares.Length; task++)
        {
            var failures = failureRate(task) * Usage;
            (cost, repairs) = (cost + (Placer.Tasks[task].Component.FailureCost * failures), repairs + (bayShares[task] * failures));
        }

        foreach (var (pool, stock) in Pools.Zip(choice.Stock))
        {
            awaiting += pool.Awaiting(pool.Task < 0 ? 0 : failureRate(pool.Task), stock);
        }

        var waiting = Series.Fleet.DowntimeCostPerHour * Year.Hours * awaiting;
        return planned with { Cost = planned.Cost + cost + waiting, Repairs = repairs, Awaiting = awaiting };
    }

    // The spares and bay repairs of the tasks whose own level this is; pools with no component go with the lowest level.
    private LevelBound LeastAtLevel(int level, double interval)
    {
        var (cost, repairs, awaiting) = (0.0, 0.0, 0.0);
        for (var task = 0; task < bayShares.Length; task++)
        {
            repairs += Placer.LevelOf(task) == level && bayShares[task] > 0 ? bayShares[task] * Placer.Tasks[task].LeastFailureRate(interval) : 0;
        }

        foreach (var pool in Pools.Where(pool => (pool.Task < 0 ? 0 : Placer.LevelOf(pool.Task)) == level))
        {
            var least = pool.Least(pool.Task < 0 ? 0 : Placer.Tasks[pool.Task].LeastFailureRate(interval));
            (cost, awaiting) = (cost + least.Cost, awaiting + least.Awaiting);
        }

        return new(cost, repairs * Usage, awaiting);
    }

    private int? FixedStock(SparePart part) => Series.Spares.FixedStock.TryGetValue(part.Name, out var stock) ? stock : null;

    private PoolModel Pool(SparePart part, RemovalBasis basis, int? stock)
    {
        var removals = part.RemovalsPerYear * Usage / basis.AnnualUsage;
        var task = part.Component is { } name ? Component.IndexOf(Series.Cycle.Components, name) : -1;
        var then = task >= 0 && basis.Tasks[task] is { } interval ? Placer.Tasks[task].FailureRate(interval) : 0;
        return then > NoFailures
            ? new PoolModel(part, task, removals / then, Series.Spares, Series.Fleet.DowntimeCostPerHour, stock) { RemovalsToday = removals }
            : new PoolModel(part, -1, removals, Series.Spares, Series.Fleet.DowntimeCostPerHour, stock) { RemovalsToday = removals };
    }

    private sealed record LevelBound(double Cost, double Repairs, double Awaiting);
}
