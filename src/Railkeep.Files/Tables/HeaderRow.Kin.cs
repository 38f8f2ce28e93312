namespace Railkeep.Files.Tables;

// How a header relates to the other headers and lines of its file, and its cells to each other.
internal sealed partial record HeaderRow
{
    /// <summary>True for a row that only qualifies the header above it, with units or with "date" and "time".</summary>
    public static bool HoldsOnlyUnits(IRecords records) =>
        Enumerable
            .Range(0, records.CellCount)
            .All(cell => records.Cell(cell).IsEmpty || records.Continues(cell) || Header.Qualifies(records.Cell(cell).ToString()));

    /// <summary>True if this heads the same kind of table: it has most of the other's columns, or half of them and nothing else.</summary>
    public bool IsLike(HeaderRow other, IReadOnlyList<TableColumn> columns, TableSource source)
    {
        bool IsIn(HeaderRow row, TableColumn column) => row.Headers.Any(header => Match(column, header, source) > 0);
        var shared = columns.Count(column => IsIn(this, column) && IsIn(other, column));
        return 2 * shared > other.Matches
            || (
                shared > 1
                && 2 * shared == other.Matches
                && Headers.All(own => own.Text.Length == 0 || other.Headers.Any(header => header.Whole == own.Whole))
            );
    }

    /// <summary>A quick test that a record whose first filled cell is this one could repeat the header.</summary>
    public bool MayStartWith(int position, ReadOnlySpan<char> cell) => position < Headers.Count && cell.SequenceEqual(Headers[position].Text);

    /// <summary>True where the record is this header again, or one of its two rows, as on each page of a printed export.</summary>
    public bool IsRepeatedBy(IRecords records)
    {
        var same = 0;
        while (same < Headers.Count && records.Cell(same).SequenceEqual(Headers[same].Text))
        {
            same++;
        }

        return same == Headers.Count || (Tiers is [var upper, var lower] && (upper.IsRepeatedBy(records) || lower.IsRepeatedBy(records)));
    }

    /// <summary>Printed forms number their columns under the header. Three such cells could as well be data.</summary>
    public bool IsNumberedBy(IRecords records) =>
        Width >= 4
        && Enumerable
            .Range(0, Headers.Count)
            .Where(cell => Headers[cell].Text.Length > 0)
            .Select((cell, place) => records.Cell(cell).SequenceEqual(FormattableString.Invariant($"{place + 1}")))
            .All(numbered => numbered);

    /// <summary>Where the time of day stands for the date at a position: under the same event's name, or next to it under "time" or nothing.</summary>
    public int? ClockOf(TableColumn column, int position, IEnumerable<int> taken)
    {
        var date = Headers[position];
        bool IsOwn(Header clock) => clock.NamesClock && clock.Event.Length > 0 && (clock.Event == date.Event || column.Match(clock) > 0);
        bool IsBare(Header clock) => clock.Text.Length == 0 || clock is { NamesClock: true, Event: "" };
        return date.NamesClock
            ? null
            : Free(taken).FirstOrDefault(cell => IsOwn(Headers[cell!.Value]))
                ?? Free(taken).FirstOrDefault(cell => cell == position + 1 && IsBare(Headers[position + 1]));
    }

    /// <summary>Where a date stands that all the times of its row share.</summary>
    public int? DayAmong(IEnumerable<int> taken)
    {
        var days = Free(taken).Where(cell => Headers[cell!.Value].NamesDay).ToList();
        return days is [var only] ? only : days.Find(cell => Headers[cell!.Value].Event.Length == 0);
    }

    private IEnumerable<int?> Free(IEnumerable<int> taken) => Enumerable.Range(0, Headers.Count).Except(taken).Cast<int?>();
}
