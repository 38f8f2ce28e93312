namespace Railkeep.Simulation;

/// <summary>What a fleet did over several replications.</summary>
/// <param name="AnnualCostEstimate">
/// For the whole traffic: what follows usage is scaled up by any traffic missed, so that no plan looks cheaper for running fewer trains.
/// </param>
/// <param name="TrafficCovered">The share of the vehicle hours required that found a vehicle.</param>
/// <param name="Costs">The mean yearly cost by kind.</param>
public sealed record SimulatedFleet(
    double Years,
    int Replications,
    int Seed,
    Estimate AvailableEstimate,
    Estimate AnnualCostEstimate,
    Estimate TrafficCovered,
    AnnualCost Costs,
    IReadOnlyList<SimulatedSeries> Series,
    IReadOnlyList<SimulatedShop> Shops,
    IReadOnlyList<SimulatedPool> Spares
)
{
    /// <summary>The mean number of vehicles running or in reserve.</summary>
    public double Available => AvailableEstimate.Mean;

    public double AnnualCost => AnnualCostEstimate.Mean;

    internal IReadOnlyList<AnnualCost> CostByReplication { get; init; } = [];

    /// <summary>Replication by replication, so that luck shared by the two cancels.</summary>
    internal Estimate CostAbove(SimulatedFleet other) =>
        Estimate.Of(CostByReplication.Zip(other.CostByReplication, (own, others) => own.Total - others.Total), least: double.NegativeInfinity);
}

/// <param name="DaysShortPerYear">The time, in days, for which fewer vehicles were available than required.</param>
public sealed record SimulatedSeries(string Name, Estimate Available, Estimate DaysShortPerYear)
{
    /// <summary>The vehicles available and required around each of a run of times, in years.</summary>
    internal IReadOnlyList<(double Year, Estimate Available, int Required)> Course { get; init; } = [];
}

/// <param name="Utilisation">The share of staffed bay hours that were worked.</param>
public sealed record SimulatedShop(string Name, int Bays, Estimate MeanWaitHours, Estimate Utilisation);

/// <param name="StockOutsPerYear">Removals that found the shelf empty.</param>
public sealed record SimulatedPool(string Part, int SafetyStock, Estimate RemovalsPerYear, Estimate StockOutsPerYear);
