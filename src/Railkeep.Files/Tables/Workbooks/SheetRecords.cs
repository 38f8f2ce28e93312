using System.Globalization;
using System.Xml;
using ExcelDataReader;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables.Workbooks;

/// <summary>The rows of an XLSX or XLS workbook, one sheet at a time.</summary>
internal sealed class SheetRecords : IWorkbook, IRecords
{
    /// <summary>A date before this year, in a cell that shows only its time, is a duration.</summary>
    public const int FirstYearOfDates = 1910;

    private readonly List<(string Name, bool Hidden)> sheets = [];
    private readonly string path;
    private readonly byte[] bytes;
    private readonly IExcelDataReader reader;
    private readonly Dictionary<int, (int LastRow, object? Value)> merged = [];
    private ILookup<int, CellRange> merges = null!;
    private Dictionary<(int Row, int Column), string> broken = [];

    public SheetRecords(string path, byte[] bytes)
    {
        (this.path, this.bytes, Name) = (path, bytes, path);

        // Asked for first, since that registers the code pages, without which the library's settings cannot even be built.
        var encoding = TextEncoding.Cyrillic;
        reader = Guard(() => ExcelReaderFactory.CreateReader(new MemoryStream(bytes), new() { FallbackEncoding = encoding }));
        if (reader.ResultsCount > IWorkbook.MostSheets)
        {
            throw WorkbookFormats.TooManySheets(path);
        }

        for (var more = reader.ResultsCount > 0; more; more = Guard(reader.NextResult))
        {
            sheets.Add((reader.Name, reader.VisibleState is "hidden" or "veryhidden"));
        }
    }

    public IReadOnlyList<(string Name, bool Hidden)> Sheets => sheets;

    public string Name { get; private set; }

    public int Line { get; private set; }

    public int CellCount { get; private set; }

    public bool IsDelimited => false;

    public double ShareRead => (double)Line / Math.Max(Line, reader.RowCount);

    public static bool ShowsOnlyTime(string? format) =>
        format is not null && (format.Contains(':') || format.Contains("[h")) && !format.AsSpan().ContainsAny('y', 'Y') && !format.Contains("dd");

    /// <summary>The days that a workbook stored for this date. Excel's calendar has a 29 February 1900, which shifts its first two months.</summary>
    public static TimeSpan SinceDayZero(DateTime date) => date - new DateTime(1899, 12, date < new DateTime(1900, 3, 1) ? 31 : 30);

    public IRecords Turn(int sheet, bool headerOnly = false)
    {
        Guard(() =>
        {
            reader.Reset();
            return Enumerable.Range(0, sheet).All(_ => reader.NextResult());
        });
        (Line, Name) = (0, sheets.Count > 1 ? $"{path} [{sheets[sheet].Name}]" : path);
        CellCount = Math.Clamp(reader.FieldCount, 0, IWorkbook.MostColumns);
        merges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        merged.Clear();
        broken = headerOnly ? [] : Guard(() => bytes[0] == 'P' ? BrokenCells.InXlsx(bytes, sheets[sheet].Name) : XlsErrors.In(bytes, sheet));
        return this;
    }

    public bool Next()
    {
        if (!Guard(reader.Read))
        {
            return false;
        }

        if (++Line > IWorkbook.MostRows)
        {
            throw WorkbookFormats.Damaged(Name);
        }

        foreach (var range in merges[Line - 1].Where(range => range.FromColumn >= 0 && range.FromColumn < CellCount))
        {
            merged[range.FromColumn] = (range.ToRow, Own(range.FromColumn));
        }

        return true;
    }

    public ReadOnlySpan<char> Cell(int index) =>
        Value(index) switch
        {
            null => [],
            TimeSpan span => ClockText.Write(span),
            DateTime { Year: < FirstYearOfDates } time when ShowsOnlyTime(reader.GetNumberFormatString(index)) => ClockText.Write(
                time.Year >= 1904 ? time - new DateTime(1904, 1, 1) : SinceDayZero(time)
            ),
            DateTime date => GridCell.Of(date).Text,

            // Strict Open XML writes a duration in ISO's way.
            string and ['P', 'T', .., 'H' or 'M' or 'S'] span when ShowsOnlyTime(reader.GetNumberFormatString(index)) => Duration(span),
            bool yes => yes ? "1" : "0",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
        };

    public bool IsTyped(int index) => Value(index) is not (null or string);

    public bool Continues(int index) => index < CellCount && merged.Count > 0 && Own(index) is null && Value(index) is not null;

    public void Inspect(int width, InputFolder folder)
    {
        // A sheet's cells have no quoting to go wrong.
    }

    public void Dispose() => reader.Dispose();

    // A cell merged down several rows, as a vehicle's number often is, holds for each of them.
    private object? Value(int index) =>
        index >= CellCount ? null : Own(index) ?? (merged.TryGetValue(index, out var above) && above.LastRow >= Line - 1 ? above.Value : null);

    private object? Own(int index) => broken.Count > 0 && broken.TryGetValue((Line - 1, index), out var fault) ? fault : reader.GetValue(index);

    private string Duration(string iso) => Guard(() => ClockText.Write(XmlConvert.ToTimeSpan(iso)));

    private T Guard<T>(Func<T> step) => WorkbookFormats.Guard(Name, step);
}
