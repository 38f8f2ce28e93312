using Railkeep.Reports.Documents;
using Railkeep.Spares;

namespace Railkeep.Reports.Spares;

internal static class SparesReport
{
    private const int MostNamed = 6;

    public static Document Write(IReadOnlyList<PartStock> parts, StockBudget? budget, int? vehicles, Units units) =>
        new($"Exchange units to hold")
        {
            Decision = [.. Decide(parts, budget, vehicles, units)],
            Figures =
            [
                new($"Units to hold", $"{parts.Sum(part => (long)part.TotalStock)}"),
                .. parts.All(part => part.Pool.UnitCost > 0)
                    ? [new Figure($"Value of the stock", units.Money(parts.Sum(part => part.Value ?? 0)))]
                    : Array.Empty<Figure>(),
                new($"Vehicles waiting for units", $"{parts.Sum(part => part.VehiclesWaiting):2}", $"in the peak month"),
            ],
            Tables =
            [
                .. new[] { Stocks(parts), Batches(parts, units), Paybacks(parts, units), Purchases(budget, units) }.Where(grid =>
                    grid.Rows.Count > 0
                ),
            ],
            Evidence = SparesCharts.All(parts, budget, vehicles, units),
            Assumptions = [.. Assume(parts)],
        };

    public static Grid Paybacks(IEnumerable<PartStock> parts, Units units) =>
        Grid.Of(parts.Where(part => part.Payback is not null), $"What the safety stock is worth")
            .Text($"Part", part => part.Pool.Label)
            .Quantity($"Stock", part => $"{part.Pool.Stock ?? 0} to {(part.Pool.Stock ?? 0) + part.Payback!.Units}")
            .Number(units.InMoney($"Outlay"), part => part.Payback!.Outlay, "3")
            .Number($"Vehicle hours saved", part => part.Payback!.VehicleHoursSaved, "3")
            .Number(units.InMoney($"Gain a year"), part => part.Payback!.AnnualGain, "3")
            .Quantity($"Payback", part => part.Payback!.Years is { } years ? (Message)$"{Months(years):month|months}" : $"never");

    public static Grid Batches(IEnumerable<PartStock> parts, Units units) =>
        Grid.Of(parts.Where(part => part.Batch is not null), $"Batches for the factory")
            .Text($"Part", part => part.Pool.Label)
            .Number($"Today", part => part.Pool.Batch)
            .Number($"Best", part => part.Batch!.Best.Batch)
            .Words($"Transport", part => Name(part.Batch!.Best.Transport))
            .Number($"Classic", part => part.Batch!.SquareRootBatch, ".1")
            .Number($"Safety stock", part => part.Batch!.Best.SafetyStock)
            .Number(units.InMoney($"Saving a year"), part => part.Batch!.Current?.AnnualCost - part.Batch.Best.AnnualCost, "3");

    public static Message? Name(TransportKind kind) =>
        kind switch
        {
            TransportKind.Road => $"road",
            TransportKind.Rail => $"rail",
            _ => null,
        };

    public static Message Lumpiness(IEnumerable<SparePart> parts) =>
        parts.Any(part => part.Dispersion is not null)
            ? (Message)$"The dispersion is the variance of the removals over their mean. Above 1 they come in lumps, which need more stock."
            : $"Removals are taken to come singly. If they come in lumps the cover is lower: give their dispersion, or a log to measure it from.";

    public static Grid Measured(IEnumerable<RemovalDispersion> found) =>
        Grid.Of(found, $"How lumpy the removals are in the log")
            .Text($"Part", one => one.Part)
            .Number($"Failures", one => one.Removals)
            .Number($"Counted over, days", one => one.WindowDays)
            .Number($"Variance over mean", one => one.Ratio, ".2")
            .Words(
                $"Verdict",
                one =>
                    one.Dispersion switch
                    {
                        null => (Message)$"the log cannot tell",
                        1 => $"no more than chance",
                        _ => $"lumpy",
                    }
            );

    private static double Months(double years) => Math.Max(0.1, Math.Round(12 * years, 1));

