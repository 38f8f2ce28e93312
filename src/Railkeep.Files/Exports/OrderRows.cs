using System.Globalization;
using System.Net;
using Railkeep.Files.Tables;
using Railkeep.Imports.Rows;

namespace Railkeep.Files.Exports;

/// <summary>Reads a list of work orders.</summary>
internal sealed class OrderRows : ExportRows
{
    private const int LongestText = 1_000;

    private readonly Moment[] starts;
    private readonly Moment end;
    private readonly OrderQueue queue;
    private readonly int[] texts,
        costs;
    private readonly int number,
        kind,
        status,
        plan,
        code,
        duration,
        estimate,
        odometer;
    private readonly double durationUnit,
        costScale,
        usageScale;
    private readonly bool hasActualStart;

    /// <param name="usageScale">What the odometer's cells multiply by; NaN where they are in another unit than the study.</param>
    public OrderRows(ExportLayout layout, DepotExports exports, int table, double usageScale)
        : base(layout, exports, table)
    {
        var columns = layout.Columns;
        queue = new OrderQueue(exports);
        Moment At(ExportColumn column) => columns[column] is var date and >= 0 ? Moment.Of(layout, column, date) : new(column, -1, -1, false);
        starts =
        [
            .. ((ExportColumn[])[ExportColumn.Start, ExportColumn.Failed, ExportColumn.Scheduled, ExportColumn.Reported, ExportColumn.End])
                .Select(At)
                .Where(start => start.Date >= 0),
        ];
        (end, hasActualStart) = (At(ExportColumn.End), columns.Has(ExportColumn.Start));
        (texts, costs) = (
            [.. columns.All(ExportColumn.Text)],
            [.. columns.All(columns.Has(ExportColumn.Cost) ? ExportColumn.Cost : ExportColumn.CostPart)]
        );
        (number, kind, status, plan, code) = (
            columns[ExportColumn.Number],
            columns[ExportColumn.Kind],
            columns[ExportColumn.Status],
            columns[ExportColumn.Plan],
            columns[ExportColumn.Code]
        );
        (duration, estimate, odometer) = (
            columns[ExportColumn.Duration],
            columns[ExportColumn.Estimate],
            columns[columns.Has(ExportColumn.Odometer) ? ExportColumn.Odometer : ExportColumn.Usage]
        );
        durationUnit = duration < 0 ? 1 : Figures.HoursIn(columns.HeaderAt(duration).Text) ?? 1;
        (costScale, this.usageScale) = (costs is [var first, ..] ? Figures.Scale(columns.HeaderAt(first).Text) : 1, usageScale);
        var hints = costs
            .Concat(columns.All(ExportColumn.Currency))
            .SelectMany(column => layout.Sample.Filled(column).Take(1).Prepend(columns.HeaderAt(column).Text));
        if (hints.Select(Figures.CurrencyIn).FirstOrDefault(currency => currency is not null) is { } named)
        {
            exports.Currency =
                exports.Currency is null || Figures.IsOneCurrency(exports.Currency, named)
                    ? exports.Currency ?? named
                    : throw new InputException(
                        $"Its costs are in {named}, and those of another export in {exports.Currency}. Convert the one or the other.",
                        new Place(layout.Sample.Name)
                    );
        }
    }

    protected override RowFault? Take(IRecords records)
    {
        var (from, start, isTimed) = (0, (DateTime?)null, false);
        for (; from < starts.Length && (start = starts[from].Read(records, Cells, out isTimed)) is null; from++) { }

        if (start is not { } begun)
        {
            return WhyUndated(records);
        }

        if (VehicleOf(records) is not { } vehicle)
        {
            return RowFault.NoVehicle;
        }

        var finish = end.Read(records, Cells, out var endIsTimed);
        var unstarted =
            starts[from].Column is ExportColumn.Scheduled or ExportColumn.Reported
            && finish is null
            && (hasActualStart || end.Date >= 0 && starts[from].Column == ExportColumn.Scheduled);
        AddWords(CellReader.Text(records, kind));
        AddWords(CellReader.Text(records, status));
        AddWords(CellReader.Text(records, plan));
        AddWords(Description(records));
        AddWords(CellReader.Text(records, code));
        var hours = starts[from].Column == ExportColumn.End ? Stated(records) : Hours(records, begun, finish, isTimed && endIsTimed);
        var day = begun.ToOADate() + (isTimed ? 0 : 0.5);
        queue.Add(
            vehicle,
            new ExportedOrder
            {
                Number = Exports.Number(CellReader.Text(records, number)),
                Start = starts[from].Column == ExportColumn.End && isTimed && hours > 0 ? day - (hours / 24) : day,
                Hours = (float)hours,
                Cost = Cost(records),
                Usage = odometer < 0 ? double.NaN : usageScale * Cells.Number(records, odometer, isLarge: usageScale < 2),

                Line = records.Line,
                Table = Table,
            },
            unstarted,
            records
        );
        return null;
    }

