using Railkeep.Depots;

namespace Railkeep.Planning;

/// <summary>A closer look at a plan's bays, stocks and fleet: how far they suit other traffic, and what they are worth.</summary>
public sealed record Capacity
{
    private Capacity() { }

    /// <summary>The shops that have work.</summary>
    public IReadOnlyList<ShopCapacity> Shops { get; private init; } = [];

    public IReadOnlyList<StockWorth> Spares { get; private init; } = [];

    public FleetCapacity? Fleet { get; private init; }

    /// <summary>Why a part is missing. A plan stands without these parts, so a study beyond their limits still gets the others.</summary>
    public IReadOnlyList<Message> LeftOut { get; private init; } = [];

    public static Capacity Of(Study study, Plan plan, CancellationToken cancellation = default)
    {
        if (plan.Proposed is not { } proposed)
        {
            return new Capacity();
        }

        List<Message> leftOut = [];
        T? Optional<T>(Func<T> part)
            where T : class
        {
            try
            {
                return part();
            }
            catch (Exception fault) when (fault is NoAnswerException or InputException)
            {
                leftOut.Add((fault as NoAnswerException)?.Reason ?? ((InputException)fault).Problem);
                return null;
            }
        }

        var solver = new QueueSolver(cancellation);
        var shops = proposed
            .Shops.Index()
            .Where(shop => shop.Item.ArrivalsPerDay > 0)
            .Select(shop => new ShopCapacity(shop.Item.Name, DepotReview.AsGiven(FleetStates.Queue(study, proposed, shop.Index), solver)));
        var spares = study
            .Series.Zip(proposed.Series)
            .SelectMany(series => series.Second.Spares.Where(pool => !pool.IsRepeat), (series, pool) => new StockWorth(study, series.First, pool, cancellation));
        return new Capacity
        {
            Shops = Optional(shops.ToList) ?? [],
            Spares = Optional(spares.ToList) ?? [],
            Fleet = Optional(() => new FleetCapacity(study, proposed, plan.Current, cancellation)),
            LeftOut = leftOut,
        };
    }
}
