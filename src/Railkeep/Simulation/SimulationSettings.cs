namespace Railkeep.Simulation;

public sealed record SimulationSettings
{
    internal const double UsualYears = 10;

    internal static Bound Horizons { get; } = Bound.Between(0.01, 1_000);

    internal static Bound ReplicationCounts { get; } = Bound.WholeBetween(0, 10_000);

    internal static Bound ThreadCounts { get; } = Bound.WholeBetween(1, 1_024);

    /// <summary>Of each replication, after its warm-up.</summary>
    public double Years
    {
        get;
        init => field = Horizons.Check(value, nameof(Years));
    } = UsualYears;

    /// <summary>Null for a number that suits the fleet's size; 0 leaves a plan unchecked.</summary>
    public int? Replications
    {
        get;
        init => field = ReplicationCounts.Check(value, nameof(Replications));
    }

    public int Seed { get; init; } = 1;

    /// <summary>Null for all cores. The result does not depend on it.</summary>
    public int? Threads
    {
        get;
        init => field = ThreadCounts.Check(value, nameof(Threads));
    }
}
