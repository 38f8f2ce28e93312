using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Imports.Rows;

namespace Railkeep.Files.Exports;

/// <summary>Reads a list of vehicles: their series, and when they joined and left.</summary>
internal sealed class VehicleRows(ExportLayout layout, DepotExports exports, int table) : ExportRows(layout, exports, table)
{
    private static readonly string[] Gone =
    [
        "withdrawn",
        "scrap",
        "retired",
        "decommis",
        "sold",
        "disposed",
        "списан",
        "вибув",
        "выбыл",
        "виключен",
        "исключен",
        "передан",
    ];

    protected override RowFault? Take(IRecords records)
    {
        if (VehicleOf(records) is not { } vehicle)
        {
            return RowFault.NoVehicle;
        }

        double? Day(ExportColumn column) =>
            Cells.Date(records, Layout.Columns[column]) is { } date && !CellReader.IsPlaceholder(date) ? date.Date.ToOADate() : null;
        var state = Words.Fold(CellReader.Text(records, Layout.Columns[ExportColumn.Status]).ToString());
        vehicle.ListedAt.Add((Table, records.Line));
        vehicle.Joined = Day(ExportColumn.Joined);
        vehicle.Withdrawn =
            Day(ExportColumn.Withdrawn) ?? (Gone.Any(word => state.Contains(word, StringComparison.Ordinal)) ? double.NegativeInfinity : null);
        return null;
    }
}

/// <summary>Reads a task list: a row for each task, with its level in a column or a mark under each level that does it.</summary>
internal sealed class TaskRows(ExportLayout layout, DepotExports exports, int table) : ExportRows(layout, exports, table)
{
    private string above = "";

    protected override RowFault? Take(IRecords records)
    {
        string First(params ExportColumn[] columns) =>
            columns.Select(column => CellReader.Text(records, Layout.Columns[column]).ToString()).FirstOrDefault(cell => cell.Length > 0, "");
        bool IsMarked(int column) =>
            CellReader.Text(records, column) is { IsEmpty: false } cell && (!Words.YesOrNo.TryRead(cell, out var yes) || yes);
        above = First(ExportColumn.Plan, ExportColumn.Kind) is { Length: > 0 } named ? named : above;
        List<string> levels =
            Layout.Spread.Count > 0
                ? [.. Layout.Spread.Where(IsMarked).Select(column => Layout.Columns.HeaderAt(column).Text)]
                : [.. above.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)];
        var task = First(ExportColumn.Code, ExportColumn.Text);
        Exports.Tasks.AddRange(task.Length > 0 ? levels.Select(level => new ExportedTask(level, task, Table, records.Line)) : []);
        return task.Length == 0 ? RowFault.Title
            : levels.Count == 0 ? RowFault.UnknownLevel
            : null;
    }
}
