using Railkeep.Depots;
using Railkeep.Planning;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Depots;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Fleets;
using Railkeep.Reports.Spares;

namespace Railkeep.Reports.Planning;

/// <summary>The deeper parts of the plan's report. Each follows the plain table under the heading Bays, Spares or Where the vehicles are.</summary>
internal static class CapacitySection
{
    public static IEnumerable<Block> Depot(Capacity capacity, Units units)
    {
        if (capacity.Shops.Count == 0)
        {
            yield break;
        }

        yield return Grid.Of(capacity.Shops, $"How far the proposed bays suit other traffic")
            .Text($"Shop", shop => shop.Name)
            .Number($"Load", shop => shop.Load, ".2")
            .Number($"Best load", shop => shop.EfficientBand?.BestLoad, ".2")
            .Quantity($"Efficient loads", shop => shop.EfficientBand is { From: { } from, To: { } to } ? (Message)$"{from:.2} to {to:.2}" : null)
            .Quantity($"Suits this many vehicles in traffic", shop => shop.SuitsVehicles is { } sizes ? (Message)$"{sizes.From} to {sizes.To}" : null)
            .Number($"Nine in ten wait at most, h", shop => shop.Wait90Hours, ".1");
        yield return new Paragraph(
            $"The load is the bays that the work keeps busy. It is efficient if waiting vehicles and idle bays cost at most {EfficientBand.Allowance} times the least that they could."
        );
        yield return new Paragraph(
            $"This table and the design charts take each shop's jobs as all of one kind, so their waits differ somewhat from the plan's."
        );
        var marked = new Dots($"Proposed", [], Ink.Recommended);
        foreach (var shop in capacity.Shops)
        {
            yield return new Folded($"Design charts: {shop.Name}", [.. DepotCharts.Design(shop.Review, units, marked)]);
        }
    }

    public static IEnumerable<Block> Spares(Capacity capacity, Units units)
    {
        var parts = capacity.Spares.Select(pool => pool.Stock).ToList();
        if (SparesReport.Paybacks(parts, units) is { Rows.Count: > 0 } paybacks)
        {
            yield return paybacks;
            yield return new Paragraph($"Payback is measured from today's safety stock, or from none where that is not given.");
        }

        if (SparesReport.Batches(parts, units) is { Rows.Count: > 0 } batches)
        {
            yield return batches;
            yield return new Paragraph($"The plan is costed with today's batches.");
        }

        if (parts.FindAll(part => part.Pool.FactoryShare > 0) is [_, ..] sent)
        {
            yield return new Folded(
                $"The least safety stock that meets the confidence, against the batch and the trip to the factory",
                [.. SparesCharts.ByPart(sent, part => SparesCharts.Levers(part, units))]
            );
        }
    }

    public static IEnumerable<Block> Fleet(Capacity capacity, Units units)
    {
        if (capacity.Fleet is { } fleet)
        {
            var (most, usage) = (fleet.MostVehicles, units.Of(Messages.Numerals.Round(fleet.MostAnnualUsage, 3)));
            Message limit = fleet.FullShop is not { } shop
                ? (Message)$"Even with no queues, traffic could take at most {most:vehicle|vehicles} ({usage} a year); the fleet has no more."
                : $"Even with no queues, traffic could take at most {most:vehicle|vehicles} ({usage} a year); that fills the shop \"{shop}\".";
            yield return new Heading($"How the fleet settles under the plan", Minor: true);
            yield return new Bullets([.. FleetReport.Verdict(fleet.Forecast), FleetReport.Settling(fleet.Forecast), limit]);
            yield return FleetCharts.InService(fleet.Forecast) with
            {
                Note = $"Mean numbers leave out everyday queues and waits for spares, so they exceed the table's.",
            };
        }

        foreach (var reason in capacity.LeftOut)
        {
            yield return new Paragraph($"A closer look is left out here. {reason}");
        }
    }
}
