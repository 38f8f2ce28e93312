using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Depots;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Planning;

namespace Railkeep.Commands.Depots;

/// <summary>The depot command's options for simulation.</summary>
internal static class DepotSimulator
{
    private const int UsualArrivals = 1_000_000;

    private static readonly Field<bool> Simulate = Field.Flag("simulate", $"Simulate the depot even where it can be solved exactly.");
    private static readonly Field<int> Arrivals = Field.Whole(
        "arrivals",
        $"The arrivals to simulate; 1,000,000 by default.",
        Bound.WholeBetween(100, 2_000_000_000)
    );

    public static Field<LifeLaw> BayTime { get; } =
        new("bay-time", $"The bay time's law, such as lognormal:mean=10,sd=5; it is simulated.", "LAW", LawText.Read);

    public static IReadOnlyList<Field> Fields => [Simulate, BayTime, Arrivals, StudyFields.Seed, StudyFields.Threads];

    public static QueueSolver Solver(Request request, LifeLaw? law) =>
        new SimulatedQueue(law, request.Get(Arrivals, UsualArrivals), request.Get(StudyFields.Seed, 1), request.Find(StudyFields.Threads)).Solver(
            always: law is not null || request.Has(Simulate),
            () => request.Progress($"Simulating"),
            request.Cancellation
        );

    public static IEnumerable<Message> Doubts(Request request, Depot depot, QueueResult queue)
    {
        if (queue.Method == QueueMethod.Exact)
        {
            return Fields.FirstOrDefault(request.Has) is { } unused
                ? [$"The depot was solved exactly, so {unused.Label} plays no part. Add --simulate to use it."]
                : [];
        }

        var needed = SimulatedQueue.ArrivalsNeeded(depot);
        return queue.MeanWaitMargin is null
                ? [$"This simulation is too short for the load, and may understate the wait. Raise --arrivals to {needed:1}."]
            : queue.MeanWaitMargin > 0.1 * queue.MeanWaitHours ? [$"The simulated mean wait is rough. Raise --arrivals."]
            : [];
    }

    /// <summary>The law's mean, which any hours given beside it must match.</summary>
    public static double MeanOf(LifeLaw law, double? hours) =>
        !double.IsFinite(law.StandardDeviation)
            ? throw new NoAnswerException($"The law {law} has no finite variance, so waits do not settle. Choose a law with a shorter tail.")
        : Math.Abs((hours ?? law.Mean) - law.Mean) <= 0.01 * law.Mean ? law.Mean
        : throw new InputException($"--hours is {hours:exact}, but the mean of --bay-time is {law.Mean}. Leave out --hours, or make the two agree.");
}
