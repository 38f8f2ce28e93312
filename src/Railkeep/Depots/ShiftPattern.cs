namespace Railkeep.Depots;

/// <summary>The best number of bays when they work part of the day: a job stretches by 24/hours, and the crew's cost shrinks by as much.</summary>
/// <param name="CostPerHour">The loss to waiting vehicles and idle bays.</param>
/// <param name="FullCostPerHour">The same, with the vehicles that stand in closed bays charged as waiting.</param>
internal sealed record ShiftPattern(
    double HoursADay,
    int Bays,
    double CostPerHour,
    double FullCostPerHour,
    double MeanStayHours,
    double TurnedAway,
    double? Utilisation
)
{
    public static Bound Days { get; } = Bound.Between(1, 24);

    public static ShiftPattern Of(double hoursADay, Depot depot, DepotCosts costs, ServedFleet? fleet, QueueSolver solver)
    {
        var share = hoursADay / 24;
        var (stretched, crew) = (depot with { Hours = depot.Hours / share, Bays = 1 }, costs with { Idle = costs.Idle * share });
        var queue = solver.Solve(stretched with { Bays = BayChoice.Of(stretched, crew, solver).Best.Bays });
        var standing = (queue.Bays - queue.IdleBays) * (1 - share);
        var loss = crew.PerHour(queue);
        return new ShiftPattern(
            hoursADay,
            queue.Bays,
            loss,
            loss + (costs.Waiting * standing),
            queue.MeanStayHours,
            queue.TurnedAway,
            fleet?.Utilisation(queue)
        );
    }

    /// <summary>The cheapest that keeps utilisation up to the norm, or else the one that comes nearest.</summary>
    public static ShiftPattern Best(IEnumerable<ShiftPattern> patterns) =>
        patterns.MinBy(pattern => (Math.Max(0, ServedFleet.LowNorm - (pattern.Utilisation ?? 1)), pattern.FullCostPerHour))!;
}
