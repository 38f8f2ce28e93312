using Railkeep.Cycles;

namespace Railkeep.Planning.Search;

/// <summary>Works out everything that follows from a decision.</summary>
internal static class Arrangements
{
    /// <summary>Every shop must keep up with its work.</summary>
    public static Arrangement Describe(PlanModel model, Decision decision)
    {
        (model, decision) = SharedPools.Settle(model, decision);
        var workloads = model.Workloads(decision.Series);
        var loads = model.Loads(workloads);
        var shops = loads.Zip(decision.Shops, (load, staffing) => load.With(staffing)).ToList();
        var series = model.Series.Select((_, i) => DescribeSeries(model, i, decision.Series[i], workloads[i], shops)).ToList();
        var bays = new AnnualCost(0, 0, 0, 0, 0, 0, 0, shops.Sum(shop => shop.BayCost), 0);
        return new Arrangement(
            [.. series.Select(one => one.Plan)],
            [.. loads.Zip(shops, DescribeShop)],
            AnnualCost.Sum([bays, .. series.Select(one => one.Cost)])
        );
    }

    public static bool KeepsUp(PlanModel model, Decision decision) => Coping(model, decision).Shops.SequenceEqual(decision.Shops);

    /// <summary>The decision with the fewest further bays that let every shop keep up.</summary>
    public static Decision Coping(PlanModel model, Decision decision) =>
        decision with
        {
            Shops =
            [
                .. model
                    .Loads(model.Workloads(decision.Series))
                    .Zip(decision.Shops, (load, shop) => shop with { Bays = Math.Max(shop.Bays, load.FewestBays(shop.Shift)) }),
            ],
        };

    /// <summary>A decision's yearly cost, with further bays wherever they pay and are allowed, or a shop could not otherwise keep up.</summary>
    public static double CostWithMoreBays(PlanModel model, Decision decision) =>
        CostWithMoreBays(model, decision.Shops, model.Workloads(decision.Series));

    public static double CostWithMoreBays(PlanModel model, IReadOnlyList<Staffing> staffing, Workload[] workloads)
    {
        var shops = model
            .Loads(workloads)
            .Zip(staffing, (load, shop) => load.CheapestFrom(shop with { Bays = Math.Max(shop.Bays, load.FewestBays(shop.Shift)) }, load.Most))
            .ToList();
        return workloads.Sum(workload => workload.Cost) + shops.Sum(shop => shop.Cost) + model.ShortageCost(workloads, shops);
    }

    private static (SeriesPlan Plan, AnnualCost Cost) DescribeSeries(
        PlanModel model,
        int index,
        SeriesChoice choice,
        Workload workload,
        List<ShopOption> shops
    )
    {
        var series = model.Series[index];
        var (fleet, levels) = (series.Series.Fleet, series.Series.Cycle.Levels);
        var inVisits = workload.InVisits + shops.Sum(shop => shop.PausedVisits[index]);
        var repairWork = workload.Repairs * (series.Series.Unplanned?.Hours ?? 0) / Year.Hours;
        var where = new Availability(
            fleet.Vehicles,
            fleet.Required,
            inVisits,
            repairWork + shops.Sum(shop => shop.PausedRepairs[index]),
            shops.Sum(shop => shop.Queueing[index]),
            workload.Awaiting
        );

        var cycle = CycleDescription.Of(series.Placer, choice.Intervals, choice.Tasks);
        var spares = series.Pools.Select((pool, i) => pool.Describe(series.FailureRate(pool, choice.Tasks), choice.Stock[i])).ToList();
        var shortage = Shortage.Of(series.Series, index, workload, shops);
        var vehicleYear = fleet.DowntimeCostPerHour * Year.Hours;

        // A failure's cost covers the working hours of its repair, so only the time beyond them is charged.
        var cost = new AnnualCost(
            levels.Zip(workload.Visits, (level, visits) => visits * level.VisitCost).Sum(),
            series.Series.Cycle.Components.Zip(choice.Tasks, (part, interval) => part.PlannedRate(interval)).Sum() * series.Usage,
            cycle.CostRates.Failures * series.Usage,
            cycle.CostRates.Energy * series.Usage,
            vehicleYear * inVisits,
            vehicleYear * (where.InQueues + where.InUnplannedRepair - repairWork),
            vehicleYear * workload.Awaiting,
            0,
            spares.Sum(pool => pool.AnnualHoldingCost)
        )
        {
            Shortage = shortage.VehicleDays * (fleet.ShortageCostPerDay ?? 0),
        };
        var plan = new SeriesPlan(series.Series.Name, cycle, spares, where, series.Usage, workload.Visits, workload.Repairs)
        {
            DaysShortPerYear = shortage.Days,
            MissingVehicleDaysPerYear = shortage.VehicleDays,
        };
        return (plan, cost);
    }

    private static ShopPlan DescribeShop(ShopLoad load, ShopOption shop)
    {
        var (bays, shift) = shop.Staffing;
        double PerArrival(double vehicles) => load.Arrivals > 0 ? vehicles / load.Arrivals : 0;
        var reach = Math.Max(4, (int)Math.Sqrt(bays));
        var alternatives = load
            .Shop.Shifts.Append(shift)
            .Distinct()
            .SelectMany(pattern =>
            {
                var near = (int)Math.Round(bays * shift.Share / pattern.Share);
                var first = Math.Max(load.FewestBays(pattern), near - reach);
                return Enumerable.Range(first, Math.Max(1, near + reach - first)).Select(count => load.With(new Staffing(count, pattern)));
            });
        return new ShopPlan(
            load.Shop.Name,
            bays,
            shift,
            24 * load.Arrivals,
            PerArrival(load.Work),
            bays > 0 ? load.Work / (bays * shift.Share) : 0,
            PerArrival(shop.Queueing.Sum()),
            shop.Queueing.Sum(),
            shop.BayCost
        )
        {
            Alternatives = [.. alternatives.Select(option => (option.Staffing.Bays, option.Staffing.Shift, option.BayCost, option.DelayCost))],
        };
    }
}
