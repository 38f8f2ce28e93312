using Railkeep.Calendars;
using Railkeep.Depots;

namespace Railkeep.Planning.Search;

/// <summary>A shop staffed one way, under a given load.</summary>
/// <param name="Queueing">The mean number of each series' vehicles that wait.</param>
/// <param name="Delayed">Those, and the vehicles that stand in a bay while the shop is closed.</param>
/// <param name="DelayCost">The yearly downtime cost of the delayed vehicles.</param>
internal sealed record ShopOption(Staffing Staffing, double[] Queueing, double[] Delayed, double BayCost, double DelayCost)
{
    public double Cost => BayCost + DelayCost;
}

/// <summary>
/// The work that comes to one shop, pooled in one unlimited queue. The wait is Erlang's for exponential times, scaled by the mixture's (1 + CV²)/2.
/// A shift pattern stretches every job by the inverse of the share of the week that it works.
/// </summary>
internal sealed class ShopLoad(Shop shop, IReadOnlyList<SeriesModel> series)
{
    private const double NegligibleQueue = 1e-4;

    // By series: arrivals an hour, and arrivals × working hours.
    private readonly double[] planned = new double[series.Count];
    private readonly double[] unplanned = new double[series.Count];
    private readonly double[] work = new double[series.Count];
    private double unplannedWork;
    private double squaredWork;

    public Shop Shop => shop;

    /// <summary>The mean number of bays that the work would keep busy round the clock.</summary>
    public double Work { get; private set; }

    public double Arrivals => planned.Sum() + unplanned.Sum();

    public void Add(int of, double perYear, double hours, bool isUnplanned)
    {
        var rate = hours > 0 ? perYear / Year.Hours : 0;
        (isUnplanned ? unplanned : planned)[of] += rate;
        work[of] += rate * hours;
        Work += rate * hours;
        unplannedWork += isUnplanned ? rate * hours : 0;
        squaredWork += rate * hours * hours * (1 + (1.0 / shop.Phases));
    }

    public int FewestBays(Shift shift) => Work == 0 ? 0 : (int)Math.Min(Work / shift.Share, 1e9) + 1;

    /// <summary>The allowed staffings that keep up with the work: for each pattern up to its cheapest, or else on until the queue is gone.</summary>
    public List<ShopOption> Options(bool beyondCheapest)
    {
        List<ShopOption> options = [];
        foreach (var shift in shop.Shifts)
        {
            var most = shop.Bays ?? shop.MaxBays ?? (int)Shop.BayCounts.Most;
            for (var bays = Math.Max(shop.Bays ?? 0, FewestBays(shift)); bays <= most; bays++)
            {
                var option = With(new Staffing(bays, shift));
                if (!beyondCheapest && options is [.., var last] && ReferenceEquals(last.Staffing.Shift, shift) && option.Cost >= last.Cost)
                {
                    break;
                }

                options.Add(option);
                if (option.Queueing.Sum() < NegligibleQueue)
                {
                    break;
                }
            }
        }

        return options;
    }

    /// <summary>The staffing must keep up with the work.</summary>
    public ShopOption With(Staffing staffing)
    {
        var (bays, share) = (staffing.Bays, staffing.Shift.Share);
        var load = Work / share;
        var wait = Work == 0 ? 0 : Erlang.ChanceOfWaiting(load, bays) / (bays - load) * squaredWork / (2 * Work * share);

        // Priority without interruption (Cobham) moves waiting from the unplanned work to the planned.
        var plannedWait = shop.UnplannedFirst && Work > 0 ? wait / (1 - (unplannedWork / share / bays)) : wait;
        var unplannedWait = shop.UnplannedFirst && Work > 0 ? plannedWait * (1 - (load / bays)) : wait;
        var (queueing, delayed, cost) = (new double[series.Count], new double[series.Count], 0.0);
        for (var i = 0; i < series.Count; i++)
        {
            queueing[i] = (planned[i] * plannedWait) + (unplanned[i] * unplannedWait);
            delayed[i] = queueing[i] + (work[i] * ((1 / share) - 1));
            cost += delayed[i] * series[i].Series.Fleet.DowntimeCostPerHour * Year.Hours;
        }

        return new ShopOption(staffing, queueing, delayed, bays * share * Year.Hours * shop.BayCostPerHour * staffing.Shift.CostFactor, cost);
    }
}
