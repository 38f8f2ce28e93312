namespace Railkeep.Planning.Search;

/// <summary>A study's series and shops, joined: given each series' workload, it finds the best staffing and the whole yearly cost.</summary>
internal sealed class PlanModel
{
    private readonly int[][] shopOfLevel;
    private readonly int[] shopOfRepairs;

    public PlanModel(Study study, IReadOnlyList<RemovalBasis> bases, IReadOnlyList<Settled>? settled = null)
    {
        Study = study;
        Series = [.. study.Series.Select((series, i) => new SeriesModel(series, bases[i], settled?[i] ?? new Settled()))];
        shopOfLevel = [.. study.Series.Select(series => series.Cycle.Levels.Select(level => Shop.IndexOf(study.Shops, level.Shop)).ToArray())];
        shopOfRepairs = [.. study.Series.Select(series => Shop.IndexOf(study.Shops, series.Unplanned?.Shop))];
    }

    public Study Study { get; }

    public IReadOnlyList<SeriesModel> Series { get; }

    public int ShopOfLevel(int series, int level) => shopOfLevel[series][level];

    public int ShopOfRepairs(int series) => shopOfRepairs[series];

    public Workload[] Workloads(IReadOnlyList<SeriesChoice> choices) => [.. Series.Zip(choices, (series, choice) => series.WorkloadOf(choice))];

    public ShopLoad[] Loads(IReadOnlyList<Workload> workloads)
    {
        var loads = Study.Shops.Select(shop => new ShopLoad(shop, Series)).ToArray();
        foreach (var (i, series) in Study.Series.Index())
        {
            foreach (var (level, shop) in shopOfLevel[i].Index().Where(level => level.Item >= 0))
            {
                loads[shop].Add(i, workloads[i].Visits[level], series.Cycle.Levels[level].Hours, isUnplanned: false);
            }

            if (shopOfRepairs[i] >= 0)
            {
                loads[shopOfRepairs[i]].Add(i, workloads[i].Repairs, series.Unplanned!.Hours, isUnplanned: true);
            }
        }

        return loads;
    }

    /// <summary>The least yearly cost over all staffings, and that staffing; an infinite cost where none is feasible.</summary>
    /// <param name="meetRequirement">False to leave out the requirement on available vehicles.</param>
    public (double Cost, ShopOption[] Shops) Staff(IReadOnlyList<Workload> workloads, bool meetRequirement)
    {
        var loads = Loads(workloads);
        var room = Study.Series.Select((series, i) => meetRequirement ? Room(series, workloads[i]) : double.PositiveInfinity).ToArray();
        var best = Choose([.. loads.Select(load => load.Cheapest() is { } cheapest ? new[] { cheapest } : [])], room);
        if (best.Cost == double.PositiveInfinity && meetRequirement && room.Min() >= 0)
        {
            best = Choose([.. loads.Select(load => load.Options().OrderBy(option => option.Cost).ToArray())], room);
        }

        return (best.Cost + workloads.Sum(workload => workload.Cost), best.Shops);
    }

    // The vehicles that the shops may still delay, once those being worked on and those awaiting spares are out.
    private static double Room(VehicleSeries series, Workload workload)
    {
        var hours =
            (workload.Repairs * (series.Unplanned?.Hours ?? 0)) + workload.Visits.Zip(series.Cycle.Levels, (visits, level) => visits * level.Hours).Sum();
        return series.Fleet.Vehicles - series.Fleet.Required - (hours / Year.Hours) - workload.Awaiting;
    }

    // Depth first over the shops, each in order of cost, cut off by the least that the remaining shops can cost and delay.
    private static (double Cost, ShopOption[] Shops) Choose(ShopOption[][] options, double[] room)
    {
        (double Cost, ShopOption[] Shops) best = (double.PositiveInfinity, []);
        if (options.Any(shop => shop.Length == 0))
        {
            return best;
        }

        var leastDelayed = options.Select(shop => room.Select((_, series) => shop.Min(option => option.Delayed(series))).ToArray()).ToArray();
        var chosen = new ShopOption[options.Length];
        Descend(0, options.Sum(shop => shop[0].Cost), [.. room.Select((vehicles, series) => vehicles - leastDelayed.Sum(shop => shop[series]))]);
        return best;

        void Descend(int shop, double cost, double[] left)
        {
            if (left.Min() < 0)
            {
                return;
            }

            if (shop == options.Length)
            {
                best = (cost, [.. chosen]);
                return;
            }

            foreach (var option in options[shop].TakeWhile(option => cost + option.Cost - options[shop][0].Cost < best.Cost))
            {
                chosen[shop] = option;
                Descend(
                    shop + 1,
                    cost + option.Cost - options[shop][0].Cost,
                    [.. left.Select((vehicles, series) => vehicles + leastDelayed[shop][series] - option.Delayed(series))]
                );
            }
        }
    }
}
