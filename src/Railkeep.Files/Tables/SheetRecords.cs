using System.Globalization;
using ExcelDataReader;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>The rows of one sheet of an XLSX or XLS workbook.</summary>
internal sealed class SheetRecords : IRecords
{
    private readonly IExcelDataReader reader;

    public SheetRecords(string path, byte[] bytes, int sheet)
    {
        Name = path;
        reader = Guard(() => ExcelReaderFactory.CreateReader(new MemoryStream(bytes), new() { FallbackEncoding = TextEncoding.Cyrillic }));
        for (var i = 0; i < sheet; i++)
        {
            Guard(reader.NextResult);
        }

        Name = reader.ResultsCount > 1 ? $"{path} [{reader.Name}]" : path;
    }

    public string Name { get; }

    public int Line { get; private set; }

    public int CellCount => reader.FieldCount;

    public bool IsDelimited => false;

    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<string> SheetNames(string path, byte[] bytes)
    {
        using var book = new SheetRecords(path, bytes, 0);
        List<string> names = [];
        for (var more = book.reader.ResultsCount > 0; more; more = book.Guard(book.reader.NextResult))
        {
            names.Add(book.reader.Name);
        }

        return names;
    }

    public bool Next()
    {
        Line++;
        return Guard(reader.Read);
    }

    public ReadOnlySpan<char> Cell(int index) => index >= CellCount ? [] : reader.GetValue(index) switch
    {
        DateTime date => date.AddMilliseconds(500).ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        bool yes => yes ? "1" : "0",
        var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
    };

    public bool IsTyped(int index) => index < CellCount && reader.GetValue(index) is not (null or string);

    public void Inspect(int width, InputFolder folder)
    {
        // A sheet's cells have no quoting to go wrong.
    }

    public void Dispose() => reader.Dispose();

    // A damaged workbook fails in the library's zip, XML or record code, with any type of exception.
    private T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw new InputException($"The workbook is damaged, has a password, or is not Excel's. Save it again as XLSX or CSV, without a password.", new Place(Name));
        }
    }
}
