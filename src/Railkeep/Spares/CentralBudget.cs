namespace Railkeep.Spares;

/// <summary>
/// A sum spent over all parts on top of today's units, at the mean removal rate. Every unit, old or new, goes where it saves most waiting.
/// </summary>
public sealed record CentralBudget
{
    private CentralBudget(double budget, IReadOnlyList<CentralPool> pools) => (Budget, Pools) = (budget, pools);

    public double Budget { get; }

    public double Spent => Pools.Sum(pool => (pool.Units - (pool.CurrentUnits ?? 0)) * pool.UnitCost);

    /// <summary>With today's units where they are today, or with none.</summary>
    public double VehiclesWaitingBefore { get; private init; }

    public double VehiclesWaiting => Pools.Sum(pool => pool.VehiclesWaiting);

    /// <summary>No use of the sum leaves fewer vehicles waiting. It equals <see cref="VehiclesWaiting"/> where that is proved the least.</summary>
    public double VehiclesWaitingAtLeast { get; private init; }

    public IReadOnlyList<CentralPool> Pools { get; }

    /// <summary>Vehicles waiting against spend.</summary>
    internal IReadOnlyList<(double Spent, double Waiting)> Frontier { get; private init; } = [];

    public static CentralBudget Of(IReadOnlyList<SparePart> rows, double budget, CancellationToken cancellation = default)
    {
        Bound.NotNegative.Check(budget);
        var parts = CentralPool.Each(
            CentralPool.ByPart(rows),
            depots =>
            {
                var price = CentralPool.CostOf(depots) is > 0 and var cost ? cost : throw StockBudget.Unpriced(depots[0]);
                var model = new Echelons(depots, atPeak: false, cancellation);
                return (Model: model, Curve: model.Curve(), Held: CentralPool.Held(depots), Price: price);
            }
        );
        var mix = new BestMix(
            [.. parts.Select(part => (part.Price, part.Curve[Math.Min(part.Held, part.Curve.Length - 1)..].Select(at => at.Waiting).ToArray()))],
            budget,
            cancellation
        );
        var pools = CentralPool.Each([.. parts.Zip(mix.Units)], one => CentralPool.Of(one.First.Model, one.First.Curve, one.First.Held + one.Second));
        return new CentralBudget(budget, pools)
        {
            VehiclesWaitingBefore = pools.Zip(parts, (pool, part) => pool.CurrentVehiclesWaiting ?? part.Curve[0].Waiting).Sum(),
            VehiclesWaitingAtLeast = Math.Max(0, pools.Sum(pool => pool.VehiclesWaiting) - mix.Gap),
            Frontier = mix.Frontier,
        };
    }
}
