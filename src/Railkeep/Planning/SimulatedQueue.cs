using Railkeep.Depots;
using Railkeep.Lifetimes;
using Railkeep.Simulation;

namespace Railkeep.Planning;

/// <summary>Joins the exact queue to the simulation, which know nothing of each other.</summary>
/// <param name="law">Of the bay time; null for each depot's own Erlang law.</param>
/// <param name="seed">One for every depot tried, so that their differences are not noise.</param>
internal sealed class SimulatedQueue(LifeLaw? law, int arrivals, int seed, int? threads)
{
    private const int BriefArrivals = 160_000;

    /// <param name="always">True to simulate even the depots that can be solved exactly.</param>
    /// <param name="gauge">Makes a gauge for each full run.</param>
    public QueueSolver Solver(bool always, Func<IProgress<double>?> gauge, CancellationToken cancellation) =>
        new(cancellation)
        {
            AlwaysSimulates = always,
            Simulate = depot => Run(depot, arrivals, gauge(), cancellation),
            SimulateBriefly = depot => Run(depot, Math.Min(arrivals, BriefArrivals), null, cancellation),
        };

    // A queue forgets its empty start in about ρ/(1 - ρ)² arrivals, or as many as it takes to wander over, or fill, its places.
    public static double ArrivalsNeeded(Depot depot)
    {
        var (drift, places) = (1 - (depot.Load / depot.FullLoad), (double?)depot.Room - depot.Bays ?? double.PositiveInfinity);
        return 500 * Math.Min(places * places, Math.Max((1 - drift) / (drift * drift), drift < 0 ? places / -drift : 0));
    }

    private QueueResult Run(Depot depot, int count, IProgress<double>? progress, CancellationToken cancellation)
    {
        var bayTime = law?.Scaled(depot.Hours / law.Mean)
            ?? (depot.Phases == 1 ? new Exponential(depot.Hours) : new Gamma(depot.Phases, depot.Hours / depot.Phases));
        var setup = new DepotSetup(depot.ArrivalRate, bayTime, depot.Bays, depot.WaitingPlaces, depot.Vehicles);
        var queue = Describe(depot, DepotSimulation.Run(setup, count, seed, threads, progress, cancellation));

        // The replications of a run that is too short share one bias, so their spread would mislead.
        return count < ArrivalsNeeded(depot) ? queue with { MeanWaitMargin = null } : queue;
    }

    private static QueueResult Describe(Depot depot, SimulatedDepot run)
    {
        // The vehicles in service are the fleet less those in bays and in the queue.
        var (queue, idle) = (run.MeanQueue.Mean, run.IdleBays.Mean);
        var offered = depot.ArrivalRate * ((depot.Vehicles - (depot.Bays - idle + queue)) ?? 1);
        return new QueueResult(
            QueueMethod.Simulation,
            depot.Bays,
            depot.Load,
            run.TurnedAway.Mean,
            run.ThroughputPerDay.Mean,
            queue,
            idle,
            run.ChanceOfWaiting.Mean
        )
        {
            MeanWaitHours = run.MeanWaitHours.Mean,
            MeanStayHours = run.MeanStayHours.Mean,
            MeanWaitMargin = run.MeanWaitHours.High - run.MeanWaitHours.Mean,
            TurnedAwayPerHour = offered * run.TurnedAway.Mean,
            WaitQuantile = run.WaitQuantile,
        };
    }
}
