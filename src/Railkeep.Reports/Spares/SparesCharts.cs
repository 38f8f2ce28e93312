using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Spares;

namespace Railkeep.Reports.Spares;

internal static class SparesCharts
{
    public const int MostCharted = 12;

    private const int MostPoints = 60;

    public static IEnumerable<Block> All(IReadOnlyList<PartStock> parts, StockBudget? budget, int? vehicles, Units units)
    {
        if (budget is not null)
        {
            yield return Spending(budget.Frontier, budget.VehiclesWaitingBefore, (budget.Spent, budget.VehiclesWaiting), vehicles, units);
        }

        foreach (var block in ByPart(parts, part => [Cover(part), .. Levers(part, units)]))
        {
            yield return block;
        }
    }

    public static Chart Spending(
        IEnumerable<(double Spent, double Waiting)> frontier,
        double today,
        (double Spent, double Waiting) chosen,
        int? vehicles,
        Units units
    )
    {
        double Height(double waiting) => vehicles is { } fleet ? StockBudget.Availability(waiting, fleet) : waiting;
        return new Chart(
            $"What each further sum buys",
            new ChartAxis(units.InMoney($"Spent on safety units")) { Min = 0 },
            vehicles is null
                ? new ChartAxis($"Vehicles waiting for units") { Min = 0 }
                : new ChartAxis($"Share of the fleet that waits for no unit") { Max = 1, Format = "%" },
            [
                new Line(null, [.. frontier.Select(point => (point.Spent, Height(point.Waiting)))]),
                new Dots($"Today", [(0, Height(today))], Ink.Today) { Large = true },
                new Dots($"Recommended", [(chosen.Spent, Height(chosen.Waiting))], Ink.Recommended) { Large = true },
            ]
        );
    }

    /// <summary>A heading, the main lever and the charts for each of the dearest parts.</summary>
    public static IEnumerable<Block> ByPart(IReadOnlyList<PartStock> parts, Func<PartStock, IEnumerable<Chart>> charts)
    {
        var dearest = parts.OrderByDescending(part => part.Value).Take(MostCharted).ToHashSet();
        return
        [
            .. parts.Count > MostCharted ? [new Paragraph($"Charts follow for the {MostCharted} pools of greatest value.")] : Array.Empty<Block>(),
            .. parts
                .Where(dearest.Contains)
                .SelectMany(part => (Block[])[new Heading($"{part.Pool.Label}", Minor: true), new Paragraph(MainLever(part)), .. charts(part)]),
        ];
    }

    /// <summary>
    /// The stock against batch size and against factory days, and the cost against batch size; nothing for a part repaired only in the depot.
    /// </summary>
    public static IEnumerable<Chart> Levers(PartStock part, Units units)
    {
        var pool = part.Pool;
        Chart Stock(Message title, ChartAxis x, IEnumerable<(double, double)> points, double today) =>
            new(
                title,
                x,
                new ChartAxis($"Safety stock, units") { Min = 0, Whole = true },
                [new Line(null, [.. points]) { Stepped = true }, new Dots($"As sent today", [(today, part.SafetyStock)], Ink.Today) { Large = true }]
            )
            {
                Half = true,
            };

        if (pool.FactoryShare > 0)
        {
            var batches = Spaced(1, (int)Math.Min(SparePart.Batches.Most, Math.Max(2 * pool.Batch, 8)), pool.Batch);
            var days = Enumerable.Range(0, MostPoints + 1).Select(i => i * Math.Max(2 * pool.FactoryDays, 1) / MostPoints);
            yield return Stock(
                $"Stock against batch size",
                new ChartAxis($"Batch, units") { Whole = true },
                batches.Select(batch => ((double)batch, (double)part.StockIf(pool with { Batch = batch }))),
                pool.Batch
            );
            yield return Stock(
                $"Stock against the trip to the factory",
                new ChartAxis($"Days from dispatch to return") { Min = 0 },
                days.Select(trip => (trip, (double)part.StockIf(pool with { FactoryDays = trip }))),
                pool.FactoryDays
            );
        }

        if (part.Batch is { } choice)
        {
            yield return new Chart(
                $"Cost against batch size",
                new ChartAxis($"Batch, units") { Whole = true },
                new ChartAxis(units.InMoney($"Cost a year"))
                {
                    Max = Math.Min(choice.Options.Max(option => option.AnnualCost), 2 * (choice.Current ?? choice.Best).AnnualCost) * 1.02,
                },
                [
                    .. choice
                        .Options.GroupBy(option => option.Transport)
                        .Select(
                            (way, i) =>
                                new Line(
                                    SparesReport.Name(way.Key),
                                    [.. way.Select(option => ((double)option.Batch, option.AnnualCost))],
                                    i == 0 ? Ink.Main : Inks.Nth(2 + i)
                                )
                        ),
                    .. choice.Current is { } now
                        ? [new Dots($"Today", [(now.Batch, now.AnnualCost)], Ink.Today) { Large = true }]
                        : Array.Empty<Layer>(),
                    new Dots($"Recommended", [(choice.Best.Batch, choice.Best.AnnualCost)], Ink.Recommended) { Large = true },
                ]
            )
            {
                Half = true,
            };
        }
    }

    private static Message MainLever(PartStock part)
    {
        var (byBatch, byDays) = (part.StockIf(PartStock.HalfBatch(part.Pool)), part.StockIf(PartStock.HalfDays(part.Pool)));
        return part.MainLever switch
        {
            null => $"The safety stock of {part.SafetyStock} depends on neither the batch nor the trip to the factory.",
            StockLever.Batch =>
                $"The batch matters more. Halving it takes the stock from {part.SafetyStock} to {byBatch}; halving the trip to the factory, to {byDays}.",
            _ =>
                $"The trip to the factory matters more. Halving it takes the stock from {part.SafetyStock} to {byDays}; halving the batch, to {byBatch}.",
        };
    }

    private static Chart Cover(PartStock part)
    {
        var away = new UnitsAway(part.Pool, part.Pool.PeakRemovalsPerYear);
        var stocks = Spaced(Math.Max(0, away.LeastStock(0.01) - 1), Math.Max(away.LeastStock(0.999), part.SafetyStock) + 1, part.SafetyStock);
        return new Chart(
            $"Cover against stock",
            new ChartAxis($"Safety stock, units") { Whole = true },
            new ChartAxis($"Time with no vehicle waiting") { Max = 1, Format = "%" },
            [
                new Line(null, [.. stocks.Select(stock => ((double)stock, away.Cover(stock)))]),
                new Rule($"Confidence", part.Terms.Confidence, Ink.Muted, Level: true),
                .. part.Pool.Stock is { } held ? [new Dots($"Today", [(held, away.Cover(held))], Ink.Today) { Large = true }] : Array.Empty<Layer>(),
                new Dots($"Recommended", [(part.SafetyStock, part.Cover)], Ink.Recommended) { Large = true },
            ]
        )
        {
            Half = true,
        };
    }

    public static IEnumerable<int> Spaced(int from, int to, int including) =>
        Enumerable.Range(0, MostPoints + 1).Select(i => from + (int)((long)(to - from) * i / MostPoints)).Append(including).Distinct().Order();
}
