using Railkeep.Depots;
using Railkeep.Fleets;
using Railkeep.Planning;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Depots;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Fleets;
using Railkeep.Reports.Spares;
using Railkeep.Spares;

namespace Railkeep.Reports.Planning;

/// <summary>The deeper parts of the plan's report. Each follows the plain table under the heading Bays, Spares or Where the vehicles are.</summary>
internal static class CapacitySection
{
    public static IEnumerable<Block> Depot(Study study, Plan plan, Units units) =>
        Optional(() =>
        {
            var (proposed, solver) = (plan.Proposed!, new QueueSolver(CancellationToken.None));
            var shops = proposed
                .Shops.Index()
                .Where(shop => shop.Item.ArrivalsPerDay > 0)
                .Select(shop => (shop.Item.Name, Review: DepotReview.AsGiven(FleetStates.Queue(study, proposed, shop.Index), solver)))
                .ToList();
            return shops.Count == 0
                ? []
                :
                [
                    Grid.Of(shops, $"How far the proposed bays suit other traffic")
                        .Text($"Shop", shop => shop.Name)
                        .Number($"Load", shop => shop.Review.Queue.Load, ".2")
                        .Number($"Best load", shop => shop.Review.BestLoad, ".2")
                        .Quantity($"Efficient band", shop =>
                            shop.Review.EfficientBand is { From: { } from, To: { } to } ? (Message)$"{from:.2} to {to:.2}" : null
                        )
                        .Quantity($"Suits this many vehicles in traffic", shop =>
                            shop.Review.FleetSizes is { } sizes ? (Message)$"{sizes.Least} to {sizes.Most}" : null
                        )
                        .Number($"Nine in ten wait at most, h", shop => shop.Review.Queue.Wait90Hours, ".1"),
                    new Paragraph(
                        $"The load is the bays that the work keeps busy. In the efficient band, the loss is at most {EfficientBand.Allowance} times its least."
                    ),
                    new Paragraph(
                        $"This table and the design charts take each shop's jobs as one Erlang law, so their waits differ somewhat from the plan's."
                    ),
                    .. shops.Select(shop => new Folded(
                        $"Design charts: {shop.Name}",
                        [.. DepotCharts.Design(shop.Review, solver, units, new Dots($"Proposed", [], Ink.Recommended))]
                    )),
                ];
        });

    public static IEnumerable<Block> Spares(Study study, Plan plan, Units units) =>
        Optional(() =>
        {
            List<PartStock> parts =
            [
                .. study
                    .Series.Zip(plan.Proposed!.Series)
                    .SelectMany(series => series.Second.Spares.Select(pool => Assess(study, series.First, pool))),
            ];
            List<PartStock> sent = [.. parts.Where(part => part.Pool.FactoryShare > 0)];
            Grid[] tables = [SparesReport.Paybacks(parts, units), SparesReport.Batches(parts, units)];
            return
            [
                .. tables.Where(table => table.Rows.Count > 0),
                .. Only(
                    tables[0].Rows.Count > 0,
                    new Paragraph($"Payback is measured from today's safety stock, or from none where that is not given.")
                ),
                .. Only(tables[1].Rows.Count > 0, new Paragraph($"The plan is costed with today's batches.")),
                .. Only(
                    sent.Count > 0,
                    new Folded(
                        $"The least safety stock that meets the confidence, against the batch and the trip to the factory",
                        [.. SparesCharts.ByPart(sent, part => SparesCharts.Levers(part, units))]
                    )
                ),
            ];
        });

    public static IEnumerable<Block> Fleet(Study study, Plan plan, Units units) =>
        Optional(() =>
        {
            var model = FleetStates.Of(study, plan.Proposed!, plan.Current);
            var fleet = FleetForecast.Of(model, FleetForecast.UsualHorizon(model));
            var (limit, shop) = SteadyFleet.Limit(model);
            var most = Math.Floor(limit);
            var usage = units.Of(
                Messages.Numerals.Round(most / plan.Proposed!.Fleet.Required * plan.Proposed.Series.Sum(series => series.AnnualUsage), 3)
            );
            return
            [
                new Heading($"How the fleet settles under the plan", Minor: true),
                new Bullets([
                    .. FleetReport.Verdict(fleet),
                    FleetReport.Settling(fleet),
                    shop is null
                        ? (Message)$"Even with no queues, traffic could take at most {most:vehicle|vehicles} ({usage} a year); the fleet has no more."
                        : $"Even with no queues, traffic could take at most {most:vehicle|vehicles} ({usage} a year); that fills the shop \"{shop}\".",
                ]),
                FleetCharts.InService(fleet) with
                {
                    Note = $"Mean numbers leave out everyday queues and waits for spares, so they exceed the table's.",
                },
            ];
        });

    // The plan's own terms: its stock, its cost of downtime, and no depreciation beside the holding rate.
    private static PartStock Assess(Study study, VehicleSeries series, StockPlan planned)
    {
        var pool = study.Series.Count > 1 ? planned.Pool with { Name = $"{series.Name}: {planned.Part}" } : planned.Pool;
        var terms = new StockTerms
        {
            Confidence = series.Spares.Confidence,
            HoldingRate = series.Spares.HoldingRate,
            DepreciationRate = 0,
        };
        var (held, margin) = (pool.Stock ?? 0, series.Fleet.DowntimeCostPerHour);
        return PartStock.Of(pool, terms) with
        {
            Payback =
                planned.SafetyStock > held && margin > 0 && pool.UnitCost > 0 ? Payback.Of(pool, held, planned.SafetyStock, terms, margin) : null,
        };
    }

    private static Block[] Only(bool applies, Block block) => applies ? [block] : [];

    // A plan stands without these parts, so a study beyond their limits still gets its report.
    private static Block[] Optional(Func<Block[]> blocks)
    {
        try
        {
            return blocks();
        }
        catch (Exception fault) when (fault is NoAnswerException or InputException)
        {
            return [new Paragraph($"A closer look is left out here. {(fault as NoAnswerException)?.Reason ?? ((InputException)fault).Problem}")];
        }
    }
}
