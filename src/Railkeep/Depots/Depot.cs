namespace Railkeep.Depots;

/// <summary>Bays that serve Poisson arrivals in the order of their coming: the queue M/E_k/n/m.</summary>
/// <param name="ArrivalRate">Vehicles an hour; with <see cref="Vehicles"/>, for each vehicle in service.</param>
/// <param name="Hours">The mean time in a bay.</param>
public sealed record Depot(double ArrivalRate, double Hours, int Bays)
{
    internal static Bound Rates { get; } = Bound.Between(1e-12, 1e9);

    internal static Bound BayCounts { get; } = Bound.WholeBetween(1, 10_000);

    internal static Bound PhaseRange { get; } = Bound.WholeBetween(1, 1_000);

    internal static Bound Places { get; } = Bound.WholeBetween(0, 100_000);

    internal static Bound Fleets { get; } = Bound.WholeBetween(1, 100_000);

    public double ArrivalRate
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(ArrivalRate));
    } = Rates.Check(ArrivalRate);

    public double Hours
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Hours));
    } = Rates.Check(Hours);

    public int Bays
    {
        get;
        init => field = BayCounts.Check(value, nameof(Bays));
    } = BayCounts.Check(Bays);

    /// <summary>The Erlang phases of the bay time, 1/CV²: 1 is exponential, and more are steadier.</summary>
    public int Phases
    {
        get;
        init => field = PhaseRange.Check(value, nameof(Phases));
    } = 1;

    /// <summary>Null for unlimited waiting. A vehicle that finds every place taken is turned away.</summary>
    public int? WaitingPlaces
    {
        get;
        init => field = Places.Check(value, nameof(WaitingPlaces));
    }

    /// <summary>A finite fleet, whose arrivals fall as the depot fills; null for a steady flow.</summary>
    public int? Vehicles
    {
        get;
        init => field = Fleets.Check(value, nameof(Vehicles));
    }

    /// <summary>Arrival rate × bay hours: the bays that the work would keep busy. For a finite fleet, with every vehicle in service.</summary>
    public double Load => ArrivalsWith(0) * Hours;

    /// <summary>The most vehicles that can be in the depot, if anything limits them.</summary>
    internal int? Room => WaitingPlaces is { } places ? Math.Min(Bays + places, Vehicles ?? int.MaxValue) : Vehicles;

    /// <summary>The fewest bays that keep up. The allowance keeps a load of 0.7 × 10 from passing as less than 7.</summary>
    internal double BaysToKeepUp => Math.Floor(Load * (1 + Rounding.Short)) + 1;

    /// <summary>The load that just fills the bays. A finite fleet's is higher, since the vehicles in bays bring no work.</summary>
    internal double FullLoad => Vehicles > Bays ? Bays / (1 - ((double)Bays / Vehicles.Value)) : Bays;

    internal bool IsOverloaded => Room is null && Bays < BaysToKeepUp;

    internal Message Overload =>
        $"The work would keep {Load:bay|bays} busy and the depot has {Bays}, so the queue grows without end. It needs at least {BaysToKeepUp:bay|bays}.";

    internal double ArrivalsWith(int present) => ArrivalRate * (Vehicles is { } fleet ? fleet - present : 1);

    internal Depot AtLoad(double load) => this with { ArrivalRate = ArrivalRate * load / Load };

    internal void RequireSteadyState()
    {
        if (IsOverloaded)
        {
            throw new NoAnswerException(Overload);
        }
    }
}
