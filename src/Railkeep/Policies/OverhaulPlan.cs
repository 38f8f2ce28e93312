namespace Railkeep.Policies;

/// <param name="Failure">The whole cost of one failure, which is patched.</param>
public sealed record OverhaulCosts(double Replacement, double Overhaul, double Failure)
{
    public double Replacement { get; } = Bound.Positive.Check(Replacement);

    public double Overhaul { get; } = Bound.Positive.Check(Overhaul);

    public double Failure { get; } = Bound.Positive.Check(Failure);
}

/// <summary>What is settled beforehand; the rest is chosen.</summary>
public sealed record OverhaulOptions
{
    internal const int MostOverhauls = 1000;

    internal static Bound OverhaulCount { get; } = Bound.WholeBetween(0, MostOverhauls);

    public int? Overhauls
    {
        get;
        init => field = OverhaulCount.Check(value, nameof(Overhauls));
    }

    public double? ServiceLife
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(ServiceLife));
    }

    /// <summary>The least chance of getting through any period without a failure.</summary>
    public double? ReliabilityFloor
    {
        get;
        init => field = Bound.Probability.Check(value, nameof(ReliabilityFloor));
    }

    /// <summary>Today's interval between overhauls.</summary>
    public double? Current
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Current));
    }

    /// <summary>Today's number of overhauls before replacement; the plan's own number if left out.</summary>
    public int? CurrentOverhauls
    {
        get;
        init => field = OverhaulCount.Check(value, nameof(CurrentOverhauls));
    }
}

/// <summary>The best interval for one number of overhauls.</summary>
/// <param name="Overhauls">Null for "overhaul for ever".</param>
public sealed record OverhaulChoice(int? Overhauls, double? Interval, double? ServiceLife, double CostRate);

/// <summary>When to overhaul a line or a network, how many times, and when to replace it.</summary>
/// <param name="Overhauls">Before replacement; null for "overhaul for ever".</param>
/// <param name="Interval">Between overhauls; null for "run to failure", or where replacement comes before the restored age.</param>
/// <param name="ServiceLife">Null where the asset is never replaced.</param>
public sealed record OverhaulPlan(int? Overhauls, double? Interval, double? ServiceLife, double CostRate) : PolicyPlan(CostRate)
{
    /// <summary>The age at the first overhaul, if there is one.</summary>
    public double? FirstOverhaul => Overhauls == 0 ? null : Model.Depth.RestoredAge + Interval;

    /// <summary>Null where an asset that is only ever patched has no settled cost.</summary>
    public double? RunToFailureCostRate { get; init; }

    /// <summary>Why no planned work pays, where none does.</summary>
    public Message? Reason { get; init; }

    /// <summary>The chance of getting through the worst period without a failure.</summary>
    public double? Reliability { get; init; }

    /// <summary>The intervals that cost at most 1% more, at this number of overhauls; service lives, if that number is 0.</summary>
    public IntervalRange? NearBest { get; init; }

    /// <summary>True where the reliability floor, and not the cost, sets the interval.</summary>
    public bool SetByFloor { get; init; }

    /// <summary>The best that other numbers of overhauls can do.</summary>
    public IReadOnlyList<OverhaulChoice> Alternatives { get; init; } = [];

    internal OverhaulModel Model { get; init; } = null!;

    internal OverhaulOptions Options { get; init; } = null!;

    /// <summary>The length that the model varies: the interval, or the service life where there is no overhaul.</summary>
    internal double? Spell => Overhauls == 0 ? ServiceLife : Interval;
}
