using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Railkeep.Files.Tables.Workbooks;

/// <summary>The sheets of Excel 2003's XML format, SpreadsheetML.</summary>
internal static class SpreadsheetXml
{
    private static readonly DateTime DayZero = new(1899, 12, 31);

    public static GridWorkbook Read(string path, XmlReader xml)
    {
        var book = new GridWorkbook(path);
        var root = XElement.Load(xml);
        var formats = Children(root, "Styles")
            .Elements()
            .ToLookup(
                style => Attribute(style, "ID"),
                style => Children(style, "NumberFormat").Select(format => Attribute(format, "Format")).FirstOrDefault()
            );
        foreach (var sheet in Children(root, "Worksheet"))
        {
            var hidden = Children(sheet, "WorksheetOptions").Elements().Any(option => option.Value is "SheetHidden" or "SheetVeryHidden");
            book.AddSheet(Attribute(sheet, "Name") ?? "", hidden);
            long row = 0;
            foreach (var line in Children(sheet, "Table").SelectMany(table => Children(table, "Row")))
            {
                row = Number(line, "Index") ?? row + 1;
                long column = 0;
                foreach (var cell in Children(line, "Cell"))
                {
                    column = Number(cell, "Index") ?? column + 1;
                    var value = Value(cell, formats[Attribute(cell, "StyleID")].FirstOrDefault() ?? "");
                    book.Put(row - 1, column - 1, value, 1 + (Number(cell, "MergeDown") ?? 0));
                    column += Number(cell, "MergeAcross") ?? 0;
                }

                row += Number(line, "Span") ?? 0;
            }
        }

        return book;
    }

    private static GridCell Value(XElement cell, string format)
    {
        if (Children(cell, "Data").FirstOrDefault() is not { } data)
        {
            return new GridCell(Attribute(cell, "Formula") is null ? null : BrokenCells.Uncalculated);
        }

        var isClock = SheetRecords.ShowsOnlyTime(format) || format.EndsWith(" Time", StringComparison.Ordinal);
        return Attribute(data, "Type") switch
        {
            "Number" or "Boolean" when double.TryParse(data.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => isClock
                ? GridCell.Of(TimeSpan.FromDays(number))
                : GridCell.Of(number),
            "DateTime" when DateTime.TryParse(data.Value, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var date) => (
                isClock && date.Year < SheetRecords.FirstYearOfDates
            ) || (date.Date == DayZero && date > DayZero)
                ? GridCell.Of(SheetRecords.SinceDayZero(date))
                : GridCell.Of(date),
            _ => new GridCell(data.Value),
        };
    }

    // Exporters are careless with namespaces.
    private static IEnumerable<XElement> Children(XElement parent, string name) => parent.Elements().Where(child => child.Name.LocalName == name);

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static int? Number(XElement element, string name) =>
        Attribute(element, name) is { } text ? int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture) : null;
}
