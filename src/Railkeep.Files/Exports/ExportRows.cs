using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Imports.Rows;

namespace Railkeep.Files.Exports;

/// <summary>Walks the rows of one export, and accounts for those that are no data. Each kind of export says what to do with the rest.</summary>
internal abstract class ExportRows(ExportLayout layout, DepotExports exports, int table)
{
    private readonly Dictionary<string, ExportedVehicle> vehicles = [];
    private readonly TextIndex<ExportedVehicle> quick = new();
    private readonly int vehicleColumn = layout.Columns[ExportColumn.Vehicle],
        seriesColumn = layout.Columns[ExportColumn.Series],
        nameColumn = layout.Columns[ExportColumn.Name];

    // A report that groups its rows names the vehicle once, and leaves the cell empty below.
    private readonly bool isGrouped =
        layout.Vehicles.Count() < 0.7 * layout.Sample.Rows.Count && layout.Vehicles.Distinct().Count() > 0.5 * layout.Vehicles.Count()
        || layout.Vehicles.Count() < 0.3 * layout.Sample.Rows.Count;
    private ExportedVehicle? above;

    protected ExportLayout Layout => layout;

    protected DepotExports Exports => exports;

    protected CellReader Cells => layout.Cells;

    protected short Table => (short)table;

    public void Read(IRecords records, InputFolder folder, Action<double> progress)
    {
        var (header, source) = (layout.Sample.Header, layout.Cells.Source);
        var key = Math.Max(0, header.Headers.ToList().FindIndex(cell => cell.Text.Length > 0));
        var others = new OtherCells(exports.Others, exports.Tables[table].Name, OtherColumns().Select(index => (index, header.Headers[index])));
        for (var count = 0; records.Next(); count++)
        {
            if (count % 4096 == 0)
            {
                source.Cancellation.ThrowIfCancellationRequested();
                progress(records.ShareRead);
            }

            if (records.Line <= header.Line || RowKinds.FirstFilled(records) < 0)
            {
                continue;
            }

            exports.Tables[table].Rows++;
            records.Inspect(header.Headers.Count, folder);
            var fault =
                RowKinds.IsTotal(records) ? RowFault.Total
                : records.Cell(key).SequenceEqual(header.Headers[key].Text) || RowKinds.IsPageFurniture(records) ? RowFault.Title
                : records.IsDelimited && RowKinds.FirstFilled(records, header.Headers.Count) >= 0 ? RowFault.ExtraCells
                : Take(records);
            if (fault is { } reason)
            {
                exports.Note(table, records.Line, reason, reason == RowFault.Total ? null : Glimpse(records));
            }
            else
            {
                others.Add(records);
            }
        }

        Finish();
    }

    /// <summary>Null for a row that is used.</summary>
    protected abstract RowFault? Take(IRecords records);

    protected virtual void Finish() { }

    protected void Mend(IRecords records, RowFault fault, int column) => exports.Note(table, records.Line, fault, records.Cell(column).ToString());

    /// <summary>Why a row has no date: it is only the heading of its vehicle's group, or its date is missing or bad.</summary>
    protected RowFault Undated(IRecords records, IEnumerable<int> dates)
    {
        if (isGrouped && !CellReader.Text(records, vehicleColumn).IsEmpty)
        {
            VehicleOf(records);
        }

        return RowKinds.FirstFilled(records, RowKinds.FirstFilled(records) + 1) < 0 ? RowFault.Title
            : dates.Any(column => !CellReader.Text(records, column).IsEmpty) ? RowFault.BadDate
            : RowFault.NoDate;
    }

    protected ExportedVehicle? VehicleOf(IRecords records)
    {
        var name = layout.SheetVehicle is { } sheet ? sheet : CellReader.Text(records, vehicleColumn);
        var series = CellReader.Text(records, seriesColumn);
        if (name.IsEmpty)
        {
            return isGrouped ? above : null;
        }

        Span<char> key =
            name.Length + series.Length < 256 ? stackalloc char[name.Length + series.Length + 1] : new char[name.Length + series.Length + 1];
        name.CopyTo(key);
        key[name.Length] = '\n';
        series.CopyTo(key[(name.Length + 1)..]);
        if (!quick.TryGet(key, out above!) && !vehicles.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out above))
        {
            var alias = CellReader.Text(records, nameColumn);
            vehicles[key.ToString()] = above = exports.Vehicles.Find(
                Unformatted(name),
                series.IsEmpty ? null : series.ToString(),
                alias.IsEmpty ? null : alias.ToString(),
                table
            );
            quick.Remember(key, above);
        }

        return above;
    }

    // A date in a list of vehicles may tell their age. In an order it is only one more of its moments, as a cell that never repeats is a note.
    private IEnumerable<int> OtherColumns()
    {
        const int enoughToJudge = 200;
        var (columns, sample) = (layout.Columns, layout.Sample);
        var free = columns.Free.Except(columns.Times).Except(layout.Periods.Select(period => period.Index));
        bool IsOfOneRow(int index) =>
            sample.Share(index, ExportSample.IsDate) > 0.5 && !(vehicleColumn >= 0 && sample.Determines(vehicleColumn, index))
            || (
                sample.Filled(index).Count >= enoughToJudge
                && layout.Kind == ExportKind.Orders
                && sample.Distinct(index) > 0.8 * sample.Filled(index).Count
            );
        return (
            layout.Kind == ExportKind.Vehicles ? free.Concat(columns.All(ExportColumn.Joined)).Concat(columns.All(ExportColumn.Year))
            : layout.Kind == ExportKind.Tasks || layout.Spread.Count > 0 ? []
            : free.Where(index => !IsOfOneRow(index))
        ).Where(index => columns.HeaderAt(index).Text.Length > 0);
    }

    // A spreadsheet takes an equipment number for a quantity, and writes 10004206.0, 10 004 206 or 1.0004206E+07.
    private static string Unformatted(ReadOnlySpan<char> name) =>
        name.ContainsAnyExceptInRange('0', '9')
        && name.Count('.') + name.Count(',') is var marks
        && NumberText.Read(name) is { IsNumber: true, HasTwoReadings: false, Value: >= 1 and < 1e15 and var number }
        && double.IsInteger(number)
        && (marks != 1 || name is [.., '.' or ',', '0'] || name.Contains("E+", StringComparison.Ordinal))
            ? number.ToString("0", System.Globalization.CultureInfo.InvariantCulture)
            : name.ToString();

    private static string Glimpse(IRecords records)
    {
        const int letters = 200;
        var row = string.Join(" | ", ExportSample.Cells(records).Where(cell => cell.Length > 0));
        return row[..Math.Min(row.Length, letters)];
    }
}
