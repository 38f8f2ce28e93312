namespace Railkeep.Depots;

/// <summary>The fleet that a depot serves, for its utilisation.</summary>
/// <param name="ShareElsewhere">The share of the fleet under repair in other shops.</param>
internal sealed record ServedFleet(int Vehicles, double ShareElsewhere)
{
    public const double LowNorm = 0.88,
        HighNorm = 0.94;

    public double Utilisation(QueueResult queue) => Math.Max(0, 1 - ShareElsewhere - (queue.MeanPresent / Vehicles));
}
