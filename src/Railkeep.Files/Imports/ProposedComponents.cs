using Railkeep.Files.Studies.Yaml;
using Railkeep.Imports.Figures;
using Railkeep.Messages;

namespace Railkeep.Files.Imports;

/// <summary>The component table that the records propose, and what the user's prices in it mean for the study.</summary>
internal static class ProposedComponents
{
    /// <summary>Where the exports have no costs, an hour of unplanned work is assumed to cost this many of planned work.</summary>
    private const double AssumedPremium = 3;

    public static List<string> Known => ["component", "planned_cost", "mean", "life", "defect_cost"];

    /// <summary>What the tasks that the user has priced add to a visit of each level.</summary>
    public static double[] PricedTasks(ImportedSeries series, PlainTable components)
    {
        int LevelOf(Dictionary<string, string> row) =>
            Names.Find(
                series.Levels,
                level => level.Name,
                row.GetValueOrDefault("level") is { Length: > 0 } given
                    ? given
                    : series.Components.FirstOrDefault(part => Names.Same(part.Component, row["component"]))?.Level ?? ""
            ) ?? series.Levels.Count;
        double Price(Dictionary<string, string> row) =>
            (PlainTable.Number(row.GetValueOrDefault("planned_cost")) ?? 0) * (PlainTable.Number(row.GetValueOrDefault("count")) ?? 1);
        return [.. series.Levels.Select((_, k) => components.Rows.Where(row => LevelOf(row) <= k).Sum(Price))];
    }

    /// <summary>True once every visit and some failure has a cost that is measured or the user's.</summary>
    public static bool IsPriced(ImportedSeries series, Node? earlier, Node? own, PlainTable components)
    {
        string? Cost(Node? section, string level) =>
            section.Child("levels") is var list && list.IndexOf(level) is var at and >= 0 ? list!.Items![at].Child("visit_cost")?.Text : null;
        var rows = components.ByKey();
        return series.Levels.All(level => level.VisitCost is not null || Cost(own, level.Name) != Cost(earlier, level.Name))
            && series.Components.Any(part =>
                part.RepairCost is not null
                || (rows.GetValueOrDefault(part.Component) is { } row && !PlainTable.Same(row.GetValueOrDefault("repair_cost"), RepairCost(part)))
            );
    }

    // The price or the life that the user gave a renewal must not become an inspection's.
    private static bool IsOwnRenewal(Dictionary<string, string> row) =>
        row.GetValueOrDefault("defect_cost", "").Length == 0
        && row.Any(cell =>
            cell.Value.Length > 0 && (cell.Key is "planned_cost" or "mean" or "life" || cell.Key.Contains("drift", StringComparison.Ordinal))
        );

    private static string RepairCost(ImportedComponent part) =>
        CsvLines.Figure(Numerals.Round(part.RepairCost ?? (AssumedPremium * StudyText.AssumedCostPerHour * StudyText.AssumedHours), 4));

    /// <param name="own">The table as it stands in the folder, if there is one.</param>
    public static PlainTable Of(ImportedSeries series, Func<PlainTable?> own)
    {
        string[] ofDefects = series.Components.Any(part => part.Defects > 0) ? ["defect_cost", "defect_hours"] : [];
        var table = new PlainTable(["component", "level", "repair_cost", "downtime_hours", "planned_cost", "critical", "limit", .. ofDefects]);
        var rows = ofDefects.Length > 0 ? own()?.ByKey() : null;
        foreach (var part in series.Components)
        {
            var inspected = part.IsInspected && !(rows?.GetValueOrDefault(part.Component) is { } row && IsOwnRenewal(row));
            string[] cells =
            [
                part.Component,
                part.IsListed ? part.Level! : "",
                RepairCost(part),
                CsvLines.Figure(Math.Round(part.Hours ?? 0, 1)),
                "",
                "",
                "",
                !inspected ? ""
                : part.DefectCost is { } cost ? CsvLines.Figure(Numerals.Round(cost, 4))
                : CsvLines.Figure(StudyText.AssumedCostPerHour * StudyText.AssumedHours),
                inspected ? CsvLines.Figure(Math.Round(part.DefectHours ?? 0, 1)) : "",
            ];
            table.Rows.Add(table.Header.Zip(cells).ToDictionary());
        }

        return table;
    }
}
