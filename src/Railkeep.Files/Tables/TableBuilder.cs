using Railkeep.Files.Text;
using Railkeep.Records;

namespace Railkeep.Files.Tables;

/// <summary>What the columns that are read show of a record at a glance.</summary>
/// <param name="Figures">A bit for each cell that starts or ends with a digit, by its position; the 64th serves all beyond it.</param>
/// <param name="Filled">The same for cells that are not blank.</param>
/// <param name="Numbers">The same for cells that both start and end with a digit.</param>
internal readonly record struct RowShape(ulong Figures, ulong Filled, ulong Numbers, bool HasBlank, bool IsBlank)
{
    public bool HasFigure => Figures != 0;
}

/// <summary>Gathers a table's rows from under each of its headers, which may be on several sheets and have their columns in any order.</summary>
internal sealed class TableBuilder(TableSource source, IReadOnlyList<TableColumn> sought, InputFolder folder)
{
    private const int MostRows = LargeText.MostRows,
        MostLetters = 600_000_000,
        MostSamples = 8;

    private readonly List<Cells> columns = [];
    private readonly List<int> lines = [];
    private readonly List<TablePart> parts = [];
    private readonly List<(Header Header, int Position, List<string> Cells)> unread = [];
    private readonly List<Cells> companions = [];
    private Cells? day;
    private OtherCells? others;
    private Slot[] slots = [];
    private List<(int Position, List<string> Cells)> sampled = [];
    private long letters;

    public TableSource Source => source;

    public IReadOnlyList<TableColumn> Sought => sought;

    public InputFolder Folder => folder;

    public int Count => lines.Count;

    public IReadOnlyList<Cells> Columns => columns;

    /// <summary>The part that rows are now added to.</summary>
    public TablePart Part => parts[^1];

    /// <summary>The vehicle's name for rows that give none, as a heading above them does.</summary>
    public string? Owner { get; set; }

    /// <summary>Where the vehicle's name stands under the present header; null if it does not, or the table is not of records.</summary>
    public int? OwnerPosition { get; private set; }

    /// <summary>True where the present header's last column is not read, as that of notes is not.</summary>
    public bool EndsUnread { get; private set; }

    /// <summary>Starts the rows under a header.</summary>
    public void Begin(FoundTable found, HeaderRow header)
    {
        var positions = header.Assign(sought, source, found.Records.Name);
        var owner = TableColumn.AreOfRecords(sought) ? sought.FirstOrDefault(column => column.IsOwner) : null;
        OwnerPosition = owner is not null && positions.TryGetValue(owner, out var at) ? at : null;
        var bySheet = owner is not null && OwnerPosition is null && positions.Count > 0 && SheetChoice.MayNameVehicle(found);
        Owner = bySheet ? found.Sheet!.Trim() : null;
        parts.Add(
            new TablePart(
                found.Records.Name,
                found.Sheet,
                header,
                Count,
                [.. positions.Keys, .. bySheet ? [owner!] : Array.Empty<TableColumn>()],
                bySheet
            )
        );

        Dictionary<Cells, int> places = [];
        foreach (var (column, position) in positions)
        {
            places[Column(column, header.Headers[position])] = position;
        }

        if (bySheet)
        {
            Column(owner!, new Header(owner!.Name));
        }

        PlaceCompanions(header, positions, places);
        slots = [.. columns.Concat(companions).Select(cells => new Slot(cells, places.GetValueOrDefault(cells, -1), cells.Column == owner))];
        EndsUnread = header.Headers.Count > 0 && !places.ContainsValue(header.Headers.Count - 1);
        var free = header.Headers.Index().Where(cell => cell.Item.Text.Length > 0 && !places.ContainsValue(cell.Index));
        sampled = [.. free.Where(cell => !cell.Item.Text.StartsWith(OtherColumns.Mark, StringComparison.Ordinal)).Select(Samples)];
        others = source.Others is { } kept && free.Any() ? new OtherCells(kept, found.Records.Name, free) : null;
    }

