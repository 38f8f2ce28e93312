namespace Railkeep.Scheduling.Search;

/// <summary>
/// One vehicle's cheapest visits through what the ledger has free, by Dijkstra's search. Routes that have made the same visits,
/// and began the last within the same short stretch of time, count as one.
/// </summary>
internal sealed class Router(Draft draft, VehicleRules rules, Allowance allowance, Func<int, int, double>? noise = null)
{
    private const int StretchesPerInterval = 40;

    private readonly Timeline time = draft.Site.Time;
    private readonly Ledger ledger = draft.Ledger;
    private readonly int stretch = (int)Math.Clamp(rules.Levels[0].Ticks / StretchesPerInterval, 1, 2 * draft.Site.Time.PerDay);
    private readonly PriorityQueue<Step, double> queue = new();
    private readonly Dictionary<long, double> cheapest = [];
    private readonly (int From, int Until)[] barred = new (int, int)[rules.Levels.Length];

    /// <param name="kept">The first visits, which stay as they are and are in the ledger.</param>
    public Stay[] Route(Stay[] kept)
    {
        var root = new Step(null, kept.Length > 0 ? kept[^1] : null, 0, 0, kept.Count(stay => stay.Pinned))
        {
            After = kept.Aggregate(rules.First, rules.After),
        };
        Expand(root);
        while (true)
        {
            queue.TryDequeue(out var step, out var rank);
            if (step!.Stay is not { } stay)
            {
                return [.. kept, .. Chain(step.Parent!).Reverse()];
            }

            if (rank <= cheapest[Key(stay, step.History)])
            {
                step.After = rules.After(step.Parent!.After, stay);
                Expand(step);
            }
        }
    }

    private static IEnumerable<Stay> Chain(Step last)
    {
        for (var step = last; step.Parent is not null; step = step.Parent)
        {
            yield return step.Stay!.Value;
        }
    }

    private long Key(Stay stay, int history) => ((long)history << 32) | (uint)(stay.Start / stretch);

    private void Expand(Step step)
    {
        var until = int.MaxValue;
        if (step.Pins < rules.Pins.Count)
        {
            until = rules.Pins[step.Pins].Start;
            Offer(step, rules.Pins[step.Pins]);
        }
        else
        {
            queue.Enqueue(new Step(step, null, 0, 0, 0), step.Paid + rules.Closing(step.After, step.Stay?.Start));
        }

        if (until < time.Now || (rules.IsUrgent && step.Pins == 0))
        {
            return;
        }

        var waits = false;
        for (var level = 0; level < rules.Levels.Length; level++)
        {
            var (earliest, latest) = (rules.Earliest(step.After, level), rules.Latest(step.After, level));
            for (var start = Math.Min(latest, until - 1); start >= earliest; start--)
            {
                start -= Try(step, level, start, until) ? start % stretch : 0;
            }

            TryPrevious(step, level, latest, until);
            if (rules.StartBy(step.After.Aim(level) - rules.Margin) is var aim && aim < latest && aim >= earliest)
            {
                Try(step, level, aim, until);
            }

            // A vehicle that finds no bay for a lower visit waits for the higher one, however far off that is.
            if (waits || earliest <= Math.Max(latest, step.After.Free) + rules.Levels[0].Ticks)
            {
                waits = !TryLate(step, level, Math.Max(earliest, latest + 1), until);
            }
        }
    }

    // Each previous start, and where that will not do, the last hour of its day that will.
    private void TryPrevious(Step step, int level, int latest, int until)
    {
        foreach (var (wanted, previous) in rules.Previous)
        {
            if (wanted != level)
            {
                continue;
            }

            var (earliest, midnight) = (rules.EarliestHeld(step.After, level, previous), previous - (previous % time.PerDay));
            if (previous >= earliest && Try(step, level, previous, until) && previous <= latest)
            {
                continue;
            }

            var start = Math.Min(latest, midnight + time.PerDay - 1);
            while (start >= Math.Max(earliest, midnight) && !Try(step, level, start, until))
            {
                start--;
            }
        }
    }

    // The first free start after the due point. In a crowded shop most routes cross the same full stretch, so it is remembered.
    private bool TryLate(Step step, int level, int from, int until)
    {
        var start = from;
        while (start < time.End && (barred[level].From <= start && start < barred[level].Until || ledger.Fit(rules, level, start) is null))
        {
            allowance.Steps += start % 4 == 0 ? 1 : 0;
            start = barred[level].From <= start && start < barred[level].Until ? barred[level].Until : start + 1;
        }

        barred[level] = start - from > barred[level].Until - barred[level].From ? (from, start) : barred[level];
        for (; start < Math.Min(until, time.End) && step.After.HighestOverdue(start) <= level; start++)
        {
            if (Try(step, level, start, until))
            {
                return true;
            }
        }

        return false;
    }

    private bool Try(Step step, int level, int start, int until)
    {
        allowance.Steps++;
        if (start >= until || step.After.HighestOverdue(start) > level)
        {
            return false;
        }

        if (ledger.Fit(rules, level, start) is not { } stay || stay.End > until || !IsWithinRation(step, stay))
        {
            return false;
        }

        Offer(step, stay);
        return true;
    }

    private bool IsWithinRation(Step step, Stay stay)
    {
        var place = rules.Levels[stay.Level].Place;
        var reach = stay.Start - (place.PeriodDays * time.PerDay);
        return !place.IsRationed || !(step.Stay?.End > reach) || IsWithinRation(step, stay, place, reach);
    }

    private bool IsWithinRation(Step step, Stay stay, Workplace place, int reach) =>
        ledger.IsWithinRation(place, stay, period =>
            Chain(step)
                .TakeWhile(earlier => earlier.End > reach)
                .Sum(earlier => !earlier.Pinned && rules.Levels[earlier.Level].Place == place ? ledger.WorkIn(place, earlier, period) : 0)
        );

    private void Offer(Step from, Stay stay)
    {
        allowance.Steps += 2;
        var paid =
            from.Paid
            + rules.Cost(from.After, stay.Level, stay.Start)
            + rules.Moves(from.Stay?.Start, stay.Level, stay.Start)
            + ledger.Crowd(rules.Levels[stay.Level].Place, stay)
            + (noise?.Invoke(stay.Level, stay.Start) ?? 0);
        var rank = paid + rules.Overdue(from.After, stay.Level + 1, rules.Levels.Length, stay.Start);

        // A hash of how many visits of each higher level, and how many pins, lie behind.
        var history = unchecked(from.History + (stay.Level * stay.Level * stay.Level * stay.Level * 7_919) + (stay.Pinned ? 1 : 0));
        if (!cheapest.TryGetValue(Key(stay, history), out var known) || rank < known)
        {
            cheapest[Key(stay, history)] = rank;
            queue.Enqueue(new Step(from, stay, paid, history, from.Pins + (stay.Pinned ? 1 : 0)), rank);
        }
    }

    /// <param name="Stay">Null at the start, and at a route's end.</param>
    /// <param name="Pins">The pinned visits made so far.</param>
    private sealed record Step(Step? Parent, Stay? Stay, double Paid, int History, int Pins)
    {
        public Standing After { get; set; } = null!;
    }
}
