using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Railkeep.Files.Tables.Workbooks;

/// <summary>
/// The cells of an XLSX sheet that hold an error, or a formula that was never calculated. The workbook library gives both as empty,
/// and an empty cell has a meaning: no limit, or a part that still works.
/// </summary>
internal static class BrokenCells
{
    /// <summary>Stands for a formula with no saved result.</summary>
    public const string Uncalculated = "=…";

    private static readonly XmlReaderSettings Safe = new() { DtdProcessing = DtdProcessing.Prohibit, IgnoreWhitespace = true };

    /// <summary>By row and column, both from 0.</summary>
    public static Dictionary<(int Row, int Column), string> InXlsx(byte[] bytes, string sheetName)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        ZipArchiveEntry Part(string name) => WorkbookFormats.Part(zip, name)!;
        XElement Find(string part, string key, string value)
        {
            using var xml = XmlReader.Create(Part(part).Open(), Safe);
            return XDocument.Load(xml).Descendants().First(element => (string?)element.Attribute(key) == value);
        }

        var id = Find("xl/workbook.xml", "name", sheetName).Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        var target = Find("xl/_rels/workbook.xml.rels", "Id", id).Attribute("Target")!.Value;
        using var sheet = XmlReader.Create(Part(target.StartsWith('/') ? target[1..] : "xl/" + target).Open(), Safe);
        return Scan(sheet);
    }

    private static Dictionary<(int, int), string> Scan(XmlReader sheet)
    {
        Dictionary<(int, int), string> broken = [];
        int row = -1,
            column = -1;
        string? type = null,
            within = null;
        while (sheet.Read())
        {
            within = sheet.NodeType == XmlNodeType.Element ? sheet.LocalName : within;
            switch (sheet.NodeType, within)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (int.TryParse(sheet.GetAttribute("r"), out var number) ? number - 1 : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    (column, type) = (sheet.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1, sheet.GetAttribute("t"));
                    break;

                // A formula of text may rightly give nothing. Formulas deeper down belong to formats and checks, not to cells.
                case (XmlNodeType.Element, "f") when type != "str" && sheet.Depth == 4:
                    broken[(row, column)] = Uncalculated;
                    break;
                case (XmlNodeType.Text, "v" or "t") when type == "e":
                    broken[(row, column)] = sheet.Value;
                    break;
                case (XmlNodeType.Text, "v" or "t"):
                    broken.Remove((row, column));
                    break;
            }
        }

        return broken;
    }

    private static int ColumnOf(string address)
    {
        var column = 0;
        for (var i = 0; i < address.Length && char.IsAsciiLetterUpper(address[i]); i++)
        {
            column = (26 * column) + address[i] - 'A' + 1;
        }

        return column - 1;
    }
}
