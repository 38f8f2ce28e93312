namespace Railkeep.Policies;

/// <summary>
/// Plans of services. All that a plan passes on to the future is the period of its last service and its relief, the amount by which
/// it has lowered k. More relief is never worse, which is what lets dynamic programming be exact.
/// </summary>
internal sealed class ServiceSearch(Ageing ageing, double outage, double floor, IReadOnlyList<ServiceKind> kinds)
{
    // Relative; it keeps the bound from cutting off the best plan by rounding.
    private const double BoundSlack = 1e-11;

    private const long MostSteps = 60_000_000;
    private const int MostLabels = 2_000_000;

    private static readonly Label Start = new(1, 0, null, null);

    // The highest k that meets the floor; a value exactly on it must not fail by rounding.
    private readonly double ceiling = ((1 / floor) - 1) / outage * (1 + Rounding.Short);

    private readonly ServiceKind[][] allowed =
    [
        .. Enumerable
            .Range(0, ageing.Horizon + 1)
            .Select(period => kinds.Where(kind => period % kind.Every == 0).OrderByDescending(kind => kind.Depth).ToArray()),
    ];

    public static Message TooMany => $"There are too many plans to find the cheapest. Use longer periods, fewer kinds of service or rounder costs.";

    /// <summary>The longest life, with the fewest services that reach it.</summary>
    public ServicePlan Longest()
    {
        var most = new double?[ageing.Horizon + 1];
        most[1] = 0;
        var life = 0;
        for (var last = 1; last <= ageing.Horizon && life < ageing.Horizon; last++)
        {
            if (most[last] is not { } relief)
            {
                continue;
            }

            var reach = Reach(last, relief);
            life = Math.Max(life, reach);
            for (var period = last + 1; period <= reach; period++)
            {
                foreach (var kind in allowed[period])
                {
                    most[period] = Math.Max(most[period] ?? double.NegativeInfinity, relief + Gain(kind, last, period));
                }
            }
        }

        return Cheapest(life, _ => 1) ?? throw new NoAnswerException(TooMany);
    }

    public ServicePlan Classic()
    {
        var label = Start;
        while (
            Reach(label.Period, label.Relief) is var reach
            && reach < ageing.Horizon
            && Array.FindLastIndex(allowed, reach, slot => slot.Length > 0) is var period
            && period > label.Period
        )
        {
            label = new Label(period, label.Relief + Gain(allowed[period][0], label.Period, period), allowed[period][0], label);
        }

        return Follow(label.Services());
    }

    /// <summary>Takes plans in order of price, as Dijkstra's method does, and drops any that a cheaper one matches in period and relief.</summary>
    /// <returns>Null where the search outgrows its limits.</returns>
    public ServicePlan? Cheapest(int target, Func<ServiceKind, double> price)
    {
        var needed = Needed(target);
        var settled = Enumerable.Repeat(double.NegativeInfinity, ageing.Horizon + 1).ToArray();
        Dictionary<(int Period, double Price), double> waiting = [];
        PriorityQueue<Label, (double Price, int Count, double Lack)> queue = new([(Start, (0, 0, 0))]);
        for (long steps = 0; queue.TryDequeue(out var label, out var rank) && steps < MostSteps && waiting.Count < MostLabels;)
        {
            if (label.Relief <= settled[label.Period])
            {
                continue;
            }

            settled[label.Period] = label.Relief;
            var reach = Reach(label.Period, label.Relief);
            if (reach >= target)
            {
                return Follow(label.Services());
            }

            for (var period = label.Period + 1; period <= reach; steps += 1 + allowed[period++].Length)
            {
                foreach (var kind in allowed[period])
                {
                    var (relief, total) = (label.Relief + Gain(kind, label.Period, period), rank.Price + price(kind));
                    if (
                        relief >= needed[period]
                        && relief > settled[period]
                        && relief > waiting.GetValueOrDefault((period, total), double.NegativeInfinity)
                    )
                    {
                        waiting[(period, total)] = relief;
                        queue.Enqueue(new Label(period, relief, kind, label), (total, rank.Count + 1, -relief));
                    }
                }
            }
        }

        return null;
    }

    /// <summary>The life and the availability that these services give.</summary>
    public ServicePlan Follow(List<PlannedService> services)
    {
        List<double> levels = [];
        var (relief, last, done) = (0.0, 1, 0);
        for (var period = 1; period <= ageing.Horizon; period++)
        {
            levels.Add(ageing[period] - relief);
            if (done < services.Count && services[done].Period == period)
            {
                (relief, last) = (relief + (services[done++].Depth * (ageing[period] - ageing[last])), period);
            }
        }

        return new ServicePlan(levels.TakeWhile(level => level <= ceiling).Count(), services)
        {
            Availability = [.. levels.Select(level => 1 / (1 + (Math.Max(0, level) * outage)))],
            Cost = kinds.Any(kind => kind.Cost is not null) ? services.Sum(service => service.Cost) : null,
        };
    }

    /// <summary>The least relief with which a plan last serviced in each period can still reach the target, less a margin for rounding.</summary>
    private double[] Needed(int target)
    {
        var needed = new double[ageing.Horizon + 1];
        for (var last = target - 1; last > 1; last--)
        {
            var (least, excess) = (double.PositiveInfinity, double.NegativeInfinity);
            for (var period = last + 1; period <= target && allowed[last].Length > 0 && excess < least; period++)
            {
                excess = Math.Max(excess, ageing[period] - ceiling);
                least = period == target ? Math.Min(least, excess) : least;
                foreach (var kind in period < target ? allowed[period] : [])
                {
                    least = Math.Min(least, Math.Max(excess, needed[period] - Gain(kind, last, period)));
                }
            }

            needed[last] = least - (BoundSlack * (ceiling + ageing[last]));
        }

        return needed;
    }

    private double Gain(ServiceKind kind, int last, int period) => kind.Depth * (ageing[period] - ageing[last]);

    /// <summary>The last period that meets the floor with no further service.</summary>
    private int Reach(int last, double relief)
    {
        var period = last == 1 ? 0 : last;
        while (period < ageing.Horizon && ageing[period + 1] - relief <= ceiling)
        {
            period++;
        }

        return period;
    }

    private sealed record Label(int Period, double Relief, ServiceKind? Kind, Label? Before)
    {
        public List<PlannedService> Services()
        {
            List<PlannedService> services = [];
            for (var label = this; label is { Kind: { } kind, Before: { } before }; label = before)
            {
                services.Add(new PlannedService(label.Period, kind.Every, kind.Depth, kind.Cost));
            }

            services.Reverse();
            return services;
        }
    }
}
