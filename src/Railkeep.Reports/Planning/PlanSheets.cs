using Railkeep.Cycles;
using Railkeep.Planning;
using Railkeep.Reports.Cycles;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The sheets of plan.xlsx. A table's caption names its sheet.</summary>
internal static class PlanSheets
{
    public static IEnumerable<Grid> Of(Study study, Plan plan, IReadOnlyList<FailureWatch> watches, Document report)
    {
        var units = PlanReport.UnitsOf(study);
        IEnumerable<(Message Kind, Message Text)> notes =
        [
            .. report.Decision.Select(text => ((Message)$"Decision", text)),
            .. report.Cautions.Select(text => ((Message)$"Before acting", text)),
            .. Sentences(report.Brief),
            .. report.Warnings.Select(text => ((Message)$"Warnings", text)),
            .. report.Assumptions.Select(text => ((Message)$"Assumptions", text)),
        ];
        return
        [
            Grid.Of(notes, $"Decision").Words($"Item", note => note.Kind).Words(report.Title, note => note.Text),
            .. plan.Proposed is { } proposed ? OfAdvice(study, plan, watches, units).Concat(OfFleet(study, plan, proposed, units)) : [],
            .. study.Series.Count > 0 ? InputSheets.Of(study, units) : [],
            .. AssetsSection.Sheets(study, plan, units),
        ];
    }

    // Each under the heading that it has on the page.
    private static IEnumerable<(Message Kind, Message Text)> Sentences(IEnumerable<Block> brief)
    {
        Message heading = $"Decision";
        foreach (var block in brief)
        {
            heading = (block as Heading)?.Text ?? heading;
            foreach (var text in (block as Bullets)?.Items ?? (block is Paragraph paragraph ? [paragraph.Text] : []))
            {
                yield return (heading, text);
            }
        }
    }

    private static IEnumerable<Grid> OfAdvice(Study study, Plan plan, IReadOnlyList<FailureWatch> watches, Units units)
    {
        var advice = plan.Advice!;
        Grid?[] sheets =
        [
            ChangesSection.Table(study, advice.Changes.OrderBy(change => change.Kind), units, $"Every change"),
            PlanBrief.Effects(study, plan, units, $"Effects"),
            PlanBrief.Guarded(study, advice.Safety, units, $"Critical and limited"),
            Justification.Watches(study, plan, watches, $"Failures a year"),
            BasisSection.Table(study, $"Measured and assumed inputs"),
            .. RecordSection.Sheets(study, plan, units),
            WayFurtherSection.Reaches(study, advice.Reaches, units, $"How far one step may go"),
            plan.Destination is { } destination ? WayFurtherSection.Beside(study, plan, destination, units, $"Unproved") : null,
            plan.Destination?.Trial is { } trial ? WayFurtherSection.Stops(trial, $"When to stop the trial") : null,
        ];
        return sheets.OfType<Grid>().Where(sheet => sheet.Rows.Count > 0);
    }

    private static IEnumerable<Grid> OfFleet(Study study, Plan plan, Arrangement proposed, Units units)
    {
        foreach (var (i, series) in study.Series.Index())
        {
            Message Own(Message name) => i > 0 ? $"{name} {series.Name}" : name;
            var (cycle, today) = (proposed.Series[i].Cycle, plan.Current?.Series[i].Cycle);
            yield return CycleTables
                .Levels(cycle, today, units, Own($"Cycle"))
                .Number($"Visits a year", level => proposed.Series[i].VisitsPerYear[level.Index])
                .Number($"Bay hours", level => level.Item.Hours);
            yield return CycleTables.WorkListRows(series.Cycle, cycle, units, Own($"Work lists"));

            // Intervals that do not nest have no fixed sequence of visits.
            if (cycle.Levels.Zip(cycle.Levels.Skip(1)).All(pair => PlannedTask.Divides(pair.First.Interval, pair.Second.Interval)))
            {
                yield return CycleTables.Matrix(cycle, units, Own($"Task-by-visit matrix"));
            }

            yield return CycleTables.Tasks(series.Cycle, cycle, today, units, Own($"Tasks"));
        }

        if (proposed.Shops.Count > 0)
        {
            yield return BaysSection.Shops(plan, $"Bays");
        }

        if (proposed.Series.Any(series => series.Spares.Count > 0))
        {
            yield return BaysSection.Stocks(plan, units, $"Spares");
        }

        yield return PlanTables.Costs(plan, units, $"Costs", inFull: true);
        yield return PlanTables.Vehicles(plan, $"Vehicles");
        if (
            plan
                .Scenarios.Where(scenario => scenario.Proposed is not null)
                .Select(scenario => ((Message)$"{scenario.Name}", scenario.Proposed!))
                .ToList()
            is [_, ..] scenarios
        )
        {
            yield return PlanTables.SideBySide(study, [($"Proposed", proposed), .. scenarios], units, $"Scenarios");
        }
    }
}
