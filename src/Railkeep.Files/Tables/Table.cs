using System.Collections;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>The rows of a table, with the columns that were sought and found.</summary>
internal sealed class Table(
    TableSource source,
    IReadOnlyList<TableColumn> sought,
    TablePart[] parts,
    List<int> lines,
    Cells[] columns,
    InputFolder folder
) : IReadOnlyList<Row>
{
    private readonly int[] firstRows = Array.ConvertAll(parts, part => part.FirstRow);
    private (bool Point, bool Comma)? marks;

    /// <summary>The file, and the sheet if there is just one. <see cref="Row.File"/> names each row's own.</summary>
    public string File { get; } = Array.TrueForAll(parts, part => part.File == parts[0].File) ? parts[0].File : source.Path;

    public TableSource Source => source;

    public IReadOnlyList<TableColumn> Sought => sought;

    public IReadOnlyList<TablePart> Parts => parts;

    public InputFolder Folder => folder;

    public int Count => lines.Count;

    public Place HeaderPlace => new(parts[0].File, parts[0].Header.Line);

    /// <summary>The file's headers that no column claimed.</summary>
    public IEnumerable<Header> UnreadHeaders => UnreadSamples.Select(column => column.Header);

    /// <summary>The first few different cells under each unread header, by which a reader can tell that it has missed a column.</summary>
    public required IReadOnlyList<(Header Header, int Position, List<string> Cells)> UnreadSamples { get; init; }

    /// <summary>The one date beside a row's times of day, if the file has such a column.</summary>
    public Cells? Day { get; init; }

    /// <summary>What all the columns of dates and times prove together.</summary>
    public DateOrders DateOrders =>
        field ??= columns.Where(cells => cells.Column.IsMoment).Aggregate(new DateOrders(), (orders, cells) => cells.AddDatesTo(orders));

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

    /// <summary>Refuses a name that stands in two rows, however it is spelt.</summary>
    public Table RequireUnique(TableColumn column)
    {
        Dictionary<string, int> first = new(Names.Comparer);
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
        var seen = parts[0].Header.Headers.Where(cell => cell.Text.Length > 0).Select(cell => $"\"{cell.Text}\"").Take(60).ToList();
        var wanted = source.Columns.GetValueOrDefault(column.Name, column.Name);
        return new InputException(
            $"There is no column \"{wanted}\". The headers are {seen:all}. Add the column, or name the one to use with {source.ColumnSetting(column.Name, "…")}.",
            HeaderPlace
        )
        {
            Missing = (InputKind.Column, wanted),
        };
    }

    public int LineOf(int row) => lines[row];

    public TablePart PartOf(int row)
    {
        var at = parts.Length == 1 ? 0 : Array.BinarySearch(firstRows, row);
        return parts[at < 0 ? ~at - 1 : at];
    }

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

    public IEnumerator<Row> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
