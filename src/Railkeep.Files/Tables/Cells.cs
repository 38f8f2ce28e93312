using System.Runtime.InteropServices;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>One column's cells, packed end to end so that millions of rows cost no objects.</summary>
internal sealed class Cells(TableColumn column, int position, Header header)
{
    private readonly List<char> text = [];
    private readonly List<int> ends = [0];
    private readonly List<bool> typed = [];
    private readonly HashSet<string> seen = [];
    private (bool Point, bool Comma)? marks;
    private bool groupsWithPoints;
    private (bool DayFirst, bool MonthFirst)? order;

    public TableColumn Column => column;

    public int Position => position;

    public Header Header => header;

    /// <summary>The decimal marks that the column's cells prove to be in use.</summary>
    public (bool Point, bool Comma) DecimalMarks => marks ??= FindMarks();

    /// <summary>True where a cell such as 1.234,5 or 1.234.567 proves that points mark thousands.</summary>
    public bool GroupsWithPoints => DecimalMarks.Comma && groupsWithPoints;

    /// <summary>The orders of day and month that the column's cells prove to be in use.</summary>
    public (bool DayFirst, bool MonthFirst) DateOrders => order ??= FindOrders();

    public ReadOnlySpan<char> this[int row] => CollectionsMarshal.AsSpan(text)[ends[row]..ends[row + 1]];

    public bool IsTyped(int row) => typed[row];

    /// <summary>The cell as a string; equal cells share one.</summary>
    public string Shared(int row)
    {
        if (!seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(this[row], out var shared))
        {
            seen.Add(shared = this[row].ToString());
        }

        return shared;
    }

    public void Add(ReadOnlySpan<char> cell, bool isTyped)
    {
        text.AddRange(cell);
        ends.Add(text.Count);
        typed.Add(isTyped);
    }

    private (bool, bool) FindMarks()
    {
        bool point = false, comma = false;
        for (var row = 0; row < typed.Count; row++)
        {
            var mark = typed[row] ? DecimalMark.Unknown : NumberText.Read(this[row]).Proves;
            (point, comma) = (point || mark == DecimalMark.Point, comma || mark == DecimalMark.Comma);
            groupsWithPoints |= mark == DecimalMark.Comma && this[row].Contains('.');
        }

        return (point, comma);
    }

    private (bool, bool) FindOrders()
    {
        bool dayFirst = false, monthFirst = false;
        for (var row = 0; row < typed.Count; row++)
        {
            var date = DateText.Read(this[row]);
            dayFirst |= date is { DayFirst: not null, MonthFirst: null };
            monthFirst |= date is { DayFirst: null, MonthFirst: not null };
        }

        return (dayFirst, monthFirst);
    }
}
