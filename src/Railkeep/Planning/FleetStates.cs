using Railkeep.Depots;
using Railkeep.Fleets;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>An arrangement as the fleet's mean dynamics and the exact queue see it. Several series are pooled into one fleet.</summary>
internal static class FleetStates
{
    /// <summary>Today's cycle with the bays that the study gives, even where they cannot keep up; null where today is not known.</summary>
    public static FleetModel? Today(Study study, CancellationToken cancellation)
    {
        var today = Baseline.Of(study, cancellation);
        if (today is not { Decision: { } coping, AsGiven: { } given })
        {
            return null;
        }

        var costed = Arrangements.Describe(new PlanModel(study, today.Bases), coping);
        return Of(study, costed with { Shops = [.. costed.Shops.Zip(given.Shops, (shop, staffing) => shop with { Bays = staffing.Bays })] }, null);
    }

    /// <param name="before">The arrangement in whose steady state, without queues, the fleet starts; null for the same one.</param>
    public static FleetModel Of(Study study, Arrangement arrangement, Arrangement? before)
    {
        var (fleet, earlier) = (arrangement.Fleet, States(study, before ?? arrangement));
        var inService = Math.Min(fleet.Required, fleet.Vehicles / (1 + earlier.Sum(state => state.Load)));
        List<FleetState> states =
        [
            .. States(study, arrangement)
                .Select(state => state with { Start = inService * (earlier.Find(was => was.Name == state.Name)?.Load ?? 0) }),
        ];
        if (states.Count == 0)
        {
            throw new NoAnswerException($"No work in the study takes any time, so the fleet does not move. Give the levels their hours.");
        }

        var years = study.Series.SelectMany(series => series.Fleet.Traffic).Select(change => change.AfterYears).Append(0).Distinct().Order();
        double Required(double year) =>
            study.Series.Sum(series => series.Fleet.Traffic.LastOrDefault(change => change.AfterYears <= year)?.Required ?? series.Fleet.Required);
        return new FleetModel(fleet.Vehicles, states)
        {
            Shops =
            [
                .. arrangement
                    .Shops.Where(shop => states.Any(state => Uses(state, shop)))
                    .Select(shop =>
                        shop.Bays > 0
                            ? new FleetShop(shop.Name, shop.Bays)
                            : throw new NoAnswerException($"The shop \"{shop.Name}\" has work but no bays. Give it at least one.")
                    ),
            ],
            Demand = [.. years.Select(year => new DemandStep(year * Year.Hours, Required(year)))],
        };
    }

    /// <summary>
    /// A shop that has work as one Erlang queue, with the phases nearest to its mixture of jobs. It has no costs where either of them is nil.
    /// </summary>
    public static DepotQuestion Queue(Study study, Arrangement arrangement, int index)
    {
        var (shop, given) = (arrangement.Shops[index], study.Shops[index]);
        var (rate, hours) = (shop.ArrivalsPerDay / 24, shop.MeanBayHours / shop.Shift.Share);
        var jobs = study
            .Series.Select(
                (series, i) => (series.Fleet.DowntimeCostPerHour, Jobs: Work(study, arrangement, i).Where(job => Uses(job, shop)).ToList())
            )
            .ToList();
        double Mean(Func<double, FleetState, double> value) =>
            jobs.Sum(series => series.Jobs.Sum(job => value(series.DowntimeCostPerHour, job) / job.EveryHours))
            / jobs.Sum(series => series.Jobs.Sum(job => 1 / job.EveryHours));
        var variance = (Mean((_, job) => job.Hours * job.Hours) * (1 + (1.0 / given.Phases)) / (hours * hours)) - 1;
        var depot = new Depot(rate, hours, shop.Bays) { Phases = variance > 0 ? (int)Math.Clamp(Math.Round(1 / variance), 1, given.Phases) : 1 };
        var (waiting, idle) = (Mean((downtime, _) => downtime), given.BayCostPerHour * shop.Shift.Share * shop.Shift.CostFactor);
        return new DepotQuestion(ChainSize.Simplified(depot), waiting > 0 && idle > 0 ? new DepotCosts(waiting, idle) : null)
        {
            Fleet = new ServedFleet(arrangement.Fleet.Required, 0),
        };
    }

    private static bool Uses(FleetState state, ShopPlan shop) => Names.Same(shop.Name, state.Shop);

    private static List<FleetState> States(Study study, Arrangement arrangement) =>
        [.. study.Series.SelectMany((_, i) => Work(study, arrangement, i))];

    private static IEnumerable<FleetState> Work(Study study, Arrangement arrangement, int index)
    {
        var (series, plan, hoursInService) = (study.Series[index], arrangement.Series[index], arrangement.Fleet.Required * Year.Hours);
        var isOneOfMany = study.Series.Count > 1;
        var unplanned = isOneOfMany ? (Message)$"{series.Name}: unplanned repair" : $"Unplanned repair";
        var jobs = series
            .Cycle.Levels.Select(
                (level, i) => (level.Name, Title: (Message?)null, PerYear: plan.VisitsPerYear[i], plan.Cycle.Levels[i].Hours, level.Shop)
            )
            .Append((Name: "unplanned", Title: unplanned, PerYear: plan.RepairsPerYear, Hours: series.Unplanned?.Hours ?? 0, series.Unplanned?.Shop));
        return from job in jobs
               let shop = Shop.IndexOf(study.Shops, job.Shop) is var at and >= 0 ? arrangement.Shops[at] : null
               let hours = job.Hours / (shop?.Shift.Share ?? 1)
               where FleetState.Times.Allows(hours) && FleetState.Times.Allows(hoursInService / job.PerYear)
               select new FleetState(isOneOfMany ? $"{series.Name}: {job.Name}" : job.Name, StateKind.Repair, hoursInService / job.PerYear, hours)
               {
                   Shop = shop?.Name,
                   Title = job.Title,
               };
    }
}
