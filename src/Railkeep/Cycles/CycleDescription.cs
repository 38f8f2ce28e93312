using Railkeep.Lifetimes;
using Railkeep.Messages;

namespace Railkeep.Cycles;

/// <summary>Turns chosen intervals into a <see cref="RepairCycle"/>: work lists, costs, what binds, and what to beware of.</summary>
internal static class CycleDescription
{
    /// <summary>Describes any intervals, today's included.</summary>
    public static RepairCycle Of(TaskPlacer placer, IReadOnlyList<double> intervals, IReadOnlyList<double> taskIntervals)
    {
        var problem = placer.Problem;
        var tasks = placer.Tasks.Select((task, i) => Describe(task, taskIntervals[i], problem.Levels, intervals, placer.LevelOf(i))).ToList();
        tasks = FoldShares(problem.Components, tasks);
        var hours = VisitHours.Of(placer, intervals, taskIntervals);

        // A higher visit takes the place of a lower one, and so of its work, even where today's intervals do not nest.
        var levels = problem.Levels.Select(
            (level, i) =>
                new PlannedLevel(
                    level.Name,
                    intervals[i],
                    [
                        .. tasks
                            .Where(task => task.IsDueAt(intervals[i]) || (task.Every == 1 && CycleProblem.IndexOf(problem.Levels, task.Level!) <= i))
                            .Select(task => task.Component),
                    ]
                )
                {
                    Days = problem.Calendar?.Days(level, intervals[i]),
                    Hours = hours[i],
                }
        );
        var rates = new CostRates(
            placer.VisitRate(intervals),
            tasks.Sum(task => task.Parts.Planned),
            tasks.Sum(task => task.Parts.Failures),
            tasks.Sum(task => task.Parts.Energy),
            problem.Components.Sum(component => component.Count * component.BaseEnergyCost)
        );
        return new RepairCycle(rates.Visits + rates.PlannedWork + rates.Failures + rates.Energy, rates, [.. levels], tasks)
        {
            FurtherShares = [.. taskIntervals.Skip(tasks.Count)],
        };
    }

    /// <summary>Adds to a chosen cycle its cost curves, the bounds and limits that bind, and its warnings.</summary>
    public static RepairCycle Explain(RepairCycle cycle, TaskPlacer placer, CostCurves curves, double step)
    {
        var intervals = cycle.Intervals;
        var binding = BindingLimits(placer, intervals, step);
        var cost = placer.CostRate(intervals);
        return cycle with
        {
            Levels =
            [
                .. cycle.Levels.Select(
                    (level, i) =>
                        level with
                        {
                            Curve = curves.Of(i),
                            WithinOnePercent = curves.WithinOnePercent(i, level.Interval),
                            PinnedBy = Pin(placer, intervals, i, i == 0 ? step : intervals[i - 1], cost),
                        }
                ),
            ],
            Tasks = [.. cycle.Tasks.Select((task, i) => task with { LimitBinds = binding.Contains(i) })],
            Warnings = [.. Cautions(placer.Problem.Components.Zip(cycle.Tasks).ToList())],
        };
    }

    /// <summary>Tasks that today's rules take past their limits, or do more often than there are visits for them.</summary>
    public static IEnumerable<Message> Breaches(CycleProblem problem, RepairCycle today)
    {
        if (PastLimits(problem, today) is [_, ..] late)
        {
            yield return TakenPastLimits(late);
        }

        if (
            Names(problem.Components.Zip(today.Tasks), (part, _) => part.Current * TaskCost.Slack < today.Levels[problem.LevelOf(part)].Interval)
            is [_, ..] early
        )
        {
            yield return $"The current interval of these is shorter than that of their level: {early}. Check it for a dropped digit, since it changes today's cost.";
        }
    }

    public static Message TakenPastLimits(List<string> late) =>
        $"Today's cycle takes these past their limits: {late}. Meeting the limits is part of the proposed cycle's cost.";

    public static List<string> PastLimits(CycleProblem problem, IReadOnlyList<double> taskIntervals) =>
        [.. problem.Components.Where((part, i) => !part.IsFurtherShare && taskIntervals[i] > part.Limit * TaskCost.Slack).Select(part => part.Name)];

    /// <summary>At a calendar level the limit must hold for a vehicle that runs every day.</summary>
    public static List<string> PastLimits(CycleProblem problem, RepairCycle cycle)
    {
        double Longest(PlannedTask task) =>
            (task.Interval ?? TaskCost.Never)
            / (cycle.Levels.Any(level => level.Name == task.Level && level.Days is not null) ? problem.Calendar?.RunningShare ?? 1 : 1);
        return PastLimits(problem, [.. cycle.Tasks.Select(Longest), .. cycle.FurtherShares]);
    }

    private static List<PlannedTask> FoldShares(IReadOnlyList<Component> components, List<PlannedTask> tasks)
    {
        foreach (var (part, share) in components.Zip(tasks).Where(pair => pair.First.IsFurtherShare).ToList())
        {
            var whole = tasks[part.Share!.Value.Of];
            tasks[part.Share.Value.Of] = whole with
            {
                CostRate = whole.CostRate + share.CostRate,
                FailureRate = whole.FailureRate + share.FailureRate,
                Parts = (
                    whole.Parts.Planned + share.Parts.Planned,
                    whole.Parts.Failures + share.Parts.Failures,
                    whole.Parts.Energy + share.Parts.Energy
                ),
            };
        }

        return [.. tasks.Where((_, i) => !components[i].IsFurtherShare)];
    }

