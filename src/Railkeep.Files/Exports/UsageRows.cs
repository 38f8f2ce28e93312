using System.Globalization;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Imports.Rows;
using Railkeep.Imports.Usage;

namespace Railkeep.Files.Exports;

/// <summary>Reads usage: a row for each vehicle and date, a column for each month, or a column for each vehicle.</summary>
internal sealed class UsageRows : ExportRows
{
    private readonly Moment? date,
        end;
    private readonly int value,
        period,
        year,
        unitColumn;
    private readonly string? unit;
    private readonly double scale;
    private readonly Dictionary<string, double> factors = [];
    private readonly UsageFigureList figures;

    /// <param name="figures">Where the figures go. Tables of one layout share the list, since one month alone cannot show whether its figures add up.</param>
    public UsageRows(ExportLayout layout, DepotExports exports, int table, UsageFigureList figures)
        : base(layout, exports, table)
    {
        var columns = layout.Columns;
        Moment? First(params ExportColumn[] kinds) =>
            kinds.Where(kind => columns.Has(kind)).Select(kind => Moment.Of(layout, kind, columns[kind])).FirstOrDefault();
        date = First(ExportColumn.Start, ExportColumn.Reported, ExportColumn.Failed, ExportColumn.Scheduled, ExportColumn.End);
        end = date?.Column == ExportColumn.Start ? First(ExportColumn.End) : null;
        (value, period, year, unitColumn) = (
            ValueColumn(layout),
            columns[ExportColumn.Period],
            columns[ExportColumn.Year],
            columns[ExportColumn.Unit]
        );
        (unit, scale, this.figures) = (UnitOf(layout), Figures.Scale(Caption(layout)), figures);
    }

    /// <summary>The units that a table's header, title or cells name.</summary>
    public static IEnumerable<string> UnitsIn(ExportLayout layout) =>
        layout
            .Columns.All(ExportColumn.Unit)
            .SelectMany(layout.Sample.Filled)
            .Distinct()
            .Select(Figures.UnitIn)
            .Append(UnitOf(layout))
            .OfType<string>();

    /// <summary>What a table's figures multiply by to be in the study's unit; NaN where they are of another kind.</summary>
    public static double Factor(ExportLayout layout, string? wanted) => Figures.Scale(Caption(layout)) * Factor(UnitOf(layout), wanted);

    protected override RowFault? Take(IRecords records)
    {
        var factor = scale * UnitFactor(records);
        if (double.IsNaN(factor))
        {
            return RowFault.OtherUnit;
        }

        if (Layout.Periods.Count > 0)
        {
            return TakeMonths(records, factor);
        }

        if (When(records) is not var (from, to, isTimed))
        {
            return Undated(records, [date?.Date ?? period]);
        }

        foreach (var column in Layout.Spread)
        {
            TakeCell(records, column, Exports.Vehicles.Find(Layout.Columns.HeaderAt(column).Text, null, null, Table), from, to, factor);
        }

        if (Layout.Spread.Count > 0)
        {
            return null;
        }

        var figure = factor * Cells.Number(records, value, isLarge: scale == 1);
        if (double.IsNaN(figure) || VehicleOf(records) is not { } vehicle)
        {
            return double.IsNaN(figure) ? RowFault.NoUsage : RowFault.NoVehicle;
        }

        figures.Add(new(vehicle, from, to, isTimed, figure, Table, records.Line));
        return null;
    }

    private static int ValueColumn(ExportLayout layout) =>
        layout.Columns[layout.Columns.Has(ExportColumn.Odometer) ? ExportColumn.Odometer : ExportColumn.Usage];

    private static string Caption(ExportLayout layout) =>
        layout.Kind == ExportKind.Orders || layout.Periods.Count + layout.Spread.Count == 0
            ? ValueColumn(layout) is var column and >= 0
                ? layout.Columns.HeaderAt(column).Text
                : ""
            : $"{layout.Sample.Title} {layout.Sample.Sheet} {string.Join(' ', layout.Periods.Take(1).Select(month => layout.Columns.HeaderAt(month.Index).Text))}";

