namespace Railkeep.Cycles;

/// <summary>Puts tasks into a given set of visit intervals, which need not nest. Once the intervals are fixed, the tasks are independent.</summary>
/// <param name="classic">True for the rule of 1996: each task's own best interval, rounded down to a whole number of visits.</param>
internal sealed class TaskPlacer(CycleProblem problem, bool classic = false)
{
    private readonly int[] ownLevels = [.. problem.Components.Select(problem.LevelOf)];
    private readonly double?[] ownBest = new double?[problem.Components.Count];

    public CycleProblem Problem => problem;

    public IReadOnlyList<TaskCost> Tasks { get; } = [.. problem.Components.Select(component => new TaskCost(component))];

    public int LevelOf(int task) => ownLevels[task];

    /// <summary>The task's cost if it is left to fail; infinite where it may not be.</summary>
    public double Unplanned(int task) => Tasks[task].MayRunToFailure ? Tasks[task].Rate(TaskCost.Never) : double.PositiveInfinity;

    /// <summary>The best interval that one level's visits offer a task; the cost is infinite where they offer none.</summary>
    /// <param name="intervals">Only this level's and the one below are read.</param>
    public (double Interval, double Rate) Offer(int task, int level, IReadOnlyList<double> intervals)
    {
        var visit = intervals[level];
        if (!Serves(task, level, intervals))
        {
            return (TaskCost.Never, double.PositiveInfinity);
        }

        if (Tasks[task].Component.StaysAtLevel)
        {
            return (visit, Tasks[task].Rate(visit));
        }

        if (classic)
        {
            var interval = Math.Max(1, Math.Floor((ownBest[task] ??= Tasks[task].OwnBest()) / visit)) * visit;
            return (interval, Tasks[task].Rate(interval));
        }

        return OffersMultiples(level) ? Tasks[task].BestMultiple(visit) : (visit, Tasks[task].Rate(visit));
    }

    /// <summary>Each task's cheapest interval.</summary>
    public double[] Place(IReadOnlyList<double> intervals) => [.. Tasks.Select((_, task) => Place(task, intervals))];

    public double Place(int task, IReadOnlyList<double> intervals)
    {
        var best = (Interval: TaskCost.Never, Rate: Unplanned(task));
        for (var level = ownLevels[task]; level < intervals.Count; level++)
        {
            best = Offer(task, level, intervals) is var offer && offer.Rate < best.Rate ? offer : best;
        }

        return best.Interval;
    }

    /// <summary>Every interval worth weighing where failures have a price beyond their own cost.</summary>
    public IEnumerable<double> Choices(int task, IReadOnlyList<double> intervals) =>
        intervals
            .Index()
            .Where(level => Serves(task, level.Index, intervals))
            .SelectMany(level =>
                OffersMultiples(level.Index) && !Tasks[task].Component.StaysAtLevel ? Tasks[task].UsefulMultiples(level.Item) : [level.Item]
            )
            .Concat(Tasks[task].MayRunToFailure ? [TaskCost.Never] : []);

    public double VisitRate(IReadOnlyList<double> intervals) =>
        VisitRates.Of([.. intervals]).Zip(problem.Levels, (rate, level) => rate * level.VisitCost).Sum();

    public double CostRate(IReadOnlyList<double> intervals) =>
        VisitRate(intervals) + Place(intervals).Zip(Tasks, (interval, task) => task.Rate(interval)).Sum();

    private bool OffersMultiples(int level) => problem.Packaging == Packaging.Any || level == problem.Levels.Count - 1;

    private bool Serves(int task, int level, IReadOnlyList<double> intervals) =>
        !Tasks[task].IsBeyondHelp
        && (
            level == ownLevels[task]
            || (
                level > ownLevels[task]
                && problem.Packaging == Packaging.Levels
                && !Tasks[task].Component.StaysAtLevel
                && Tasks[task].Allows(intervals[level], intervals[level - 1])
            )
        );
}
