using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Depots;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Simulation;

namespace Railkeep.Commands.Depots;

/// <summary>Joins the exact queue to the simulation, which know nothing of each other.</summary>
internal static class DepotSimulator
{
    private const int UsualArrivals = 1_000_000,
        BriefArrivals = 160_000;

    private static readonly Field<bool> Simulate = Field.Flag("simulate", $"Simulate the depot even where it can be solved exactly.");
    private static readonly Field<int> Arrivals = Field.Whole(
        "arrivals",
        $"The arrivals to simulate; 1,000,000 by default.",
        Bound.WholeBetween(100, 2_000_000_000)
    );

    public static Field<LifeLaw> BayTime { get; } =
        new("bay-time", $"The bay time's law, such as lognormal:mean=10,sd=5; it is simulated.", "LAW", LawText.Read);

    public static IReadOnlyList<Field> Fields => [Simulate, BayTime, Arrivals, StudyFields.Seed, StudyFields.Threads];

    public static QueueSolver Solver(Request request, LifeLaw? law)
    {
        var (arrivals, seed, threads) = (request.Get(Arrivals, UsualArrivals), request.Get(StudyFields.Seed, 1), request.Find(StudyFields.Threads));

        // One seed for every depot tried, so that their differences are not noise.
        QueueResult Run(Depot depot, int count, IProgress<double>? progress)
        {
            var bayTime = law?.Scaled(depot.Hours / law.Mean)
                ?? (depot.Phases == 1 ? new Exponential(depot.Hours) : new Gamma(depot.Phases, depot.Hours / depot.Phases));
            var setup = new DepotSetup(depot.ArrivalRate, bayTime, depot.Bays, depot.WaitingPlaces, depot.Vehicles);
            var queue = Describe(depot, DepotSimulation.Run(setup, count, seed, threads, progress, request.Cancellation));

            // The replications of a run that is too short share one bias, so their spread would mislead.
            return count < Needed(depot) ? queue with { MeanWaitMargin = null } : queue;
        }

        return new QueueSolver(request.Cancellation)
        {
            AlwaysSimulates = law is not null || request.Has(Simulate),
            Simulate = depot => Run(depot, arrivals, request.Progress($"Simulating")),
            SimulateBriefly = depot => Run(depot, Math.Min(arrivals, BriefArrivals), null),
        };
    }

    public static IEnumerable<Message> Doubts(Request request, Depot depot, QueueResult queue)
    {
        if (queue.Method == QueueMethod.Exact)
        {
            return Fields.FirstOrDefault(request.Has) is { } unused
                ? [$"The depot was solved exactly, so {unused.Label} plays no part. Add --simulate to use it."]
                : [];
        }

        return queue.MeanWaitMargin is null
                ? [$"This simulation is too short for the load, and may understate the wait. Raise --arrivals to {Needed(depot):1}."]
            : queue.MeanWaitMargin > 0.1 * queue.MeanWaitHours ? [$"The simulated mean wait is rough. Raise --arrivals."]
            : [];
    }

    /// <summary>The law's mean, which any hours given beside it must match.</summary>
    public static double MeanOf(LifeLaw law, double? hours) =>
        !double.IsFinite(law.StandardDeviation)
            ? throw new NoAnswerException($"The law {law} has no finite variance, so waits do not settle. Choose a law with a shorter tail.")
        : Math.Abs((hours ?? law.Mean) - law.Mean) <= 0.01 * law.Mean ? law.Mean
        : throw new InputException($"--hours is {hours:exact}, but the mean of --bay-time is {law.Mean}. Leave out --hours, or make the two agree.");

    // A queue forgets its empty start in about ρ/(1 - ρ)² arrivals, or as many as it takes to wander over, or fill, its places.
    private static double Needed(Depot depot)
    {
        var (drift, places) = (1 - (depot.Load / depot.FullLoad), (double?)depot.Room - depot.Bays ?? double.PositiveInfinity);
        return 500 * Math.Min(places * places, Math.Max((1 - drift) / (drift * drift), drift < 0 ? places / -drift : 0));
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
