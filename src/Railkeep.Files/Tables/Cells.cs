using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>One column's cells, and what they prove together about how numbers and dates are written.</summary>
internal sealed class Cells(TableColumn column, int position, Header header)
{
    private readonly CellStore store = new();
    private (bool Point, bool Comma)? marks;
    private bool groupsWithPoints;
    private DateOrders? order;

    public TableColumn Column => column;

    public int Position => position;

    public Header Header => header;

    /// <summary>The decimal marks that the column's cells prove to be in use.</summary>
    public (bool Point, bool Comma) DecimalMarks => marks ??= FindMarks();

    /// <summary>True where a cell such as 1.234,5 or 1.234.567 proves that points mark thousands.</summary>
    public bool GroupsWithPoints => DecimalMarks.Comma && groupsWithPoints;

    /// <summary>The orders of day and month that the column's cells prove to be in use.</summary>
    public DateOrders DateOrders => order ??= FindOrders();

    /// <summary>True once the user has been told how a doubtful point in this column is read.</summary>
    public bool PointExplained { get; set; }

    public ReadOnlySpan<char> this[int row] => store[row];

    public bool IsTyped(int row) => store.IsTyped(row);

    /// <summary>The cell as a string; equal cells share one.</summary>
    public string Shared(int row) => store.Shared(row);

    public void Add(ReadOnlySpan<char> cell, bool isTyped) => store.Add(cell, isTyped);

    private (bool, bool) FindMarks()
    {
        bool point = false,
            comma = false;
        for (var row = 0; row < store.Count; row++)
        {
            var mark = IsTyped(row) ? DecimalMark.Unknown : NumberText.Read(this[row]).Proves;
            (point, comma) = (point || mark == DecimalMark.Point, comma || mark == DecimalMark.Comma);
            groupsWithPoints |= mark == DecimalMark.Comma && this[row].Contains('.');
        }

        return (point, comma);
    }

    private DateOrders FindOrders()
    {
        var orders = new DateOrders();
        for (var row = 0; row < store.Count; row++)
        {
            orders.Add(DateText.Read(this[row]));
        }

        return orders;
    }
}
