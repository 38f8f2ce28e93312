namespace Railkeep.Depots;

/// <summary>What a depot loses in an hour: U = waiting cost × mean queue + idle cost × idle bays (Butko, 1996).</summary>
/// <param name="Waiting">Of one vehicle that waits for an hour.</param>
/// <param name="Idle">Of one bay and its crew that stand idle for an hour.</param>
public sealed record DepotCosts(double Waiting, double Idle)
{
    /// <summary>The costs of the 1996 study. Loads and the quality of control depend only on their ratio.</summary>
    internal static DepotCosts Published { get; } = new(143.35, 265.20);

    public double Waiting { get; } = Bound.Positive.Check(Waiting);

    public double Idle
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Idle));
    } = Bound.Positive.Check(Idle);

    /// <summary>Of each vehicle turned away.</summary>
    public double TurnedAway
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(TurnedAway));
    }

    public double PerHour(QueueResult queue) => (Waiting * queue.MeanQueue) + (Idle * queue.IdleBays) + (TurnedAway * queue.TurnedAwayPerHour);
}
