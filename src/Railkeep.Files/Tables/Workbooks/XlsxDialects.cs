using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Railkeep.Files.Tables.Workbooks;

/// <summary>
/// Two lawful forms of XLSX that the workbook library misses: Strict Open XML, whose namespaces differ, and the 1904 date system marked
/// "true" and not "1", as LibreOffice does. Either is rewritten in memory.
/// </summary>
internal static partial class XlsxDialects
{
    private const string Strict = "http://purl.oclc.org/ooxml/";

    /// <summary>Null where the workbook can be read as it is.</summary>
    public static byte[]? Rewritten(ZipArchive zip, ZipArchiveEntry workbook)
    {
        var index = Text(workbook);
        var isStrict = index.Contains(Strict, StringComparison.Ordinal);
        if (!isStrict && !Date1904().IsMatch(index))
        {
            return null;
        }

        using var packed = new MemoryStream();
        using (var copy = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in zip.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels"))
            {
                var text = entry == workbook ? Date1904().Replace(index, "date1904=\"1\"") : Text(entry);
                using var part = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                part.Write(Encoding.Latin1.GetBytes(isStrict ? StrictNamespace().Replace(text, "http://schemas.openxmlformats.org/$1/2006/") : text));
            }
        }

        return packed.ToArray();
    }

    // Latin-1 carries every byte through unchanged.
    private static string Text(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("""date1904\s*=\s*["']true["']""")]
    private static partial Regex Date1904();

    [GeneratedRegex("""(?<==["'])http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/""")]
    private static partial Regex StrictNamespace();
}
