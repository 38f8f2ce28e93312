using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables.Workbooks;

/// <summary>The tables of a web page, each as a sheet. The page is only parsed: nothing in it is run or fetched.</summary>
internal static partial class WebPage
{
    private const int MostMegabytes = 50;

    public static GridWorkbook Read(string path, string text)
    {
        if (text.Length > MostMegabytes * 1_000_000)
        {
            throw new InputException(
                $"This is a web page of over {MostMegabytes} MB, whatever its name says. Open it in Excel and save it as XLSX or CSV.",
                new Place(path)
            );
        }

        if (IsTooDeep(text))
        {
            throw WorkbookFormats.Damaged(path);
        }

        var book = new GridWorkbook(path);
        using var page = new HtmlParser().ParseDocument(text);

        // A table that holds another only lays out the page.
        foreach (var table in page.QuerySelectorAll<IHtmlTableElement>("table").Where(table => table.QuerySelector("table") is null))
        {
            book.AddSheet(FormattableString.Invariant($"Table {book.Sheets.Count + 1}"), hidden: false);
            ReadRows(book, [.. table.Rows]);
        }

        return book.Sheets.Count > 0
            ? book
            : throw new InputException(
                $"This is a web page or XML with no table in it. Open it in Excel and save it as XLSX or CSV.",
                new Place(path)
            );
    }

    // The parser's time grows with the square of the blocks that stand open. A new cell closes those of the last, but for tables.
    private static bool IsTooDeep(string text)
    {
        var (blocks, tables) = (0, 0);
        foreach (var match in Nesting().EnumerateMatches(text))
        {
            var tag = text.AsSpan(match.Index + 1, match.Length - 1);
            var step = tag[0] == '/' ? -1 : 1;
            (blocks, tables) =
                tag.EndsWith("table", StringComparison.OrdinalIgnoreCase) ? (blocks, Math.Max(0, tables + step))
                : tag.TrimStart('/')[0] is 't' or 'T' ? (0, tables)
                : (Math.Max(0, blocks + step), tables);
            if (blocks + tables > WorkbookFormats.DeepestMarkup)
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"</?(table|td|th|div|center|blockquote|section|ul|ol|dl|pre)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Nesting();

    private static void ReadRows(GridWorkbook book, List<IHtmlTableRowElement> rows)
    {
        // For each column, the first row that no cell from above covers.
        Dictionary<int, int> freeFrom = [];
        foreach (var (row, line) in rows.Index())
        {
            var column = 0;
            foreach (var cell in line.Cells)
            {
                while (freeFrom.GetValueOrDefault(column) > row)
                {
                    column++;
                }

                var down = Math.Clamp(cell.RowSpan, 1, rows.Count - row);
                book.Put(row, column, Value(cell), down);
                for (var end = Math.Min(column + Math.Max(1, cell.ColumnSpan), IWorkbook.MostColumns); column < end; column++)
                {
                    freeFrom[column] = row + down;
                }
            }
        }
    }

    // Excel and LibreOffice keep a number's full value beside the rounded one that they show.
    private static GridCell Value(IHtmlTableCellElement cell)
    {
        var pieces = cell.Descendants()
            .Select(node =>
                node is IText piece ? piece.Data
                : node.NodeName is "BR" or "P" or "DIV" ? " "
                : ""
            );
        var shown = string.Join(' ', string.Concat(pieces).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return
            double.TryParse(
                cell.GetAttribute("x:num") ?? cell.GetAttribute("sdval"),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            ) && NumberText.Read(shown).IsNumber
            ? GridCell.Of(number)
            : new GridCell(shown);
    }
}
