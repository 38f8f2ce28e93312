namespace Railkeep.Depots;

/// <summary>Solves depots exactly where it can, and hands the rest to a simulation that the caller supplies.</summary>
internal sealed class QueueSolver(CancellationToken cancellation)
{
    // The choice of bays and the review that follows it ask for the same depots.
    private readonly Dictionary<Depot, QueueResult> solved = [];

    public CancellationToken Cancellation => cancellation;

    /// <summary>For an answer. Without it, a chain that is too large has none.</summary>
    public Func<Depot, QueueResult>? Simulate { get; init; }

    /// <summary>A shorter simulation, for the many points of a search or a chart.</summary>
    public Func<Depot, QueueResult>? SimulateBriefly { get; init; }

    /// <summary>True where the bay time is not Erlang, or the user asked for simulation.</summary>
    public bool AlwaysSimulates { get; init; }

    public QueueResult Solve(Depot depot) =>
        solved.TryGetValue(depot, out var known)
            ? known
            : solved[depot] = Run(depot, AlwaysSimulates || !ExactQueue.CanSolve(depot) ? Simulate : null);

    /// <summary>One point of a curve against load; all of a depot's points come by the same method.</summary>
    public QueueResult Sketch(Depot depot) =>
        Run(depot, AlwaysSimulates || !ChainSize.IsQuick(depot) || !ExactQueue.CanSolve(depot) ? SimulateBriefly : null);

    private QueueResult Run(Depot depot, Func<Depot, QueueResult>? simulate)
    {
        Cancellation.ThrowIfCancellationRequested();
        depot.RequireSteadyState();
        return simulate is null ? ExactQueue.Solve(depot, Cancellation).Result : simulate(depot);
    }
}