    private static string? UnitOf(ExportLayout layout) =>
        Figures.UnitIn(Caption(layout))
        ?? (ValueColumn(layout) is var column and >= 0 ? layout.Sample.Filled(column).Take(1).Select(Figures.UnitIn).FirstOrDefault() : null)
        ?? (layout.Kind == ExportKind.Orders ? null : Figures.UnitIn(layout.Sample.Title))
        ?? (
            Words.Fold(Caption(layout)) is var words
            && (words.Contains("пробіг", StringComparison.Ordinal) || words.Contains("пробег", StringComparison.Ordinal))
                ? "km"
                : null
        );

    private static double Factor(string? unit, string? wanted) =>
        unit is null || unit == wanted ? 1
        : (unit, wanted) is ("miles", "km") ? 1.609344
        : double.NaN;

    private double UnitFactor(IRecords records)
    {
        var cell = CellReader.Text(records, unitColumn);
        if (!factors.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var factor))
        {
            // Beside kilometres, a counter of litres or starts is no usage; alone, a meter's name need not tell its unit.
            var text = cell.ToString();
            var isStranger =
                text.Length > 0
                && Figures.UnitIn(text) is null
                && !text.Contains("odo", StringComparison.OrdinalIgnoreCase)
                && Layout.Sample.Filled(unitColumn).Any(other => Figures.UnitIn(other) is not null);
            factors[text] = factor = isStranger ? double.NaN : Figures.Scale(text) * Factor(Figures.UnitIn(text) ?? unit, Exports.Unit);
        }

        return factor;
    }

    private int? YearOf(IRecords records) =>
        Cells.Number(records, year, isLarge: true) is var written and >= 1950 and <= 2200 ? (int)written : Layout.Year;

    private (DateTime From, DateTime? To, bool IsTimed)? When(IRecords records)
    {
        if (date?.Read(records, Cells, out var isTimed) is { } day)
        {
            return (day, end?.Read(records, Cells, out _), day.TimeOfDay != TimeSpan.Zero || isTimed);
        }

        var cell = CellReader.Text(records, period);
        var number =
            DateText.MonthNumber(cell) ?? (int.TryParse(cell, CultureInfo.InvariantCulture, out var whole) && whole is >= 1 and <= 12 ? whole : null);
        return DateText.Read(cell).Value is not null
            && !NumberText.Read(cell).IsNumber
            && Cells.Date(records, period) is { } dated
            && !CellReader.IsPlaceholder(dated)
                ? (dated, null, false)
            : (number is { } month ? (YearOf(records) is { } known ? new DateTime(known, month, 1) : null) : DateText.Month(cell)) is { } first
                ? (first, first.AddMonths(1).AddDays(-1), false)
            : null;
    }

    private RowFault? TakeMonths(IRecords records, double factor)
    {
        if (Layout.Periods.All(month => CellReader.Text(records, month.Index).IsEmpty))
        {
            return RowFault.NoUsage;
        }

        if (VehicleOf(records) is not { } vehicle)
        {
            return RowFault.NoVehicle;
        }

        if (Layout.Periods[0].Start is null && YearOf(records) is null)
        {
            return RowFault.NoDate;
        }

        foreach (var month in Layout.Periods)
        {
            var start = month.Start ?? new DateTime(YearOf(records) ?? Layout.Periods[0].Start!.Value.Year, month.Month, 1);
            TakeCell(records, month.Index, vehicle, start, month.IsMonth ? start.AddMonths(1).AddDays(-1) : null, factor);
        }

        return null;
    }

    private void TakeCell(IRecords records, int column, ExportedVehicle vehicle, DateTime from, DateTime? to, double factor)
    {
        if (factor * Cells.Number(records, column, isLarge: scale == 1) is var figure && !double.IsNaN(figure))
        {
            figures.Add(new(vehicle, from, to, false, figure, Table, -records.Line));
        }
        else if (!CellReader.Text(records, column).IsEmpty)
        {
            Mend(records, RowFault.BadPeriod, column);
        }
    }
}
