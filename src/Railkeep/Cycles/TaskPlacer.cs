namespace Railkeep.Cycles;

/// <summary>Puts tasks into a given set of visit intervals, which need not nest. Once the intervals are fixed, the tasks are independent.</summary>
/// <param name="classic">True for the rule of 1996: each task's own best interval, rounded down to a whole number of visits.</param>
internal sealed class TaskPlacer(CycleProblem problem, bool classic = false)
{
    private readonly TaskCost[] costs = [.. problem.Components.Select(component => new TaskCost(component))];
    private readonly int[] ownLevels = [.. problem.Components.Select(problem.LevelOf)];
    private readonly double?[] ownBest = new double?[problem.Components.Count];
    private readonly TaskCost?[] byCalendar = new TaskCost?[problem.Components.Count];

    public CycleProblem Problem => problem;

    public IReadOnlyList<TaskCost> Tasks => costs;

    public int LevelOf(int task) => ownLevels[task];

    /// <summary>The task's cost if it is left to fail; infinite where it may not be.</summary>
    public double Unplanned(int task) => costs[task].MayRunToFailure ? costs[task].Rate(TaskCost.Never) : double.PositiveInfinity;

    /// <summary>The best interval that one level's visits offer a task; the cost is infinite where they offer none.</summary>
    /// <param name="intervals">Only this level's and the one below are read.</param>
    public (double Interval, double Rate) Offer(int task, int level, IReadOnlyList<double> intervals)
    {
        var visit = intervals[level];
        if (level < ownLevels[task] || Served(task, level, intervals) is not { } cost)
        {
            return (TaskCost.Never, double.PositiveInfinity);
        }

        if (classic && !cost.Component.StaysAtLevel)
        {
            var interval = Math.Max(1, Math.Floor((ownBest[task] ??= cost.OwnBest()) / visit)) * visit;
            return (interval, cost.Rate(interval));
        }

        return OffersMultiples(task, level) ? cost.BestMultiple(visit)
            : cost.Component.Window.Holds(visit) ? (visit, cost.Rate(visit))
            : (TaskCost.Never, double.PositiveInfinity);
    }

    /// <summary>Each task's cheapest interval.</summary>
    public double[] Place(IReadOnlyList<double> intervals) => [.. Tasks.Select((_, task) => Place(task, intervals))];

    /// <summary>Where intervals that were not chosen for it have no place for the task, it is done at its own level.</summary>
    public double Place(int task, IReadOnlyList<double> intervals) =>
        BestOffer(task, intervals) is { Rate: < double.PositiveInfinity } best ? best.Interval : intervals[ownLevels[task]];

    /// <summary>Every interval worth weighing where failures have a price beyond their own cost.</summary>
    public IEnumerable<double> Choices(int task, IReadOnlyList<double> intervals) =>
        intervals
            .SelectMany(
                (visit, level) =>
                    Served(task, level, intervals) is not { } cost ? []
                    : OffersMultiples(task, level) ? cost.UsefulMultiples(visit)
                    : [visit]
            )
            .Concat(costs[task].MayRunToFailure ? [TaskCost.Never] : [])
            .Where(costs[task].Component.Window.Holds)
            .DefaultIfEmpty(intervals[ownLevels[task]]);

    public double VisitRate(IReadOnlyList<double> intervals) =>
        VisitRates.Of([.. intervals]).Zip(problem.Levels, (rate, level) => rate * level.VisitCost).Sum();

    /// <summary>Infinite where some task has no place.</summary>
    public double CostRate(IReadOnlyList<double> intervals) =>
        VisitRate(intervals) + Tasks.Select((_, task) => BestOffer(task, intervals).Rate).Sum();

    private (double Interval, double Rate) BestOffer(int task, IReadOnlyList<double> intervals)
    {
        var best = (Interval: TaskCost.Never, Rate: Unplanned(task));
        for (var level = ownLevels[task]; level < intervals.Count; level++)
        {
            best = Offer(task, level, intervals) is var offer && offer.Rate < best.Rate ? offer : best;
        }

        return best;
    }

    private bool OffersMultiples(int task, int level) =>
        !costs[task].Component.StaysAtLevel && (problem.Packaging == Packaging.Any || level == problem.Levels.Count - 1);

    // The task as this level's visits may take it; null where they may not.
    private TaskCost? Served(int task, int level, IReadOnlyList<double> intervals)
    {
        var (cost, part) = (costs[task], costs[task].Component);

        // Between calendar visits a vehicle that runs every day goes further than the mean one, and a limit must hold for it too.
        if (part.Limit is { } limit && problem.Calendar?.Days(problem.Levels[level], intervals[level]) is not null)
        {
            cost = byCalendar[task] ??= new TaskCost(part with { Window = part.Window.UpTo(limit * problem.Calendar.RunningShare) });
        }

        var mayMoveUp = level > ownLevels[task] && problem.Packaging == Packaging.Levels && !part.StaysAtLevel;
        return !cost.IsBeyondHelp && (level == ownLevels[task] || (mayMoveUp && cost.Allows(intervals[level], intervals[level - 1]))) ? cost : null;
    }
}
