namespace Railkeep;

/// <summary>A fleet's cost in a year, by kind.</summary>
/// <param name="Energy">The fuel, power and oil that wear adds.</param>
/// <param name="PlannedDowntime">Vehicles standing in planned visits.</param>
/// <param name="Queueing">Vehicles waiting for a bay, and unplanned repairs held up by a closed shop.</param>
/// <param name="AwaitingSpares">Vehicles waiting for an exchange unit.</param>
/// <param name="Bays">Staffed bay hours.</param>
/// <param name="Spares">Holding the stock.</param>
public sealed record AnnualCost(
    double Visits,
    double PlannedWork,
    double Failures,
    double Energy,
    double PlannedDowntime,
    double Queueing,
    double AwaitingSpares,
    double Bays,
    double Spares
)
{
    /// <summary>Vehicles that traffic lacks, where the study prices them.</summary>
    public double Shortage { get; internal init; }

    public double Total => Visits + PlannedWork + Failures + Energy + PlannedDowntime + Queueing + AwaitingSpares + Bays + Spares + Shortage;

    /// <summary>The value put on vehicles' time, as against money spent.</summary>
    internal double Downtime => PlannedDowntime + Queueing + AwaitingSpares + Shortage;

    internal static AnnualCost Sum(IReadOnlyList<AnnualCost> costs, double factor = 1) =>
        new(
            factor * costs.Sum(cost => cost.Visits),
            factor * costs.Sum(cost => cost.PlannedWork),
            factor * costs.Sum(cost => cost.Failures),
            factor * costs.Sum(cost => cost.Energy),
            factor * costs.Sum(cost => cost.PlannedDowntime),
            factor * costs.Sum(cost => cost.Queueing),
            factor * costs.Sum(cost => cost.AwaitingSpares),
            factor * costs.Sum(cost => cost.Bays),
            factor * costs.Sum(cost => cost.Spares)
        )
        {
            Shortage = factor * costs.Sum(cost => cost.Shortage),
        };
}
