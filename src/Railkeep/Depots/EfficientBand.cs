using MathNet.Numerics.RootFinding;
using Railkeep.Numerics;

namespace Railkeep.Depots;

/// <summary>The load at which a depot loses least, and the loads at which it loses at most 1.4 times that (Butko, 1996).</summary>
/// <param name="From">The band's lowest load; null where the band lies wholly above the load that fills the bays.</param>
/// <param name="To">The band's highest load, which is at most the load that fills the bays.</param>
public sealed record EfficientBand(
    double BestLoad,
    double LeastCostPerHour,
    double BestThroughputPerDay,
    double TurnedAwayAtBest,
    double? From,
    double? To,
    QueueMethod Method
)
{
    // Of the cheapest load; the cost is flat there, so more digits would be noise.
    private const double BestTolerance = 1e-6;

    // Of the load at a band's edge, in bays.
    private const double EdgeTolerance = 1e-7;

    internal const double Allowance = 1.4;

    private const double MostOverload = 20;

    /// <summary>Null where the loss falls however heavy the load, as it does with no waiting places and no charge for turning away.</summary>
    public static EfficientBand? Of(Depot depot, DepotCosts costs, CancellationToken cancellation = default) =>
        Of(depot, costs, new QueueSolver(cancellation));

    internal static EfficientBand? Of(Depot depot, DepotCosts costs, QueueSolver solver)
    {
        double Cost(double load) => costs.PerHour(solver.Sketch(depot.AtLoad(load)));
        var (lightest, full) = (Rounding.Long * depot.Bays, depot.FullLoad * (depot.Room is null ? 1 - Rounding.Long : 1));
        var heaviest = depot.Room is null ? full : MostOverload * full;
        var load = Cheapest(Cost, lightest, full, heaviest);
        if (load > 0.999 * heaviest && depot.Room is not null)
        {
            return null;
        }

        var best = solver.Sketch(depot.AtLoad(load));
        var least = costs.PerHour(best);
        double Excess(double at) => Math.Log(Cost(at) / (Allowance * least));
        double Edge(double end) =>
            Excess(end) <= 0 ? end
            : Brent.TryFindRoot(Excess, Math.Min(load, end), Math.Max(load, end), EdgeTolerance, 40, out var root) ? root
            : Numerics.Roots.Boundary(at => Excess(at) <= 0, load, end);
        var from = Edge(lightest) is var edge && edge > lightest ? edge : 0;
        var to = load >= full ? full : Edge(full);
        return new EfficientBand(load, least, best.ThroughputPerDay, best.TurnedAway, from <= to ? from : null, from <= to ? to : null, best.Method);
    }

    // The search looks past a full depot only while the loss still falls, since far out the loss is too flat to steer by.
    private static double Cheapest(Func<double, double> cost, double low, double high, double heaviest)
    {
        while (high < heaviest && cost(high) < cost(0.98 * high))
        {
            (low, high) = (0.98 * high, Math.Min(2 * high, heaviest));
        }

        return Minima.Between(cost, low, high, BestTolerance);
    }
}
