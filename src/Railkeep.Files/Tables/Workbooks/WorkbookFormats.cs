using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables.Workbooks;

/// <summary>Tells a workbook's format by its content, since depot systems give the name .xls to almost anything.</summary>
internal static partial class WorkbookFormats
{
    public const int DeepestMarkup = 1000;

    private const int HeadBytes = 4096;

    public static XmlReaderSettings SafeXml =>
        new()
        {
            DtdProcessing = DtdProcessing.Ignore,
            CheckCharacters = false,
            CloseInput = true,
        };

    /// <summary>Null for plain text.</summary>
    public static IWorkbook? Open(TableSource source, byte[] bytes, InputFolder folder)
    {
        var path = source.Path;
        var book = bytes switch
        {
            [0x50, 0x4B, 3, 4, ..] => Guard(path, () => OpenZip(path, bytes)),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => new SheetRecords(path, bytes),
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => throw new InputException(
                $"This is a PDF document. Export the table from its source as XLSX or CSV.",
                new Place(path)
            ),
            _ => OpenMarkup(source, bytes, folder),
        };
        return book?.Sheets.Count switch
        {
            0 => throw new InputException(
                $"The file holds no sheet or table. Open it in a spreadsheet, and save it as XLSX or CSV.",
                new Place(path)
            ),
            > IWorkbook.MostSheets => throw TooManySheets(path),
            _ => book,
        };
    }

    /// <summary>A damaged workbook fails in a library's zip, XML or record code, with any type of exception.</summary>
    public static T Guard<T>(string name, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or InputException))
        {
            throw Damaged(name);
        }
    }

    public static InputException Damaged(string name) =>
        new($"The workbook is damaged, has a password, or is not Excel's. Save it again as XLSX or CSV, without a password.", new Place(name));

    public static InputException TooManySheets(string path) =>
        new($"The workbook has over {IWorkbook.MostSheets} sheets. Save the sheet that you need as CSV.", new Place(path));

    public static ZipArchiveEntry? Part(ZipArchive zip, string name) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').TrimStart('/').Equals(name, StringComparison.OrdinalIgnoreCase));

    private static IWorkbook OpenZip(string path, byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));

        // The framework never unpacks an entry past its declared length.
        if (zip.Entries.Sum(entry => (double)(ulong)entry.Length) > IWorkbook.MostMegabytes * 1e6)
        {
            throw new InputException(
                $"The workbook unpacks to over {IWorkbook.MostMegabytes} MB. Save the sheet that you need as CSV.",
                new Place(path)
            );
        }

        if (Part(zip, "xl/workbook.xml") is { } workbook)
        {
            return new SheetRecords(path, XlsxDialects.Rewritten(zip, workbook) ?? bytes);
        }

        if (Part(zip, "content.xml") is { } content)
        {
            using var xml = Shallow(path, () => XmlReader.Create(content.Open(), SafeXml));
            return OpenDocument.Read(path, xml);
        }

        throw new InputException(
            Part(zip, "xl/workbook.bin") is not null
                ? (Message)$"This is an Excel binary workbook (.xlsb), which cannot be read. Save it as XLSX or CSV."
                : $"This is a zip archive, or a document that is not a workbook. Unpack it, or save the table as XLSX or CSV.",
            new Place(path)
        );
    }

    private static GridWorkbook? OpenMarkup(TableSource source, byte[] bytes, InputFolder folder)
    {
        var start = bytes.AsSpan(0, Math.Min(bytes.Length, HeadBytes));
        var head = TextEncoding.Detect(start).GetString(start).TrimStart('\uFEFF').TrimStart();
        if (head.StartsWith("MIME-Version:", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"This is a web archive (MHTML), whatever its name says. Open it in Excel and save it as XLSX or CSV.",
                new Place(source.Path)
            );
        }

        if (!Markup().IsMatch(head))
        {
            return null;
        }

        var text = Decode(source, bytes, head, folder).TrimStart('\uFEFF').TrimStart();
        var root = XmlRoot().Match(head).Groups["name"].Value;
        if (root is not ("Workbook" or "document"))
        {
            return WebPage.Read(source.Path, text);
        }

        using var xml = Guard(source.Path, () => Shallow(source.Path, () => XmlReader.Create(new StringReader(text), SafeXml)));
        return Guard(source.Path, () => root == "Workbook" ? SpreadsheetXml.Read(source.Path, xml) : OpenDocument.Read(source.Path, xml));
    }

    // The time to build a tree grows with the square of its depth.
    private static XmlReader Shallow(string path, Func<XmlReader> open)
    {
        using var xml = open();
        while (xml.Read())
        {
            if (xml.Depth > DeepestMarkup)
            {
                throw Damaged(path);
            }
        }

        return open();
    }

    // Exporters often declare one encoding and write another, so a declaration counts only for bytes that are not Unicode.
    private static string Decode(TableSource source, byte[] bytes, string head, InputFolder folder)
    {
        var declared = source.Encoding is null && TextEncoding.Detect(bytes).IsSingleByte ? DeclaredEncoding().Match(head).Groups["name"].Value : "";
        Encoding encoding =
            declared.Length > 0 && !declared.StartsWith("utf", StringComparison.OrdinalIgnoreCase)
                ? InputException.At(new Place(source.Path), () => TextEncoding.Named(declared))
                : TableEncoding.Of(source, bytes, folder);
        return encoding.GetString(bytes);
    }

    [GeneratedRegex(
        @"^<(\?|!|(\w+:)?(html|head|body|meta|style|table|div|title|h\d|p|b|br|font|center|span|workbook)[\s>/])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Markup();

    [GeneratedRegex(@"<(\w+:)?(?<name>\w+)")]
    private static partial Regex XmlRoot();

    [GeneratedRegex("""(charset|encoding)\s*=\s*["']?(?<name>[\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex DeclaredEncoding();
}