    private static PlannedTask Describe(TaskCost task, double interval, IReadOnlyList<Level> levels, IReadOnlyList<double> intervals, int own)
    {
        var level = Enumerable.Range(0, levels.Count).LastOrDefault(i => i >= own && PlannedTask.Divides(intervals[i], interval), -1);
        var failures = task.FailureRate(interval);
        return new PlannedTask(
            task.Component.Name,
            interval == TaskCost.Never ? null
                : double.IsInteger(interval) ? interval
                : Numerals.Round(interval, 14),
            level < 0 ? null : levels[level].Name,
            level < 0 ? null : (long)Math.Round(interval / intervals[level]),
            task.Rate(interval),
            failures
        )
        {
            Parts = (task.PlannedRate(interval), task.Component.FailureCost * failures, task.EnergyRate(interval)),
            FoundRate = task.Component.IsInspection ? task.Component.FoundRate(interval) : null,
        };
    }

    // A bound pins a level if the next interval that would nest lies beyond it and, the other levels staying put, is cheaper.
    private static RangeEnd? Pin(TaskPlacer placer, double[] intervals, int level, double grain, double cost)
    {
        bool Gains(double interval)
        {
            double[] moved = [.. intervals];
            moved[level] = interval;
            return interval > (level == 0 ? 0 : intervals[level - 1] * TaskCost.Slack)
                && (level + 1 == intervals.Length || interval < intervals[level + 1])
                && !placer.Tasks.Where((task, i) => placer.LevelOf(i) == level && interval > task.Component.Limit).Any()
                && placer.CostRate(moved) < cost;
        }

        var (range, longer, shorter) = (placer.Problem.Levels[level], intervals[level] + grain, intervals[level] - grain);
        return longer > range.Max * TaskCost.Slack && Gains(longer) ? RangeEnd.Max
            : shorter * TaskCost.Slack < range.Min && Gains(shorter) ? RangeEnd.Min
            : null;
    }

    // A limit binds if the task would pass it in this chain, or if it is the tightest on a level that would otherwise pass it.
    private static HashSet<int> BindingLimits(TaskPlacer placer, double[] intervals, double step)
    {
        var problem = placer.Problem;
        var limited = problem.Components.Index().Where(task => task.Item.Limit is not null).ToList();
        if (limited.Count == 0)
        {
            return [];
        }

        var free = new TaskPlacer(
            problem with
            {
                Step = step,
                Components = [.. problem.Components.Select(component => component with { Limit = null })],
            }
        );
        var freeChain = FreeChain(free) ?? intervals;
        var tightest = limited
            .GroupBy(task => placer.LevelOf(task.Index))
            .ToDictionary(level => level.Key, level => level.Min(task => task.Item.Limit));
        return
        [
            .. limited
                .Where(task =>
                    free.Place(task.Index, intervals) > task.Item.Limit * TaskCost.Slack
                    || (
                        placer.LevelOf(task.Index) is var own && task.Item.Limit == tightest[own] && freeChain[own] > task.Item.Limit * TaskCost.Slack
                    )
                )
                .Select(task => task.Index),
        ];
    }

    // Without the limits there may be too many chains to try; that must not cost the user the answer.
    private static double[]? FreeChain(TaskPlacer free)
    {
        try
        {
            return new ChainSearch(free).Curves().Best is [_, ..] best ? best : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static IEnumerable<Message> Cautions(List<(Component Part, PlannedTask Task)> tasks)
    {
        var patched = tasks.Where(task => task.Part is { Repair: RepairKind.Minimal, IsInspection: false }).ToList();
        if (Names(patched, (part, task) => task.Interval is not null && part.Life.HazardPeak is > 0 and < TaskCost.Never) is [_, ..] peaked)
        {
            yield return $"The hazard of these peaks and then falls, so that under minimal repair a very long interval would look free: {peaked}. Their best intervals were sought only up to the peak.";
        }

        if (Names(patched, (part, task) => task.Interval is null && part.Life.FinalHazard == 0) is [_, ..] fading)
        {
            yield return $"These run to failure and have a hazard that fades away: {fading}. They are costed at one failure per mean life, not at none.";
        }

        if (
            Names(
                patched,
                (part, task) => part.Life.FinalHazard == 0 && task.Interval > part.Life.Mean && task.FailureRate * part.Life.Mean < part.Count
            )
            is [_, ..] cheap
        )
        {
            yield return $"These are costed at fewer than one failure per mean life, because their hazard fades while they are only patched: {cheap}. If a failed part is replaced, set its repair to renew.";
        }

        if (
            Names(
                patched,
                (part, task) => task.Interval is { } interval && part.Life.CumulativeHazard(interval) > 10 && part.FailureCost > part.PlannedCost
            )
            is [_, ..] far
        )
        {
            yield return $"These would fail over ten times between planned renewals: {far}. Check their laws, costs and levels.";
        }
    }

    private static List<string> Names(IEnumerable<(Component Part, PlannedTask Task)> tasks, Func<Component, PlannedTask, bool> holds) =>
        [.. tasks.Where(task => holds(task.Part, task.Task)).Select(task => task.Part.Name)];
}
