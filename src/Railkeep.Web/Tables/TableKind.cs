using System.Reflection;
using Railkeep.Files.Assets;
using Railkeep.Files.Cycles;
using Railkeep.Files.Depots;
using Railkeep.Files.Fleets;
using Railkeep.Files.Records;
using Railkeep.Files.Schedules;
using Railkeep.Files.Spares;
using Railkeep.Files.Tables;

namespace Railkeep.Web.Tables;

/// <summary>A kind of table, with the very columns that its reader seeks, so that a preview guesses as the reader will.</summary>
/// <param name="Usual">The columns of a new table.</param>
internal sealed record TableKind(string Name, IReadOnlyList<string> Usual, IReadOnlyList<TableColumn> Columns)
{
    private const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    // A vehicle numbered 007 must keep its zeros.
    private static readonly string[] OfText =
    [
        .. "component part pool level shop vehicle series unit position state kind type asset group event life".Split(' '),
        .. "date arrived started finished commissioned failed withdrawn last_overhaul".Split(' '),
        .. "operation workplace safety equipment trade grade parts materials steps tools settings sketch".Split(' '),
    ];

    public static TableKind Components { get; } =
        new("components", ["component", "mean", "sd", "planned_cost", "failure_cost"], ComponentTable.Columns);

    public static TableKind Spares { get; } =
        new(
            "spares",
            ["part", "installed", "removals_per_year", "depot_days", "price"],
            [SpareColumns.Part, SpareColumns.Pool, .. SpareColumns.OfPool, .. SpareColumns.OfLevel]
        );

    public static TableKind Levels { get; } = Of("levels", "level min max visit_cost", "current hours shop max_days", typeof(LevelTables));

    public static TableKind Changes { get; } = Of("intervals", "level current proposed visit_cost hours", "", typeof(LevelTables));

    public static TableKind Lifetimes { get; } = Of("lifetimes", "time event", "censored entry count lower upper", typeof(LifetimeTables));

    public static TableKind Repairs { get; } = Of("repairs", "unit time event", "", typeof(UnitTables));

    public static TableKind Wear { get; } = Of("wear", "unit usage value", "", typeof(UnitTables));

    public static TableKind WorkOrders { get; } = Of("work-orders", "vehicle odometer component event", "date position", typeof(LogTables));

    public static TableKind Visits { get; } = Of("visits", "arrived started finished kind", "", typeof(DepotLogTable));

    public static TableKind States { get; } = Of("states", "state kind every_hours hours shop", "start", typeof(FleetTables));

    public static TableKind Demand { get; } = Of("demand", "hour demand", "", typeof(FleetTables));

    public static TableKind Register { get; } =
        Of("register", "type commissioned count", "age failed withdrawn overhauls last_overhaul", typeof(RegisterTable), typeof(TypeTable));

    public static TableKind Operations { get; } =
        Of(
            "operations",
            "operation component level trade crew unit_hours",
            "series shop workplace safety equipment grade setup_hours count parts materials steps tools settings sketch",
            typeof(OperationTable),
            typeof(ScheduleColumns)
        );

    public static TableKind Maintainability { get; } =
        Of(
            "maintainability",
            "unit weight access removal interchange testability",
            "main auxiliary dismantling fitting adjusting checking checking_auxiliary total",
            typeof(MaintainabilityTable)
        );

    /// <summary>Any other table, shown under its own headers. These columns serve only to find its header row and delimiter.</summary>
    public static TableKind Plain { get; } =
        Of(
            "table",
            "type asset life period group vehicle",
            "",
            typeof(TypeTable),
            typeof(AssetTable),
            typeof(ExtensionTables),
            typeof(ScheduleColumns)
        );

    public bool IsPlain => ReferenceEquals(this, Plain);

    public string FileName => Name + ".csv";

    public static bool HoldsNumbers(string column) => !OfText.Contains(column) && !column.EndsWith(" date", StringComparison.Ordinal);

    /// <summary>A roster has columns for each of its study's levels.</summary>
    public static TableKind Roster(IEnumerable<string> levels)
    {
        var pairs = levels.Distinct(StringComparer.OrdinalIgnoreCase).Select(RosterTable.ColumnsOf).ToList();
        var common = Of("roster", "vehicle usage_per_day", "series", typeof(RosterTable), typeof(ScheduleColumns));
        return common with
        {
            Usual = [.. common.Usual, .. pairs.Select(pair => pair.Usage.Name)],
            Columns = [.. common.Columns, .. pairs.SelectMany(pair => new[] { pair.Usage, pair.Date })],
        };
    }

    // The readers keep their columns, with the Ukrainian and Russian aliases, as private statics.
    private static TableKind Of(string name, string usual, string others, params Type[] readers)
    {
        var declared = readers
            .SelectMany(reader => reader.GetFields(Statics))
            .Where(field => field.FieldType == typeof(TableColumn))
            .Select(field => (TableColumn)field.GetValue(null)!)
            .ToList();
        var names = $"{usual} {others}".Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new TableKind(
            name,
            usual.Split(' '),
            [.. names.Select(column => declared.Find(known => known.Name == column) ?? new TableColumn(column))]
        );
    }
}
