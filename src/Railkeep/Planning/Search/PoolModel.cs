using Railkeep.Simulation;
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
    private SparePart? common;

    public SparePart Part => part;

    public int Task => task;

    public double DowntimeCost => downtimeCost;

    public double Confidence { get; private set; } = rules.Confidence;

    public int? Settled { get; private set; } = settled;

    public PoolPartners Partners { get; private set; } = PoolPartners.None;

    /// <summary>Under today's intervals, at the study's usage.</summary>
    public double RemovalsToday { get; init; }

    public int ProcessUnits { get; } = ProcessStock.Of(part);

    private SparePart Whole => common ?? part;

    // A thousandfold rise is already ruinous; the cap only keeps absurd options computable.
    public double Removals(double failureRate) =>
        task < 0
            ? removalsPerFailureRate
            : Math.Min(removalsPerFailureRate * failureRate, Math.Max(part.RemovalsPerYear, Math.Min(1000 * part.RemovalsPerYear, 1e6)));

    /// <summary>Makes it one series' view of a shared pool, whose stock is then the whole pool's.</summary>
    public void Join(PoolPartners partners, SparePart whole, double confidence, int? stock)
    {
        (Partners, common, Confidence, Settled) = (partners, whole, confidence, stock);
        options.Clear();
    }

    public double HoldingCost(int stock) => rules.HoldingRate * part.UnitCost * ((Partners.Share * stock) + ProcessUnits);

    /// <summary>The mean number of this series' vehicles that wait for a unit.</summary>
    public double Awaiting(double failureRate, int stock) => Removals(failureRate) is var own ? ShareOf(own) * Away(own).VehiclesWaiting(stock) : 0;

    /// <summary>The cheapest stock that meets the confidence, and then the larger ones, which cost more and hold fewer vehicles.</summary>
    public StockOption[] Options(double failureRate)
    {
        var removals = Removals(failureRate);
        if (options.TryGetValue(removals, out var known))
        {
            return known;
        }

        var (away, share) = (Away(removals), ShareOf(removals));
        StockOption At(int stock) =>
            new(stock, HoldingCost(stock) + (downtimeCost * Year.Hours * share * away.VehiclesWaiting(stock)), share * away.VehiclesWaiting(stock));
        if (Settled is { } stock)
        {
            return options[removals] = [At(stock)];
        }

        // The cost is convex in the stock. A part with no price stays at the floor, since free stock would have no end.
        var (cheapest, holding) = (Floor(removals), rules.HoldingRate * part.UnitCost);
        var hourly =
            (share * downtimeCost)
            + Partners.Others.Sum(other => other.Removals > 0 ? other.DowntimeCost * other.Removals / (removals + Partners.Removals) : 0);
        while (holding > 0 && hourly * Year.Hours * (1 - away.Cover(cheapest)) > holding)
        {
            cheapest++;
        }

        // No series can enlarge a shared pool by itself.
        List<StockOption> found = [At(cheapest)];
        while (found[^1].Awaiting > NegligibleWaiting && holding > 0 && Partners.Others.Count == 0)
        {
            found.Add(At(found[^1].Stock + 1));
        }

        return options[removals] = [.. found];
    }

    /// <summary>No stock costs less or holds fewer vehicles, at this failure rate or a higher one.</summary>
    public (double Cost, double Awaiting) Least(double failureRate) =>
        Settled is not null ? (Options(failureRate)[0].Cost, Options(failureRate)[0].Awaiting)
        : Partners.Others.Count > 0 ? (HoldingCost(Floor(Removals(failureRate))), 0)
        : (HoldingCost(1) > 0 ? Options(failureRate)[0].Cost : 0, 0);

    public StockPlan Describe(double failureRate, int stock)
    {
        var own = Removals(failureRate);
        return new StockPlan(
            part.Name,
            stock,
            ProcessUnits,
            own,
            Away(own, Whole.PeakFactor).Cover(stock),
            Awaiting(failureRate, stock),
            HoldingCost(stock)
        )
        {
            Pool = Whole with { RemovalsPerYear = own + Partners.Removals },
            SharedWith = [.. Partners.Others.Select(other => other.Series)],
            IsRepeat = Partners.IsRepeat,
        };
    }

    public PoolSetup Setup(int stock) =>
        new(part.Name, stock, part.DepotDays, part.FactoryShare, part.TripDays, part.Batch, HoldingCost(stock))
        {
            Dispersion = Whole.Lumpiness,
            Shared = part.Shared,
        };

    private UnitsAway Away(double own, double peak = 1) => new(Whole, (own + Partners.Removals) * peak);

    private int Floor(double own) => Away(own, Whole.PeakFactor).LeastStock(Confidence);

    // Vehicles get their units in the order in which they came, so each series waits in proportion to its removals.
    private double ShareOf(double own) => Partners.Removals > 0 ? own / (own + Partners.Removals) : 1;
}
