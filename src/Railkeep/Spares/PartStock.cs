namespace Railkeep.Spares;

/// <summary>What a safety stock depends on more.</summary>
public enum StockLever
{
    Batch,
    FactoryDays,
}

/// <summary>The units to hold in one pool. Cover, fill rate and vehicles waiting are those of the peak month.</summary>
/// <param name="ProcessStock">For planned work.</param>
/// <param name="SafetyStock">For failures: the least stock whose cover reaches the confidence.</param>
/// <param name="Cover">The share of time for which no vehicle waits for a unit.</param>
/// <param name="FillRate">The share of removals met from the shelf.</param>
public sealed record PartStock(
    string Part,
    double PeakFactor,
    int ProcessStock,
    int SafetyStock,
    double Cover,
    double FillRate,
    double VehiclesWaiting,
    int ClassicSafetyStock
)
{
    /// <summary>Null where the table names no depots.</summary>
    public string? Depot => Pool.Depot;

    /// <summary>The variance of the removals over their mean.</summary>
    public double Dispersion => Pool.Lumpiness;

    public int TotalStock => ProcessStock + SafetyStock;

    /// <summary>What the total stock costs; null where the part has no price.</summary>
    public double? Value => Pool.UnitCost > 0 ? TotalStock * Pool.UnitCost : null;

    /// <summary>The true cover of the classic stock.</summary>
    public double ClassicCover { get; private init; }

    /// <summary>The cover of today's stock, where that is known.</summary>
    public double? CurrentCover { get; private init; }

    /// <summary>Which of the two saves more stock when halved; null where neither saves any.</summary>
    public StockLever? MainLever { get; private init; }

    public BatchChoice? Batch { get; private init; }

    /// <summary>Of raising today's stock, or none, to the safety stock; null without a margin and a price, or with nothing to buy.</summary>
    public Payback? Payback { get; internal init; }

    internal SparePart Pool { get; private init; } = null!;

    internal StockTerms Terms { get; private init; } = null!;

    public static PartStock Of(SparePart part, StockTerms terms, CancellationToken cancellation = default)
    {
        var away = new UnitsAway(part, part.PeakRemovalsPerYear);
        var (stock, classic, held) = (away.LeastStock(terms.Confidence), ClassicStock.Of(part), part.Stock ?? 0);
        var (now, byBatch, byDays) = (Need(part, terms), Need(HalfBatch(part), terms), Need(HalfDays(part), terms));
        return new PartStock(
            part.Name,
            part.PeakFactor,
            Spares.ProcessStock.Of(part),
            stock,
            away.Cover(stock),
            away.FillRate(stock),
            away.VehiclesWaiting(stock),
            classic
        )
        {
            Pool = part,
            Terms = terms,
            ClassicCover = away.Cover(classic),
            CurrentCover = part.Stock is null ? null : away.Cover(held),
            MainLever =
                Math.Min(byBatch, byDays) >= now ? null
                : byBatch < byDays ? StockLever.Batch
                : StockLever.FactoryDays,
            Batch = BatchChoice.Of(part, terms, cancellation),
            Payback = terms.MarginPerHour is { } margin && part.UnitCost > 0 && stock > held ? Payback.Of(part, held, stock, terms, margin) : null,
        };
    }

    internal static SparePart HalfBatch(SparePart part) => part with { Batch = (part.Batch + 1) / 2 };

    internal static SparePart HalfDays(SparePart part) => part with { FactoryDays = part.FactoryDays / 2 };

    /// <summary>The safety stock of the same pool after a change.</summary>
    internal int StockIf(SparePart changed) => new UnitsAway(changed, changed.PeakRemovalsPerYear).LeastStock(Terms.Confidence);

    // The stock before it is rounded up, so that two changes that save the same whole number can still be ranked.
    private static double Need(SparePart part, StockTerms terms)
    {
        var away = new UnitsAway(part, part.PeakRemovalsPerYear);
        var stock = away.LeastStock(terms.Confidence);
        return stock == 0 ? 0 : stock - ((away.Cover(stock) - terms.Confidence) / (away.Cover(stock) - away.Cover(stock - 1)));
    }
}
