namespace Railkeep.Spares;

/// <summary>A batch size and a way to send it, costed for a year: holding the exact safety stock, trips, and the factory's charges.</summary>
public sealed record BatchOption(TransportKind Transport, int Batch, int SafetyStock, double AnnualCost);

/// <summary>The batch to send to the factory.</summary>
/// <param name="Current">Today's batch by the cheapest transport that takes it; null if none does.</param>
/// <param name="SquareRootBatch">The classic optimum, √(2 × trip cost × units a year/yearly cost of holding a unit), for the best transport.</param>
public sealed record BatchChoice(BatchOption Best, BatchOption? Current, double? SquareRootBatch)
{
    internal IReadOnlyList<BatchOption> Options { get; private init; } = [];

    /// <summary>Null where nothing goes to a factory, or the part has no transport or no price.</summary>
    internal static BatchChoice? Of(SparePart part, StockTerms terms, CancellationToken cancellation)
    {
        var sent = (part.RemovalsPerYear * part.FactoryShare) + (part.SetSize * part.Planned.Sum(level => level.JobsPerYear * level.FactoryShare));
        if (sent == 0 || part.Transports.Count == 0 || part.UnitCost == 0)
        {
            return null;
        }

        BatchOption Cost(Transport way, int batch)
        {
            cancellation.ThrowIfCancellationRequested();
            var changed = part with { Batch = batch, FactoryDays = way.FactoryDays ?? part.FactoryDays };
            var stock = new UnitsAway(changed, changed.PeakRemovalsPerYear).LeastStock(terms.Confidence);
            var holding = terms.HoldingRate * changed.UnitCost * (stock + ProcessStock.Of(changed));
            return new BatchOption(
                way.Kind,
                batch,
                stock,
                holding + (sent * ((way.TripCost / batch) + (PriceStep.At(part.RepairPrices, batch) ?? 0)))
            );
        }

        var options = part
            .Transports.SelectMany(way => Enumerable.Range(1, way.Capacity).Select(batch => (Way: way, Cost: Cost(way, batch))))
            .ToList();
        var best = options.MinBy(option => option.Cost.AnnualCost);
        var classic = Math.Sqrt(2 * best.Way.TripCost * sent / (terms.HoldingRate * part.UnitCost));
        var current = options.Select(option => option.Cost).Where(option => option.Batch == part.Batch).MinBy(option => option.AnnualCost);
        return new BatchChoice(best.Cost, current, double.IsFinite(classic) ? classic : null)
        {
            Options = [.. options.Select(option => option.Cost)],
        };
    }
}
