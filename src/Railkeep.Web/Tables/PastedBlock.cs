using System.Globalization;
using System.Text.RegularExpressions;

namespace Railkeep.Web.Tables;

/// <summary>Cells copied from a spreadsheet, and the row and column of the grid at which they were pasted, counted from 0.</summary>
internal sealed partial record PastedBlock(int Row, int Column, IReadOnlyList<string[]> Rows)
{
    /// <summary>From the page: "row,column" on a line of its own, and then the clipboard's text.</summary>
    public static PastedBlock Read(string sent)
    {
        var parts = sent.Split('\n', 2);
        var at = parts[0].Split(',').Select(number => int.Parse(number, NumberStyles.None, CultureInfo.InvariantCulture)).ToArray();
        List<List<string>> rows = [[]];
        foreach (Match cell in Cell().Matches(parts[1].ReplaceLineEndings("\n").TrimEnd('\n') + "\n"))
        {
            var quoted = cell.Groups["quoted"];
            rows[^1].Add((quoted.Success ? quoted.Value.Replace("\"\"", "\"", StringComparison.Ordinal) : cell.Groups["plain"].Value).Trim());
            rows.AddRange(cell.Value.EndsWith('\n') ? [[]] : []);
        }

        return new PastedBlock(at[0], at[1], [.. rows.SkipLast(1).Select(row => row.ToArray())]);
    }

    /// <summary>Without a first row that repeats the grid's headers. A block that is too wide is refused, so that no cell is lost.</summary>
    /// <param name="isHeader">Whether a text is the header of a column.</param>
    public PastedBlock Fitted(int width, Func<int, string, bool> isHeader)
    {
        var needed = Rows.Max(row => Array.FindLastIndex(row, cell => cell.Length > 0) + 1);
        if (Column + needed > width)
        {
            throw new InputException(
                $"Nothing was pasted: the block has {needed:column|columns}, and the grid has room for {width - Column}. Start further left."
            );
        }

        var rows = Rows.Select(row => row.Take(width - Column).ToArray()).ToList();
        return this with { Rows = rows[0].Index().All(cell => isHeader(Column + cell.Index, cell.Item)) ? rows[1..] : rows };
    }

    public IEnumerable<(int Row, int Column, string Text)> Cells() =>
        Rows.SelectMany((row, down) => row.Select((text, across) => (Row + down, Column + across, text)));

    // Excel quotes a cell only where it holds a tab or a line end, so other quotes are the cell's own.
    [GeneratedRegex("\\G(\"(?=([^\"]|\"\")*[\\t\\n])(?<quoted>([^\"]|\"\")*)\"|(?<plain>[^\\t\\n]*))[\\t\\n]", RegexOptions.ExplicitCapture)]
    private static partial Regex Cell();
}
