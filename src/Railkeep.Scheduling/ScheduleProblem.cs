using Railkeep.Calendars;
using Railkeep.Planning;

namespace Railkeep.Scheduling;

/// <summary>Everything that a schedule is made from. Times are the depot's own clock, with no time zone.</summary>
/// <param name="Start">The schedule begins at this day's midnight, and the roster is as of then.</param>
public sealed record ScheduleProblem(
    DateOnly Start,
    int Days,
    IReadOnlyList<ScheduledSeries> Series,
    IReadOnlyList<ScheduledShop> Shops,
    IReadOnlyList<RosterVehicle> Roster
)
{
    internal const double UsualEarly = 0.1,
        UsualHeldEarly = 0.25;

    /// <summary>The first days, whose dates the depot has already promised to traffic and its crews.</summary>
    internal const int FirmDays = 14;

    internal static Bound Horizons { get; } = Bound.WholeBetween(1, 1_100);

    internal static Bound Windows { get; } = Bound.Between(0, 0.5);

    internal static Bound Margins { get; } = Bound.Between(0, 30);

    public int Days
    {
        get;
        init => field = Horizons.Check(value, nameof(Days));
    } = Horizons.Check(Days);

    /// <summary>The share of its own interval by which a visit may come early.</summary>
    public double Early
    {
        get;
        init => field = Windows.Check(value, nameof(Early));
    } = UsualEarly;

    /// <summary>Visits aim to come this long before they fall due, so that a vehicle which runs more than forecast can keep its dates.</summary>
    public double MarginDays
    {
        get;
        init => field = Margins.Check(value, nameof(MarginDays));
    }

    /// <summary>Days on which no shop works. A vehicle in a bay stays there.</summary>
    public IReadOnlyList<DateOnly> Holidays { get; init; } = [];

    public IReadOnlyList<Closure> Closures { get; init; } = [];

    public IReadOnlyList<PinnedVisit> Pinned { get; init; } = [];

    /// <summary>Where periods overlap, the later in the list holds.</summary>
    public IReadOnlyList<TrafficPeriod> Traffic { get; init; } = [];

    /// <summary>The visits of the schedule that this one replaces. As few as possible are moved, and they keep their identifiers.</summary>
    public IReadOnlyList<Visit> Previous { get; init; } = [];

    internal IReadOnlyList<PastLimit> PastLimits { get; init; } = [];

    /// <summary>True where visits come a little before they are due by usage, so that its usual scatter does not move them.</summary>
    internal bool KeepsReserve { get; init; }

    /// <summary>In place of <see cref="Early"/>, where it is more, for a visit of the firm days that keeps its previous day.</summary>
    internal double HeldEarly { get; init; }

    internal DateTime From => Start.ToDateTime(TimeOnly.MinValue);

    internal DateTime Until => From.AddDays(Days);

    /// <summary>Takes the cycles, bays, shifts and unplanned work from a study: today's, or those of its plan.</summary>
    public static ScheduleProblem Of(
        Study study,
        bool proposed,
        IReadOnlyList<RosterVehicle> roster,
        DateOnly start,
        int days,
        CancellationToken cancellation = default
    ) => Of(study, Practice.Of(study, proposed, cancellation), roster, start, days);

    internal static ScheduleProblem Of(Study study, Practice practice, IReadOnlyList<RosterVehicle> roster, DateOnly start, int days)
    {
        static ScheduledLevel Level(VisitRule rule) =>
            new(rule.Level.Name, rule.Usage ?? ScheduledLevel.NoUsageLimit, rule.Hours, rule.Level.Shop, rule.Days)
            {
                Limits = rule.Limits,
                UsageTolerance = rule.MostUsage - rule.Usage ?? 0,
                DaysTolerance = rule.MostDays - rule.Days ?? 0,
            };
        var series = study.Series.Select(
            (one, i) => new ScheduledSeries(one.Name, VehiclesOf(one, roster), one.Fleet.Required, practice.Rules(study, i).ConvertAll(Level))
        );
        double UnplannedHours(Shop shop) =>
            study.Series.Zip(practice.Series, (one, done) => one.Unplanned?.Shop == shop.Name ? done.RepairsPerYear * one.Unplanned.Hours : 0).Sum();
        var shops = study.Shops.Zip(practice.Shops, (shop, staffed) =>
            new ScheduledShop(shop.Name, staffed.Bays, staffed.Shift, UnplannedHours(shop) / (Year.Hours * staffed.Shift.Share))
        );
        return new ScheduleProblem(start, days, [.. series], [.. shops], roster) { PastLimits = practice.PastLimits(study) };
    }

    /// <summary>Its series' levels, with a trial's interval in place of the fleet's. A trial has no tolerance, and ends at the level above.</summary>
    internal List<ScheduledLevel> LevelsOf(RosterVehicle vehicle)
    {
        var levels = Series.First(series => series.Name == vehicle.Series).Levels.ToList();
        if (vehicle.Trial is var (name, interval) && Names.Find(levels, level => level.Name, name) is { } k)
        {
            var above = levels.Skip(k + 1).Select(level => level.Interval).Append(interval).Min();
            levels[k] = levels[k] with { Interval = above, UsageTolerance = 0 };
        }

        return levels;
    }

    internal static int VehiclesOf(VehicleSeries series, IReadOnlyList<RosterVehicle> roster) =>
        Math.Max(series.Fleet.Vehicles, roster.Count(vehicle => vehicle.Series == series.Name));
}

