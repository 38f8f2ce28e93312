using Railkeep.Cycles;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Cycles;

/// <summary>Tables about a cycle, shared by its own report, the plan's, and the workbook.</summary>
internal static class CycleTables
{
    private const int MostVisitColumns = 400;

    public static Grid<(int Index, PlannedLevel Item)> Levels(RepairCycle cycle, RepairCycle? today, Units units, Message? caption = null) =>
        Grid.Of(cycle.Levels.Index(), caption)
            .Text($"Level", level => level.Item.Name)
            .When(today is not null, grid => grid.Number(units.InUsage($"Today"), level => today!.Levels[level.Index].Interval, "exact"))
            .Number(units.InUsage($"Proposed"), level => level.Item.Interval, "exact")
            .When(cycle.Levels.Any(level => level.Days is not null), grid => grid.Number($"By the calendar, days", level => level.Item.Days))
            .Quantity($"Within 1% of least cost", level => level.Item.WithinOnePercent is { } near ? Range(near) : null)
            .Number($"Tasks", level => level.Item.WorkList.Count);

    public static Message Range(ValueRange range) =>
        range.From == range.To ? (Message)$"{range.From:exact}" : $"{range.From:exact} – {range.To:exact}";

    public static Grid Costs(RepairCycle cycle, RepairCycle? today, Units units)
    {
        List<(Message Name, Func<RepairCycle, double> Rate)> kinds =
        [
            ($"Visits", of => of.CostRates.Visits),
            ($"Planned tasks", of => of.CostRates.PlannedWork),
            ($"Failures", of => of.CostRates.Failures),
            ($"Fuel, power and oil lost to wear", of => of.CostRates.Energy),
            ($"Total", of => of.CostRate),
        ];
        Message? apart =
            cycle.CostRates.BaseEnergy > 0
                ? (Message)
                    $"New parts also use {units.Money(cycle.CostRates.BaseEnergy)} of fuel, power and oil per {units.OneUsage}, whatever the cycle"
                : null;
        return Grid.Of(kinds, apart)
            .Words(units.InMoney($"Cost per {units.OneUsage}"), kind => kind.Name)
            .When(today is not null, grid => grid.Number($"Today", kind => kind.Rate(today!), "3"))
            .Number($"Proposed", kind => kind.Rate(cycle), "3") with
        {
            HasTotal = true,
        };
    }

    /// <summary>What each level adds to the one below, and then every task.</summary>
    public static IEnumerable<Block> WorkLists(CycleProblem problem, RepairCycle cycle, RepairCycle? today, Units units)
    {
        yield return new Heading($"Work lists");
        foreach (var (index, level) in cycle.Levels.Index())
        {
            var own = cycle
                .Tasks.Where(task => task.Level == level.Name)
                .OrderBy(task => task.Every)
                .Select(task => task.Every == 1 ? CycleWording.Name(task) : $"{CycleWording.Name(task)} ({CycleWording.When(task)})")
                .ToList();
            yield return new Heading($"{level.Name} every {units.Due(level.Days is null ? level.Interval : null, level.Days)}", Minor: true);
            yield return new Paragraph(
                (index, own.Count) switch
                {
                    (0, 0) => $"No tasks.",
                    (0, _) => $"{own:all}.",
                    (_, 0) => $"The work of {cycle.Levels[index - 1].Name}, and nothing more.",
                    _ => $"The work of {cycle.Levels[index - 1].Name}, and also: {own:all}.",
                }
            );
        }

        if (cycle.Tasks.Any(task => task.FoundRate is not null))
        {
            yield return Inspections(problem, cycle, today, units);
        }

        yield return new Folded($"Every task, with its interval and cost", [Tasks(problem, cycle, today, units)]);
    }

    /// <summary>What each inspection finds, and what it lets through.</summary>
    public static Grid Inspections(CycleProblem problem, RepairCycle cycle, RepairCycle? today, Units units)
    {
        static double? InTime(PlannedTask task) => task.FoundRate / (task.FoundRate + task.FailureRate);
        return Grid.Of(cycle.Tasks.Index().Where(task => task.Item.FoundRate is not null), $"Inspections for defects")
            .Text($"Component", task => task.Item.Component)
            .Number(units.InUsage($"Interval"), task => task.Item.Interval, "exact")
            .When(today is not null, grid => grid.Number($"Found in time today", task => InTime(today!.Tasks[task.Index]), "%"))
            .Number($"Found in time", task => InTime(task.Item), "%")
            .Number($"Found at each inspection", task => task.Item.FoundRate * task.Item.Interval, "2")
            .Number($"Hours of mending at each", task => task.Item.FoundRate * task.Item.Interval * problem.Components[task.Index].DefectHours, "2");
    }

    public static Grid Tasks(CycleProblem problem, RepairCycle cycle, RepairCycle? today, Units units, Message? caption = null) =>
        Grid.Of(cycle.Tasks.Index(), caption)
            .Text($"Component", task => task.Item.Component)
            .Words($"Done at", task => CycleWording.When(task.Item))
            .When(today is not null, grid => grid.Number(units.InUsage($"Today"), task => today!.Tasks[task.Index].Interval, "exact"))
            .Number(units.InUsage($"Proposed"), task => task.Item.Interval, "exact")
            .When(
                problem.Components.Any(part => part.Limit is not null),
                grid => grid.Number(units.InUsage($"Limit"), task => problem.Components[task.Index].Limit, "exact")
            )
            .Number($"Failures per interval", task => task.Item.FailureRate * task.Item.Interval, "2")
            .Number($"Share of the cycle's cost", task => task.Item.CostRate / cycle.CostRate, "%");

    /// <summary>One row for each task at each level whose every visit holds it, or at the level on some of whose visits it falls.</summary>
    public static Grid WorkListRows(CycleProblem problem, RepairCycle cycle, Units units, Message caption)
    {
        var rows = cycle.Levels.SelectMany(level =>
            cycle
                .Tasks.Index()
                .Where(task => level.WorkList.Contains(task.Item.Component) || task.Item.Level == level.Name)
                .Select(task => (Level: level, Task: task.Item, Part: problem.Components[task.Index]))
        );
        return Grid.Of(rows, caption)
            .Text($"Level", row => row.Level.Name)
            .Text($"Component", row => row.Task.Component)
            .Number($"Count", row => row.Part.Count)
            .Words($"Done at", row => row.Level.WorkList.Contains(row.Task.Component) ? $"every visit" : CycleWording.When(row.Task))
            .Number(units.InUsage($"Interval"), row => row.Task.Interval)
            .Number(units.InMoney($"Planned cost"), row => row.Part.Count * row.Part.PlannedCost);
    }

    /// <summary>A column for each visit of one whole cycle, with a mark for each task done at it.</summary>
    public static Grid Matrix(RepairCycle cycle, Units units, Message caption)
    {
        var grid = Grid.Of(cycle.Tasks, caption).Text($"Component", task => task.Component).Number(units.InUsage($"Interval"), task => task.Interval);
        var (lowest, top) = (cycle.Levels[0].Interval, cycle.Levels[^1].Interval);
        for (var visit = 1; visit <= Math.Min(Math.Round(top / lowest), MostVisitColumns); visit++)
        {
            var usage = visit * lowest;
            var level = cycle.Levels.Last(level => PlannedTask.Divides(level.Interval, usage));
            grid = grid.Words(
                $"{level.Name} {usage:exact}",
                task =>
                    task.IsDueAt(usage) ? $"●"
                    : usage * TaskCost.Slack >= top && task.Interval > usage ? CycleWording.When(task)
                    : null
            );
        }

        return grid;
    }
}
