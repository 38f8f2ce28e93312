using Railkeep.Imports;
using Railkeep.Imports.Figures;
using Railkeep.Imports.Rows;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Imports;

/// <summary>What an import found, and what it still needs to know.</summary>
internal static class ImportReport
{
    private const int ShownFirst = 12;

    /// <param name="nextCommands">Given on the command line, and said if the study can be planned.</param>
    public static Document Write(ImportResult result, IEnumerable<Message>? nextCommands = null)
    {
        var units = new Units(result.Unit, result.Currency);
        var open = result.Questions.Where(question => !question.IsAnswered).ToList();
        return new($"What the depot's records show")
        {
            Decision = [.. Summary(result, units), .. open.Select(Ask), .. result.CanPlan ? nextCommands ?? [] : [WhyNoPlan(result)]],
            Cautions = result.Cautions,
            IsAdverse = !result.CanPlan || result.Cautions.Count > 0,
            Tables =
            [
                .. result.Levels.Count > 0 ? [Levels(result, units)] : Array.Empty<Grid>(),
                .. result.Components.Count > 0 ? [Components(result, units, ShownFirst)] : Array.Empty<Grid>(),
            ],
            Evidence = ImportEvidence.Of(result, units, result.Components.Count > ShownFirst),
            Assumptions =
            [
                $"Between two readings, a vehicle's usage grows only while it is out of the depot.",
                .. result.CanPlan
                    ? (Message[])
                        [
                            $"A level's interval is the median between its visits, a higher visit counting as one of its own. Its range in the study, half to twice that, is assumed.",
                            $"A visit's cost includes its tasks, so each task stays at its level until you give it a planned_cost. A failure costs its order and its downtime; add any delay to trains.",
                            $"The depot works round the clock, and a level's hours are its whole stay. If you give shifts in the study, change those to working hours.",
                        ]
                    : [],
                $"Components come from the words of the orders, by rules that can be wrong. Check the samples, and correct rules.csv or labels.csv.",
            ],
        };
    }

    /// <summary>The report's opening without its questions, for a page that asks them in a form.</summary>
    public static IReadOnlyList<Message> Findings(ImportResult result, Units units) =>
        [.. Summary(result, units), .. result.CanPlan ? Array.Empty<Message>() : [WhyNoPlan(result)]];

    public static Grid Components(ImportResult result, Units units, int most)
    {
        var parts = result.Components.OrderByDescending(part => part.Failures).ToList();
        Message caption = parts.Count > most ? (Message)$"The {most} components that fail most, of {parts.Count}" : $"Failures by component";
        var (per, label) = ImportEvidence.RateScale(units);
        return Grid.Of(parts.Take(most), caption)
            .When(result.Series.Count > 1, grid => grid.Text($"Series", part => part.Series))
            .Text($"Component", part => part.Component)
            .Number($"Failures", part => part.Failures)
            .Number(label, part => per * part.Rate)
            .When(parts.Exists(part => part.Defects > 0), grid => grid.Number($"Defects found", part => part.Defects))
            .When(parts.Exists(part => part.TotalCost > 0), grid => grid.Number(units.InMoney($"Cost of a repair"), part => part.RepairCost, "3"))
            .When(parts.Exists(part => part.Trend != FailureTrend.Steady), grid => grid.Words($"Trend", part => Trend(part.Trend)))
            .When(result.CanPlan, grid => grid.Words($"Restored at", Restorer));
    }

    private static Message? Trend(FailureTrend trend) =>
        trend switch
        {
            FailureTrend.Rising => $"rising",
            FailureTrend.Falling => $"falling",
            _ => (Message?)null,
        };

    private static Message Restorer(ImportedComponent part) =>
        part switch
        {
            { IsListed: true } => $"{part.Level}, by the task list",
            { IsInspected: true } => $"inspected",
            { Level: { } level } => $"{level}",
            { PossibleLevels: [var one, var other] } => $"{one} or {other}",
            _ => $"not clear",
        };