    private static IEnumerable<Message> Decide(IReadOnlyList<PartStock> parts, StockBudget? budget, int? vehicles, Units units)
    {
        var stocks = parts.Select(part => (Message)$"{part.Pool.Label} {part.TotalStock}").ToList();
        yield return parts.Count <= MostNamed
            ? (Message)$"Hold these units: {stocks}."
            : $"Hold {parts.Sum(part => (long)part.TotalStock):unit|units} in all, as the table shows.";
        yield return $"For each part, the share of time with no vehicle waiting is then {parts[0].Terms.Confidence:%} or more, even in the peak month.";
        if (parts.DistinctBy(part => part.Part, Names.Comparer).Count() < parts.Count)
        {
            yield return $"Each depot stands alone here. To see what a stock at the works would save, add --central.";
        }

        if (parts.Where(part => part.Pool.Stock < part.SafetyStock).Select(part => part.Pool.Label).ToList() is [_, ..] thin)
        {
            yield return $"Today's safety stock is too small for: {thin}.";
        }

        if (parts.Where(part => part.Pool.Stock > part.SafetyStock).Select(part => part.Pool.Label).ToList() is [_, ..] ample)
        {
            yield return $"Today's safety stock is more than that needs for: {ample}.";
        }

        if (parts.Sum(part => part.Batch?.Current?.AnnualCost - part.Batch?.Best.AnnualCost) is { } saving and > 0)
        {
            yield return $"Other batch sizes would save {units.Money(saving)} a year; the stocks above are for today's batches.";
        }

        if (parts.Select(part => part.Payback).OfType<Payback>().ToList() is [_, ..] paybacks)
        {
            var (outlay, gain) = (paybacks.Sum(payback => payback.Outlay), paybacks.Sum(payback => payback.AnnualGain));
            var (cost, yearly, months) = (units.Money(outlay), units.Money(gain), Months(outlay / gain));
            yield return gain <= 0 ? (Message)$"The safety units cost {cost} and never pay back. Consider a lower confidence."
            : parts.All(part => part.Pool.Stock is null)
                ? (Message)$"Against holding none, the safety units cost {cost}, gain {yearly} a year, and pay back in {months:month|months}."
            : $"The further safety units cost {cost}, gain {yearly} a year, and pay back in {months:month|months}.";
        }

        if (budget is not null)
        {
            yield return $"Spend {units.Money(budget.Spent)} of the budget as the last table shows.";
            yield return $"The mean number of vehicles waiting falls from {budget.VehiclesWaitingBefore} to {budget.VehiclesWaiting}.";
        }

        if (budget is not null && vehicles is { } fleet)
        {
            var (before, after) = (
                StockBudget.Availability(budget.VehiclesWaitingBefore, fleet),
                StockBudget.Availability(budget.VehiclesWaiting, fleet)
            );
            yield return $"The share of the fleet that waits for no unit rises from {before:%} to {after:%}.";
        }
    }

    private static Grid<PartStock> Stocks(IReadOnlyList<PartStock> parts) =>
        Grid.Of(parts, $"Stocks, and how they serve in the peak month")
            .Text($"Part", part => part.Pool.Label)
            .When(parts.Any(part => part.ProcessStock > 0), grid => grid.Number($"Process", part => part.ProcessStock))
            .When(parts.Any(part => part.Dispersion > 1), grid => grid.Number($"Dispersion", part => part.Dispersion, ".1"))
            .Number($"Safety", part => part.SafetyStock)
            .When(parts.Any(part => part.Pool.Stock is not null), grid => grid.Number($"Today", part => part.Pool.Stock))
            .Number($"Cover", part => part.Cover, "%")
            .Number($"Fill rate", part => part.FillRate, "%")
            .Number($"Vehicles waiting", part => part.VehiclesWaiting, ".3")
            .Number($"Classic", part => part.ClassicSafetyStock);

    private static Grid<Purchase> Purchases(StockBudget? budget, Units units) =>
        Grid.Of(budget?.Purchases ?? [], $"The best use of the budget, in a mean month")
            .Text($"Part", purchase => purchase.Part)
            .Number($"Buy", purchase => purchase.Units)
            .Number(units.InMoney($"Outlay"), purchase => purchase.Outlay)
            .Number($"Safety stock", purchase => purchase.SafetyStock)
            .Number($"Vehicles waiting", purchase => purchase.VehiclesWaiting, ".3");

    private static IEnumerable<Message> Assume(IReadOnlyList<PartStock> parts)
    {
        var terms = parts[0].Terms;
        yield return $"The process stock serves planned work, and the safety stock failures. Neither lends to the other.";
        yield return $"Cover is the share of time with no vehicle waiting for the part. The fill rate is the share of removals met from the shelf.";
        yield return $"Removals come at random, repairs do not queue, no unit is scrapped, and each missing unit holds one vehicle.";
        yield return Lumpiness(parts.Select(part => part.Pool));
        yield return $"The classic stock and batch follow Butko (1996), and are shown for comparison. That stock always aims at 95%.";
        if (parts.Any(part => part.Batch is not null))
        {
            yield return $"A batch's cost is its trips, the factory's charges, and {terms.HoldingRate:%} a year on the stock that it needs.";
        }

        if (terms.MarginPerHour is { } margin)
        {
            yield return $"A vehicle earns {margin:exact} an hour.";
            yield return $"A unit costs {terms.HoldingRate:%} of its price a year to hold, and depreciates by {terms.DepreciationRate:%}.";
            yield return $"Payback is measured from today's safety stock, or from none where that is not given.";
        }
    }
}