/// <param name="Required">The vehicles that traffic needs.</param>
/// <param name="Levels">The most frequent first.</param>
public sealed record ScheduledSeries(string Name, int Vehicles, int Required, IReadOnlyList<ScheduledLevel> Levels);

/// <param name="Hours">Working hours in a bay.</param>
/// <param name="Shop">Null for work that needs no bay and goes on round the clock.</param>
public sealed record ScheduledLevel(string Name, double Interval, double Hours, string? Shop = null, double? MaxDays = null)
{
    public double Interval
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Interval));
    } = Bound.Positive.Check(Interval);

    public double Hours
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Hours));
    } = Bound.NotNegative.Check(Hours);

    /// <summary>The interval of a level that only the calendar brings.</summary>
    internal static double NoUsageLimit => Bound.Positive.Most;

    internal IReadOnlyList<TaskLimit> Limits { get; init; } = [];

    /// <summary>The usage beyond the interval within which a visit is not yet late.</summary>
    internal double UsageTolerance { get; init; }

    /// <summary>The same beyond <see cref="MaxDays"/>.</summary>
    internal double DaysTolerance { get; init; }
}

/// <param name="UnplannedBays">The mean number of bays that unplanned work keeps busy while the shop is open.</param>
public sealed record ScheduledShop(string Name, int Bays, Shift Shift, double UnplannedBays = 0)
{
    public int Bays
    {
        get;
        init => field = Shop.BayCounts.Check(value, nameof(Bays));
    } = Shop.BayCounts.Check(Bays);

    public double UnplannedBays
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(UnplannedBays));
    } = Bound.NotNegative.Check(UnplannedBays);
}

/// <param name="UsagePerDay">While it is not at a visit.</param>
/// <param name="UsageSince">For each level, the usage since the last visit of that level or a higher one.</param>
public sealed record RosterVehicle(string Name, string Series, double UsagePerDay, IReadOnlyList<double> UsageSince)
{
    public double UsagePerDay
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(UsagePerDay));
    } = Bound.NotNegative.Check(UsagePerDay);

    /// <summary>The same in days. Needed where a level has a limit in days.</summary>
    public IReadOnlyList<double>? DaysSince { get; init; }

    /// <summary>The levels of its visits on record, oldest first; empty where no record reaches the schedule's start.</summary>
    internal IReadOnlyList<int> PastVisits { get; init; } = [];

    /// <summary>The level that it runs to a longer interval, in an adopted trial.</summary>
    internal (string Level, double Interval)? Trial { get; init; }
}

/// <summary>A time in which no vehicle may stand in a bay, or in any bay of a shop.</summary>
/// <param name="Bay">From 1; null for the whole shop.</param>
public sealed record Closure(string Shop, DateTime From, DateTime Until, int? Bay = null)
{
    internal Place? Place { get; init; }
}

/// <summary>A visit whose time is settled. If the shop is shut then, it begins at the next opening. It may have begun before the schedule.</summary>
public sealed record PinnedVisit(string Vehicle, string Level, DateTime Start, int? Bay = null)
{
    internal Place? Place { get; init; }
}

/// <summary>Days, the last included, on which traffic needs another number of vehicles.</summary>
public sealed record TrafficPeriod(string Series, DateOnly From, DateOnly To, int Required);
