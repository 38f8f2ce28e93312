namespace Railkeep.Scheduling.Search;

/// <summary>
/// Two ways to build a schedule without search. The first is fairer in a depot that cannot keep up, and the second is better in one that can.
/// </summary>
internal static class FirstDrafts
{
    // Even the shortest time limit deserves a planned draft.
    private const double GraceSeconds = 5;

    /// <summary>Each vehicle comes when due, or at the last opening before that, and takes the first free bay.</summary>
    public static Draft WhenDue(Site site, Allowance allowance)
    {
        var draft = new Draft(site);
        var (ledger, routes) = (site.Base.Copy(), site.Vehicles.Select(_ => new List<Stay>()).ToArray());
        PriorityQueue<(VehicleRules VehicleRules, Standing Standing, int Pins), (double, int)> waiting = new();
        void Wait(VehicleRules rules, Standing standing, int pins) =>
            waiting.Enqueue((rules, standing, pins), (standing.FirstDue(rules.Levels.Length - 1), rules.Index));
        Array.ForEach(site.Vehicles, rules => Wait(rules, rules.First, 0));
        while (waiting.TryDequeue(out var next, out _))
        {
            allowance.Cancellation.ThrowIfCancellationRequested();
            var (rules, standing, pins) = next;
            Stay? pin = pins < rules.Pins.Count ? rules.Pins[pins] : null;
            var own = (pins > 0 || !rules.IsUrgent) && Next(site.Time, ledger, rules, standing) is { } found && !(found.End >= pin?.Start)
                ? found
                : (Stay?)null;
            if ((own ?? pin) is { } stay)
            {
                if (!stay.Pinned)
                {
                    ledger.Book(rules, stay, 1);
                }

                routes[rules.Index].Add(stay);
                Wait(rules, rules.After(standing, stay), pins + (stay.Pinned ? 1 : 0));
            }
        }

        Array.ForEach(site.Vehicles, rules => draft.Set(rules, [.. routes[rules.Index]]));
        return draft;
    }

    /// <summary>
    /// Each vehicle in turn takes its best visits: first those that the previous schedule can still serve, or that are most pressed. Null if time
    /// runs out.
    /// </summary>
    public static Draft? ByVehicle(Site site, Allowance allowance)
    {
        var draft = new Draft(site);
        var order = site.Vehicles.OrderBy(rules => rules.First.FirstDue(rules.Levels.Length - 1)).ToList();
        var stillGood = order.Where(rules => rules.Previous.Length > 0).ToLookup(rules => KeepPrevious(draft, rules));
        foreach (var rules in stillGood[true].Concat(order.Except(stillGood[true])))
        {
            if (!allowance.HasTime(GraceSeconds))
            {
                return null;
            }

            draft.Set(rules, [.. rules.Pins]);
            draft.Set(rules, new Router(draft, rules, allowance).Route([]));
        }

        return draft;
    }

    // Books the previous visits that still fit, so that no vehicle planned before this one takes their bays.
    private static bool KeepPrevious(Draft draft, VehicleRules rules)
    {
        foreach (var (level, start) in rules.Previous.Where(old => old.Level >= 0 && rules.Pins.Count == 0))
        {
            if (draft.Ledger.Fit(rules, level, start) is { } stay)
            {
                draft.Set(rules, [.. draft.Routes[rules.Index], stay]);
            }
        }

        return rules.Replay(draft.Routes[rules.Index]).All(one => one.Stay is not { } stay || stay.Start <= rules.Latest(one.Before, stay.Level));
    }

    private static Stay? Next(Timeline time, Ledger ledger, VehicleRules rules, Standing standing)
    {
        var top = rules.Levels.Length - 1;
        if (standing.FirstDue(top) >= time.End)
        {
            return null;
        }

        // The highest level that would otherwise bring the vehicle back within half a base interval.
        var due = Math.Max(standing.Free, rules.StartBy(standing.FirstDue(top)));
        var level = Enumerable.Range(0, top + 1).Last(k => standing.Due(k) <= Math.Max(standing.FirstDue(top), due + (rules.Levels[0].Ticks / 2)));
        var earliest = rules.Earliest(standing, level);
        var start = Math.Max(due, earliest);
        while (start > earliest && !rules.Levels[level].Place.IsOpen(start))
        {
            start--;
        }

        for (; start < time.End; start++)
        {
            if (ledger.Fit(rules, Math.Max(level, standing.HighestOverdue(start)), start) is { } stay)
            {
                return stay;
            }
        }

        return null;
    }
}
