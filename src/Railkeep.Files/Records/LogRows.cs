using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Messages;
using Railkeep.Records;
using static Railkeep.Files.Records.LogColumns;

namespace Railkeep.Files.Records;

/// <summary>
/// Turns one table's rows into work orders. A whole visit has its level in the level column, or in place of its event or its component.
/// </summary>
/// <param name="part">The column that names the component.</param>
/// <param name="implied">The event of a row that names none.</param>
internal sealed class LogRows(Table table, TableColumn part, WorkEvent? implied, LogSource source, WorkLog log)
{
    private static readonly System.Buffers.SearchValues<char> ZeroDate = System.Buffers.SearchValues.Create("0.-/: ");

    private readonly Vocabulary<WorkEvent> own = new([.. source.Events.Select(pair => (pair.Event, pair.Word))]);
    private readonly Dictionary<string, bool> levelLike = [];
    private readonly Dictionary<string, int> levels = [];
    private readonly HashSet<TableColumn> unreadable = [];
    private Dictionary<string, WorkEvent> events = [];
    private HashSet<string>? failedParts;

    public void Read()
    {
        events = table.Has(Event)
            ? WorkWords.Meanings(table, Event, source.Events, WorkWords.Events, word => IsLevel(word) ? WorkEvent.Planned : null)
            : [];
        var index = 0;
        foreach (var plain in PlainFigures.Of(table))
        {
            var row = table[index++];
            if (log.Files is not [.., var last] || last != row.File)
            {
                log.Files.Add(row.File);
            }

            var what = EventOf(row);
            var (figures, isPlain) = (
                plain.GetValueOrDefault(),
                plain is { } read && !double.IsNaN(log.ByDate || !double.IsNaN(read.Day) ? read.Day : read.Usage)
            );
            var day = isPlain ? figures.Day : DayOf(row);
            var usage =
                log.ByDate ? double.NaN
                : isPlain ? figures.Usage
                : double.IsNaN(day) ? row.Number(Odometer, Bound.NotNegative)
                : row.OptionalNumber(Odometer, Bound.NotNegative) ?? double.NaN;
            try
            {
                var visit = what == WorkEvent.Planned ? VisitOf(row) : null;
                var level = visit is null ? -1 : LevelOf(visit);
                what = visit is not null && level < 0 ? WorkEvent.Reading : what;
                var slot = what == WorkEvent.Reading || visit is not null ? -1 : log.Slot(row.Text(part), row.OptionalText(Position) ?? "");
                var order = new WorkOrder(usage, day, slot, row.Line, what, (ushort)(log.Files.Count - 1))
                {
                    Level = (sbyte)level,
                    Cost = isPlain && unreadable.Count == 0 ? figures.Cost : Figure(row, Cost),
                    Hours = isPlain && unreadable.Count == 0 ? figures.Hours : Figure(row, Hours),
                };
                log.Add(row.Text(Vehicle), order);
            }
            catch (InputException fault) when (fault.Place is null)
            {
                throw row.Fault(row.Has(part) ? part : null, fault.Problem);
            }
        }

        log.Vehicles.ForEach(vehicle => vehicle.Orders.TrimExcess());
    }

    // A zero for "no date", as 0, 00.00.0000 or a spreadsheet's 00.01.1900, is day 0, which the check knows for a placeholder.
    private double DayOf(Row row) =>
        !log.ByDate && !row.Has(Date) ? double.NaN
        : row.Peek(Date) is var cell && (!cell.ContainsAnyExcept(ZeroDate) || cell is "00.01.1900" or "1900-01-00" or "1/0/1900" or "00/01/1900") ? 0
        : WorkOrder.DayOf(row.Date(Date));

    private WorkEvent EventOf(Row row) =>
        row.Has(Event) ? events[row.Text(Event)]
        : implied == WorkEvent.Failure ? WorkEvent.Failure
        : (row.Has(Level) && !row.Has(part)) || (row.Has(part) && IsLevel(row.Text(part)) && (implied is null || table.Has(Event)))
            ? WorkEvent.Planned
        : implied is null ? events[row.Text(Event)]
        : row.Has(part) ? implied.Value
        : WorkEvent.Reading;

    // The level of a planned row that is a whole visit, as it is written.
    private string? VisitOf(Row row)
    {
        if (row.Has(part))
        {
            return row.Text(part) is var name && IsLevel(name) && !FailedParts().Contains(name) ? name : null;
        }

        return row.Has(Level) ? row.Text(Level)
            : row.Has(Event) && !WorkWords.Events.TryRead(row.Text(Event), out _) ? row.Text(Event)
            : throw new InputException(
                $"This planned row names no component and no level. Give the component that was renewed, or the level of a whole visit."
            );
    }

    // A transformer may well be called TR-1, but a visit does not fail.
    private HashSet<string> FailedParts() =>
        failedParts ??= table
            .Where(row => row.Has(part) && EventOf(row) == WorkEvent.Failure)
            .Select(row => row.Text(part))
            .Distinct()
            .ToHashSet(Names.Comparer);

    private bool IsLevel(string name)
    {
        if (!levelLike.TryGetValue(name, out var found))
        {
            var meant = log.Renamed(name);
            levelLike[name] = found =
                (source.Levels?.Contains(meant, Names.Comparer) == true || LevelNames.Rank(meant) is not null)
                && !source.Components.Contains(meant, Names.Comparer);
        }

        return found;
    }

    // -1 for a level that the user says renews nothing.
    private int LevelOf(string written)
    {
        if (levels.TryGetValue(written, out var level))
        {
            return level;
        }

        if (own.TryRead(written, out var meaning) && meaning == WorkEvent.Reading)
        {
            return levels[written] = -1;
        }

        var name = log.Renamed(written);
        if (source.Levels is { } known && !known.Contains(name, Names.Comparer))
        {
            var setting = WorkWords.Setting(table.Source, written, "reading");
            throw new InputException(
                $"There is no level \"{written}\". {Spelling.Suggest(name, known)} Or add it to the levels, or say with {setting} that its visits renew nothing."
            );
        }

        return levels[written] = log.Level(name);
    }

    // Lives need neither costs nor hours, so a column that holds something else must not stop them.
    private float Figure(Row row, TableColumn column)
    {
        if (!row.Has(column) || (unreadable.Count > 0 && unreadable.Contains(column)))
        {
            return float.NaN;
        }

        try
        {
            return (float)row.Number(column, Bound.Any);
        }
        catch (InputException fault) when (!source.NeedsCosts)
        {
            unreadable.Add(column);
            if (table.Source.InStudy)
            {
                table.Folder.Warn(row.Place(column), $"{fault.Problem} The column is not read from here on.");
            }

            return float.NaN;
        }
    }
}