    private static IEnumerable<Message> Summary(ImportResult result, Units units)
    {
        var (planned, failures, other, named) = result.Orders;
        yield return $"{planned + failures + other + result.Orders.Defects:order|orders} on {result.Vehicles:vehicle|vehicles}, from {result.From} to {result.Until}. Planned: {planned}; failures: {failures}; other work or cancelled: {other}.";
        if (result.Orders.Defects > 0)
        {
            yield return $"Defects found at visits: {result.Orders.Defects}, of which {result.Labels.DefectsByTime} are known only by being opened during a visit. If they are failures in service, give their type a rule.";
        }

        if (result.Components.Where(part => part.IsInspected).Select(part => part.Component).Distinct().ToList() is [_, ..] inspected)
        {
            yield return $"Visits find enough defects of these to plan them as inspections: {inspected}. Empty a defect_cost in the component table to plan a renewal instead.";
        }

        foreach (var series in result.Series.Where(series => series.Levels.Count > 0))
        {
            var cycle = series.Levels.Select(level => (Message)$"{level.Name} every {Every(level, units)}");
            yield return result.Series.Count > 1
                ? (Message)$"{series.Name}, {series.Vehicles:vehicle|vehicles}, really has {cycle:all}."
                : $"The depot really does {cycle:all}.";
            foreach (var level in series.Levels.Where(level => level.Earlier is not null))
            {
                yield return $"The interval of {level.Name} has changed: before the last year it was {units.Of(level.Earlier!.Value)}.";
            }
        }

        if (named > 0)
        {
            var worst = result
                .Components.Where(part => !part.IsRemainder)
                .GroupBy(part => part.Component)
                .OrderByDescending(same => same.Sum(part => part.Failures))
                .Take(3)
                .ToList();
            yield return $"{(double)named / failures:%} of the failures name a component. These fail most, with {(double)worst.Sum(same => same.Sum(part => part.Failures)) / failures:%} of all: {worst.Select(same => same.Key)}.";
        }

        foreach (var series in result.Series.Where(series => series.Trend != FailureTrend.Steady))
        {
            yield return series.Trend == FailureTrend.Rising
                ? (Message)$"The failure rate of {series.Name} is rising."
                : $"The failure rate of {series.Name} is falling.";
        }

        if (
            result
                .Series.SelectMany(series => series.WorstVehicles)
                .Where(vehicle => vehicle.BeyondChance)
                .Select(vehicle => vehicle.Vehicle)
                .ToList()
            is [_, ..] failing
        )
        {
            yield return result.Unit == "days"
                ? (Message)$"These vehicles fail more often than chance explains, or else they run more: {failing}."
                : $"These vehicles fail more often than chance explains: {failing}.";
        }

        if (result.Unit == "days")
        {
            yield return $"No export gives kilometres or hours, so usage is counted in days.";
        }

        // Each month's export overlaps the last, which is no loss.
        var overlap = result.RowNotes.Where(group => group.Fault == RowFault.Superseded).Sum(group => group.Rows);
        if (overlap > 0)
        {
            yield return $"Rows that a later export has too, and that count once: {overlap}.";
        }

        if (result.Files.Sum(table => table.RowsLeftOut) - overlap is var leftOut and > 0)
        {
            yield return $"Rows left out: {leftOut} of {result.Files.Sum(table => table.Rows)}. Each is in left-out.csv with its reason.";
        }
    }

    private static Message WhyNoPlan(ImportResult result) =>
        result.Levels.Count == 0
            ? (Message)
                $"There are no planned visits here, so no plan can be made yet. It needs the orders of the visits, with the vehicle, the date and the level, and best also their costs and the kilometres run. Import them into the same folder."
            : $"No plan can be made yet. It needs failures as well as visits, and vehicles that still run.";

    private static Message Every(ImportedLevel level, Units units) =>
        level.Days is { } days ? (Message)$"{days:day|days}" : units.Exactly(level.Current);

    private static Grid<ImportedLevel> Levels(ImportResult result, Units units) =>
        Grid.Of(result.Levels, $"Planned visits")
            .When(result.Series.Count > 1, grid => grid.Text($"Series", level => level.Series))
            .Text($"Level", level => level.Name)
            .Number($"Visits", level => level.Visits)
            .Quantity($"Every", level => Every(level, units))
            .Quantity(units.InUsage($"8 in 10 within"), level => level.Usual is { } range ? (Message)$"{range.From:3} to {range.To:3}" : null)
            .Number($"Hours", level => level.Hours)
            .Number(units.InMoney($"Cost of a visit"), level => level.VisitCost, "3");

    private static Message Ask(Question question)
    {
        Message meanwhile = question switch
        {
            { Kind: QuestionKind.DowntimeCost } => $"Until you give downtime_cost_per_hour in the study, it costs nothing.",
            { Kind: QuestionKind.Required } => $"The study assumes {question.Value}, as ran on all but the worst days.",
            { Kind: QuestionKind.Critical, Components.Count: > 0 } =>
                $"Mark each yes or no in components.csv. These are likely: {question.Components:all}.",
            { Kind: QuestionKind.Critical } => $"None is marked in components.csv yet.",
            { Kind: QuestionKind.Limits } => $"The study allows half to twice today's intervals.",
            _ => $"Give each level's visit_cost in the study and the repair_cost in components.csv, and import again.",
        };
        return $"{question.Text} {meanwhile}";
    }
}
