using Railkeep.Planning;
using Railkeep.Planning.FromRecords;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>Today's model beside the depot's log, and the backtest.</summary>
internal static class RecordSection
{
    public static IEnumerable<Message> Gaps(Study study, Plan plan) =>
        plan.Records.SelectMany(check => check.Warnings, (check, gap) => study.Own(check.Series, gap));

    public static IEnumerable<Block> InBrief(Study study, Plan plan, Units units)
    {
        if (Figures(study, plan, units, $"Today's model against the log's last year") is { Rows.Count: > 0 } figures)
        {
            yield return figures;
        }

        // A backtest that fails stands beside the decision.
        foreach (var check in plan.Records.Where(check => check.Backtest is not { Fails: true }))
        {
            yield return new Paragraph(
                study.Own(check.Series, check.Backtest?.Verdict ?? $"There is no backtest. It needs a full plan, and a log of some eighteen months.")
            );
        }
    }

    public static IEnumerable<Block> Blocks(Study study, Plan plan) =>
        Forecasts(study, plan, null) is { Rows.Count: > 0 } forecasts
            ?
            [
                new Heading($"Backtest"),
                new Paragraph(
                    $"The laws were fitted without the log's last year, and then forecast its failures. About nine ranges in ten should hold."
                ),
                forecasts,
            ]
            : [];

    public static IEnumerable<Grid> Sheets(Study study, Plan plan, Units units) =>
        [Figures(study, plan, units, $"Model against record"), Forecasts(study, plan, $"Backtest")];

    private static Grid<(string Series, RecordedFigure Figure)> Figures(Study study, Plan plan, Units units, Message caption) =>
        Grid.Of(plan.Records.SelectMany(check => check.Figures, (check, figure) => (check.Series, Figure: figure)), caption)
            .Words(
                $"Item",
                row =>
                    study.Own(
                        row.Series,
                        row.Figure.Kind is RecordedKind.Failures or RecordedKind.Visits ? row.Figure.Name : units.InMoney(row.Figure.Name)
                    )
            )
            .Number($"Modelled", row => row.Figure.Modelled, "3")
            .Number($"Recorded", row => row.Figure.Recorded)
            .Words(
                $"Note",
                row =>
                    row.Figure switch
                    {
                        { IsBeyondChance: true } => $"a gap beyond chance",
                        { Kind: RecordedKind.FailureCost } => $"the model adds downtime and other harm",
                        _ => null,
                    }
            );

    private static Grid<(string Series, FailureForecast Forecast)> Forecasts(Study study, Plan plan, Message? caption) =>
        Grid.Of(
                from check in plan.Records
                from forecast in check.Backtest?.Components.Prepend(check.Backtest.Total) ?? []
                select (check.Series, Forecast: forecast),
                caption
            )
            .Words($"Component", row => study.Own(row.Series, row.Forecast.Component is { } name ? (Message)$"{name}" : $"All components"))
            .Number($"Expected", row => row.Forecast.Expected, ".1")
            .Quantity($"90% range", row => $"{row.Forecast.Range.From} – {row.Forecast.Range.To}")
            .Number($"Recorded", row => row.Forecast.Recorded)
            .Words($"Note", row => row.Forecast.IsWithinRange ? null : (Message)$"outside the range");
}
