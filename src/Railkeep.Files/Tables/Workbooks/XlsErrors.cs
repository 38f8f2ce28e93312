using System.Buffers.Binary;
using System.Text;

namespace Railkeep.Files.Tables.Workbooks;

/// <summary>The error cells of a sheet in the older XLS format, which is records (MS-XLS) in a stream of a compound file (MS-CFB).</summary>
internal static class XlsErrors
{
    private const int Formula = 0x06,
        SheetEnd = 0x0A,
        FilePassword = 0x2F,
        SheetEntry = 0x85,
        BooleanOrError = 0x205;

    /// <param name="sheet">Counted among the worksheets, from 0.</param>
    public static Dictionary<(int Row, int Column), string> In(byte[] file, int sheet)
    {
        var book = WorkbookStream(file);
        var globals = Records(book, 0).ToList();
        Dictionary<(int, int), string> broken = [];

        // A workbook that is only protected against changes is encrypted with a fixed key, which the library knows.
        if (globals.Any(record => record.Type == FilePassword))
        {
            return broken;
        }

        var start = Int(book, globals.Where(record => record.Type == SheetEntry && book[record.At + 5] == 0).ElementAt(sheet).At);
        foreach (var (type, at) in Records(book, start).Where(record => record.Type is Formula or BooleanOrError))
        {
            var text = (type, book[at + 6], book[at + 7]) switch
            {
                (BooleanOrError, var code, 1) => Name(code),
                (Formula, 2, _) when Short(book, at + 12) == 0xFFFF => Name(book[at + 8]),
                _ => null,
            };
            if (text is not null)
            {
                broken[(Short(book, at), Short(book, at + 2))] = text;
            }
        }

        return broken;
    }

    private static string Name(byte code) =>
        code switch
        {
            0 => "#NULL!",
            7 => "#DIV/0!",
            15 => "#VALUE!",
            23 => "#REF!",
            29 => "#NAME?",
            36 => "#NUM!",
            _ => "#N/A",
        };

    private static IEnumerable<(int Type, int At)> Records(byte[] book, int at)
    {
        for (; at + 4 <= book.Length && Short(book, at) != SheetEnd; at += 4 + Short(book, at + 2))
        {
            yield return (Short(book, at), at + 4);
        }
    }

    private static byte[] WorkbookStream(byte[] file)
    {
        var size = 1 << Math.Clamp(Short(file, 30), 9, 12);
        byte[] Join(byte[] store, int skip, int length, IEnumerable<int> sectors)
        {
            using var joined = new MemoryStream();
            foreach (
                var at in sectors.TakeWhile(sector => sector >= 0).Take(store.Length / length).Select(sector => checked((sector + skip) * length))
            )
            {
                joined.Write(store, at, Math.Min(length, store.Length - at));
            }

            return joined.ToArray();
        }

        IEnumerable<int> TableSectors()
        {
            for (
                var (at, count, next) = (76, 109, Int(file, 68));
                ;
                (at, count, next) = ((next + 1) * size, (size / 4) - 1, Int(file, ((next + 2) * size) - 4))
            )
            {
                for (var i = 0; i < count; i++)
                {
                    yield return Int(file, at + (4 * i));
                }
            }
        }

        var table = Join(file, 1, size, TableSectors().Take(Int(file, 44)));
        byte[] Stream(int first) => Join(file, 1, size, Chain(table, first));
        var directory = Stream(Int(file, 48));
        int Entry(string name) =>
            Enumerable
                .Range(0, directory.Length / 128)
                .Select(i => 128 * i)
                .FirstOrDefault(at =>
                    Encoding.Unicode.GetString(directory, at, 2 * (name.Length + 1)).Equals(name + "\0", StringComparison.OrdinalIgnoreCase)
                );
        var entry = Entry("Workbook") is var modern and > 0 ? modern : Entry("Book");

        // A short stream lies in 64-byte pieces within the root's stream.
        return Int(directory, entry + 120) >= Int(file, 56)
            ? Stream(Int(directory, entry + 116))
            : Join(Stream(Int(directory, 116)), 0, 64, Chain(Stream(Int(file, 60)), Int(directory, entry + 116)));
    }

    private static IEnumerable<int> Chain(byte[] table, int sector)
    {
        for (; sector >= 0; sector = Int(table, 4 * sector))
        {
            yield return sector;
        }
    }

    private static int Int(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    private static int Short(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));
}
