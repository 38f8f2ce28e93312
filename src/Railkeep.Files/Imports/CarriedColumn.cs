using Railkeep.Imports.Rows;
using Railkeep.Records;

namespace Railkeep.Files.Imports;

/// <summary>A column of the exports that the import makes nothing of, and carries into the history as a possible cause of failures.</summary>
/// <param name="tables">Its codes in each of the exports' tables.</param>
internal sealed class CarriedColumn(OtherColumn column, List<ushort>[] tables)
{
    public string Header => OtherColumns.Mark + column.Name;

    /// <summary>Those that tell some rows from others.</summary>
    public static CarriedColumn[] Of(DepotExports exports) =>
        [
            .. from column in exports.Others.All
            where !column.Overflows && column.Values.Count > 2
            select new CarriedColumn(column, [.. exports.Tables.Select(table => column.Files.GetValueOrDefault(table.Name) ?? [])]),
        ];

    public string At(int table, int line) => line > 0 ? column.Values[OtherColumn.At(tables[table], line)] : "";

    /// <summary>What the latest list of vehicles says of one, or else what all its rows of usage agree on.</summary>
    public string Of(ExportedVehicle vehicle) =>
        vehicle.ListedAt.Select(row => At(row.Table, row.Line)).LastOrDefault(cell => cell.Length > 0)
        ?? (
            vehicle
                .Readings.Concat(vehicle.Periods)
                .Select(row => At(row.Table, Math.Abs(row.Line)))
                .Where(cell => cell.Length > 0)
                .Distinct()
                .ToList()
                is [var only]
                ? only
                : ""
        );
}
