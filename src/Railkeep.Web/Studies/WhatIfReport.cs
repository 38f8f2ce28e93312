using Railkeep.Commands.Verbs;
using Railkeep.Files;
using Railkeep.Messages;
using Railkeep.Planning;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Planning;

namespace Railkeep.Web.Studies;

/// <summary>The what-if and the pinned scenarios against the optimum, for the page and its downloads.</summary>
internal sealed class WhatIfReport(WhatIfBench bench)
{
    // As a share of the optimum's cost.
    private const double SameCost = 1e-6;

    private readonly Arrangement best = bench.Plan!.Proposed!;
    private readonly Units units = new(bench.Study!.Unit, bench.Study.Currency);

    private readonly List<(Message Name, Arrangement Arrangement)> columns =
    [
        .. Column($"Today", bench.Plan!.Current),
        .. Column($"Optimum", bench.Plan.Proposed),
        .. Column($"What if", bench.Tried),
        .. bench.Pins.Select(pin => ((Message)$"{pin.Name}", pin.Arrangement)),
    ];

    private readonly Message[] warnings =
    [
        .. bench.Tried is null ? [] : bench.Warnings,
        .. bench.Pins.SelectMany(pin => pin.Warnings, (pin, warning) => (Message)$"{pin.Name}: {warning}"),
    ];

    public static IReadOnlyList<string> FileNames { get; } = ["what-if.html", "what-if.xlsx", "what-if.json"];

    public IEnumerable<Message> PinWarnings => warnings.Skip(bench.Tried is null ? 0 : bench.Warnings.Count);

    public Document Document =>
        new($"What if")
        {
            Decision = bench.Tried is { } tried ? [Verdict(tried), .. bench.Warnings] : [bench.Failure!],
            IsAdverse = bench.Tried is null || bench.Warnings.Count > 0 || bench.Tried.AnnualCost.Total > best.AnnualCost.Total * (1 + SameCost),
            Figures = bench.Tried is not { Fleet: var fleet, AnnualCost.Total: var cost }
                ? []
                :
                [
                    new($"Cost a year", units.Money(cost), $"Optimum: {units.Money(best.AnnualCost.Total)}"),
                    new($"Vehicles available", $"{fleet.Available:.1}", $"Optimum: {best.Fleet.Available:.1}"),
                    new($"Vehicles required", $"{fleet.Required}", $"Optimum: {best.Fleet.Required}"),
                ],
            Tables = [PlanTables.SideBySide(bench.Study!, columns, units, $"Side by side")],
        };

    public byte[] File(string name, Language language)
    {
        var scenarios = columns.Select(column => new
        {
            column.Name,
            column.Arrangement.Fleet,
            column.Arrangement.AnnualCost,
            column.Arrangement.Shops,
            column.Arrangement.Series,
        });
        var costs = columns.Aggregate(
            Grid.Of(PlanTables.CostKinds, $"Cost a year").Words(units.InMoney($"Cost a year"), kind => kind.Name),
            (grid, column) => grid.Number(column.Name, kind => kind.Of(column.Arrangement.AnnualCost))
        );
        var answer = new Answer(new { Scenarios = scenarios }, () => Document with { Evidence = [costs with { HasTotal = true }] })
        {
            Warnings = warnings,
        };
        var rendering = new Rendering(answer, new Request(new Dictionary<string, string[]>(), new InputFolder()) { Language = language });
        return Path.GetExtension(name) switch
        {
            ".html" => rendering.Html,
            ".json" => rendering.Json,
            _ => rendering.Workbook([
                .. Document.Tables,
                costs,
                .. warnings.Length == 0 ? [] : (Grid[])[Grid.Of(warnings, $"Warnings").Words($"Warnings", warning => warning)],
            ]),
        };
    }

    private static (Message, Arrangement)[] Column(Message name, Arrangement? arrangement) => arrangement is null ? [] : [(name, arrangement)];

    private Message Verdict(Arrangement tried) =>
        (tried.AnnualCost.Total - best.AnnualCost.Total) switch
        {
            var more when Math.Abs(more) <= SameCost * best.AnnualCost.Total => $"This costs the same as the optimum.",
            > 0 and var more => $"This costs {units.Money(more)} a year more than the optimum ({more / best.AnnualCost.Total:%}).",
            var more when tried.Fleet.Required < best.Fleet.Required =>
                $"This costs {units.Money(-more)} a year less than the optimum for today's traffic, since fewer vehicles run.",
            var more =>
                $"This costs {units.Money(-more)} a year less than the optimum, but it breaks a rule of the study, such as a range, the step or nesting.",
        };
}
