using System.Globalization;
using Railkeep.Records;

namespace Railkeep.Imports.Rows;

internal enum ExportKind
{
    Orders,
    Readings,
    UsageByPeriod,
    Vehicles,
    Tasks,

    /// <summary>A sheet that is hidden, or is none of the others.</summary>
    NotUsed,
}

/// <summary>A file, or one sheet of a workbook, and what was made of it.</summary>
/// <param name="File">Its path within the study's folder.</param>
internal sealed record ExportTable(string File, string? Sheet)
{
    public ExportKind Kind { get; set; }

    public IReadOnlyList<ColumnUse> Columns { get; init; } = [];

    public IReadOnlyList<string> UnreadColumns { get; init; } = [];

    /// <summary>Below the header, and not blank.</summary>
    public int Rows { get; set; }

    public int RowsLeftOut { get; set; }

    /// <summary>Tables of a later import outrank those of an earlier one.</summary>
    internal int Batch { get; init; }

    internal double First { get; set; } = double.PositiveInfinity;

    internal double Last { get; set; } = double.NegativeInfinity;

    internal string Name => Sheet is null ? File : $"{File} [{Sheet}]";

    internal void Cover(double day) => (First, Last) = (Math.Min(First, day), Math.Max(Last, day));

    /// <summary>Of two tables that hold one order or one reading, the greater wins.</summary>
    internal (int, double) Rank => (Batch, Last);
}

/// <param name="Column">Its name for --column.</param>
/// <param name="FromCells">True where the header said nothing and the cells did.</param>
internal sealed record ColumnUse(string Column, string Header, bool FromCells);

/// <summary>An odometer reading at <paramref name="To"/>, or, where <paramref name="From"/> is a number, the usage from then to then.</summary>
/// <param name="Line">Negative for one of the many cells of a row that has a column for each month.</param>
internal readonly record struct UsageRow(double From, double To, double Value, short Table, int Line);

/// <summary>A row of a task list: work that a level does.</summary>
internal sealed record ExportedTask(string Level, string Text, short Table, int Line);

/// <summary>A list that keeps each different value once.</summary>
internal sealed class Pool<T>(IEqualityComparer<T>? comparer = null)
    where T : notnull
{
    private readonly List<T> values = [];

    public Dictionary<T, int> Indices { get; } = new(comparer);

    public IReadOnlyList<T> Values => values;

    public int Count => values.Count;

    public T this[int index] => values[index];

    public int Add(T value)
    {
        ref var index = ref System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(Indices, value, out var known);
        if (!known)
        {
            index = values.Count;
            values.Add(value);
        }

        return index;
    }
}

/// <summary>Everything that a depot's exports say, as read and not yet interpreted.</summary>
internal sealed class DepotExports
{
    public DepotExports()
    {
        Texts.Add("");
        Prefixes.Add("\0");
    }

    public List<ExportTable> Tables { get; } = [];

    public VehicleRegister Vehicles { get; } = new();

    public Pool<string> Texts { get; } = new();

    public Pool<string> Prefixes { get; } = new();

    public Pool<OrderWords> Wordings { get; } = new();

    public List<ExportedTask> Tasks { get; } = [];

    /// <summary>Each table's cells stand under its <see cref="ExportTable.Name"/>.</summary>
    public OtherColumns Others { get; } = new();

    public List<RowNote> Notes { get; } = [];

    /// <summary>km, miles or hours; null where no export names one.</summary>
    public string? Unit { get; set; }

    public string? Currency { get; set; }

    public static int Intern(Pool<string> pool, ReadOnlySpan<char> text) =>
        pool.Indices.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var index) ? index : pool.Add(text.ToString());

    public OrderNumber Number(ReadOnlySpan<char> text)
    {
        const int mostDigits = 18;
        var start = Math.Max(text.LastIndexOfAnyExceptInRange('0', '9') + 1, text.Length - mostDigits);

        // A spreadsheet drops the zeros that lead a bare number, so they are no part of it. After a prefix they stay, as part of the prefix.
        var zeros = Math.Max(0, text[start..].IndexOfAnyExcept('0'));
        return text.IsEmpty
            ? default
            : new OrderNumber(
                Intern(Prefixes, start == 0 ? [] : text[..(start + zeros)]),
                start == text.Length ? -1 : long.Parse(text[start..], CultureInfo.InvariantCulture)
            );
    }

    /// <summary>On all cores. The vehicles' notes are then taken in their order.</summary>
    public T[] ForEachVehicle<T>(Func<ExportedVehicle, T> step, CancellationToken cancellation = default)
    {
        var results = Chunks.Map(Vehicles.All, step, cancellation);
        foreach (var notes in Vehicles.All.Select(vehicle => vehicle.Notes).Where(notes => notes.Count > 0))
        {
            notes.ForEach(note => Note(note.Table, note.Line, note.Fault, note.Value));
            notes.Clear();
            notes.TrimExcess();
        }

        return results;
    }

    public void ForEachVehicle(Action<ExportedVehicle> step) =>
        ForEachVehicle(vehicle =>
        {
            step(vehicle);
            return true;
        });

    /// <param name="room">Where the text is put if it fits.</param>
    public ReadOnlySpan<char> Written(OrderNumber number, Span<char> room) =>
        !number.IsGiven ? ""
        : number.Digits < 0 ? Prefixes[number.Prefix]
        : Prefixes[number.Prefix] is var prefix
        && prefix.TryCopyTo(room)
        && number.Digits.TryFormat(room[prefix.Length..], out var digits, provider: CultureInfo.InvariantCulture)
            ? room[..(prefix.Length + digits)]
        : FormattableString.Invariant($"{prefix}{number.Digits}");

    public void Note(int table, int line, RowFault fault, string? value = null)
    {
        Notes.Add(new RowNote((short)table, line, fault, value));
        Tables[table].RowsLeftOut += fault.LeavesOut() ? 1 : 0;
    }
}
