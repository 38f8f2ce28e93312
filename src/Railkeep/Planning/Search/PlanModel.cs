using Railkeep.Cycles;

namespace Railkeep.Planning.Search;

/// <summary>A study's series and shops, joined: given each series' workload, it finds the best staffing and the whole yearly cost.</summary>
internal sealed class PlanModel
{
    private readonly int[][] shopOfLevel;
    private readonly int[] shopOfRepairs;
    private readonly IReadOnlyList<RemovalBasis> bases;

    public PlanModel(Study study, IReadOnlyList<RemovalBasis> bases, IReadOnlyList<Settled>? settled = null)
    {
        (Study, this.bases) = (study, bases);
        Series = [.. study.Series.Select((series, i) => new SeriesModel(series, bases[i], settled?[i] ?? new Settled()))];
        SharedPools.Link(Series);
        shopOfLevel = [.. study.Series.Select(series => series.Cycle.Levels.Select(level => Shop.IndexOf(study.Shops, level.Shop)).ToArray())];
        shopOfRepairs = [.. study.Series.Select(series => Shop.IndexOf(study.Shops, series.Unplanned?.Shop))];
    }

    public Study Study { get; }

    public IReadOnlyList<SeriesModel> Series { get; }

    /// <summary>The same model, with nothing cached.</summary>
    public PlanModel Anew() => new(Study, bases, [.. Series.Select(series => series.Settled)]);

    public int ShopOfLevel(int series, int level) => shopOfLevel[series][level];

    public int ShopOfRepairs(int series) => shopOfRepairs[series];

    public Workload[] Workloads(IReadOnlyList<SeriesChoice> choices) => [.. Series.Zip(choices, (series, choice) => series.WorkloadOf(choice))];

    public ShopLoad[] Loads(IReadOnlyList<Workload> workloads)
    {
        var loads = new ShopLoad[Study.Shops.Count];
        for (var shop = 0; shop < loads.Length; shop++)
        {
            loads[shop] = new ShopLoad(Study.Shops[shop], Series);
        }

        for (var i = 0; i < shopOfLevel.Length; i++)
        {
            var workload = workloads[i];
            for (var level = 0; level < shopOfLevel[i].Length; level++)
            {
                if (shopOfLevel[i][level] is var shop and >= 0)
                {
                    loads[shop].Add(i, workload.Visits[level], workload.Hours[level], isUnplanned: false);
                }
            }

            if (shopOfRepairs[i] >= 0)
            {
                loads[shopOfRepairs[i]].Add(i, workload.Repairs, Study.Series[i].Unplanned!.Hours, isUnplanned: true);
            }
        }

        return loads;
    }

    /// <summary>The least yearly cost over all staffings, and that staffing; an infinite cost where none is feasible.</summary>
    /// <param name="meetRequirement">False to leave out the requirement on available vehicles, and the price or the bound of a shortage.</param>
    public (double Cost, ShopOption[] Shops) Staff(IReadOnlyList<Workload> workloads, bool meetRequirement)
    {
        var loads = Loads(workloads);
        var room = new double[workloads.Count];
        for (var i = 0; i < room.Length; i++)
        {
            room[i] = meetRequirement ? Room(Study.Series[i], workloads[i]) : double.PositiveInfinity;
        }

        double Penalty(ShopOption[] shops) => meetRequirement ? ShortageCost(workloads, shops, keepBound: true) : 0;
        var best = StaffingSearch.Only(Array.ConvertAll(loads, load => load.Cheapest()), room, Penalty);
        if (
            meetRequirement
            && room.Min() >= 0
            && (best.Shops.Length < loads.Length || best.Cost > best.Shops.Sum(shop => shop.Cost) * TaskCost.Slack)
        )
        {
            best = StaffingSearch.Choose([.. loads.Select(load => load.Options().OrderBy(option => option.Cost).ToArray())], room, Penalty);
        }

        return (best.Cost + workloads.Sum(workload => workload.Cost), best.Shops);
    }

    /// <summary>The yearly price of the vehicles that traffic lacks.</summary>
    /// <param name="keepBound">True to make it infinite where a series is short on more days than it may be.</param>
    public double ShortageCost(IReadOnlyList<Workload> workloads, IReadOnlyList<ShopOption> shops, bool keepBound = false)
    {
        var cost = 0.0;
        for (var i = 0; i < workloads.Count; i++)
        {
            var fleet = Study.Series[i].Fleet;
            if (fleet.ShortageCostPerDay > 0 || (keepBound && fleet.MostDaysShort < Year.Days))
            {
                var shortage = Shortage.Of(Study.Series[i], i, workloads[i], shops);
                cost +=
                    keepBound && shortage.Days > fleet.MostDaysShort
                        ? double.PositiveInfinity
                        : shortage.VehicleDays * (fleet.ShortageCostPerDay ?? 0);
            }
        }

        return cost;
    }

    // The vehicles that the shops may still delay, once those being worked on and those awaiting spares are out.
    private static double Room(VehicleSeries series, Workload workload)
    {
        var inRepair = workload.Repairs * (series.Unplanned?.Hours ?? 0) / Year.Hours;
        return series.Fleet.Vehicles - series.Fleet.Required - workload.InVisits - inRepair - workload.Awaiting;
    }
}
