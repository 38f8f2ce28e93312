namespace Railkeep.Policies;

public enum IntervalPolicy
{
    Age,
    Block,
    Minimal,
    Service,
}

/// <summary>What an interval must meet, and what it is compared with.</summary>
public sealed record IntervalOptions
{
    /// <summary>Today's interval.</summary>
    public double? Current
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Current));
    }

    /// <summary>The continuous discount rate per unit of usage.</summary>
    public double Discount
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Discount));
    }

    /// <summary>The least share of parts that must reach the end of the interval.</summary>
    public double? ReliabilityFloor
    {
        get;
        init => field = Bound.Probability.Check(value, nameof(ReliabilityFloor));
    }

    /// <summary>The most that a unit of usage may cost.</summary>
    public double? CostCap
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(CostCap));
    }
}

/// <summary>The best interval under one policy.</summary>
/// <param name="Interval">Null for "run to failure".</param>
public sealed record IntervalPlan(IntervalPolicy Policy, double? Interval, double CostRate) : PolicyPlan(CostRate)
{
    /// <summary>Null where a part that is never renewed has no settled cost.</summary>
    public double? RunToFailureCostRate { get; init; }

    /// <summary>Why no planned work pays, where none does.</summary>
    public Message? Reason { get; init; }

    /// <summary>The share of new parts that reach the end of the interval without a failure.</summary>
    public double? Reliability { get; init; }

    /// <summary>The intervals round the best one that cost at most 1% more.</summary>
    public IntervalRange? NearBest { get; init; }

    /// <summary>The intervals that meet the floor and the cap; null where neither was set.</summary>
    public IReadOnlyList<IntervalRange>? Allowed { get; init; }

    /// <summary>True where the reliability floor, and not the cost, sets the interval.</summary>
    public bool SetByFloor { get; init; }

    /// <summary>The share of time at work, where downtimes were given in place of costs.</summary>
    public double? Availability => Curve.Costs.AreDowntimes ? 1 / (1 + CostRate) : null;

    internal CostCurve Curve { get; init; } = null!;

    internal IntervalOptions Options { get; init; } = null!;
}
