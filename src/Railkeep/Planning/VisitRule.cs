using Railkeep.Cycles;

namespace Railkeep.Planning;

/// <param name="MostUsage">The usage since its level's last visit beyond which the task can be past its limit.</param>
internal sealed record TaskLimit(string Component, double Limit, double MostUsage);

/// <summary>When a level falls due on the shop floor, where each vehicle runs at its own pace, and how long its visit takes.</summary>
/// <param name="Usage">Null where only the calendar brings it.</param>
/// <param name="Hours">The mean, with the hours of the tasks that it holds.</param>
internal sealed record VisitRule(Level Level, double? Usage, double? Days, double Hours, IReadOnlyList<TaskLimit> Limits)
{
    /// <summary>The usage beyond which the visit is overdue: with its level's tolerance, as far as the limits of its tasks allow.</summary>
    public double? MostUsage { get; private init; }

    /// <summary>The same in days.</summary>
    public double? MostDays { get; private init; }

    public static VisitRule Of(CycleProblem problem, RepairCycle cycle, int index, bool proposed)
    {
        var (level, planned) = (problem.Levels[index], cycle.Levels[index]);
        var days = planned.Days ?? level.MaxDays;

        // The costing turns days into the mean vehicle's usage, which is no rule for any one vehicle.
        var usage =
            level.ByDaysAlone ? null
            : !proposed ? level.Current
            : planned.Days is null ? planned.Interval
            : level.Max;
        var limited = problem
            .Components.Zip(cycle.Tasks)
            .Where(task => task.First.Limit is not null && (task.Second.Level ?? problem.Levels[problem.LevelOf(task.First)].Name) == level.Name)
            .Select(task => (task.First.Name, Limit: task.First.Limit!.Value, Visits: Math.Max(1, task.Second.Interval / planned.Interval ?? 1)))
            .ToList();

        // Where the calendar keeps the mean vehicle within a limit, one that runs more comes in when it reaches that limit.
        foreach (var task in limited.Where(task => days is not null && task.Visits * planned.Interval <= task.Limit * TaskCost.Slack))
        {
            usage = Math.Min(usage ?? double.PositiveInfinity, task.Limit / task.Visits);
        }

        // Each of a task's intervals may use the tolerance, so each gets only its share of the limit. A cycle that passes one gets none.
        var allowed = limited.Select(task => task.Limit / task.Visits).DefaultIfEmpty(double.PositiveInfinity).Min();
        var mostUsage = usage is { } due ? Math.Max(due, Math.Min(due * (1 + level.Tolerance), allowed)) : (double?)null;
        var mostDays = days * ((usage ?? planned.Interval) > allowed * TaskCost.Slack ? 1 : 1 + level.Tolerance);

        // A task at every nth visit has had the n - 1 intervals before this one, which are taken as run in full.
        var each = mostUsage ?? planned.Interval;
        var limits = limited.Select(task => new TaskLimit(task.Name, task.Limit, task.Limit - ((task.Visits - 1) * each)));
        return new VisitRule(level, usage, days, planned.Hours, [.. limits]) { MostUsage = mostUsage, MostDays = mostDays };
    }
}
