namespace Railkeep.Depots;

/// <summary>What a depot chief asks about one depot.</summary>
internal sealed record DepotQuestion(Depot Depot, DepotCosts? Costs)
{
    /// <summary>True where the depot's number of bays is to be chosen.</summary>
    public bool ChoosesBays { get; init; }

    public ServedFleet? Fleet { get; init; }

    /// <summary>Working days, in hours, to set against work round the clock.</summary>
    public IReadOnlyList<double> Shifts { get; init; } = [];

    /// <summary>Running cost + capital rate × capital.</summary>
    public double? AnnualCost { get; init; }
}
