using Railkeep.Cycles;
using Railkeep.Spares;

namespace Railkeep.Planning.Search;

/// <summary>The conditions under which a study's removals of spares were counted.</summary>
/// <param name="Tasks">Each task's interval then; null where it is not known, so that removals cannot follow the failures.</param>
internal sealed record RemovalBasis(double AnnualUsage, IReadOnlyList<double?> Tasks);

/// <summary>One series as the optimiser sees it. It caches as it goes, so each search has its own.</summary>
internal sealed class SeriesModel
{
    private readonly Dictionary<(int Level, double Interval), (double Cost, double Repairs, double Awaiting)> leastByLevel = [];
    private readonly double[] bayShares;

    public SeriesModel(VehicleSeries series, RemovalBasis basis, Settled settled)
    {
        (Series, Settled) = (series, settled);
        var fleet = series.Fleet;
        Placer = new TaskPlacer(
            series.Cycle with
            {
                Levels =
                [
                    .. series.Cycle.Levels.Select(level =>
                        level with
                        {
                            VisitCost = level.VisitCost + (fleet.DowntimeCostPerHour * level.Hours),
                            Max = Math.Min(level.Max, UsageInDays(level, fleet)),
                        }
                    ),
                ],
            }
        );
        bayShares = [.. series.Cycle.Components.Select(part => series.Unplanned is { Hours: > 0 } work ? part.BayShare ?? work.Share : 0)];
        Pools = [.. series.Spares.Parts.Select((part, i) => Pool(part, basis, settled.Stock is { } stock ? stock[i] : FixedStock(part)))];
    }

    public VehicleSeries Series { get; }

    public Settled Settled { get; }

    public TaskPlacer Placer { get; }

    public IReadOnlyList<PoolModel> Pools { get; }

    public double Usage => Series.Fleet.AnnualUsage;

    public ChainSearch Chains => field ??= new ChainSearch(Placer);

    /// <summary>What the mean vehicle runs in a level's max_days, its time in reserve and in the depot included.</summary>
    public static double UsageInDays(Level level, Fleet fleet) =>
        (level.MaxDays ?? double.PositiveInfinity) * fleet.UsagePerDay * Math.Min(1, (double)fleet.Required / fleet.Vehicles);

    public double BayShare(int task) => bayShares[task];

    public double[] Visits(double[] intervals) => [.. VisitRates.Of(intervals).Select(rate => rate * Usage)];

    public double FailureRate(PoolModel pool, IReadOnlyList<double> tasks) =>
        pool.Task < 0 ? 0 : Placer.Tasks[pool.Task].FailureRate(tasks[pool.Task]);

    /// <summary>A lower bound for every placement and stock in a chain whose cheapest placement costs this much per unit of usage.</summary>
    public Workload Least(double[] intervals, double costRate)
    {
        var (cost, repairs, awaiting) = (costRate * Usage, 0.0, 0.0);
        for (var level = 0; level < intervals.Length; level++)
        {
            if (!leastByLevel.TryGetValue((level, intervals[level]), out var least))
            {
                leastByLevel[(level, intervals[level])] = least = LeastAtLevel(level, intervals[level]);
            }

            (cost, repairs, awaiting) = (cost + least.Cost, repairs + least.Repairs, awaiting + least.Awaiting);
        }

        return new Workload(cost, Visits(intervals), repairs, awaiting);
    }

    /// <summary>A chain with each task at its own cheapest place and each stock at its cheapest.</summary>
    public SeriesChoice Cheapest(double[] intervals)
    {
        var tasks = Placer.Place(intervals);
        return new SeriesChoice(intervals, tasks, [.. Pools.Select(pool => pool.Options(FailureRate(pool, tasks))[0].Stock)]);
    }

    public Workload WorkloadOf(SeriesChoice choice)
    {
        var (rate, repairs) = (Placer.VisitRate(choice.Intervals), 0.0);
        foreach (var (index, task) in Placer.Tasks.Index())
        {
            rate += task.Rate(choice.Tasks[index]);
            repairs += bayShares[index] == 0 ? 0 : bayShares[index] * task.FailureRate(choice.Tasks[index]);
        }

        var awaiting = Pools
            .Select((pool, i) => new UnitsAway(pool.Part, pool.Removals(FailureRate(pool, choice.Tasks))).VehiclesWaiting(choice.Stock[i]))
            .Sum();
        var spares = Pools.Select((pool, i) => pool.HoldingCost(choice.Stock[i])).Sum() + (Series.Fleet.DowntimeCostPerHour * Year.Hours * awaiting);
        return new Workload((rate * Usage) + spares, Visits(choice.Intervals), repairs * Usage, awaiting);
    }

    // The spares and bay repairs of the tasks whose own level this is; pools with no component go with the lowest level.
    private (double Cost, double Repairs, double Awaiting) LeastAtLevel(int level, double interval)
    {
        var repairs = Placer
            .Tasks.Select((task, i) => Placer.LevelOf(i) == level && bayShares[i] > 0 ? bayShares[i] * task.LeastFailureRate(interval) : 0)
            .Sum();
        var pools = Pools
            .Where(pool => (pool.Task < 0 ? 0 : Placer.LevelOf(pool.Task)) == level)
            .Select(pool => pool.Least(pool.Task < 0 ? 0 : Placer.Tasks[pool.Task].LeastFailureRate(interval)))
            .ToList();
        return (pools.Sum(pool => pool.Cost), repairs * Usage, pools.Sum(pool => pool.Awaiting));
    }

    private int? FixedStock(SparePart part) => Series.Spares.FixedStock.TryGetValue(part.Name, out var stock) ? stock : null;

    private PoolModel Pool(SparePart part, RemovalBasis basis, int? stock)
    {
        var removals = part.RemovalsPerYear * Usage / basis.AnnualUsage;
        var task = part.Component is { } name ? Component.IndexOf(Series.Cycle.Components, name) : -1;
        var then = task >= 0 && basis.Tasks[task] is { } interval ? Placer.Tasks[task].FailureRate(interval) : 0;
        return then > 1e-100
            ? new PoolModel(part, task, removals / then, Series.Spares, Series.Fleet.DowntimeCostPerHour, stock)
            : new PoolModel(part, -1, removals, Series.Spares, Series.Fleet.DowntimeCostPerHour, stock);
    }
}
