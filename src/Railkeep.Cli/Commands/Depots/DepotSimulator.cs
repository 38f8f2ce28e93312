using Railkeep.Cli.Verbs;
using Railkeep.Depots;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;

namespace Railkeep.Cli.Commands.Depots;

/// <summary>Joins the exact queue to the simulation, which know nothing of each other.</summary>
internal static class DepotSimulator
{
    public static Field<LifeLaw> BayTime { get; } = new("bay-time", $"The bay time's law, such as lognormal:mean=10,sd=5; it is simulated.", "LAW", LawText.Read);

    public static IReadOnlyList<Field> Fields => [];

    public static QueueSolver Solver(Request request, LifeLaw? law) => new(request.Cancellation);

    public static IEnumerable<Message> Doubts(Request request, QueueResult queue) => [];

    /// <summary>The law's mean, which any hours given beside it must match.</summary>
    public static double MeanOf(LifeLaw law, double? hours) =>
        !double.IsFinite(law.StandardDeviation) ? throw new NoAnswerException($"The law {law} has no finite variance, so the mean wait is endless. Choose a law with a shorter tail.")
        : Math.Abs((hours ?? law.Mean) - law.Mean) <= 0.01 * law.Mean ? law.Mean
        : throw new InputException($"--hours is {hours:exact}, but the mean of --bay-time is {law.Mean}. Leave out --hours, or make the two agree.");
}
