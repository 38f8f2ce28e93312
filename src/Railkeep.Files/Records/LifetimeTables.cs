using Railkeep.Estimation;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Records;

/// <summary>Tables of lifetimes: an age and whether the part failed, or the two ages between which it failed.</summary>
internal static class LifetimeTables
{
    private const int MostGroups = 10_000;

    private static readonly TableColumn Time = new(
        "time",
        RecordHeaders.Usage
            + "|life|lifetime|distance|duration|time to failure"
            + "|напрацювання до відмови|наробіток до відмови|пробіг до відмови|час до відмови|термін служби|строк служби"
            + "|наработка до отказа|пробег до отказа|время до отказа|срок службы"
    );

    private static readonly TableColumn Event = new(
        "event",
        "status|state|failed|failure|outcome|подія|відмова|ознака відмови|стан|статус|событие|отказ|признак отказа|состояние"
    );
    private static readonly TableColumn Censored = new("censored", "suspended|right censored|цензуровано|призупинено|цензурировано|приостановлено");
    private static readonly TableColumn Entry = new("entry", RecordHeaders.Entry);
    private static readonly TableColumn Count = new("count", RecordHeaders.Count);
    private static readonly TableColumn Lower = new("lower", "from|left|last good|від|нижня межа|от|нижняя граница");
    private static readonly TableColumn Upper = new("upper", "to|right|found failed|до|верхня межа|верхняя граница");

    private static readonly Vocabulary<bool> Failed = new(
        (
            true,
            "1|failed|failure|fail|f|broken|yes|y|true|1.0|1.00|відмова|відмовив|відмовила|відмовило|так|істина|отказ|отказал|отказала|отказало|да|истина"
        ),
        (
            false,
            "0|suspended|suspension|s|censored|survived|survivor|working|still working|running|in service|ok|planned|no|n|false|0.0|0.00"
                + "|працює|в роботі|в експлуатації|справний|справна|без відмови|призупинено|цензуровано|планова заміна|ні|хибність"
                + "|работает|в работе|в эксплуатации|исправен|исправна|исправный|без отказа|приостановлено|приостановка|цензурировано|плановая замена|нет|ложь"
        )
    );

    public static TableKind Kind { get; } =
        new("lifetimes", [Time, Event, Censored, Entry, Count, Lower, Upper]) { Usual = [Time, Event], Text = [Event, Censored] };

    /// <param name="allFailed">The user's word that a table with no event column holds only failures.</param>
    public static LifeSample Read(InputFolder folder, TableSource source, bool allFailed = false) =>
        ReadGroups(folder, source, null, allFailed)[0].Sample;

    /// <summary>A sample for each value under the header <paramref name="by"/>, in the order of their first rows.</summary>
    public static IReadOnlyList<(string Name, LifeSample Sample)> ReadGroups(InputFolder folder, TableSource source, string? by, bool allFailed)
    {
        if (by is null && !allFailed && source.Content is null && PlainLives.MayBe(source.Path))
        {
            source = source with { Content = folder.ReadBytes(source.Path) };
            if (PlainLives.Read(source.Content, head => Undoubted(source with { Content = head })) is { } plain)
            {
                return [("", plain)];
            }
        }

        var group = by is null ? null : new TableColumn(by);
        var (table, inWindows) = Open(folder, source, group is null ? [] : [group]);
        CheckColumns(folder, table, inWindows, allFailed);
        OrderedDictionary<string, LifeSampleBuilder> groups = new(Names.Comparer);
        var (hasEntry, hasCount) = (table.Has(Entry), table.Has(Count));
        LifeSampleBuilder? builder = null;
        foreach (var row in table)
        {
            if (
                (builder is null || group is not null)
                && (group is null ? "" : row.Text(group)) is var name
                && !groups.TryGetValue(name, out builder)
            )
            {
                groups[name] = builder =
                    groups.Count < MostGroups
                        ? new()
                        : throw row.Fault(group, $"There are over {MostGroups} groups. Group by another column, or split the file.");
            }

            Add(
                builder!,
                FailedIn(table, row),
                row,
                inWindows,
                hasEntry ? row.OptionalNumber(Entry, Bound.NotNegative) ?? 0 : 0,
                hasCount ? row.Whole(Count, Bound.CountOrZero) : 1
            );
        }

        return [.. groups.Select(pair => (pair.Key, pair.Value.Build()))];
    }

    /// <summary>The lives row by row, with the table, which also has the columns <paramref name="beside"/>.</summary>
    /// <param name="mode">One of those, which names a mode of failure. In a table with no event column it also tells which parts failed.</param>
    public static (LifeRows Lives, Table Table) ReadRows(
        InputFolder folder,
        TableSource source,
        TableColumn[] beside,
        bool allFailed,
        TableColumn? mode = null
    )
    {
        if (
            beside.FirstOrDefault(column => Kind.Columns.Any(own => Names.Same(own.Name, column.Name) && (own != Event || column != mode))) is
            { } taken
        )
        {
            throw new InputException($"The column {taken.Name} is part of the life itself. Name another column.");
        }

        var (table, inWindows) = Open(folder, source, beside);
        mode = inWindows || allFailed || table.Has(Event) || table.Has(Censored) ? null : mode;
        if (mode is null)
        {
            CheckColumns(folder, table, inWindows, allFailed);
        }

        var (ages, uppers, entries, counts) = (new double[table.Count], new double[table.Count], new double[table.Count], new int[table.Count]);
        var check = new LifeSampleBuilder();
        for (var i = 0; i < table.Count; i++)
        {
            var row = table[i];
            var failed = mode is null ? FailedIn(table, row) : row.Has(mode) && !IsSurvival(row.Peek(mode));
            (entries[i], counts[i]) = (row.OptionalNumber(Entry, Bound.NotNegative) ?? 0, table.Has(Count) ? row.Whole(Count, Bound.CountOrZero) : 1);
            (ages[i], uppers[i]) = Add(check, failed, row, inWindows, entries[i], counts[i]);
        }

        if (mode is not null)
        {
            folder.Warn(
                table.HeaderPlace,
                $"There is no event column, so each part with a mode is taken to have failed. Parts taken to be still working: {uppers.Count(double.IsInfinity)}."
            );
        }

        return (
            inWindows
                ? LifeRows.Between(ages, uppers, entries, counts)
                : LifeRows.Of(ages, Array.ConvertAll(uppers, double.IsFinite), entries, counts),
            table
        );
    }

