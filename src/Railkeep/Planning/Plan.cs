using Railkeep.Planning.FromRecords;
using Railkeep.Simulation;

namespace Railkeep.Planning;

/// <summary>The answer to a study.</summary>
/// <param name="Proposed">Null for a study of fixed assets alone.</param>
/// <param name="Current">Today's practice by the same model; null unless every level has a current interval.</param>
public sealed record Plan(Arrangement? Proposed, Arrangement? Current)
{
    public double? AnnualSaving => Current?.AnnualCost.Total - Proposed?.AnnualCost.Total;

    /// <summary>Null for a study of fixed assets alone.</summary>
    public Advice? Advice { get; internal init; }

    /// <summary>Null in a quick plan, and where the cap on the step costs next to nothing.</summary>
    public Destination? Destination { get; internal init; }

    /// <summary>For each series that has a log, the model of today against it, and the backtest.</summary>
    public IReadOnlyList<RecordCheck> Records { get; internal init; } = [];

    public Optimality? Optimality { get; init; }

    /// <summary>The proposed arrangement, simulated under steady traffic.</summary>
    public SimulatedFleet? Simulation { get; init; }

    /// <summary>Today's arrangement, simulated on the same random numbers.</summary>
    public SimulatedFleet? CurrentSimulation { get; init; }

    public Estimate? SimulatedSaving => Simulation is null ? null : CurrentSimulation?.CostAbove(Simulation);

    public Uncertainty? Uncertainty { get; init; }

    public IReadOnlyList<ScenarioPlan> Scenarios { get; init; } = [];

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>Null where the study has no fixed assets.</summary>
    public FixedAssetsPlan? Assets { get; internal init; }
}

/// <summary>
/// How good the cheapest arrangement within the cap and the safety rules is, in yearly costs. The advice may be a more cautious one.
/// </summary>
/// <param name="LowerBound">No feasible arrangement costs less.</param>
/// <param name="Gap">The share by which the cheapest found may be above the best.</param>
/// <param name="InTurn">The cost of choosing the cycle first, and the bays and stock after it; null where that leaves too few vehicles.</param>
/// <param name="LevelsPackaging">The least cost with the same work list at every visit of a level, where the proposed lists vary.</param>
public sealed record Optimality(double LowerBound, double Gap, double? InTurn, double? LevelsPackaging);
