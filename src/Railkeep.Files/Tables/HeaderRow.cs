using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>The row that names a table's columns: among the first rows, the one that matches most of the columns sought.</summary>
/// <param name="Line">Where it stands; 0 if the file or sheet is empty.</param>
/// <param name="Matches">How many of the columns it names.</param>
internal sealed partial record HeaderRow(int Line, IReadOnlyList<Header> Headers, int Matches)
{
    private const int RowsSearched = 60,
        MostColumns = 2000;

    public int Width => Headers.Count(header => header.Text.Length > 0);

    /// <summary>The two rows of a header that has two.</summary>
    public IReadOnlyList<HeaderRow> Tiers { get; private init; } = [];

    public int FirstLine => Tiers is [var upper, ..] ? upper.Line : Line;

    /// <summary>The current record, taken as a header.</summary>
    public static HeaderRow Of(IRecords records, IReadOnlyList<TableColumn> columns, TableSource source) =>
        Judge(records.Line, Read(records), columns, source);

    public static HeaderRow Find(IRecords records, IReadOnlyList<TableColumn> columns, TableSource source)
    {
        var best = new HeaderRow(0, [], 0);
        var above = best;
        for (var i = 0; i < RowsSearched && TryNext(records, best); i++)
        {
            var row = Of(records, columns, source);
            best = row.Beats(best) ? row : best;

            // Two rows make one header if together they name more columns, or if the second holds only units.
            if (
                above.Width > 1
                && row.Width > 0
                && !row.Headers.Any(cell => NumberText.Read(cell.Text).IsNumber)
                && Judge(row.Line, Stack(above.Headers, row.Headers), columns, source) is var both
                && (both.Matches > best.Matches || (both.Matches == best.Matches && best == above && HoldsOnlyUnits(records)))
            )
            {
                best = both with { Tiers = [above, row] };
            }

            above = row;
        }

        return best;
    }

    /// <summary>More matches win. Between equals, a wider row wins only over a title or where nothing matches at all.</summary>
    public bool Beats(HeaderRow other) =>
        Matches > other.Matches || (Matches == other.Matches && Width > other.Width && (Matches == 0 || other.Width < 2));

    /// <summary>The position of each column that the row names. A header serves one column, the one that it matches best.</summary>
    public Dictionary<TableColumn, int> Assign(IReadOnlyList<TableColumn> columns, TableSource source, string file)
    {
        var matches = columns
            .SelectMany(column => Headers.Select((header, index) => new Candidate(column, index, Rank(column, header, source))))
            .Where(match => match.Strength > 0)
            .OrderByDescending(match => match.Strength)
            .ToList();
        Dictionary<TableColumn, int> positions = [];
        while (matches is [var best, ..])
        {
            if (matches.Skip(1).FirstOrDefault(other => other.Column == best.Column && other.Strength == best.Strength) is { } rival)
            {
                var (one, other) = (Headers[best.Index].Text, Headers[rival.Index].Text);
                throw new InputException(
                    $"Both \"{one}\" and \"{other}\" could be the {best.Column.Name} column. Rename one, or choose with {source.ColumnSetting(best.Column.Name, one)}.",
                    new Place(file, Line)
                );
            }

            positions[best.Column] = best.Index;
            matches.RemoveAll(other => other.Column == best.Column || other.Index == best.Index);
        }

        return positions;
    }

    private static HeaderRow Judge(int line, Header[] headers, IReadOnlyList<TableColumn> columns, TableSource source) =>
        new(line, headers, columns.Count(column => headers.Any(header => Match(column, header, source) > 0)));

    // Of "Arrival date" and "Arrival time" the date is the column, and the time goes with it.
    private static int Rank(TableColumn column, Header header, TableSource source) =>
        Match(column, header, source) is var strength && strength is > 0 and < 7 && column.IsMoment && header.NamesClock ? 1 : 2 * strength;

    private static Header[] Read(IRecords records)
    {
        var count = records.CellCount;
        while (count > MostColumns && records.Cell(count - 1).IsEmpty)
        {
            count--;
        }

        return count <= MostColumns
            ? [.. Enumerable.Range(0, count).Select(cell => new Header(records.Cell(cell)[..Math.Min(records.Cell(cell).Length, 200)].ToString()))]
            : throw new InputException(
                $"The table has over {MostColumns} columns. Remove those that are not needed.",
                new Place(records.Name, records.Line)
            );
    }

    // An upper cell spans the empty ones to its right.
    private static Header[] Stack(IReadOnlyList<Header> upper, IReadOnlyList<Header> lower)
    {
        var (stacked, empty) = (new Header[Math.Max(upper.Count, lower.Count)], new Header(""));
        var span = empty;
        for (var i = 0; i < stacked.Length; i++)
        {
            var (top, bottom) = (upper.ElementAtOrDefault(i) ?? empty, lower.ElementAtOrDefault(i) ?? empty);
            span = top.Text.Length > 0 ? top : span;
            stacked[i] = bottom.Text.Length == 0 || bottom.Text == top.Text ? top : new Header(span, bottom);
        }

        return stacked;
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

    // A class, since queries over a new value type must be compiled at every start of the tool.
    private sealed record Candidate(TableColumn Column, int Index, int Strength);
}
