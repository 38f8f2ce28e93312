using Railkeep.Cards;
using Railkeep.Files.Imports;
using Railkeep.Files.Schedules;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Planning;
using Railkeep.Scheduling;

namespace Railkeep.Files.Studies;

/// <summary>The study's keys for the dated schedule and the work cards.</summary>
internal static class ScheduleSection
{
    private const int UsualDays = 90;

    public static Vocabulary<bool> Cycles { get; } =
        new((false, "current|today|чинний|поточний|текущий"), (true, "proposed|запропонований|предлагаемый"));

    private static Key<bool> Cycle { get; } =
        Key.Choice("cycle", $"Whose cycle and bays apply: current (the default, if every level has a current interval) or proposed.", Cycles)
            .Labelled($"Cycle to follow");

    private static Key<TableSource> Roster { get; } =
        Key.Table("roster", $"The vehicles and their usage since each level's last visit.", RosterTable.Kind).Labelled($"Roster");

    private static Key<DateTime> Start { get; } =
        Key.Parsed("start", $"The first day. The roster is as of its midnight.", DateText.Typed).Labelled($"First day");

    private static Key<int> Days { get; } = Key.Whole("days", $"The horizon; 90 by default.", ScheduleProblem.Horizons).Labelled($"Days to schedule");

    private static Key<double> Early { get; } =
        Key.Number("early", $"The share of its interval by which a visit may come early; 0.1 by default.", ScheduleProblem.Windows)
            .Labelled($"Share of an interval that a visit may come early");

    private static Key<double> Margin { get; } =
        Key.Number(
            "margin_days",
            $"Visits aim to come this long before they fall due, so that replanning moves fewer; 0 by default.",
            ScheduleProblem.Margins
        ).Labelled($"Days in hand");

    private static Key<bool> Steady { get; } =
        Key.Flag("steady", $"Keep a reserve against scatter in usage, so that dates hold. On by default where the roster comes from the records.")
            .Labelled($"Keep dates steady");

    private static Key<double> TimeLimit { get; } =
        Key.Number("time_limit", $"The most seconds to search; 10 by default.", Scheduler.TimeLimits).Labelled($"Seconds to search");

    private static Key<TableSource> Previous { get; } =
        Key.Table("previous", $"The schedule.csv that this schedule replaces. Few of its visits are moved.").Labelled($"Earlier schedule");

    private static Key<Section> Schedule { get; } =
        Key.Section(
            "schedule",
            $"The dated schedule.",
            [Cycle, Roster, Start, Days, Early, Margin, Steady, TimeLimit, Previous, .. CalendarKeys.Keys]
        ).Labelled($"Schedule");

    private static Key<bool> CardsCycle { get; } =
        Cycle with
        {
            Help = $"Whose work lists the cards follow: current or proposed. By default, the schedule's.",
        };

    private static Key<TableSource> Operations { get; } =
        Key.Table("operations", $"The table of operations.", OperationTable.Kind).Labelled($"Operations");

    private static Key<Section> Cards { get; } = Key.Section("cards", $"The work cards.", CardsCycle, Operations).Labelled($"Work cards");

    public static IReadOnlyList<Key> Keys { get; } = [Schedule, Cards];

    /// <summary>Where the study asks for a schedule; null if it does not.</summary>
    public static Place? PlaceIn(Section root) => root.Has(Schedule) ? root.PlaceOf(Schedule) : null;

    public static double Seconds(Section root) => root.Find(Schedule)?.Find(TimeLimit) ?? Scheduler.UsualSeconds;

    /// <summary>True where the schedule follows the proposed cycle.</summary>
    public static bool IsProposed(Section root, Study study) =>
        root.Find(Schedule) is { } section && section.Has(Cycle)
            ? section.Get(Cycle)
            : study.Series.Any(series => !series.Cycle.KnowsToday);

    public static bool CardsAreProposed(Section root, Study study) =>
        root.Find(Cards)?.Get(CardsCycle, IsProposed(root, study)) ?? IsProposed(root, study);

