namespace Railkeep.Scheduling.Search;

/// <summary>Why a visit is late, and how many must be.</summary>
internal static class LateCauses
{
    /// <summary>The vehicles for which some level has no free start by its due point, even with only the pinned visits in the depot.</summary>
    public static int Unavoidable(Site site) => site.Vehicles.Count(rules => rules.Levels.Index().Any(timed => IsDoomed(site, rules, timed.Index)));

    /// <summary>Whatever bars most of the starts between the window's opening and the due point.</summary>
    public static LateCause Of(Draft draft, VehicleRules rules, Standing standing, int level, Stay? stay)
    {
        var (site, latest) = (draft.Site, rules.Latest(standing, level));
        if (standing.FirstDeadline(level) + VehicleRules.Rounding < site.Time.Now)
        {
            return LateCause.AlreadyOverdue;
        }

        // An overdue level may have been passed over at earlier visits, so its window is taken from its own due point.
        var width = site.Problem.Early * rules.Levels[Enumerable.Range(0, level + 1).MinBy(standing.Deadline)].Ticks;
        var earliest = (int)Math.Clamp(latest - width, site.Time.Now, Math.Max(site.Time.Now, latest));
        if (stay is { Pinned: true } || rules.Pins.Exists(pin => pin.Start <= latest && pin.End > earliest))
        {
            return rules.IsUrgent ? LateCause.EarlierVisit : LateCause.Pinned;
        }

        var route = draft.Routes[rules.Index];
        draft.Set(rules, [.. rules.Pins]);
        var causes = Enumerable
            .Range(earliest, Math.Max(0, latest - earliest + 1))
            .Where(rules.Levels[level].Place.IsOpen)
            .CountBy(start => Bar(draft, rules, level, start))
            .ToList();
        draft.Set(rules, route);
        var most = causes.Count == 0 ? LateCause.ShopShut : causes.MaxBy(cause => cause.Key == LateCause.Search ? 0 : cause.Value).Key;
        return most == LateCause.Search && Array.Exists(route, other => other.Start <= latest && other.End >= latest) ? LateCause.EarlierVisit : most;
    }

    public static Message Reason(LateCause cause, string? shop) =>
        cause switch
        {
            LateCause.AlreadyOverdue => $"It is already overdue at the start.",
            LateCause.Pinned => $"A pinned visit keeps it from coming in time.",
            LateCause.EarlierVisit => $"It is still at an earlier visit.",
            LateCause.ShopShut => $"The shop {shop} does not work in its window.",
            LateCause.Closure => $"A closure takes bays of the shop {shop}.",
            LateCause.NoBay => $"The shop {shop} has no free bay.",
            LateCause.Traffic => $"Traffic cannot spare the vehicle.",
            LateCause.UnplannedRoom => $"The shop {shop} has only the time kept for unplanned work.",
            _ => $"It did not fit with its other visits; a longer search may help.",
        };

    private static bool IsDoomed(Site site, VehicleRules rules, int level)
    {
        // Lower visits could put off a due point by usage, so only one that no visit can precede counts.
        var due = rules.First.Deadline(level);
        if (due >= site.Time.Horizon || rules.Pins.Exists(pin => pin.Start < site.Time.Now || pin.Start <= due))
        {
            return false;
        }

        var starts = Enumerable.Range(site.Time.Now, (int)Math.Max(0, Math.Floor(due + VehicleRules.Rounding) - site.Time.Now + 1));
        return !starts.Any(start =>
            rules.Levels.Where((_, k) => start >= rules.Earliest(rules.First, k) && site.Base.Fit(rules, k, start) is not null).Any()
        );
    }

    /// <summary>What keeps a visit from a start, in a draft that does not hold the vehicle's own visits.</summary>
    public static LateCause Bar(Draft draft, VehicleRules rules, int level, int start)
    {
        var (timed, ledger, time) = (rules.Levels[level], draft.Ledger, draft.Site.Time);
        if (timed.Place.Finish(start, timed.Work) is not (>= 0 and var end))
        {
            return LateCause.ShopShut;
        }

        if (timed.Place.Shop is { } shop && !timed.Place.Lanes.Any(lane => !lane.Kept && Ledger.HasRoom(ledger.Bays[lane.Index], start, end)))
        {
            var closed = draft.Site.Problem.Closures.Any(closure =>
                closure.Shop == shop.Name && closure.From < time.Time(end) && closure.Until > time.Time(start)
            );
            return closed ? LateCause.Closure : LateCause.NoBay;
        }

        return !Ledger.HasRoom(ledger.Spare[rules.Series], start, end) ? LateCause.Traffic
            : ledger.Fit(rules, level, start) is null ? LateCause.UnplannedRoom
            : LateCause.Search;
    }
}
