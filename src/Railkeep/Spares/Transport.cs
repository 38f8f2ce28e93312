namespace Railkeep.Spares;

public enum TransportKind
{
    Unnamed,
    Road,
    Rail,
}

/// <summary>A way to send a batch to the factory and back.</summary>
/// <param name="Capacity">The most units that one trip takes.</param>
/// <param name="FactoryDays">From dispatch until the batch is back, if not the part's own.</param>
public sealed record Transport(TransportKind Kind, double TripCost, int Capacity, double? FactoryDays = null)
{
    internal static Bound Capacities { get; } = Bound.WholeBetween(1, 10_000);

    public double TripCost { get; } = Bound.NotNegative.Check(TripCost);

    public int Capacity { get; } = Capacities.Check(Capacity);

    public double? FactoryDays { get; } = Bound.NotNegative.Check(FactoryDays);
}
