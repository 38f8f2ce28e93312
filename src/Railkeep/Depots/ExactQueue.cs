namespace Railkeep.Depots;

/// <summary>The exact steady state of a depot (the model of Butko, 1996, for any number of phases, bays and places).</summary>
public sealed class ExactQueue
{
    private readonly Depot depot;
    private readonly QueueChain chain;
    private readonly Lazy<WaitLaw> wait;

    private ExactQueue(Depot depot, ChainSize size, CancellationToken cancellation)
    {
        this.depot = depot;
        chain = new QueueChain(depot, size, cancellation);
        var (levels, top, beyond) = (chain.Levels, chain.Top, chain.TailChance);
        var flows = levels.Select((chance, present) => chance * depot.ArrivalsWith(present)).ToArray();
        var refused = top == depot.Room ? flows[top] : 0;
        flows[top] -= refused;
        var admitted = flows.Sum() + (beyond * depot.ArrivalRate);
        var found = Array.ConvertAll(flows, flow => flow / admitted);
        var queue =
            levels.Select((chance, present) => chance * Math.Max(0, present - depot.Bays)).Sum()
            + (chain.Tail is { } tail ? beyond * (top - depot.Bays + (1 / tail.Rest)) : 0);
        var idle = levels.Select((chance, present) => chance * Math.Max(0, depot.Bays - present)).Sum();
        var waits = Math.Min(1, found.Skip(depot.Bays).Sum() + beyond);
        wait = new(() => new WaitLaw(depot, chain, found, cancellation));
        Result = new QueueResult(QueueMethod.Exact, depot.Bays, depot.Load, refused / (refused + admitted), 24 * admitted, queue, idle, waits)
        {
            MeanWaitHours = queue / admitted,
            MeanStayHours = (queue / admitted) + depot.Hours,
            TurnedAwayPerHour = refused,
            WaitQuantile = WaitQuantile,
        };
    }

    public QueueResult Result { get; }

    /// <summary>False where the chain has too many states. Asking takes no memory.</summary>
    public static bool CanSolve(Depot depot) => ChainSize.Of(depot).IsSolvable;

    /// <exception cref="NoAnswerException">The depot is overloaded, or its chain is too large.</exception>
    public static ExactQueue Solve(Depot depot, CancellationToken cancellation = default)
    {
        depot.RequireSteadyState();
        return ChainSize.Of(depot) is { IsSolvable: true } size
            ? new ExactQueue(depot, size, cancellation)
            : throw new NoAnswerException(
                $"The chain for {depot.Bays:bay|bays} and {depot.Phases:phase|phases} is too large to solve exactly. Simulate it, or give fewer phases."
            );
    }

    /// <summary>The share of admitted vehicles that wait no longer than this.</summary>
    public double ChanceOfWaitUpTo(double hours) => hours < 0 ? 0 : 1 - wait.Value.ChanceOfMoreThan(hours);

    /// <summary>The hours of waiting that this share of admitted vehicles does not exceed.</summary>
    public double WaitQuantile(double share) => Result.ChanceOfWaiting <= 1 - Bound.Probability.Check(share) ? 0 : wait.Value.Quantile(share);

    /// <summary>The share of time for which no more vehicles than this are waiting.</summary>
    public double ChanceOfQueueUpTo(int vehicles) =>
        vehicles < 0 ? 0
        : (long)depot.Bays + vehicles - chain.Top is var above and >= 0 ? 1 - (chain.TailChance * Math.Pow(chain.Tail?.Ratio ?? 0, above))
        : chain.Levels.Take(depot.Bays + vehicles + 1).Sum();
}
