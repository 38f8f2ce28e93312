using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>One column's cells, and what they prove together about how numbers and dates are written.</summary>
internal sealed class Cells(TableColumn column, Header header)
{
    private readonly CellStore store = new();
    private readonly HashSet<string> explained = [];
    private (bool Point, bool Comma)? marks;
    private bool groupsWithPoints;

    // For each row, the row whose cell stands for it; null while each has its own.
    private int[]? sources;

    public TableColumn Column => column;

    public Header Header => header;

    public int Count => store.Count;

    /// <summary>The times of day that go with this column's dates, if the file keeps them apart.</summary>
    public Cells? Clock { get; set; }

    /// <summary>The decimal marks that the column's cells prove to be in use.</summary>
    public (bool Point, bool Comma) DecimalMarks => marks ??= FindMarks();

    /// <summary>True where a cell such as 1.234,5 or 1.234.567 proves that points mark thousands.</summary>
    public bool GroupsWithPoints => DecimalMarks.Comma && groupsWithPoints;

    public DateOrders DateOrders => field ??= AddDatesTo(new DateOrders());

    public ColumnUnits Units => field ??= new ColumnUnits(this);

    public ReadOnlySpan<char> this[int row] => store[sources?[row] ?? row];

    public bool IsTyped(int row) => store.IsTyped(row);

    /// <summary>The cell as a string; equal cells share one. A no-break space, as pasted from a document, is a space.</summary>
    public string Shared(int row) => FormulaGuard.Remove(store.Shared(sources?[row] ?? row)).Replace('\u00A0', ' ');

    public bool MayHold(Predicate<string> test) => store.MayHold(test);

    /// <summary>True once for each matter, so that a column's habit is explained only once.</summary>
    public bool FirstTime(string matter) => explained.Add(matter);

    public void Add(ReadOnlySpan<char> cell, bool isTyped) => store.Add(cell, isTyped);

    public void RemoveLast() => store.RemoveLast();

    /// <summary>Lets one row's cell stand for another's, once all the rows have been added.</summary>
    public void Repeat(int row, int from) => (sources ??= [.. Enumerable.Range(0, Count)])[row] = from;

    public DateOrders AddDatesTo(DateOrders orders)
    {
        for (var row = 0; row < store.Count; row++)
        {
            orders.Add(DateText.Read(this[row]));
        }

        return orders;
    }

    private (bool, bool) FindMarks()
    {
        bool point = false,
            comma = false;
        for (var row = 0; row < store.Count; row++)
        {
            if (!IsTyped(row) && this[row].ContainsAny('.', ','))
            {
                var mark = (NumberText.Read(this[row]) is { IsNumber: true } number ? number : UnitText.Read(this[row])?.Number)?.Proves;
                (point, comma) = (point || mark == DecimalMark.Point, comma || mark == DecimalMark.Comma);
                groupsWithPoints |= mark == DecimalMark.Comma && this[row][..this[row].LastIndexOfAnyInRange('0', '9')].Contains('.');
            }
        }

        return (point, comma);
    }
}
