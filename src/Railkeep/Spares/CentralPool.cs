using System.Runtime.ExceptionServices;

namespace Railkeep.Spares;

/// <summary>One depot's safety stock, where a works supplies it.</summary>
public sealed record DepotStock
{
    internal DepotStock(SparePart depot, double[] tails, int stock, int alone) =>
        (Depot, Stock, Cover, VehiclesWaiting, AloneStock, CurrentStock) = (
            depot.Depot,
            stock,
            Math.Max(0, 1 - tails.ElementAtOrDefault(stock)),
            Echelons.Waiting(tails, stock),
            alone,
            depot.Stock
        );

    public string? Depot { get; }

    public int Stock { get; }

    /// <summary>The share of time for which none of its vehicles waits for the part.</summary>
    public double Cover { get; }

    public double VehiclesWaiting { get; }

    /// <summary>Its part of <see cref="CentralPool.AloneUnits"/>.</summary>
    public int AloneStock { get; }

    public int? CurrentStock { get; }
}

/// <summary>One part's safety units, split between a works and the depots that it supplies. Rows of one name are one part.</summary>
public sealed record CentralPool
{
    private CentralPool(Echelons model, int atWorks, double[][] tails, int[] stocks, Func<double, int[]> alone)
    {
        (Model, Part, CentralStock, Units) = (model, model.Depots[0].Name, atWorks, atWorks + stocks.Sum());
        VehiclesWaiting = tails.Zip(stocks, Echelons.Waiting).Sum();
        var apart = alone(VehiclesWaiting);
        Depots = [.. model.Depots.Select((depot, i) => new DepotStock(depot, tails[i], stocks[i], apart[i]))];
        AloneVehiclesWaiting = model.Alone.Zip(Echelons.Share(model.Alone, Units), Echelons.Waiting).Sum();
        if (model.Depots.Any(depot => (depot.Stock ?? depot.CentralStock) is not null))
        {
            CurrentUnits = Held(model.Depots);
            CurrentVehiclesWaiting = model
                .Tails(model.Depots.Max(depot => depot.CentralStock) ?? 0)
                .Zip(model.Depots, (own, depot) => Echelons.Waiting(own, depot.Stock ?? 0))
                .Sum();
        }
    }

    public string Part { get; }

    /// <summary>At the works and the depots together.</summary>
    public int Units { get; }

    /// <summary>At the works.</summary>
    public int CentralStock { get; }

    /// <summary>The mean number, over all the depots.</summary>
    public double VehiclesWaiting { get; }

    /// <summary>That of the depot which is worst served.</summary>
    public double Cover => Depots.Min(depot => depot.Cover);

    public IReadOnlyList<DepotStock> Depots { get; }

    /// <summary>What the depots would need if each stood alone: for the cover that was asked, or else for as little waiting.</summary>
    public int AloneUnits => Depots.Sum(depot => depot.AloneStock);

    /// <summary>With the same number of units, best split among depots that stand alone.</summary>
    public double AloneVehiclesWaiting { get; }

    public int UnitsSaved => AloneUnits - Units;

    /// <summary>What the units saved would cost; null where the part has no price.</summary>
    public double? ValueSaved => UnitCost > 0 ? UnitsSaved * UnitCost : null;

    /// <summary>Null where the table gives no stock.</summary>
    public int? CurrentUnits { get; }

    /// <summary>With today's units where they are today.</summary>
    public double? CurrentVehiclesWaiting { get; }

    internal static Bound UnitCounts { get; } = Bound.WholeBetween(0, 10_000_000);

    internal Echelons Model { get; }

    /// <summary>The units beyond those that save any waiting. They are counted at the works.</summary>
    internal int Idle { get; private init; }

    internal double UnitCost => CostOf(Model.Depots);

    /// <summary>For each part, the split of this many units that leaves the fewest vehicles waiting in the peak month.</summary>
    public static IReadOnlyList<CentralPool> Split(IReadOnlyList<SparePart> rows, int units, CancellationToken cancellation = default)
    {
        UnitCounts.Check(units);
        return Each(
            ByPart(rows),
            depots =>
            {
                var model = new Echelons(depots, atPeak: true, cancellation);
                return Of(model, model.Curve(units), units);
            }
        );
    }

    /// <summary>For each part, the fewest units that give every depot this cover in the peak month.</summary>
    public static IReadOnlyList<CentralPool> ForCover(IReadOnlyList<SparePart> rows, double confidence, CancellationToken cancellation = default)
    {
        StockTerms.Confidences.Check(confidence);
        return Each(
            ByPart(rows),
            depots =>
            {
                var model = new Echelons(depots, atPeak: true, cancellation);
                var atWorks = model.BestFor(confidence);
                var tails = model.Tails(atWorks);
                return new CentralPool(model, atWorks, tails, Echelons.Covering(tails, confidence), _ => Echelons.Covering(model.Alone, confidence));
            }
        );
    }

    internal static CentralPool Of(Echelons model, (double Waiting, int AtWorks)[] curve, int units)
    {
        var atWorks = curve[Math.Min(units, curve.Length - 1)].AtWorks;
        var tails = model.Tails(atWorks);
        var stocks = Echelons.Share(tails, units - atWorks);
        int[] Alone(double waiting) => Echelons.Share(model.Alone, Echelons.Waiting(model.Alone).Count(own => own > waiting * (1 + Rounding.Long)));
        return new CentralPool(model, units - stocks.Sum(), tails, stocks, Alone) { Idle = units - stocks.Sum() - atWorks };
    }

    internal static List<SparePart[]> ByPart(IReadOnlyList<SparePart> rows) =>
        [.. rows.GroupBy(row => row.Name, Names.Comparer).Select(part => part.ToArray())];

    internal static double CostOf(IEnumerable<SparePart> depots) => depots.Max(depot => depot.UnitCost);

    internal static int Held(IReadOnlyList<SparePart> depots) =>
        (int)UnitCounts.Check(depots.Sum(depot => (double)(depot.Stock ?? 0)) + (depots.Max(depot => depot.CentralStock) ?? 0), "stock");

    /// <summary>Parts do not depend on each other, so they share the cores.</summary>
    internal static TResult[] Each<T, TResult>(IReadOnlyList<T> parts, Func<T, TResult> work)
    {
        var (results, faults) = (new TResult[parts.Count], new ExceptionDispatchInfo?[parts.Count]);
        Parallel.For(
            0,
            parts.Count,
            (i, loop) =>
            {
                try
                {
                    results[i] = work(parts[i]);
                }
                catch (Exception fault) when (fault is InputException or OperationCanceledException)
                {
                    faults[i] = ExceptionDispatchInfo.Capture(fault);
                    loop.Break();
                }
            }
        );
        Array.Find(faults, fault => fault is not null)?.Throw();
        return results;
    }
}
