using Railkeep.Lifetimes;

namespace Railkeep.Cycles;

/// <summary>A part of a vehicle and the planned task that makes it as good as new.</summary>
/// <param name="PlannedCost">Of doing the task on one part, beyond the cost of the visit.</param>
/// <param name="FailureCost">The whole cost of one failure, its repair time included.</param>
public sealed record Component(string Name, LifeLaw Life, double PlannedCost, double FailureCost)
{
    public double PlannedCost
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(PlannedCost));
    } = Bound.NotNegative.Check(PlannedCost);

    public double FailureCost
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(FailureCost));
    } = Bound.NotNegative.Check(FailureCost);

    /// <summary>Like parts on one vehicle.</summary>
    public int Count
    {
        get;
        init => field = Bound.Count.Check(value, nameof(Count));
    } = 1;

    /// <summary>The lowest level at which the task can be done; null for the lowest of all.</summary>
    public string? Level { get; init; }

    /// <summary>The longest interval that safety, regulation or wear allows.</summary>
    public double? Limit
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Limit));
    }

    public RepairKind Repair { get; init; }

    /// <summary>At age s the part adds Drift·s + Drift2·s² to the running cost per unit of usage.</summary>
    public double Drift
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Drift));
    }

    public double Drift2
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Drift2));
    }

    /// <summary>The fuel, power and oil that a new part costs per unit of usage. It moves no optimum, and is shown apart.</summary>
    public double BaseEnergyCost
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(BaseEnergyCost));
    }

    /// <summary>Today's interval, where it is known.</summary>
    public double? Current
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Current));
    }

    /// <summary>The share of its failures that need a bay; null for the fleet's usual share.</summary>
    public double? BayShare
    {
        get;
        init => field = Bound.Share.Check(value, nameof(BayShare));
    }

    /// <summary>The records behind a fitted law; null for a law typed in.</summary>
    public LawEvidence? Evidence { get; init; }

    /// <summary>The relative standard error of a typed-in mean life; null for the study's usual spread.</summary>
    public double? Spread
    {
        get;
        init => field = Bound.Share.Check(value, nameof(Spread));
    }

    /// <summary>Where a limit that was not typed in came from.</summary>
    internal Message? LimitSource { get; init; }
}
