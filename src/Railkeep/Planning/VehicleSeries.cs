using Railkeep.Cycles;
using Railkeep.Planning.Adopting;
using Railkeep.Planning.FromRecords;
using Railkeep.Spares;

namespace Railkeep.Planning;

/// <summary>Like vehicles with one repair cycle.</summary>
/// <param name="Cycle">Its visit costs leave out downtime and the bay's own cost, which the plan adds.</param>
public sealed record VehicleSeries(string Name, Fleet Fleet, CycleProblem Cycle)
{
    internal const double UsualStretch = 1.5;

    internal static Bound Stretches { get; } = Bound.Between(1, 100);

    /// <summary>Null where failures take no time.</summary>
    public UnplannedWork? Unplanned { get; init; }

    public SparePools Spares { get; init; } = new([]);

    /// <summary>The log that the laws were fitted to; null without one.</summary>
    internal SeriesHistory? History { get; init; }

    internal IReadOnlyList<WearRecords> Wear { get; init; } = [];

    internal IReadOnlyList<ConsumptionRecords> Consumption { get; init; } = [];

    /// <summary>What its records of consumption show. The drifts that are shown are in its components.</summary>
    public IReadOnlyList<FittedDrift> Drifts { get; internal init; } = [];

    /// <summary>How much of today's intervals has been run, where they come from an adopted plan.</summary>
    internal Experience Experience { get; init; } = Experience.None;

    /// <summary>No interval is taken past this many times the age that experience covers; null lifts the cap.</summary>
    public double? Stretch
    {
        get;
        init => field = Stretches.Check(value, nameof(Stretch));
    } = UsualStretch;

    internal VehicleSeries WithComponents(Func<Component, int, Component> change) =>
        this with
        {
            Cycle = Cycle with { Components = [.. Cycle.Components.Select(change)] },
        };

    internal VehicleSeries WithLevels(Func<Level, int, Level> change) =>
        this with
        {
            Cycle = Cycle with { Levels = [.. Cycle.Levels.Select(change)] },
        };
}

/// <param name="Required">The vehicles that traffic needs. They run, and the rest stand in reserve and do not age.</param>
/// <param name="UsagePerDay">Of a vehicle that runs.</param>
public sealed record Fleet(int Vehicles, int Required, double UsagePerDay)
{
    internal static Bound Sizes { get; } = Bound.WholeBetween(1, 1_000_000);

    public int Vehicles
    {
        get;
        init => field = Sizes.Check(value, nameof(Vehicles));
    } = Sizes.Check(Vehicles);

    public int Required
    {
        get;
        init => field = Sizes.Check(value, nameof(Required));
    } = Sizes.Check(Required);

    public double UsagePerDay
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(UsagePerDay));
    } = Bound.Positive.Check(UsagePerDay);

    /// <summary>Of one vehicle out of service.</summary>
    public double DowntimeCostPerHour
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(DowntimeCostPerHour));
    }

    /// <summary>
    /// Of one vehicle that traffic lacks for a day, on top of its downtime. With none, a plan may add three days short a year at most.
    /// </summary>
    public double? ShortageCostPerDay
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(ShortageCostPerDay));
    }

    /// <summary>
    /// Later changes in the vehicles required, in order of time. A simulation follows them; a plan is made for <see cref="Required"/>.
    /// </summary>
    public IReadOnlyList<TrafficChange> Traffic { get; init; } = [];

    /// <summary>The most days short in a year that a plan may have.</summary>
    internal double MostDaysShort { get; init; } = double.PositiveInfinity;

    internal FleetCalendar Calendar => new(UsagePerDay, Math.Min(1, (double)Required / Vehicles));

    internal double AnnualUsage => Required * UsagePerDay * Year.Days;
}

public sealed record TrafficChange(double AfterYears, int Required)
{
    public double AfterYears { get; } = Bound.NotNegative.Check(AfterYears);

    public int Required { get; } = Bound.CountOrZero.Check(Required);
}

/// <param name="Share">Of failures that need a bay, for components that give no share of their own.</param>
/// <param name="Hours">Working hours of one such repair.</param>
/// <param name="Shop">Null where it never queues.</param>
public sealed record UnplannedWork(double Share, double Hours, string? Shop = null)
{
    public double Share
    {
        get;
        init => field = Bound.Share.Check(value, nameof(Share));
    } = Bound.Share.Check(Share);

    public double Hours
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Hours));
    } = Bound.NotNegative.Check(Hours);
}

/// <summary>A series' exchange units and the rules for stocking them.</summary>
public sealed record SparePools(IReadOnlyList<SparePart> Parts)
{
    /// <summary>The least chance that no vehicle waits for a part, at its peak rate of removal.</summary>
    public double Confidence
    {
        get;
        init => field = Bound.Probability.Check(value, nameof(Confidence));
    } = 0.95;

    /// <summary>The yearly cost of holding a unit, as a share of its price.</summary>
    public double HoldingRate
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(HoldingRate));
    } = 0.15;

    /// <summary>Safety stocks that the plan must keep as they are, by part.</summary>
    public IReadOnlyDictionary<string, int> FixedStock { get; init; } = new Dictionary<string, int>();
}
