using Railkeep.Planning;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The plan's bays and stocks.</summary>
internal static class BaysSection
{
    public static IEnumerable<Block> Blocks(Plan plan, Arrangement proposed, Units units)
    {
        if (proposed.Shops.Count == 0)
        {
            yield break;
        }

        yield return new Heading($"Bays");
        yield return Shops(plan);
        foreach (var (i, shop) in proposed.Shops.Index().Where(shop => shop.Item.ArrivalsPerDay > 0))
        {
            var chosen = shop.Alternatives.First(option => (option.Bays, option.Shift) == (shop.Bays, shop.Shift));
            var least = chosen.BayCost + chosen.DelayCost;
            var (divisor, title) = PlanTables.Scale(least, units);
            var patterns = shop.Alternatives.Where(option => option.BayCost + option.DelayCost <= 3 * least).GroupBy(option => option.Shift).ToList();
            List<Layer> layers =
            [
                .. patterns.Select(
                    (pattern, n) =>
                        new Line(
                            patterns.Count > 1 ? (Message)$"{pattern.Key.Name}" : $"Bays and the waiting for them",
                            [.. pattern.Select(option => ((double)option.Bays, (option.BayCost + option.DelayCost) / divisor))],
                            n == 0 ? Ink.Main : Inks.Nth(n + 2)
                        )
                ),
                .. plan.Current is null ? [] : (Layer[])[new Rule($"Today", plan.Current.Shops[i].Bays, Ink.Today)],
                new Dots($"Proposed", [(shop.Bays, least / divisor)], Ink.Recommended) { Large = true },
            ];
            yield return new Chart($"{shop.Name}, under the proposed cycle", new ChartAxis($"Bays") { Whole = true }, new ChartAxis(title), layers)
            {
                Half = true,
            };
        }
    }

    public static Grid Shops(Plan plan, Message? caption = null) =>
        Grid.Of(
                plan.Proposed!.Shops.SelectMany(
                    (_, i) => PlanTables.TodayAndProposed(plan).Select(column => (When: column.Name, Shop: column.Arrangement.Shops[i]))
                ),
                caption
            )
            .Text($"Shop", row => row.Shop.Name)
            .Words($"Plan", row => row.When)
            .Number($"Bays", row => row.Shop.Bays)
            .Text($"Shifts", row => row.Shop.Shift.Name)
            .Number($"Arrivals a day", row => row.Shop.ArrivalsPerDay)
            .Number($"Hours of work each", row => row.Shop.MeanBayHours, ".1")
            .Number($"Bays busy", row => row.Shop.Utilisation, "%")
            .Number($"Mean wait, hours", row => row.Shop.MeanWaitHours, ".1");

    public static IEnumerable<Block> Spares(Plan plan, Arrangement proposed, Units units) =>
        proposed.Series.Any(series => series.Spares.Count > 0)
            ?
            [
                new Heading($"Spares"),
                new Paragraph(
                    $"Cover is the chance that no vehicle waits for the part in its worst month. Stock goes above the study's confidence where the waiting that it spares pays for it."
                ),
                Stocks(plan, units),
            ]
            : [];

    public static Grid Stocks(Plan plan, Units units, Message? caption = null)
    {
        var pools = plan.Proposed!.Series.SelectMany(
                (series, i) => series.Spares.Select((pool, j) => (Series: series.Name, Pool: pool, Today: plan.Current?.Series[i].Spares[j]))
            )
            .ToList();
        return Grid.Of(pools, caption)
            .When(plan.Proposed.Series.Count > 1, grid => grid.Text($"Series", row => row.Series))
            .Text($"Part", row => row.Pool.Part)
            .When(pools.Any(row => row.Pool.IsRepeat), grid => grid.Text($"One pool with", row => string.Join(", ", row.Pool.SharedWith)))
            .When(plan.Current is not null, grid => grid.Number($"Removals a year today", row => row.Today!.RemovalsPerYear, "3"))
            .Number($"Removals a year", row => row.Pool.RemovalsPerYear, "3")
            .When(pools.Any(row => row.Pool.Pool.Stock is not null), grid => grid.Number($"Stock today", row => row.Pool.IsRepeat ? null : row.Pool.Pool.Stock))
            .Number($"Safety stock", row => row.Pool.IsRepeat ? null : row.Pool.SafetyStock)
            .When(pools.Any(row => row.Pool.ProcessStock > 0), grid => grid.Number($"Process stock", row => row.Pool.ProcessStock))
            .Number($"Cover", row => row.Pool.Cover, "%")
            .Number($"Vehicles waiting", row => row.Pool.VehiclesWaiting, ".3")
            .Number(units.InMoney($"Holding cost a year"), row => row.Pool.AnnualHoldingCost, "3");
    }
}
