namespace Railkeep.Files.Tables;

/// <summary>The row that names a table's columns: among the first rows, the one that matches most of the columns sought.</summary>
/// <param name="Line">Where it stands; 0 if the file or sheet is empty.</param>
/// <param name="Matches">How many of the columns it names.</param>
internal sealed record HeaderRow(int Line, IReadOnlyList<Header> Headers, int Matches)
{
    private const int RowsSearched = 60;

    public int Width => Headers.Count(header => header.Text.Length > 0);

    public static HeaderRow Find(IRecords records, IReadOnlyList<TableColumn> columns, TableSource source)
    {
        var best = new HeaderRow(0, [], 0);
        for (var i = 0; i < RowsSearched && TryNext(records, best); i++)
        {
            var headers = new Header[records.CellCount];
            for (var cell = 0; cell < headers.Length; cell++)
            {
                var text = records.Cell(cell);
                headers[cell] = new Header(text[..Math.Min(text.Length, 200)].ToString());
            }

            var row = new HeaderRow(records.Line, headers, columns.Count(column => headers.Any(header => Match(column, header, source) > 0)));
            best = row.Beats(best) ? row : best;
        }

        return best;
    }

    /// <summary>More matches win. Between equals, a wider row wins only over a title or where nothing matches at all.</summary>
    public bool Beats(HeaderRow other) => Matches > other.Matches || (Matches == other.Matches && Width > other.Width && (Matches == 0 || other.Width < 2));

    /// <summary>The position of each column that the row names. A header serves one column, the one that it matches best.</summary>
    public Dictionary<TableColumn, int> Assign(IReadOnlyList<TableColumn> columns, TableSource source, string file)
    {
        var matches = columns
            .SelectMany(column => Headers.Select((header, index) => (Column: column, Index: index, Strength: Match(column, header, source))))
            .Where(match => match.Strength > 0)
            .OrderByDescending(match => match.Strength)
            .ToList();
        Dictionary<TableColumn, int> positions = [];
        while (matches is [var best, ..])
        {
            if (matches.Skip(1).FirstOrDefault(other => other.Column == best.Column && other.Strength == best.Strength) is { Column: not null } rival)
            {
                var (one, other) = (Headers[best.Index].Text, Headers[rival.Index].Text);
                throw new InputException(
                    $"Both \"{one}\" and \"{other}\" could be the {best.Column.Name} column. Rename one, or choose with {source.ColumnSetting(best.Column.Name, one)}.",
                    new Place(file, Line));
            }

            positions[best.Column] = best.Index;
            matches.RemoveAll(other => other.Column == best.Column || other.Index == best.Index);
        }

        return positions;
    }

    private static int Match(TableColumn column, Header header, TableSource source) =>
        !source.Columns.TryGetValue(column.Name, out var chosen) ? column.Match(header)
        : header.Text == chosen.Trim() ? 7
        : new TableColumn(chosen).Match(header) is var strength and > 0 ? strength + 2
        : source.SharesColumns ? column.Match(header)
        : 0;

    // A fault below the header is reported when the rows are read, with the right delimiter.
    private static bool TryNext(IRecords records, HeaderRow best)
    {
        try
        {
            return records.Next();
        }
        catch (InputException) when (best.Line > 0)
        {
            return false;
        }
    }
}