    public static IReadOnlyList<Operation> ReadOperations(Section root, Study study, InputFolder folder, TableSource? given) =>
        (given ?? root.Find(Cards)?.Find(Operations)) is { } source ? OperationTable.Read(folder, source, study) : [];

    public static ScheduleRequest Read(Section root, Study study, InputFolder folder, ScheduleOverrides given)
    {
        var recorded = HistoryRoster.FirstDay(study);
        var section = root.Find(Schedule)
            ?? (
                given is { Roster: not null, Start: not null } || (recorded is not null && given.Roster is null)
                    ? new Section(new Node(root.Place, Entries: []), [])
                    : throw new InputException(
                        $"The study has no \"schedule\" section. Add one with a roster and a start, or give --roster and --start.",
                        new Place(root.Place.File)
                    )
            );
        var proposed = given.Proposed ?? IsProposed(root, study);
        InputException.At(section.PlaceOf(Cycle), () => Practice.Require(study, proposed));
        if (study.Series.GroupBy(series => series.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(named => named.Count() > 1) is { } twins)
        {
            throw new InputException($"Two series are called {twins.Key}. Give each a name of its own.", new Place(root.Place.File));
        }

        var fromHistory = recorded is not null && given.Roster is null && !section.Has(Roster);
        var isImported = ImportFolder.Holds(TableKeys.Resolve(root.Place, "."));
        var ownStart = section.Has(Start) ? section.Get(Start) : fromHistory ? recorded : null;
        var start = given.Start ?? ownStart ?? section.Get(Start);
        if (start != start.Date)
        {
            throw new InputException(
                $"A schedule starts at midnight. Give its first day without a time.",
                given.Start is null ? section.PlaceOf(Start) : new Place("--start")
            );
        }

        var (roster, asOf) = fromHistory
            ? (HistoryRoster.Read(folder, study, start), recorded)
            : RosterTable.Read(folder, given.Roster ?? section.Get(Roster), study, start);

        // An import's last reading may bear the date of the midnight that ends its last day.
        var recordsAreCurrent = (recorded - start)?.TotalDays is 0 or 1;
        var startWasEdited = isImported && (recorded - ownStart)?.TotalDays is < 0 or > 1;
        asOf ??= given.Roster is not null ? null : startWasEdited ? recorded : ownStart;
        roster = recordsAreCurrent || fromHistory ? HistoryRoster.WithPastVisits(roster, study, start) : roster;
        roster = AdoptionFile.WithTrials(roster, study, root.Place, folder);
        var steady = section.Get(Steady, fromHistory || isImported);
        var previous = (given.Previous ?? section.Find(Previous)) is { } source ? VisitTable.Read(folder, source) : [];
        if (!proposed && study.Shops.Where(shop => (shop.CurrentBays ?? shop.Bays) is null).Select(shop => shop.Name).ToList() is [_, ..] unknown)
        {
            folder.Warn(section.Place, $"These shops have no current_bays, so the cheapest number for today's cycle is assumed: {unknown}.");
        }

        var request = new ScheduleRequest(study, proposed, roster, DateOnly.FromDateTime(start), given.Days ?? section.Get(Days, UsualDays))
        {
            Early = section.Get(Early, ScheduleProblem.UsualEarly),
            MarginDays = section.Get(Margin, 0),
            KeepsReserve = steady && !section.Has(Margin),
            HeldEarly = steady && !section.Has(Early) ? ScheduleProblem.UsualHeldEarly : 0,
            Previous = previous,
            NamesPrevious = given.Previous is not null || section.Has(Previous),
            IsFromRecords = fromHistory || isImported,
            IsWhatIf = given.Roster is not null || proposed != IsProposed(root, study) || (start != ownStart && !fromHistory),
            RosterDay = asOf is { } day && day != start && !(fromHistory && recordsAreCurrent) ? DateOnly.FromDateTime(day) : null,
        };
        return CalendarKeys.Apply(section, request);
    }
}

/// <summary>What the command line says in place of the study.</summary>
internal sealed record ScheduleOverrides(
    bool? Proposed = null,
    TableSource? Roster = null,
    DateTime? Start = null,
    int? Days = null,
    TableSource? Previous = null
);
