namespace Railkeep.Files.Tables;

/// <summary>The lines above a table's header. Most are titles; but one may be an earlier header, and some may be rows that have lost theirs.</summary>
internal sealed class TopLines(FoundTable found, TableBuilder table)
{
    // A title block may hold a line or two that look like rows, such as "Year, 2024"; more in a table this narrow.
    private const int FewestLostRows = 3,
        FewestLostPairs = 6;

    private readonly IRecords records = found.Records;
    private readonly HashSet<string> titles = [];
    private List<(int Line, string Pattern)>? lines = [];

    /// <summary>The current record as an earlier header; or null, and it is remembered as a title.</summary>
    public HeaderRow? HeaderOrTitle()
    {
        if (records.Cell(0) is not ['#', ' ', ..] && LikeHeader() is { Width: > 1 } header)
        {
            return header;
        }

        titles.Add(Text());
        lines?.Add((records.Line, Pattern()));
        return null;
    }

    /// <summary>The current record as a header of the same table, or null.</summary>
    public HeaderRow? LikeHeader() =>
        Pattern() is var pattern
        && !pattern.Contains('0', StringComparison.Ordinal)
        && HeaderRow.Of(records, table.Sought, table.Source) is var row
        && row.IsLike(found.Header, table.Sought, table.Source)
            ? row
            : null;

    /// <summary>True where the current record repeats one of the titles, as each page of a printed report does.</summary>
    public bool IsRepeated() => titles.Count > 0 && titles.Contains(Text());

    /// <summary>Speaks up if lines above the header have their numbers and words where the current row, the table's first, has them.</summary>
    public void CompareWithFirstRow()
    {
        if (lines is null)
        {
            return;
        }

        var row = Pattern();
        var lost = lines.FindAll(line => IsLikeRow(line.Pattern, row)).ConvertAll(line => (Message)$"{line.Line:plain}");
        lines = null;
        if (lost.Count == 0)
        {
            return;
        }

        var place = new Place(records.Name, found.Header.Line);
        Message words =
            $"Lines above this header look like rows of the table: {lost}. They cannot be read there; move them below it, or remove them.";
        if (lost.Count >= (found.Header.Width > 2 ? FewestLostRows : FewestLostPairs))
        {
            throw new InputException(words, place);
        }

        table.Folder.Warn(place, words);
    }

    private static bool IsLikeRow(string line, string row) =>
        line.Contains('0', StringComparison.Ordinal)
        && line.Zip(row).All(pair => pair.First == pair.Second || pair.First == ' ' || pair.Second == ' ')
        && 3 * line.Zip(row).Count(pair => pair.First != ' ' && pair.First == pair.Second) >= 2 * row.Count(kind => kind != ' ');

    // The form feed that starts a page is trimmed off with the spaces.
    private string Text() => string.Join('\t', Enumerable.Range(0, records.CellCount).Select(cell => records.Cell(cell).ToString())).TrimEnd();

    // A character for each cell: 0 for a number or a date, a for words, a space for nothing.
    private string Pattern() =>
        string.Concat(
            Enumerable
                .Range(0, records.CellCount)
                .Select(cell =>
                    records.Cell(cell).IsEmpty ? ' '
                    : RowKinds.IsFigure(records.Cell(cell)) ? '0'
                    : 'a'
                )
        );
}
