using Railkeep.Calendars;

namespace Railkeep.Planning.Search;

/// <summary>A shop staffed one way, under a given load.</summary>
/// <param name="Queueing">The mean number of each series' vehicles that wait for a bay.</param>
/// <param name="PausedVisits">Those that stand in a planned visit while the shop is closed; likewise PausedRepairs.</param>
/// <param name="DelayCost">The yearly downtime cost of all these.</param>
/// <param name="HasQueue">False once more bays would spare next to no waiting.</param>
internal sealed record ShopOption(
    Staffing Staffing,
    double[] Queueing,
    double[] PausedVisits,
    double[] PausedRepairs,
    double BayCost,
    double DelayCost,
    bool HasQueue
)
{
    /// <summary>The mean number of bays that hold a vehicle.</summary>
    public double Load { get; init; }

    /// <summary>Each series' share of that load.</summary>
    public double[] Shares { get; init; } = [];

    public double Cost => BayCost + DelayCost;

    public double Delayed(int series) => Queueing[series] + PausedVisits[series] + PausedRepairs[series];
}

/// <summary>The work that comes to one shop, pooled in one <see cref="FleetQueue"/> and slowed by its <see cref="ClosedHours"/>.</summary>
internal sealed class ShopLoad(Shop shop, IReadOnlyList<SeriesModel> series)
{
    private const double NegligibleQueue = 1e-4;

    private readonly List<Arrival> kinds = [];
    private int running;
    private int reserve;
    private double unplannedWork;
    private double squaredWork;

    public Shop Shop => shop;

    /// <summary>The mean number of bays that the work would keep busy round the clock.</summary>
    public double Work { get; private set; }

    public double Arrivals { get; private set; }

    /// <summary>The most bays allowed.</summary>
    public int Most => shop.Bays ?? shop.MaxBays ?? (int)Shop.BayCounts.Most;

    public void Add(int of, double perYear, double hours, bool isUnplanned)
    {
        if (perYear == 0 || hours == 0)
        {
            return;
        }

        // A series' work is added together, and its vehicles count once.
        if (kinds.Count == 0 || kinds[^1].Series != of)
        {
            var fleet = series[of].Series.Fleet;
            (running, reserve) = (running + fleet.Required, reserve + Math.Max(0, fleet.Vehicles - fleet.Required));
        }

        var rate = perYear / Year.Hours;
        kinds.Add(new(of, rate, hours, isUnplanned));
        Arrivals += rate;
        Work += rate * hours;
        unplannedWork += isUnplanned ? rate * hours : 0;
        squaredWork += rate * hours * hours * (1 + (1.0 / shop.Phases));
    }

    public int FewestBays(Shift shift) => Work == 0 ? 0 : (int)Math.Min(Work / shift.Share, 1e9) + 1;

    /// <summary>The cheapest allowed staffing that keeps up with the work; null if none does.</summary>
    public ShopOption? Cheapest()
    {
        ShopOption? best = null;
        foreach (var shift in shop.Shifts)
        {
            if (
                Fewest(shift) <= Most
                && CheapestFrom(new Staffing(Fewest(shift), shift), Most) is var option
                && (best is null || option.Cost < best.Cost)
            )
            {
                best = option;
            }
        }

        return best;
    }

    /// <summary>The cheapest staffing with this pattern and from this many bays up to a limit. The cost falls with each bay and then rises.</summary>
    public ShopOption CheapestFrom(Staffing least, int most)
    {
        var best = With(least);
        for (var stride = Math.Max(1, (int)Math.Sqrt(least.Bays) / 4); stride > 0; stride /= 2)
        {
            for (var step = stride; step >= -stride; step -= 2 * stride)
            {
                var start = best;
                while (
                    best.Staffing.Bays + step is var bays
                    && bays >= least.Bays
                    && bays <= most
                    && (step < 0 || best.HasQueue)
                    && With(least with { Bays = bays }) is var next
                    && next.Cost < best.Cost
                )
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
            for (var (bays, hasQueue) = (Fewest(shift), true); bays <= Most && hasQueue; bays++)
            {
                var option = With(new Staffing(bays, shift));
                hasQueue = option.HasQueue;
                yield return option;
            }
        }
    }

    /// <summary>The staffing must keep up with the work.</summary>
    public ShopOption With(Staffing staffing)
    {
        var (bays, shift) = staffing;
        var busy = Work == 0 ? 0 : Work / shift.Share / bays;
        var queue = Work == 0 ? 0 : Queue(Work / shift.Share).Mean(bays);
        var (queueing, visits, repairs, cost) = (new double[series.Count], new double[series.Count], new double[series.Count], 0.0);
        var shares = new double[series.Count];
        foreach (var (of, rate, hours, unplanned) in kinds)
        {
            // Priority without interruption (Cobham) moves waiting from the unplanned work to the planned.
            var share = shop.UnplannedFirst ? (unplanned ? 1 - busy : 1) / (1 - (busy * unplannedWork / Work)) : 1;

            // Those that came while the shop was closed also queue behind each other: as a fluid, their delay grows by 1/(1 - work per bay).
            var closed =
                shift.Share == 1 ? 0 : ClosedHours.Beyond(shift, series[of].TimedTasks.Count > 0 ? ClosedHours.Rounded(hours) : hours, shop.Phases);
            var waiting = rate * ((share * queue / Arrivals) + (closed * Work / (bays - Work)));
            var paused = rate * (closed + (hours * ((1 / shift.Share) - 1)));
            queueing[of] += waiting;
            shares[of] += rate * hours / Work;
            (unplanned ? repairs : visits)[of] += paused;
            cost += (waiting + paused) * series[of].Series.Fleet.DowntimeCostPerHour * Year.Hours;
        }

        var bayCost = bays * shift.Share * Year.Hours * shop.BayCostPerHour * shift.CostFactor;
        return new ShopOption(staffing, queueing, visits, repairs, bayCost, cost, queue >= NegligibleQueue)
        {
            Load = Work / shift.Share,
            Shares = shares,
        };
    }

    private int Fewest(Shift shift) => Math.Max(shop.Bays ?? 0, FewestBays(shift));

    private FleetQueue Queue(double load) => new(load, 1 - (unplannedWork / Work), squaredWork * Arrivals / (2 * Work * Work), running, reserve);

    private sealed record Arrival(int Series, double PerHour, double Hours, bool Unplanned);
}
