using System.IO.Compression;
using System.Text;
using Railkeep.Files.Output.Xlsx;

namespace Railkeep.Files.Output;

/// <summary>Writes XLSX workbooks (ECMA-376). Text is stored as text, so "=1+1" is never a formula.</summary>
internal static class Workbook
{
    // Excel holds 1,048,576 rows, so a longer table runs on to further sheets.
    private const int MostRows = 1_000_000;

    private const string Package = "http://schemas.openxmlformats.org/package/2006",
        Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
        PartType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    /// <param name="footer">For every printed page.</param>
    public static byte[] Write(IEnumerable<Sheet> sheets, string? footer = null)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            var (styles, texts, book) = (new CellStyles(), new SharedTexts(), new SheetList());
            List<(string Kind, string Path)> parts = [];
            void AddPart(string kind, string path, string root, string body)
            {
                parts.Add((kind, path));
                Add(zip, "xl/" + path, $"<{root} xmlns=\"{Xml.Main}\">{body}</{root}>");
            }

            foreach (var sheet in sheets.SelectMany(Pieces))
            {
                var page = new Worksheet(sheet, styles, texts);
                AddPart(
                    "worksheet",
                    FormattableString.Invariant($"worksheets/sheet{book.Add(sheet.Name, page)}.xml"),
                    "worksheet",
                    page.Write(footer)
                );
            }

            AddPart("styles", "styles.xml", "styleSheet", styles.Write());
            AddPart("sharedStrings", "sharedStrings.xml", "sst", texts.Write());
            Add(zip, "xl/workbook.xml", $"<workbook xmlns=\"{Xml.Main}\" xmlns:r=\"{Relations}\">{book.Write()}</workbook>");
            Add(zip, "xl/_rels/workbook.xml.rels", Links(parts));
            Add(zip, "_rels/.rels", Links([("officeDocument", "xl/workbook.xml")]));
            Add(zip, "[Content_Types].xml", Types([("sheet.main", "workbook.xml"), .. parts]));
        }

        return stream.ToArray();
    }

    private static IEnumerable<Sheet> Pieces(Sheet sheet) =>
        sheet.Rows.Count <= MostRows ? [sheet] : sheet.Rows.Chunk(MostRows).Select(rows => sheet with { Rows = rows, HasTotal = false });

    // The sheets come first, so that each one's link has its own number.
    private static string Links(List<(string Kind, string Path)> parts)
    {
        var xml = new StringBuilder($"<Relationships xmlns=\"{Package}/relationships\">");
        for (var i = 0; i < parts.Count; i++)
        {
            xml.Append(Xml.Plain, $"<Relationship Id=\"rId{i + 1}\" Type=\"{Relations}/{parts[i].Kind}\" Target=\"{parts[i].Path}\"/>");
        }

        return xml.Append("</Relationships>").ToString();
    }

    private static string Types(List<(string Kind, string Path)> parts) =>
        $"<Types xmlns=\"{Package}/content-types\">"
        + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
        + "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
        + string.Concat(parts.ConvertAll(part => $"<Override PartName=\"/xl/{part.Path}\" ContentType=\"{PartType}.{part.Kind}+xml\"/>"))
        + "</Types>";

    private static void Add(ZipArchive zip, string path, string xml)
    {
        using var part = zip.CreateEntry(path).Open();
        part.Write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"u8);
        part.Write(Encoding.UTF8.GetBytes(xml));
    }
}
