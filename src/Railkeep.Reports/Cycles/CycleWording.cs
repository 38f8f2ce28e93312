using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Cycles;

/// <summary>Sentences about a cycle, shared by its own report and the plan's.</summary>
internal static class CycleWording
{
    public static Message Intervals(RepairCycle cycle, Units units) =>
        $"Do {cycle.Levels.Select(level => (Message)$"{level.Name} every {units.Exactly(level.Interval)}"):all}.";

    /// <summary>As it stands in a work list.</summary>
    public static Message Name(PlannedTask task) => task.FoundRate is null ? (Message)$"{task.Component}" : $"inspection of {task.Component}";

    public static Message When(PlannedTask task) =>
        task switch
        {
            { Interval: null, FoundRate: not null } => $"not inspected",
            { Interval: null } => $"runs to failure",
            { Level: null } => $"on its own interval",
            { Every: 1 } => $"{task.Level}",
            _ => $"one {task.Level} in {task.Every}",
        };

    /// <summary>The limits and bounds that hold the cycle back, and the parts left to fail.</summary>
    public static IEnumerable<Message> Constraints(CycleProblem problem, RepairCycle cycle, Units units)
    {
        var tasks = problem.Components.Zip(cycle.Tasks, (part, task) => (Part: part, Task: task)).ToList();
        if (
            tasks.Where(task => task.Task.LimitBinds).Select(task => (Message)$"{task.Part.Name} ({units.Exactly(task.Part.Limit!.Value)})").ToList()
            is [_, ..] limits
        )
        {
            yield return $"These limits bind, and safety wins over cost: {limits:all}.";
        }

        if (Pinned(RangeEnd.Max) is [_, ..] atMax)
        {
            yield return $"Held back by the longest interval allowed: {atMax}. A longer one would cost less, if the rules permit it.";
        }

        if (Pinned(RangeEnd.Min) is [_, ..] atMin)
        {
            yield return $"Held back by the shortest interval allowed: {atMin}. A shorter one would cost less.";
        }

        if (cycle.Tasks.Where(task => task.Interval is null).Select(task => task.Component).ToList() is [_, ..] left)
        {
            yield return $"No planned work pays for these, so they run to failure: {left}.";
        }

        List<string> Pinned(RangeEnd end) =>
            [.. cycle.Levels.Where((level, i) => level.PinnedBy == end && problem.Levels[i].Min < problem.Levels[i].Max).Select(level => level.Name)];
    }

    public static IEnumerable<Message> Assumptions(CycleProblem problem)
    {
        var renewed = problem.Components.Count(component => component.Repair == RepairKind.Renew);
        yield return renewed == 0
            ? (Message)$"A planned task makes its part as good as new. A failure is patched and leaves the part's age as it was."
            : $"A planned task makes its part as good as new. A failure brings a new part for {renewed:component|components}; the others are patched and keep their age.";
        if (problem.Components.Where(component => component.IsInspection).Select(component => component.Name).ToList() is [_, ..] inspected)
        {
            yield return $"These are inspected and not renewed: {inspected}. Their defects arise at a steady rate, and mending those found counts as planned work.";
        }

        yield return problem.Packaging == Packaging.Levels
            ? (Message)
                $"Every visit of a level has the same work list, apart from tasks done at every few of the top level. A higher visit takes the place of the lower one due with it."
            : $"A task may fall on any multiple of its level's interval, and a higher visit takes the place of the lower one due with it.";
        yield return problem.Components.Any(component => component.Limit is not null)
            ? (Message)$"Only the limits that were given are known to the model. Check the intervals against the rules in force."
            : $"No component has a safety limit, so cost alone sets the intervals. Check them against the rules in force.";
    }
}
