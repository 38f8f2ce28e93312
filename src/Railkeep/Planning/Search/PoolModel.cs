using Railkeep.Spares;

namespace Railkeep.Planning.Search;

/// <summary>A stock level with its yearly cost of holding and of vehicles waiting.</summary>
internal readonly record struct StockOption(int Stock, double Cost, double Awaiting);

/// <summary>One pool of exchange units, whose removals follow its component's failures.</summary>
/// <param name="task">The position of its component, or -1.</param>
/// <param name="removalsPerFailureRate">
/// Yearly removals over the component's failures per unit of usage; with no component, the removals themselves.
/// </param>
internal sealed class PoolModel(SparePart part, int task, double removalsPerFailureRate, SparePools rules, double downtimeCost, int? settled)
{
    private const double NegligibleWaiting = 1e-5;

    private readonly Dictionary<double, StockOption[]> options = [];

    public SparePart Part => part;

    public int Task => task;

    public int ProcessUnits { get; } = ProcessStock.Of(part);

    // A thousandfold rise is already ruinous; the cap only keeps absurd options computable.
    public double Removals(double failureRate) =>
        task < 0
            ? removalsPerFailureRate
            : Math.Min(removalsPerFailureRate * failureRate, Math.Max(part.RemovalsPerYear, Math.Min(1000 * part.RemovalsPerYear, 1e6)));

    public double HoldingCost(int stock) => rules.HoldingRate * part.UnitCost * (stock + ProcessUnits);

    /// <summary>The cheapest stock that meets the confidence, and then the larger ones, which cost more and hold fewer vehicles.</summary>
    public StockOption[] Options(double failureRate)
    {
        var removals = Removals(failureRate);
        if (options.TryGetValue(removals, out var known))
        {
            return known;
        }

        var away = new UnitsAway(part, removals);
        StockOption At(int stock) =>
            new(stock, HoldingCost(stock) + (downtimeCost * Year.Hours * away.VehiclesWaiting(stock)), away.VehiclesWaiting(stock));
        if (settled is { } stock)
        {
            return options[removals] = [At(stock)];
        }

        // The cost is convex in the stock. A part with no price stays at the floor, since free stock would have no end.
        List<StockOption> found = [At(new UnitsAway(part, removals * part.PeakFactor).LeastStock(rules.Confidence))];
        while (HoldingCost(1) > 0 && At(found[0].Stock + 1) is var more && more.Cost < found[0].Cost)
        {
            found[0] = more;
        }

        while (found[^1].Awaiting > NegligibleWaiting && HoldingCost(1) > 0)
        {
            found.Add(At(found[^1].Stock + 1));
        }

        return options[removals] = [.. found];
    }

    /// <summary>No stock costs less or holds fewer vehicles, at this failure rate or a higher one.</summary>
    public (double Cost, double Awaiting) Least(double failureRate) =>
        settled is not null
            ? (Options(failureRate)[0].Cost, Options(failureRate)[0].Awaiting)
            : (HoldingCost(1) > 0 ? Options(failureRate)[0].Cost : 0, 0);

    public StockPlan Describe(double failureRate, int stock)
    {
        var pool = part with { RemovalsPerYear = Removals(failureRate) };
        var (peak, mean) = (new UnitsAway(pool, pool.PeakRemovalsPerYear), new UnitsAway(pool, pool.RemovalsPerYear));
        return new StockPlan(part.Name, stock, ProcessUnits, pool.RemovalsPerYear, peak.Cover(stock), mean.VehiclesWaiting(stock), HoldingCost(stock))
        {
            Pool = pool,
        };
    }
}
