using MathNet.Numerics;

namespace Railkeep.Cycles;

/// <summary>How long the visits take once their tasks' hours are added. A task's hours fall on whichever visits hold it.</summary>
internal static class VisitHours
{
    // Measured intervals of a task and of its level may differ by this much.
    private const double NearlyEqual = 1.1;

    /// <summary>The mean working hours of each level's visits.</summary>
    public static double[] Of(TaskPlacer placer, IReadOnlyList<double> intervals, IReadOnlyList<double> tasks) =>
        Least(placer, intervals, task => [tasks[task]]);

    /// <summary>The same, with each task wherever among its choices it adds least to that level.</summary>
    public static double[] Least(TaskPlacer placer, IReadOnlyList<double> intervals, Func<int, IEnumerable<double>> choices)
    {
        double[] hours = [.. placer.Problem.Levels.Select(level => level.Hours)];
        for (var task = 0; task < placer.Tasks.Count; task++)
        {
            if (placer.Tasks[task].Component is { IsTimed: true } part)
            {
                var places = choices(task)
                    .Select(interval => (Hours: part.HoursAt(interval), Shares: Shares(interval, placer.LevelOf(task), intervals)))
                    .ToList();
                for (var level = 0; level < hours.Length; level++)
                {
                    hours[level] += places.Min(place => place.Hours * place.Shares[level]);
                }
            }
        }

        return hours;
    }

    /// <summary>
    /// The level whose visits bring a task: the highest that goes into its interval a whole number of times, or else the nearest below it.
    /// </summary>
    public static int LevelOf(double interval, int own, IReadOnlyList<double> intervals)
    {
        var levels = Enumerable.Range(own, intervals.Count - own);
        return levels.LastOrDefault(
            level => PlannedTask.Divides(intervals[level], interval),
            levels.LastOrDefault(level => intervals[level] <= NearlyEqual * interval, own)
        );
    }

    // The share of each level's visits that hold a task. One done at every m-th visit of its level meets a level that is n times as rare
    // at gcd(m, n)/m of that level's due points, and at 1/m of them where the two do not nest. Higher visits take the place of lower ones.
    private static double[] Shares(double interval, int own, IReadOnlyList<double> intervals)
    {
        var shares = new double[intervals.Count];
        if (interval == TaskCost.Never)
        {
            return shares;
        }

        var first = LevelOf(interval, own, intervals);
        var (visit, atOrAbove) = (intervals[first], 1 / interval);
        var (every, visits) = (interval / visit, VisitRates.Of([.. intervals]));
        for (var level = first; level < intervals.Count; level++)
        {
            var next = level + 1 < intervals.Count ? intervals[level + 1] : TaskCost.Never;
            var nests = next < TaskCost.Never && PlannedTask.Divides(visit, interval) && PlannedTask.Divides(visit, next);
            var shared = nests ? Euclid.GreatestCommonDivisor((long)Math.Round(every), (long)Math.Round(next / visit)) : 1;
            var above = Math.Min(atOrAbove, shared / every / next);
            (shares[level], atOrAbove) = (visits[level] > 0 ? (atOrAbove - above) / visits[level] : 0, above);
        }

        return shares;
    }
}
