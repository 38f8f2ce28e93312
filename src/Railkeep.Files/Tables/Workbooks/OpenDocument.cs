using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Railkeep.Files.Tables.Workbooks;

/// <summary>The sheets of an OpenDocument spreadsheet, packed (.ods) or flat (.fods).</summary>
internal static class OpenDocument
{
    private static readonly XNamespace Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0",
        Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0",
        Style = "urn:oasis:names:tc:opendocument:xmlns:style:1.0",
        Text = "urn:oasis:names:tc:opendocument:xmlns:text:1.0",
        Calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    public static GridWorkbook Read(string path, XmlReader xml)
    {
        var book = new GridWorkbook(path);
        HashSet<string?> hiddenStyles = [];
        string? style = null;
        long row = 0;
        while (!xml.EOF)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "style":
                    style = xml.GetAttribute("name", Style.NamespaceName);
                    break;
                case "table-properties" when xml.GetAttribute("display", Table.NamespaceName) == "false":
                    hiddenStyles.Add(style);
                    break;
                case "table" when xml.NamespaceURI == Table.NamespaceName:
                    var hidden = hiddenStyles.Contains(xml.GetAttribute("style-name", Table.NamespaceName));
                    book.AddSheet(xml.GetAttribute("name", Table.NamespaceName) ?? "", hidden);
                    row = 0;
                    break;

                // A chart or a link to another program keeps a table of its own.
                case "shapes"
                or "dde-links":
                    xml.Skip();
                    continue;
                case "table-row":
                    row += ReadRow(book, row, (XElement)XNode.ReadFrom(xml));
                    continue;
            }

            xml.Read();
        }

        return book;
    }

    // Equal neighbours are stored once, with a count.
    private static int ReadRow(GridWorkbook book, long row, XElement element)
    {
        var (rows, column) = (Count(element, "number-rows-repeated"), 0L);
        foreach (var cell in element.Elements())
        {
            var columns = Count(cell, "number-columns-repeated");
            var value = cell.Name.LocalName == "table-cell" ? Value(cell) : default;
            for (long i = 0; !string.IsNullOrWhiteSpace(value.Text) && i < (long)rows * columns; i++)
            {
                book.Put(row + (i / columns), column + (i % columns), value, Count(cell, "number-rows-spanned"));
            }

            column += columns;
        }

        return rows;
    }

    private static int Count(XElement element, string name) => Math.Max(1, (int?)element.Attribute(Table + name) ?? 1);

    private static GridCell Value(XElement cell)
    {
        var shown = string.Join('\n', cell.Elements(Text + "p").Select(Shown));
        var (type, isFormula) = ((string?)cell.Attribute(Office + "value-type"), cell.Attribute(Table + "formula") is not null);
        if ((string?)cell.Attribute(Calc + "value-type") == "error" || (isFormula && shown is ['#', .., '!' or '?'] or "#N/A"))
        {
            return new GridCell(shown.StartsWith('#') ? shown : "#VALUE!");
        }

        return type switch
        {
            "float" or "percentage" or "currency" => GridCell.Of((double)cell.Attribute(Office + "value")!),
            "date" => GridCell.Of(DateTimeOffset.Parse((string)cell.Attribute(Office + "date-value")!, CultureInfo.InvariantCulture).DateTime),
            "time" => GridCell.Of((TimeSpan)cell.Attribute(Office + "time-value")!),
            "boolean" => GridCell.Of((bool)cell.Attribute(Office + "boolean-value")! ? 1 : 0),
            null when isFormula && !cell.Elements(Text + "p").Any() => new GridCell(BrokenCells.Uncalculated),
            _ => new GridCell(shown.Length > 0 ? shown : (string?)cell.Attribute(Office + "string-value")),
        };
    }

    private static string Shown(XElement paragraph) =>
        string.Concat(
            paragraph
                .DescendantNodes()
                .Select(node =>
                    node switch
                    {
                        XText text => text.Value,
                        XElement { Name.LocalName: "s" or "tab" or "line-break" } => " ",
                        _ => "",
                    }
                )
        );
}
