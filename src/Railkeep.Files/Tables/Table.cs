using System.Collections;

namespace Railkeep.Files.Tables;

/// <summary>The rows of a table, with the columns that were sought and found.</summary>
internal sealed class Table(string file, TableSource source, HeaderRow header, Cells[] columns, InputFolder folder) : IReadOnlyList<Row>
{
    private const int MostRows = 20_000_000,
        MostLetters = 600_000_000;

    private readonly List<int> lines = [];
    private long letters;
    private (bool Point, bool Comma)? marks;

    public string File => file;

    public TableSource Source => source;

    public InputFolder Folder => folder;

    public int Count => lines.Count;

    public Place HeaderPlace => new(file, header.Line);

    /// <summary>The file's headers that no column claimed.</summary>
    public IEnumerable<Header> UnreadHeaders => header.Headers.Where(cell => cell.Text.Length > 0 && columns.All(column => column.Header != cell));

    /// <summary>The first few different cells under each unread header, by which a reader can tell that it has missed a column.</summary>
    public IReadOnlyList<(Header Header, int Position, List<string> Cells)> UnreadSamples { get; } =
    [
        .. header
            .Headers.Index()
            .Where(cell => cell.Item.Text.Length > 0 && columns.All(column => column.Position != cell.Index))
            .Select(cell => (cell.Item, cell.Index, new List<string>())),
    ];

    /// <summary>The decimal marks that any column proves to be in use.</summary>
    public (bool Point, bool Comma) DecimalMarks =>
        marks ??= (columns.Any(column => column.DecimalMarks.Point), columns.Any(column => column.DecimalMarks.Comma));

    public Row this[int index] => new(this, index);

    public bool Has(TableColumn column) => Find(column) is not null;

    public Header HeaderOf(TableColumn column) => (Find(column) ?? throw Missing(column)).Header;

    /// <summary>Insists on these columns and on at least one row.</summary>
    public Table Require(params ReadOnlySpan<TableColumn> needed)
    {
        RequireColumns(needed);
        return Count > 0 ? this : throw new InputException($"The table has a header but no rows. Add them below it.", HeaderPlace);
    }

    public void RequireColumns(params ReadOnlySpan<TableColumn> needed)
    {
        foreach (var column in needed)
        {
            HeaderOf(column);
        }
    }

    /// <summary>Refuses a name that stands in two rows, in any letter case.</summary>
    public Table RequireUnique(TableColumn column)
    {
        Dictionary<string, int> first = new(StringComparer.OrdinalIgnoreCase);
        foreach (var row in this)
        {
            if (row.Text(column) is var name && !first.TryAdd(name, row.Line))
            {
                throw row.Fault(column, $"\"{name}\" is already on line {first[name]:plain}. Remove one row, or give the two different names.");
            }
        }

        return this;
    }

    public InputException Missing(TableColumn column)
    {
        var seen = header.Headers.Where(cell => cell.Text.Length > 0).Select(cell => $"\"{cell.Text}\"").Take(60).ToList();
        var sought = source.Columns.GetValueOrDefault(column.Name, column.Name);
        return new InputException(
            $"There is no column \"{sought}\". The headers are {seen:all}. Add the column, or name the one to use with {source.ColumnSetting(column.Name, "…")}.",
            HeaderPlace
        )
        {
            Missing = (InputKind.Column, sought),
        };
    }

    public int LineOf(int row) => lines[row];

    public Cells? Find(TableColumn column)
    {
        foreach (var cells in columns)
        {
            if (cells.Column == column)
            {
                return cells;
            }
        }

        return null;
    }

    /// <summary>Takes the current record, unless it has nothing in these columns or repeats the header, as a printed export does on each page.</summary>
    public bool TryAdd(IRecords records)
    {
        bool empty = true,
            repeatsHeader = true;
        for (var i = 0; i < columns.Length && (empty || repeatsHeader); i++)
        {
            var cell = records.Cell(columns[i].Position);
            empty &= Row.IsBlank(cell) || records.Continues(columns[i].Position);
            repeatsHeader &= cell.SequenceEqual(columns[i].Header.Text);
        }

        if (empty || repeatsHeader)
        {
            return false;
        }

        foreach (var column in columns)
        {
            var cell = records.Cell(column.Position);
            column.Add(cell, records.IsTyped(column.Position));
            letters += cell.Length;
        }

        // A workbook can repeat one long text in every row at no cost in size.
        if (Count >= MostRows || letters > MostLetters)
        {
            throw new InputException(
                $"The table has over {MostRows} rows or {MostLetters} characters in the columns that are read. Split it.",
                new Place(file, records.Line)
            );
        }

        lines.Add(records.Line);
        if (Count <= 1000 || Count % 64 == 0)
        {
            SampleUnread(records);
        }

        return true;
    }

    public IEnumerator<Row> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void SampleUnread(IRecords records)
    {
        foreach (var (_, position, cells) in UnreadSamples)
        {
            if (cells.Count < 8 && records.Cell(position).ToString() is var cell && !cells.Contains(cell))
            {
                cells.Add(cell);
            }
        }
    }
}
