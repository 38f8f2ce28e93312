using Railkeep.Planning.Search;
using Railkeep.Simulation;

namespace Railkeep.Planning;

/// <summary>A decision, and what to call it.</summary>
internal sealed record NamedPlan(Message Name, Decision Decision)
{
    public static NamedPlan Proposed(Study study, CancellationToken cancellation) =>
        new($"Proposed", Decision.Of(Planner.Optimize(study, cancellation).Proposed!));

    /// <summary>With the bays that the study gives, even where they cannot keep up.</summary>
    public static NamedPlan Today(Study study, CancellationToken cancellation) =>
        new(
            $"Today",
            Baseline.Of(study, cancellation).AsGiven ?? throw new InputException($"Today's plan is not known. Give every level its current interval.")
        );
}

/// <summary>One plan run through the years, perhaps against another on the same random numbers.</summary>
/// <param name="Computed">Null where the formulas do not apply: under changing traffic, or with a shop that cannot keep up.</param>
internal sealed record PlanSimulation(Message Name, SimulatedFleet Simulated, Arrangement? Computed, IReadOnlyList<Message> Warnings)
{
    public Message? AgainstName { get; private init; }

    public SimulatedFleet? Against { get; private init; }

    public Estimate? AnnualSaving => Against?.CostAbove(Simulated);

    /// <param name="gauge">Makes a gauge for each of the runs.</param>
    public static PlanSimulation Of(
        Study study,
        NamedPlan plan,
        NamedPlan? against,
        SimulationSettings settings,
        Func<IProgress<double>?> gauge,
        CancellationToken cancellation
    )
    {
        var model = new PlanModel(study, Baseline.Of(study, cancellation).Bases);
        var simulated = SimulationCheck.Run(model, plan.Decision, settings, gauge(), cancellation);
        var changes = study.Series.SelectMany(series => series.Fleet.Traffic).ToLookup(change => change.AfterYears < settings.Years);
        var computed = Arrangements.KeepsUp(model, plan.Decision) && !changes[true].Any() ? Arrangements.Describe(model, plan.Decision) : null;
        List<Message> warnings = [.. SimulationCheck.Cautions(computed, simulated)];
        foreach (var (name, decision) in new[] { plan, against }.OfType<NamedPlan>())
        {
            warnings.AddRange(PlanCautions.OfGiven(model, decision).Select(caution => (Message)$"{name}: {caution}"));
        }

        foreach (var change in changes[false])
        {
            warnings.Add($"The change of traffic after {change.AfterYears:year|years} comes too late for this run. Raise --years to see it.");
        }

        var alike = settings with { Replications = simulated.Replications };
        return new PlanSimulation(plan.Name, simulated, computed, warnings)
        {
            AgainstName = against?.Name,
            Against = against is null ? null : SimulationCheck.Run(model, against.Decision, alike, gauge(), cancellation),
        };
    }
}
