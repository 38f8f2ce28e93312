namespace Railkeep.Depots;

public enum QueueMethod
{
    Exact,
    Simulation,
}

/// <summary>A depot in its steady state. Waits and stays are those of the vehicles admitted.</summary>
/// <param name="TurnedAway">The share of arrivals that find no place.</param>
/// <param name="MeanQueue">Vehicles waiting for a bay.</param>
public sealed record QueueResult(
    QueueMethod Method,
    int Bays,
    double Load,
    double TurnedAway,
    double ThroughputPerDay,
    double MeanQueue,
    double IdleBays,
    double ChanceOfWaiting
)
{
    /// <summary>By Little's law on the admitted flow.</summary>
    public required double MeanWaitHours { get; init; }

    public required double MeanStayHours { get; init; }

    /// <summary>The half-width of the mean wait's 95% interval, where it was simulated for long enough to tell.</summary>
    public double? MeanWaitMargin { get; init; }

    /// <summary>The wait that nine vehicles in ten do not exceed.</summary>
    public double Wait90Hours => WaitQuantile(0.9);

    internal double TurnedAwayPerHour { get; init; }

    internal double MeanPresent => MeanStayHours * ThroughputPerDay / 24;

    internal Func<double, double> WaitQuantile { get; init; } = _ => 0;
}
