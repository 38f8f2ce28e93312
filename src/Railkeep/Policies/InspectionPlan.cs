namespace Railkeep.Policies;

/// <param name="Inspection">The cost of one inspection.</param>
/// <param name="Undetected">What a hidden failure costs for each unit of usage until it is found.</param>
public sealed record InspectionCosts(double Inspection, double Undetected)
{
    public double Inspection { get; } = Bound.Positive.Check(Inspection);

    public double Undetected { get; } = Bound.Positive.Check(Undetected);
}

/// <summary>The one thing known of a law: the share of assets that fail by the horizon, at which they are renewed in any case.</summary>
public sealed record KnownPoint(double Horizon, double FailureProbability)
{
    public double Horizon { get; } = Bound.Positive.Check(Horizon);

    public double FailureProbability { get; } = Bound.Share.Check(FailureProbability);
}

/// <summary>What it is worth to know the whole law, over the same horizon.</summary>
/// <param name="Times">The best inspections for the law.</param>
/// <param name="CostRate">Their cost per unit of usage.</param>
/// <param name="MinimaxCostRate">What the plan made from one point costs if the law holds.</param>
public sealed record KnownLawPlan(IReadOnlyList<double> Times, double CostRate, double MinimaxCostRate)
{
    public double CostOfIgnorance => MinimaxCostRate - CostRate;
}

/// <summary>When to inspect for a hidden failure.</summary>
/// <param name="Times">Ages at inspection; under a known law, until 99.9% have failed.</param>
/// <param name="CostRate">Of inspections and hidden failures, without the renewal; the worst case where only one point is known.</param>
public sealed record InspectionPlan(IReadOnlyList<double> Times, double CostRate) : PolicyPlan(CostRate)
{
    /// <summary>Under a known law, the cost until the failure is found, over the whole endless sequence.</summary>
    public double? ExpectedCost { get; init; }

    /// <summary>Under a known law, the mean usage from a failure until it is found.</summary>
    public double? MeanDelay { get; init; }

    /// <summary>Under a known law, the cost until the failure is found at today's even interval.</summary>
    public double? CurrentExpectedCost { get; init; }

    /// <summary>From one known point, the cost per unit of usage that no law through it can exceed.</summary>
    public double? WorstCostRate => Point is null ? null : CostRate;

    /// <summary>Set where both a point and a law were given.</summary>
    public KnownLawPlan? KnownLaw { get; init; }

    internal KnownPoint? Point { get; init; }

    internal InspectionCosts Costs { get; init; } = null!;

    /// <summary>The cost of inspecting at an even interval, on the plan's own measure: the expected cost or the worst rate.</summary>
    internal Func<double, double> EvenCost { get; init; } = null!;
}
