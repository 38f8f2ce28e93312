using Railkeep.Calendars;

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
/// The work that comes to one shop, pooled in one queue; see <see cref="FleetQueue"/>.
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

    /// <summary>The most bays allowed.</summary>
    public int Most => shop.Bays ?? shop.MaxBays ?? (int)Shop.BayCounts.Most;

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

    /// <summary>The cheapest allowed staffing that keeps up with the work; null if none does.</summary>
    public ShopOption? Cheapest() => shop.Shifts
        .Where(shift => Fewest(shift) <= Most)
        .Select(shift => CheapestFrom(new Staffing(Fewest(shift), shift), Most))
        .MinBy(option => option.Cost);

    /// <summary>The cheapest staffing with this pattern and from this many bays up to a limit. The cost falls with each bay and then rises.</summary>
    public ShopOption CheapestFrom(Staffing least, int most)
    {
        var best = With(least);
        for (var stride = Math.Max(1, (int)Math.Sqrt(least.Bays) / 4); stride > 0; stride /= 2)
        {
            foreach (var step in (int[])[stride, -stride])
            {
                var start = best;
                while (best.Staffing.Bays + step is var bays && bays >= least.Bays && bays <= most && (step < 0 || best.Queueing.Sum() >= NegligibleQueue)
                    && With(least with { Bays = bays }) is var next && next.Cost < best.Cost)
                {
                    best = next;
                }

                if (!ReferenceEquals(best, start))
                {
                    break;
                }
            }
        }

        return best;
    }

    /// <summary>Every allowed staffing that keeps up with the work, with each pattern's bays added until the queue is gone.</summary>
    public IEnumerable<ShopOption> Options()
    {
        foreach (var shift in shop.Shifts)
        {
            for (var (bays, queue) = (Fewest(shift), double.PositiveInfinity); bays <= Most && queue >= NegligibleQueue; bays++)
            {
                var option = With(new Staffing(bays, shift));
                queue = option.Queueing.Sum();
                yield return option;
            }
        }
    }

    /// <summary>The staffing must keep up with the work.</summary>
    public ShopOption With(Staffing staffing)
    {
        var (bays, share) = (staffing.Bays, staffing.Shift.Share);
        var load = Work / share;
        var wait = Work == 0 ? 0 : Queue(load).Mean(bays) / Arrivals;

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

    private int Fewest(Shift shift) => Math.Max(shop.Bays ?? 0, FewestBays(shift));

    private FleetQueue Queue(double load)
    {
        var (running, reserve) = (0, 0);
        for (var i = 0; i < series.Count; i++)
        {
            var fleet = series[i].Series.Fleet;
            (running, reserve) = work[i] == 0 ? (running, reserve) : (running + fleet.Required, reserve + Math.Max(0, fleet.Vehicles - fleet.Required));
        }

        return new FleetQueue(load, 1 - (unplannedWork / Work), squaredWork * Arrivals / (2 * Work * Work), running, reserve);
    }
}