    protected override void Finish() => queue.Finish();

    private void AddWords(ReadOnlySpan<char> cell) => queue.AddWords(cell[..Math.Min(cell.Length, LongestText)]);

    private RowFault WhyUndated(IRecords records) =>
        starts.Any(moment => Cells.Date(records, moment.Date) is not null)
            ? RowFault.StrayDate
            : Undated(records, starts.Select(moment => moment.Date));

    // Web systems keep a long description as HTML.
    private static string Plain(ReadOnlySpan<char> cell) =>
        cell is ['<', .., '>']
            ? WebUtility
                .HtmlDecode(string.Join(' ', cell.ToString().Split('<').Select(part => part[(part.IndexOf('>', StringComparison.Ordinal) + 1)..])))
                .Trim()
            : cell.ToString();

    private ReadOnlySpan<char> Description(IRecords records)
    {
        var first = CellReader.Text(records, texts.Length > 0 ? texts[0] : -1);
        var second = CellReader.Text(records, texts.Length > 1 ? texts[1] : -1);
        return second.IsEmpty && first is not ['<', ..]
            ? first
            : string.Join(" | ", ((string[])[Plain(first), Plain(second)]).Where(text => text.Length > 0).Distinct());
    }

    private double Cost(IRecords records)
    {
        var sum = double.NaN;
        foreach (var column in costs)
        {
            if (Cells.Number(records, column, isLarge: costScale == 1) is var cost and >= 0 and < 1e15)
            {
                sum = (double.IsNaN(sum) ? 0 : sum) + (costScale * cost);
            }
            else if (!CellReader.Text(records, column).IsEmpty)
            {
                Mend(records, RowFault.BadCost, column);
            }
        }

        return sum;
    }

    // Two exact times tell the stay best; then a stated duration; then whole days, which are right on average.
    private double Hours(IRecords records, DateTime start, DateTime? finish, bool areTimed)
    {
        var between =
            finish is not { } ended ? double.NaN
            : areTimed ? (ended - start).TotalHours
            : (ended.Date - start.Date).TotalHours;
        if (between < 0 || (finish is null && !CellReader.Text(records, end.Date).IsEmpty && Cells.Date(records, end.Date) is null))
        {
            Mend(records, RowFault.BadEnd, end.Date);
            between = double.NaN;
        }

        return areTimed && between > 0 ? between
            : Stated(records) is var stated and > 0 ? stated
            : double.IsNaN(between) && Cells.Number(records, estimate, isLarge: false) is var guess and > 0 ? guess
            : between;
    }

    private double Stated(IRecords records)
    {
        var cell = CellReader.Text(records, duration);
        if (cell.IndexOf(':') is var colon and > 0)
        {
            var minutes = cell[(colon + 1)..Math.Min(cell.Length, colon + 3)];
            return
                int.TryParse(cell[..colon], CultureInfo.InvariantCulture, out var whole)
                && int.TryParse(minutes, CultureInfo.InvariantCulture, out var rest)
                ? whole + (rest / 60.0)
                : double.NaN;
        }

        var unit = cell is [.., not (>= '0' and <= '9')] ? Figures.HoursIn(cell.ToString()) ?? 1 : durationUnit;
        return unit * Cells.Number(records, duration, isLarge: false);
    }
}
