using Railkeep.Files.Cycles;
using Railkeep.Files.Schedules;
using Railkeep.Files.Spares;
using Railkeep.Files.Tables;
using Railkeep.Reports.Documents;

namespace Railkeep.Web.Studies;

internal enum EntryKind
{
    Number,
    Text,
    Flag,
    List,
}

/// <summary>A key of the study as a field of a form.</summary>
/// <param name="Key">Its path, without the series or the index in a list.</param>
internal sealed record Entry(string Key, Message Label, Message? Help = null, EntryKind Kind = EntryKind.Number)
{
    public Func<StudyDraft, IEnumerable<(string, Message)>>? Choices { get; init; }
}

/// <summary>The keys of a study that have forms, and the tab of each. The rest are edited in the study's text.</summary>
internal static class StudyForm
{
    public const string TextTab = "text",
        SparesTable = "spares.table";

    public static IReadOnlyList<(string Name, Message Title, string Keys)> Tabs { get; } =
    [
        ("fleet", $"Fleet", "name unit currency fleet unplanned"),
        ("levels", $"Levels", "levels cycle"),
        ("components", $"Components", "components"),
        ("shops", $"Shops", "shops shifts"),
        ("spares", $"Spares", "spares"),
        ("roster", $"Roster", "schedule"),
        ("operations", $"Operations", "cards"),
        (TextTab, $"Study's text", ""),
    ];

    /// <summary>The keys that point to tables.</summary>
    public static IReadOnlyList<string> Tables { get; } = ["components", "levels", SparesTable, "schedule.roster", "cards.operations"];

    public static TableKind TableAt(string path, IEnumerable<string> levels) =>
        KeyOf(path) switch
        {
            "components" => ComponentTable.Kind,
            "levels" => LevelTables.Kind,
            SparesTable => SpareTable.Kind,
            "schedule.roster" => RosterTable.KindWith(levels),
            _ => OperationTable.Kind,
        };

    public static Message TitleOf(string tab) => Tabs.First(known => known.Name == tab).Title;

    public static string TabOf(string path) =>
        Tabs.Where(tab => tab.Keys.Split(' ').Contains(KeyOf(path).Split('.')[0])).Select(tab => tab.Name).FirstOrDefault(TextTab);

    /// <summary>"series.0.levels.2.max" has the key "levels.max".</summary>
    public static string KeyOf(string path) =>
        string.Join(
            '.',
            path.Split('.').Skip(path.StartsWith("series.", StringComparison.Ordinal) ? 1 : 0).Where(step => !step.All(char.IsAsciiDigit))
        );

    /// <summary>The fields of a section, or the columns of a list. The study's own are under "".</summary>
    public static IEnumerable<Entry> Under(string path, Units units) =>
        All(units).Where(entry => entry.Key[..Math.Max(0, entry.Key.LastIndexOf('.'))] == KeyOf(path));

    private static IEnumerable<(string, Message)> ShopNames(StudyDraft study) =>
        [("", $"Not named"), .. study.Names("shops").Select(name => (name, (Message)$"{name}"))];

    private static Entry[] All(Units units) =>
        [
            new("name", $"Title", Kind: EntryKind.Text),
            new("unit", $"Unit of usage", $"Such as km, hours or days. Every life and interval is in it.", EntryKind.Text),
            new("currency", $"Currency", $"Every cost is in it.", EntryKind.Text),
            new("fleet.vehicles", $"Vehicles in the fleet"),
            new("fleet.required", $"Vehicles required", $"Those that traffic needs; 90% of the fleet by default."),
            new("fleet.usage_per_day", units.InUsage($"Usage a day"), $"Of a vehicle that runs."),
            new("fleet.downtime_cost_per_hour", units.InMoney($"Cost of an hour's downtime"), $"Of one vehicle out of service."),
            new("unplanned.share", $"Share of failures that need a bay", $"For components with no share of their own."),
            new("unplanned.hours", $"Hours of such a repair"),
            new("unplanned.shop", $"Shop", Kind: EntryKind.Text) { Choices = ShopNames },
            new("levels.name", $"Level", Kind: EntryKind.Text),
            new("levels.min", units.InUsage($"Shortest interval")),
            new("levels.max", units.InUsage($"Longest interval")),
            new("levels.current", units.InUsage($"Today's interval")),
            new("levels.visit_cost", units.InMoney($"Cost of a visit")),
            new("levels.hours", $"Hours in a bay"),
            new("levels.shop", $"Shop", Kind: EntryKind.Text) { Choices = ShopNames },
            new("levels.interval", units.InUsage($"Fixed interval")),
            new("levels.max_days", $"Most days between visits"),
            new("cycle.step", units.InUsage($"Step"), $"The lowest interval is a multiple of this; by default a round fiftieth of its max."),
            new("cycle.packaging", $"Work lists", Kind: EntryKind.Text)
            {
                Choices = _ => [("", $"Default"), ("levels", $"The same at every visit of a level"), ("any", $"May differ from visit to visit")],
            },
            new("shops.name", $"Shop", Kind: EntryKind.Text),
            new("shops.bay_cost_per_hour", units.InMoney($"Cost of a bay hour")),
            new("shops.current_bays", $"Today's bays"),
            new("shops.bays", $"Fixed bays"),
            new("shops.max_bays", $"Most bays"),
            new("shops.phases", $"Steadiness of bay time"),
            new("shops.shifts", $"Shift patterns allowed", Kind: EntryKind.List),
            new("shops.current_shift", $"Today's pattern", Kind: EntryKind.Text)
            {
                Choices = study => [("", $"Default"), .. study.Names("shifts").Union(["24/7"]).Select(name => (name, (Message)$"{name}"))],
            },
            new("shops.unplanned_first", $"Unplanned work first", Kind: EntryKind.Flag),
            new("shifts.name", $"Shift pattern", Kind: EntryKind.Text),
            new("shifts.hours_per_day", $"Hours a day"),
            new("shifts.days_per_week", $"Days a week"),
            new("shifts.start_hour", $"Starting hour"),
            new("shifts.cost_factor", $"Factor on the bay's cost"),
            new("spares.confidence", $"Confidence", $"The least share of time with no vehicle waiting for a part; 0.95 by default."),
            new("spares.holding_rate", $"Holding rate", $"The yearly cost of holding a unit, as a share of its price; 0.15 by default."),
            new("schedule.cycle", $"Cycle to follow", Kind: EntryKind.Text)
            {
                Choices = _ => [("", $"Default"), ("current", $"Today"), ("proposed", $"Proposed")],
            },
            new("schedule.start", $"First day", $"Write it like 2027-01-31.", EntryKind.Text),
            new("schedule.days", $"Days to schedule"),
            new("schedule.early", $"Share of an interval that a visit may come early"),
        ];
}