    /// <summary>Adds the current record. One that proves to be no row of the table is taken back with <see cref="RemoveLast"/>.</summary>
    public RowShape Add(IRecords records)
    {
        ulong figures = 0,
            filled = 0,
            numbers = 0;
        bool hasBlank = false,
            isBlank = true;
        foreach (var (cells, position, isOwner) in slots)
        {
            var cell = position < 0 ? [] : records.Cell(position);
            if (position >= 0)
            {
                var blank = Row.IsBlank(cell);
                hasBlank |= blank;
                isBlank = isBlank && (blank || records.Continues(position));
                var bit = blank ? 0 : 1UL << Math.Min(position, 63);
                filled |= bit;
                var (starts, ends) = blank ? default : (char.IsAsciiDigit(cell[0]), char.IsAsciiDigit(cell[^1]));
                figures |= starts || ends ? bit : 0;
                numbers |= starts && ends ? bit : 0;
            }

            // A part of the table without a count has one thing in each row, as a whole table would.
            cell =
                isOwner && cell.IsEmpty ? Owner
                : position < 0 && cells.Column.Name == "count" ? "1"
                : cell;
            cells.Add(cell, position >= 0 && records.IsTyped(position));
            letters += cell.Length;
        }

        // A workbook can repeat one long text in every row at no cost in size.
        if (Count >= MostRows || letters > MostLetters)
        {
            throw new InputException(
                $"The table has over {MostRows} rows or {MostLetters} characters in the columns that are read. Split it.",
                new Place(records.Name, records.Line)
            );
        }

        others?.Add(records);
        lines.Add(records.Line);
        return new RowShape(figures, filled, numbers, hasBlank, isBlank);
    }

    /// <summary>Gives the row's line.</summary>
    public int RemoveLast()
    {
        var line = lines[^1];
        lines.RemoveAt(Count - 1);
        Array.ForEach(slots, slot => slot.Cells.RemoveLast());
        return line;
    }

    public Cells? At(int position) => Array.Find(slots, slot => slot.Position == position)?.Cells;

    public void SampleUnread(IRecords records)
    {
        foreach (var (position, cells) in sampled)
        {
            if (cells.Count < MostSamples && records.Cell(position).ToString() is var cell && !cells.Contains(cell))
            {
                cells.Add(cell);
            }
        }
    }

    public Table Build() =>
        new(
            source,
            sought,
            [.. parts.Where((part, i) => (i + 1 < parts.Count ? parts[i + 1].FirstRow : Count) > part.FirstRow).DefaultIfEmpty(Part)],
            lines,
            [.. columns],
            folder
        )
        {
            Day = day,
            UnreadSamples = unread,
        };

    private (int, List<string>) Samples((int Index, Header Header) cell)
    {
        var known = parts.Count > 1 ? unread.FindIndex(other => other.Header.Text == cell.Header.Text) : -1;
        if (known < 0)
        {
            unread.Add((cell.Header, cell.Index, []));
        }

        return (cell.Index, unread[known < 0 ? ^1 : known].Cells);
    }

    private Cells Column(TableColumn column, Header header)
    {
        if (columns.Find(cells => cells.Column == column) is not { } known)
        {
            return Append(columns, column, header);
        }

        var (one, other) = (UnitText.UnitIn(known.Header.Unit), UnitText.UnitIn(header.Unit));
        return known.Header.IsInThousands == header.IsInThousands && (one ?? other) == (other ?? one)
            ? known
            : throw new InputException(
                $"\"{header.Text}\" here and \"{known.Header.Text}\" before it are in different units. Give the whole column in one.",
                new Place(Part.File, Part.Header.Line)
            );
    }

    private Cells Append(List<Cells> list, TableColumn column, Header header)
    {
        var cells = new Cells(column, header);
        while (cells.Count < Count)
        {
            cells.Add(column.Name == "count" ? "1" : "", isTyped: false);
        }

        list.Add(cells);
        return cells;
    }

    // The columns that hold the other half of a date and time.
    private void PlaceCompanions(HeaderRow header, Dictionary<TableColumn, int> positions, Dictionary<Cells, int> places)
    {
        var moments = columns.FindAll(cells => cells.Column.IsMoment && positions.ContainsKey(cells.Column));
        foreach (var cells in moments)
        {
            if (header.ClockOf(cells.Column, positions[cells.Column], places.Values) is { } clock)
            {
                places[cells.Clock ??= Append(companions, new TableColumn("clock"), header.Headers[clock])] = clock;
            }
        }

        if (moments.Count > 0 && header.DayAmong(places.Values) is { } date)
        {
            places[day ??= Append(companions, new TableColumn("day"), header.Headers[date])] = date;
        }
    }

    /// <param name="Position">-1 where the present header lacks the column.</param>
    private sealed record Slot(Cells Cells, int Position, bool IsOwner);
}
