namespace Railkeep.Scheduling.Search;

/// <summary>A draft as dates, bays and figures, cut off at the horizon. The visits have no identifiers yet.</summary>
internal sealed class Outcome
{
    private const int DaysKnown = 36_500;

    private readonly Draft draft;
    private readonly Timeline time;

    public Outcome(Draft draft)
    {
        (this.draft, time) = (draft, draft.Site.Time);
        List<(Visit Visit, Lane? Lane)> visits = [];
        List<LateVisit> late = [];
        foreach (var rules in draft.Site.Vehicles)
        {
            var usage = rules.Vehicle.UsageSince.ToArray();
            foreach (var (before, stay) in rules.Replay(draft.Routes[rules.Index].Where(stay => stay.Start < time.Horizon)).ToList())
            {
                var run = Math.Max(0, (stay?.Start ?? time.Horizon) - before.Free) * rules.Vehicle.UsagePerDay / time.PerDay;
                usage = [.. usage.Select(sum => sum + run)];
                late.AddRange(Lateness(rules, before, stay, usage) is { } overdue ? [overdue] : []);
                if (stay is { } made)
                {
                    visits.Add((Describe(rules, before, made, usage[made.Level]), made.Lane));
                    Array.Clear(usage, 0, made.Level + 1);
                }
            }
        }

        Visits =
        [
            .. visits
                .GroupBy(one => one.Lane)
                .SelectMany(lane => GiveBays(lane.Key, lane.Select(one => one.Visit)))
                .OrderBy(visit => visit.Start)
                .ThenBy(visit => visit.Vehicle, StringComparer.Ordinal),
        ];
        Late = [.. late.OrderBy(one => one.Due)];
        var steps = Visits.SelectMany(visit => new[] { (visit.Start, 1), (visit.End, -1) }).Order();
        var mostOut = steps.Aggregate((Now: 0, Most: 0), (sum, step) => (sum.Now + step.Item2, Math.Max(sum.Most, sum.Now + step.Item2))).Most;
        var used = Visits.Where(visit => visit.Start >= draft.Site.Problem.From).Average(visit => (double?)Math.Min(1, visit.BaseIntervalUsed));
        Figures = new ScheduleFigures(Visits.Count, Late.Count, Late.Sum(one => one.DaysLate), used, mostOut);
    }

    public List<Visit> Visits { get; }

    public List<LateVisit> Late { get; }

    public ScheduleFigures Figures { get; }

    public List<ShopUse> Shops => [.. draft.Site.Places.Where(place => place.Shop is not null).Select(Use)];

    private DateTime Date(double tick) => time.Time(Math.Max(tick, -DaysKnown * (double)time.PerDay));

    private Visit Describe(VehicleRules rules, Standing before, Stay stay, double usage)
    {
        var (timed, start) = (rules.Levels[stay.Level], Math.Max(stay.Start, time.Now));
        return new Visit("", rules.Vehicle.Name, timed.Level.Name, timed.Place.Shop?.Name, null, time.Time(stay.Start), time.Time(stay.End))
        {
            Due = before.FirstDue(stay.Level) is var due && due < DaysKnown * (double)time.PerDay ? Date(due) : null,
            IntervalUsed = Math.Max(usage / timed.Level.Interval, rules.Used(before, stay.Level, start)),
            BaseIntervalUsed = rules.Used(before, 0, start),
            Pinned = stay.Pinned && !rules.IsUrgent,
        };
    }

    private LateVisit? Lateness(VehicleRules rules, Standing before, Stay? stay, double[] usage)
    {
        var tick = stay?.Start ?? time.Horizon;
        var covered = Enumerable.Range(0, stay?.Level + 1 ?? rules.Levels.Length);
        var overdue = covered.Where(k => before.Deadline(k) + VehicleRules.Rounding < tick).ToList();
        if (overdue.Count == 0 || tick < time.Now)
        {
            return null;
        }

        var (due, level) = (Date(before.FirstDeadline(overdue[^1])), stay?.Level ?? overdue[^1]);
        var cause = LateCauses.Of(draft, rules, before, level, stay);
        return new LateVisit(
            rules.Vehicle.Name,
            rules.Levels[level].Level.Name,
            due,
            stay is null ? null : time.Time(tick),
            (time.Time(tick) - due).TotalDays,
            Math.Max(0, overdue.Max(k => usage[k] - rules.Levels[k].Level.Interval)),
            cause,
            LateCauses.Reason(cause, rules.Levels[level].Place.Shop?.Name)
        );
    }

    // In order of start, a free bay is always there. The one that the previous schedule gave comes first, then one that it gave to no one else.
    private IEnumerable<Visit> GiveBays(Lane? lane, IEnumerable<Visit> visits)
    {
        var freeFrom = (lane?.Bays ?? []).ToDictionary(bay => bay, _ => DateTime.MinValue);
        var previous = draft.Site.Problem.Previous.Where(old => old.Bay is not null).ToLookup(old => (old.Shop, old.Bay));
        foreach (var visit in visits.OrderBy(visit => visit.Start))
        {
            int Claims(int bay) =>
                previous[(visit.Shop, bay)]
                    .Where(old => old.Start < visit.End && old.End > visit.Start)
                    .Sum(old => old.Vehicle == visit.Vehicle ? -100 : 1);
            int? given = lane?.Bays.Where(bay => freeFrom[bay] <= visit.Start).MinBy(Claims);
            if (given is { } taken)
            {
                freeFrom[taken] = visit.End;
            }

            yield return visit with
            {
                Bay = given,
            };
        }
    }

    private ShopUse Use(Workplace place)
    {
        var worked = draft.Site.Vehicles.Sum(rules =>
            draft
                .Routes[rules.Index]
                .Where(stay => rules.Levels[stay.Level].Place == place)
                .Sum(stay => (double)place.Worked(Math.Max(stay.Start, time.Now), Math.Min(stay.End, time.Horizon)))
        );
        var open = (double)place.Shop!.Bays * place.Worked(time.Now, time.Horizon);
        int[] kept = [.. place.Lanes.Where(lane => lane.Kept).SelectMany(lane => lane.Bays).Order()];
        return new ShopUse(place.Shop.Name, place.Shop.Bays, place.KeptBays, kept, place.PeriodDays, open > 0 ? worked / open : 0);
    }
}
