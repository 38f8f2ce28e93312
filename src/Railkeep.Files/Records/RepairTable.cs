using Railkeep.Estimation;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Records;

/// <summary>What a row of a table of repairs says.</summary>
internal enum RepairWord
{
    Failure,
    Preventive,
    End,
    Entry,
}

/// <summary>A table that follows repairable units through their failures.</summary>
internal static class RepairTable
{
    private const int MostFailures = 20_000_000;

    private static readonly TableColumn Time = new("time", RecordHeaders.Usage + "|odometer|stop");
    private static readonly TableColumn Event = new("event", RecordHeaders.Work + "|status|type|kind|вид|тип");
    private static readonly TableColumn Entry = new("entry", RecordHeaders.Entry);
    private static readonly TableColumn Count = new("count", RecordHeaders.Count + "|failures|кількість відмов|количество отказов|число отказов");

    public static TableKind Kind { get; } =
        new("repairs", [RecordHeaders.Unit, Time, Event, Entry, Count])
        {
            Usual = [RecordHeaders.Unit, Time, Event],
            Text = [RecordHeaders.Unit, Event],
        };

    public static Vocabulary<RepairWord> Events { get; } =
        new(
            (RepairWord.Failure, WorkWords.Failure),
            (RepairWord.Preventive, "preventive|" + WorkWords.Planned),
            (
                RepairWord.End,
                "end|censored|suspended|last seen|кінець|кінець спостереження|завершення|конец|конец наблюдения|окончание|окончание наблюдения"
            ),
            (RepairWord.Entry, "entry|start|first seen|початок|початок спостереження|начало|начало наблюдения")
        );

    /// <param name="own">The user's words and codes for events.</param>
    public static IReadOnlyList<RepairRecord> Read(InputFolder folder, TableSource source, IReadOnlyList<(string Word, RepairWord Event)> own)
    {
        var table = folder.ReadTable(source, Kind.Columns).Require(RecordHeaders.Unit, Time, Event);
        UnreadColumns.Warn(table, Count, UnreadColumns.Counts, UnreadColumns.AreNumbers);
        UnreadColumns.Warn(table, Entry, UnreadColumns.Entries, UnreadColumns.AreNumbers);
        var words = WorkWords.Meanings(table, Event, own, Events, _ => null);
        var rows = table.Select(row => new Written(row, row.Number(Time, Bound.NotNegative), words[row.Text(Event)]));
        List<RepairRecord> records = [];
        foreach (var unit in rows.GroupBy(written => written.Row.Text(RecordHeaders.Unit), Names.Comparer))
        {
            AddUnit(records, unit.Key, [.. unit]);
        }

        return records;
    }

    private static void AddUnit(List<RepairRecord> records, string unit, List<Written> rows)
    {
        var (entry, last) = (EntryOf(unit, rows), rows.Max(written => written.Time));
        var end = rows.Where(written => written.Event == RepairWord.End).Select(written => written.Time).DefaultIfEmpty(last).Min();
        foreach (var (row, time, what) in rows)
        {
            var count = row.OptionalWhole(Count, Bound.CountOrZero) ?? 1;
            if (time > end)
            {
                throw row.Fault(Time, RepairRuns.AfterEnd(unit, time, end));
            }

            if (what == RepairWord.Failure && count > 0 && (time == 0 || time < entry))
            {
                throw row.Fault(
                    Time,
                    time == 0
                        ? (Message)$"A failure at time 0 fits no model. Give the unit's usage since new, or remove the row."
                        : RepairRuns.BeforeEntry(unit, time, entry)
                );
            }

            if (what == RepairWord.End && count > 1 && rows.Count > 1)
            {
                throw row.Fault(
                    Count,
                    $"An end row has a count of {count}. Put failures in a failure row, and give each unit that has any its own name."
                );
            }

            if (records.Count + (long)count > MostFailures)
            {
                throw row.Fault(Count, $"The counts add up to over {MostFailures}. Check that this column counts failures.");
            }

            // A lone end row may stand for several units that never failed; a row that counts no failure only shows that the unit was seen.
            records.AddRange(
                (what, count) switch
                {
                    (RepairWord.Failure, > 0) => Enumerable.Repeat(new RepairRecord(unit, time, RepairEvent.Failure) { Entry = entry }, count),
                    (RepairWord.Preventive, _) => [new RepairRecord(unit, time, RepairEvent.Preventive) { Entry = entry }],
                    (RepairWord.End, > 1) => Enumerable
                        .Range(1, count)
                        .Select(i => new RepairRecord($"{unit} #{i}", time, RepairEvent.End) { Entry = entry }),
                    _ => time == last ? [new RepairRecord(unit, time, RepairEvent.End) { Entry = entry }] : [],
                }
            );
        }
    }

    // Some tables give each row the time of the row before as its entry. Any other later entry would be a gap in the watch.
    private static double EntryOf(string unit, List<Written> rows)
    {
        var entries = rows.Select(written =>
                (written.Row, At: written.Event == RepairWord.Entry ? written.Time : written.Row.OptionalNumber(Entry, Bound.NotNegative))
            )
            .Where(entry => entry.At is not null)
            .ToList();
        var first = entries.Min(entry => entry.At) ?? 0;
        var times = rows.Where(written => written.Event != RepairWord.Entry).Select(written => written.Time).Append(first).ToHashSet();
        if (entries.FindIndex(entry => !times.Contains(entry.At!.Value)) is var index and >= 0)
        {
            throw entries[index]
                .Row.Fault(
                    Entry,
                    $"{unit} has two entries, at {first:exact} and {entries[index].At:exact}. Give the one usage at which watching began."
                );
        }

        return rows.MaxBy(written => written.Time)! is var last && last.Time < first
            ? throw last.Row.Fault(Time, RepairRuns.BeforeEntry(unit, last.Time, first))
            : first;
    }

    private sealed record Written(Row Row, double Time, RepairWord Event);
}
