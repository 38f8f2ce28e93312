using Railkeep.Calendars;
using Railkeep.Lifetimes;

namespace Railkeep.Simulation;

/// <summary>What the simulation is told of a series: its laws, prices and rules, and none of the plan's results. A shop of -1 is none.</summary>
/// <param name="Traffic">The vehicles required from each year on, the first from year 0.</param>
internal sealed record SeriesSetup(
    string Name,
    int Vehicles,
    IReadOnlyList<(double Year, int Required)> Traffic,
    double UsagePerHour,
    double DowntimeCost,
    VisitSetup[] Visits,
    PartSetup[] Parts,
    (double Hours, int Shop) Repairs,
    PoolSetup[] Pools
)
{
    /// <summary>Of one vehicle missing for an hour.</summary>
    public double ShortageCost { get; init; }

    /// <summary>The length of a run, with its warm-up.</summary>
    public double MostHours { get; init; } = double.PositiveInfinity;

    /// <summary>The parts that are inspected, and whose defects are followed one by one. They are not among the others.</summary>
    public PartSetup[] Inspected { get; init; } = [];
}

internal sealed record VisitSetup(double Interval, double Cost, double Hours, int Shop)
{
    /// <summary>The tasks with hours of their own that this level's due points bring.</summary>
    public (double Interval, double Hours)[] Tasks { get; init; } = [];
}

/// <param name="Count">Like parts on a vehicle; a whole number under renewal.</param>
/// <param name="Interval">Between planned renewals; infinite for none.</param>
internal sealed record PartSetup(LifeLaw Life, double Count, double Interval, RepairKind Repair)
{
    public double PlannedCost { get; init; }

    public double FailureCost { get; init; }

    public double DefectCost { get; init; }

    public double DefectHours { get; init; }

    public double Drift { get; init; }

    public double Drift2 { get; init; }

    /// <summary>The chance that a failure stops the vehicle: for a unit from the pool if the part has one, and otherwise for a bay.</summary>
    public double StopChance { get; init; }

    public int Pool { get; init; } = -1;
}

internal sealed record PoolSetup(
    string Name,
    int Stock,
    double DepotDays,
    double FactoryShare,
    double FactoryDays,
    int Batch,
    double AnnualHoldingCost
)
{
    /// <summary>The variance of the number of removals over its mean.</summary>
    public double Dispersion { get; init; } = 1;

    /// <summary>True where it is one pool with the other series' shared pools of its name.</summary>
    public bool Shared { get; init; }
}

internal sealed record ShopSetup(string Name, int Bays, Shift Shift, int Phases, bool UnplannedFirst, double CostPerStaffedHour);
