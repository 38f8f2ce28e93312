using Railkeep.Calendars;
using Railkeep.Cycles;
using Railkeep.Spares;

namespace Railkeep.Planning;

/// <summary>One way to maintain the fleet, today's or the proposed, with what it costs in a year.</summary>
/// <param name="Series">In the study's order.</param>
/// <param name="Shops">In the study's order.</param>
public sealed record Arrangement(IReadOnlyList<SeriesPlan> Series, IReadOnlyList<ShopPlan> Shops, AnnualCost AnnualCost)
{
    /// <summary>Of all the series together.</summary>
    public Availability Fleet =>
        new(
            Series.Sum(series => series.Fleet.Vehicles),
            Series.Sum(series => series.Fleet.Required),
            Series.Sum(series => series.Fleet.InPlannedVisits),
            Series.Sum(series => series.Fleet.InUnplannedRepair),
            Series.Sum(series => series.Fleet.InQueues),
            Series.Sum(series => series.Fleet.AwaitingSpares)
        );
}

/// <param name="Cycle">Its visit and task costs include the downtime of their working hours.</param>
/// <param name="VisitsPerYear">Of the whole series, by level.</param>
/// <param name="RepairsPerYear">The failures that need a bay.</param>
public sealed record SeriesPlan(
    string Name,
    RepairCycle Cycle,
    IReadOnlyList<StockPlan> Spares,
    Availability Fleet,
    double AnnualUsage,
    IReadOnlyList<double> VisitsPerYear,
    double RepairsPerYear
)
{
    /// <summary>The time, in days, for which fewer vehicles are available than traffic needs.</summary>
    public double DaysShortPerYear { get; internal init; }

    /// <summary>The same, with each day counted once for every vehicle that is missing.</summary>
    public double MissingVehicleDaysPerYear { get; internal init; }
}

/// <summary>Where the vehicles are, as means over time.</summary>
public sealed record Availability(
    int Vehicles,
    int Required,
    double InPlannedVisits,
    double InUnplannedRepair,
    double InQueues,
    double AwaitingSpares
)
{
    public double Available => Vehicles - InPlannedVisits - InUnplannedRepair - InQueues - AwaitingSpares;
}

/// <param name="MeanBayHours">The mean working hours of a job, over all its kinds of work.</param>
/// <param name="Utilisation">The share of staffed bay hours that are worked.</param>
/// <param name="AnnualCost">Of the staffed bays.</param>
public sealed record ShopPlan(
    string Name,
    int Bays,
    Shift Shift,
    double ArrivalsPerDay,
    double MeanBayHours,
    double Utilisation,
    double MeanWaitHours,
    double MeanQueue,
    double AnnualCost
)
{
    /// <summary>The yearly cost of bays and of the downtime that they cause, for each number of bays near the chosen one.</summary>
    internal IReadOnlyList<(int Bays, Shift Shift, double BayCost, double DelayCost)> Alternatives { get; init; } = [];
}

/// <param name="RemovalsPerYear">Under this arrangement, in a mean year.</param>
/// <param name="Cover">The chance that no vehicle waits for the part, at its peak rate of removal.</param>
/// <param name="VehiclesWaiting">The mean number, at the mean rate.</param>
public sealed record StockPlan(
    string Part,
    int SafetyStock,
    int ProcessStock,
    double RemovalsPerYear,
    double Cover,
    double VehiclesWaiting,
    double AnnualHoldingCost
)
{
    /// <summary>
    /// The other series that draw on the pool. Its safety stock and cover are then the whole pool's, and the other figures this series' part.
    /// </summary>
    public IReadOnlyList<string> SharedWith { get; internal init; } = [];

    /// <summary>True for a shared pool that an earlier series has already counted.</summary>
    internal bool IsRepeat { get; init; }

    /// <summary>The study's part, with the whole pool's removals under this arrangement.</summary>
    internal SparePart Pool { get; init; } = null!;
}
