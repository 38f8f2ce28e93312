using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Exports;

/// <summary>Reads the dates and numbers of one export. A bad cell is null or NaN, so that one row cannot stop an import; only a doubt about all of them does.</summary>
/// <param name="others">What the other exports show of the order of day and month.</param>
internal sealed class CellReader(ExportSample sample, TableSource source, DateOrders others, InputFolder folder)
{
    private const int FirstYear = 1950,
        LastYear = 2200;

    private readonly Dictionary<int, DecimalMark> marks = [];

    public TableSource Source => source;

    /// <summary>True for the dates that systems write in place of none, such as 1900-01-01 and 9999-12-31.</summary>
    public static bool IsPlaceholder(DateTime date) => date.Year is < FirstYear or > LastYear || date == DateTime.UnixEpoch;

    /// <summary>Empty for a column that is not there, and for a dash or a zero date.</summary>
    public static ReadOnlySpan<char> Text(IRecords records, int column) =>
        column >= 0 && records.Cell(column) is var cell && !Row.IsBlank(cell) && cell is not ("NULL" or "00.00.0000" or "False") ? cell : [];

    public DateTime? Date(IRecords records, int column) => Date(Text(records, column), column >= 0 && records.IsTyped(column), records.Line, column);

    public DateTime? Date(ReadOnlySpan<char> cell, bool isTyped, int line, int column)
    {
        if (cell.IsEmpty)
        {
            return null;
        }

        if (source.DateFormat is { } format && !isTyped && DateText.Read(cell, format) is { } formatted)
        {
            return formatted;
        }

        if (DateText.Plain(cell) is { } plain)
        {
            return plain;
        }

        var date = DateText.Read(cell);
        return !DateOrders.Matter(date)
            ? date.Value
            : sample.Dates.Settle(date)
                ?? (
                    sample.FirstsAreDayFirst is { } dayFirst && date.YearFirst is null
                        ? (dayFirst ? date.DayFirst : date.MonthFirst)
                        : others.Settle(date)
                )
                ?? throw new InputException(
                    $"\"{cell.ToString()}\" may have the day or the month first. Say which with {source.Setting("date-format", "dd/MM/yyyy")} or MM/dd/yyyy.",
                    new Place(sample.Name, line, sample.Header.Headers[column].Text)
                );
    }

    /// <param name="isLarge">True for money and distance, which hardly have three decimals, so that "12,345" is thousands unless the file shows otherwise.</param>
    public double Number(IRecords records, int column, bool isLarge)
    {
        var number = Text(records, column) is { IsEmpty: false } cell ? Figures.Read(cell) : new NumberText(double.NaN, double.NaN);
        if (!number.HasTwoReadings || records.IsTyped(column))
        {
            return number.Value;
        }

        if (!marks.TryGetValue(column, out var mark))
        {
            marks[column] = mark =
                source.DecimalMark != DecimalMark.Unknown
                    ? source.DecimalMark
                    : Proved(sample.Marks.GetValueOrDefault(column))
                        ?? Proved(sample.Marks.Values.Aggregate(0, (all, one) => all | one))
                        ?? DecimalMark.Unknown;
            if (mark == DecimalMark.Unknown)
            {
                var taken = isLarge ? Math.Max(number.WithPoint, number.WithComma) : Math.Min(number.WithPoint, number.WithComma);
                marks[column] = mark = taken == number.WithPoint ? DecimalMark.Point : DecimalMark.Comma;
                folder.Warn(
                    new Place(sample.Name, records.Line, sample.Header.Headers[column].Text),
                    $"\"{records.Cell(column).ToString()}\" is read as {taken:plain}. If that is wrong, name the decimal mark with {source.Setting("decimal", mark == DecimalMark.Point ? "comma" : "point")}."
                );
            }
        }

        return mark == DecimalMark.Point ? number.WithPoint : number.WithComma;
    }

    private static DecimalMark? Proved(int bits) => bits is (int)DecimalMark.Point or (int)DecimalMark.Comma ? (DecimalMark)bits : null;
}
