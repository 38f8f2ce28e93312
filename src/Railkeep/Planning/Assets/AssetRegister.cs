using Railkeep.Policies;

namespace Railkeep.Planning.Assets;

/// <summary>A type of fixed asset. Its lives and intervals are in years.</summary>
/// <param name="Plan">The policy that it follows, if it has one.</param>
public sealed record AssetType(string Name, PolicyPlan? Plan = null)
{
    /// <summary>The life that the rules allow; the register's own if left out.</summary>
    public double? NormativeLife
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(NormativeLife));
    }
}

public enum AssetState
{
    InService,

    /// <summary>A failure ended its life.</summary>
    Failed,

    /// <summary>Taken out of service while it still worked.</summary>
    Withdrawn,
}

/// <summary>Like assets in a register.</summary>
/// <param name="Age">In years, today or when they left service.</param>
public sealed record RegisteredAsset(string Type, double Age, int Count = 1, AssetState State = AssetState.InService)
{
    internal static Bound Years { get; } = Bound.Between(0, 300);

    public double Age { get; } = Years.Check(Age);

    public int Count { get; } = Bound.Count.Check(Count);

    /// <summary>The age when records of failures began.</summary>
    public double WatchedFrom
    {
        get;
        init => field = Bound.Between(0, Age).Check(value, nameof(WatchedFrom));
    }

    public int Overhauls
    {
        get;
        init => field = OverhaulOptions.OverhaulCount.Check(value, nameof(Overhauls));
    }

    /// <summary>The age at the last overhaul or planned service.</summary>
    public double OverhauledAt
    {
        get;
        init => field = Bound.Between(0, Age).Check(value, nameof(OverhauledAt));
    }
}

/// <param name="AsOf">The day to which the ages are counted, and on which the forecast starts.</param>
public sealed record AssetRegister(IReadOnlyList<RegisteredAsset> Assets, DateOnly AsOf)
{
    /// <summary>In years, for the types that have none of their own.</summary>
    public double NormativeLife
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(NormativeLife));
    } = 25;

    /// <summary>The share of survivors whose age is reported for each type.</summary>
    public double SurvivalFloor
    {
        get;
        init => field = Bound.Probability.Check(value, nameof(SurvivalFloor));
    } = 0.75;
}
