using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>The rows of an XLSX or XLS workbook, one sheet at a time.</summary>
internal sealed class SheetRecords : IRecords
{
    private const int MostMegabytes = 500,
        MostSheets = 500,
        MostRows = 1 << 20;

    private readonly string path;
    private readonly byte[] bytes;
    private readonly IExcelDataReader reader;
    private readonly Dictionary<int, (int LastRow, object? Value)> merged = [];
    private ILookup<int, CellRange> merges = null!;
    private Dictionary<(int Row, int Column), string> broken = [];
    private int sheet;

    public SheetRecords(string path, byte[] bytes)
    {
        (this.path, this.bytes, Name) = (path, bytes, path);
        if (IsZip && Guard(UnpackedSize) > MostMegabytes * 1e6)
        {
            throw new InputException($"The workbook unpacks to over {MostMegabytes} MB. Save the sheet that you need as CSV.", new Place(path));
        }

        // Asked for first, since that registers the code pages, without which the library's settings cannot even be built.
        var encoding = TextEncoding.Cyrillic;
        reader = Guard(() => ExcelReaderFactory.CreateReader(new MemoryStream(bytes), new() { FallbackEncoding = encoding }));
        if (reader.ResultsCount > MostSheets)
        {
            throw new InputException($"The workbook has over {MostSheets} sheets. Save the sheet that you need as CSV.", new Place(path));
        }

        for (var more = reader.ResultsCount > 0; more; more = Guard(reader.NextResult))
        {
            Sheets.Add(reader.Name);
        }
    }

    public List<string> Sheets { get; } = [];

    public string Name { get; private set; }

    public int Line { get; private set; }

    public int CellCount { get; private set; }

    public bool IsDelimited => false;

    public double ShareRead => (double)Line / Math.Max(Line, reader.RowCount);

    public bool IsHidden => reader.VisibleState is "hidden" or "veryhidden";

    private bool IsZip => bytes[0] == 0x50;

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Goes to the top of a sheet.</summary>
    public SheetRecords Turn(int index)
    {
        Guard(() =>
        {
            reader.Reset();
            return Enumerable.Range(0, index).All(_ => reader.NextResult());
        });
        (sheet, Line, Name, CellCount) = (index, 0, Sheets.Count > 1 ? $"{path} [{Sheets[index]}]" : path, Math.Clamp(reader.FieldCount, 0, 1 << 14));
        merges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        merged.Clear();
        return this;
    }

    /// <summary>Takes a second pass over the sheet, so it is left until the sheet has been chosen.</summary>
    public SheetRecords MarkBrokenCells()
    {
        broken = Guard(() => IsZip ? BrokenCells.InXlsx(bytes, Sheets[sheet]) : XlsErrors.In(bytes, sheet));
        return this;
    }

    public bool Next()
    {
        if (!Guard(reader.Read))
        {
            return false;
        }

        if (++Line > MostRows)
        {
            throw Damaged();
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
            DateTime { Year: 1899 } time when time.TimeOfDay > TimeSpan.Zero || reader.GetNumberFormatString(index)?.Contains('y') == false =>
                ClockText.Write(time.TimeOfDay),
            DateTime date => (date.Year < 9999 ? date.AddMilliseconds(500) : date).ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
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

    // The framework never unpacks an entry past its declared length.
    private double UnpackedSize()
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        return zip.Entries.Sum(entry => (double)(ulong)entry.Length);
    }

    // A damaged workbook fails in the library's zip, XML or record code, with any type of exception.
    private T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Damaged();
        }
    }

    private InputException Damaged() =>
        new($"The workbook is damaged, has a password, or is not Excel's. Save it again as XLSX or CSV, without a password.", new Place(Name));
}
