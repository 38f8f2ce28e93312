namespace Railkeep.Fleets;

public enum StateKind
{
    Repair,
    Reserve,
}

/// <summary>A state out of service: a repair level, unplanned repair, or the reserve.</summary>
/// <param name="EveryHours">A vehicle's mean hours in service for each entry.</param>
/// <param name="Hours">The mean stay, without any wait for a bay.</param>
public sealed record FleetState(string Name, StateKind Kind, double EveryHours, double Hours)
{
    internal static Bound Times { get; } = Bound.Between(0.01, 1e12);

    public double EveryHours { get; } = Times.Check(EveryHours);

    public double Hours { get; } = Times.Check(Hours);

    /// <summary>The shop whose bays it uses. Without one, or with one that the fleet does not list, nothing waits.</summary>
    public string? Shop { get; init; }

    /// <summary>The vehicles in this state at the start.</summary>
    public double Start
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Start));
    }

    /// <summary>Words that replace the name in reports, for a state that the user did not name.</summary>
    internal Message? Title { get; init; }

    internal Message Label => Title ?? $"{Name}";

    /// <summary>The vehicles in this state for each one in service, where nothing waits.</summary>
    internal double Load => Hours / EveryHours;
}

/// <param name="QueueCap">The most vehicles that may wait; further ones stay in service, their work undone.</param>
public sealed record FleetShop(string Name, int Bays, int? QueueCap = null)
{
    public int Bays { get; } = Bound.Count.Check(Bays);

    public int? QueueCap { get; } = Bound.CountOrZero.Check(QueueCap);
}

/// <summary>The vehicles that traffic needs from this hour on.</summary>
public sealed record DemandStep(double Hour, double Vehicles)
{
    public double Hour { get; } = Bound.NotNegative.Check(Hour);

    public double Vehicles { get; } = Bound.NotNegative.Check(Vehicles);
}

/// <summary>A fleet, the states that its vehicles pass through, and the shops that serve them.</summary>
public sealed record FleetModel(int Vehicles, IReadOnlyList<FleetState> States)
{
    internal const int MostStates = 100,
        MostDemandSteps = 10_000;

    internal static Bound Sizes { get; } = Bound.WholeBetween(1, 1_000_000);

    public int Vehicles
    {
        get;
        init => field = Sizes.Check(value, nameof(Vehicles));
    } = Sizes.Check(Vehicles);

    public IReadOnlyList<FleetShop> Shops { get; init; } = [];

    /// <summary>In rising order, from hour 0. With it, the vehicles that traffic does not need are the reserve, and no state may be one.</summary>
    public IReadOnlyList<DemandStep> Demand { get; init; } = [];

    internal void Check()
    {
        if (States.Count is 0 or > MostStates || Demand.Count > MostDemandSteps)
        {
            throw new InputException($"A fleet takes 1 to {MostStates} states and up to {MostDemandSteps} steps of demand. Merge some.");
        }

        if (States.Sum(state => state.Start) is var started && started > Vehicles * (1 + Rounding.Short))
        {
            throw new InputException($"The states start with {started:vehicle|vehicles}, but the fleet has {Vehicles}. Correct one or the other.");
        }

        if (States.FirstOrDefault(state => state.Kind == StateKind.Reserve && (Demand.Count > 0 || state.Shop is not null)) is { } reserve)
        {
            throw new InputException($"The reserve \"{reserve.Name}\" can have neither a shop nor a demand beside it. Leave out one of them.");
        }

        if (Demand is [{ Hour: > 0 }, ..] || Demand.Zip(Demand.Skip(1)).Any(pair => pair.Second.Hour <= pair.First.Hour))
        {
            throw new InputException($"The demand's hours must start at 0 and rise. Put them in order.");
        }
    }
}