    private static LifeSample? Undoubted(TableSource source)
    {
        var folder = new InputFolder();
        try
        {
            return Read(folder, source) is var sample && folder.Warnings.Count == 0 ? sample : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    // "S" or "F" may as well be a mode's letter.
    private static bool IsSurvival(ReadOnlySpan<char> mode) =>
        mode is "0"
        || mode.Equals("none", StringComparison.OrdinalIgnoreCase)
        || (mode.Length > 1 && Failed.TryRead(mode, out var failed) && !failed);

    private static (Table Table, bool InWindows) Open(InputFolder folder, TableSource source, TableColumn[] beside)
    {
        var table = folder.ReadTable(source, [.. beside, .. Kind.Columns]);
        var inWindows = table.Has(Upper) && (table.Has(Lower) || !table.Has(Time));
        table.Require(inWindows ? Lower : Time).RequireColumns(beside);
        UnreadColumns.Warn(table, Count, UnreadColumns.Counts, UnreadColumns.AreNumbers);
        UnreadColumns.Warn(table, Entry, UnreadColumns.Entries, UnreadColumns.AreNumbers);
        return (table, inWindows);
    }

    private static bool? FailedIn(Table table, Row row) =>
        table.Has(Event) ? row.Word(Event, Failed)
        : table.Has(Censored) ? !row.Word(Censored, Words.YesOrNo)
        : null;

    // Gives the ages between which the part failed; the upper is infinite for a survivor.
    private static (double Lower, double Upper) Add(LifeSampleBuilder builder, bool? failed, Row row, bool inWindows, double entry, int count)
    {
        var age = inWindows && row.Has(Upper) && !row.Has(Lower) ? entry : row.Number(inWindows ? Lower : Time, Bound.NotNegative);
        try
        {
            if (!inWindows)
            {
                builder.Add(age, failed ?? true, entry, count);
                return (age, failed == false ? double.PositiveInfinity : age);
            }

            var open = !row.Has(Upper) || row.Peek(Upper) is "inf" or "Inf" or "INF" or "Infinity" or "∞" or "NA";
            var upper = open ? double.PositiveInfinity : row.Number(Upper, Bound.NotNegative);
            builder.AddBetween(age, upper, entry, count);
            return failed != open
                ? (age, upper)
                : throw new InputException(
                    $"The event and the upper age disagree. Leave upper empty for a part that still works, and fill it in for one that failed."
                );
        }
        catch (InputException fault) when (fault.Place is null)
        {
            throw row.Fault(
                entry > age ? Entry
                    : inWindows ? Upper
                    : Time,
                fault.Problem
            );
        }
    }

    // A few different cells, with an event among them. Numbers need a zero, or they may as well be a depot's or a batch's.
    private static bool LookLikeEvents(List<string> cells) =>
        cells.Count <= 4
        && cells.Exists(cell => Failed.TryRead(cell, out _))
        && cells.Exists(cell => NumberText.Read(cell) is { IsNumber: false } or { Value: 0 });

    private static void CheckColumns(InputFolder folder, Table table, bool inWindows, bool allFailed)
    {
        if ((inWindows && table.Has(Time)) || (table.Has(Event) && table.Has(Censored)))
        {
            var (one, other) = inWindows && table.Has(Time) ? (Time, Upper) : (Event, Censored);
            throw new InputException(
                $"Both \"{table.HeaderOf(one).Text}\" and \"{table.HeaderOf(other).Text}\" say how a life ended. Remove or rename one.",
                table.HeaderPlace
            );
        }

        var marked = inWindows || table.Has(Event) || table.Has(Censored);
        if (marked && allFailed)
        {
            throw new InputException($"This table says itself which parts failed. Leave out --all-failed.", table.HeaderPlace);
        }

        if (marked || allFailed || table.UnreadHeaders.Select(header => header.Text).ToList() is not [_, ..] unread)
        {
            return;
        }

        // Survivors read as failures would shorten the life several times over.
        if (table.UnreadSamples.FirstOrDefault(column => LookLikeEvents(column.Cells)) is { Header: { } likely })
        {
            throw new InputException(
                $"There is no event column, but \"{likely.Text}\" looks like one. Name it with {table.Source.ColumnSetting(Event.Name, likely.Text)}, or add --all-failed if every part failed.",
                table.HeaderPlace
            );
        }

        folder.Warn(
            table.HeaderPlace,
            $"There is no event column, so every part is taken to have failed. If one of {unread} tells failed parts from working ones, name it with {table.Source.ColumnSetting(Event.Name, "…")}."
        );
    }
}
