namespace Railkeep.Spares;

/// <summary>The planned jobs of one repair level, each of which changes a set of units.</summary>
/// <param name="RepairDays">Working days to repair a set in the depot.</param>
/// <param name="OffDays">Working days for which the vehicle is without the set anyway.</param>
/// <param name="FactoryShare">The share of sets that are at the end of their cycle and go to the factory.</param>
public sealed record PlannedExchange(double JobsPerYear, double RepairDays, double OffDays = 0, double FactoryShare = 0)
{
    public double JobsPerYear { get; } = Bound.NotNegative.Check(JobsPerYear);

    public double RepairDays { get; } = Bound.NotNegative.Check(RepairDays);

    public double OffDays { get; } = Bound.NotNegative.Check(OffDays);

    public double FactoryShare { get; } = Bound.Share.Check(FactoryShare);
}
