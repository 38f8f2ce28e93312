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
        var (ledger, routes) = (site.Base.Copy(), site.Runners.Select(_ => new List<Stay>()).ToArray());
        PriorityQueue<(Runner Runner, Standing Standing, int Pins), (double, int)> waiting = new();
        void Wait(Runner runner, Standing standing, int pins) =>
            waiting.Enqueue((runner, standing, pins), (standing.FirstDue(runner.Jobs.Length - 1), runner.Index));
        Array.ForEach(site.Runners, runner => Wait(runner, runner.First, 0));
        while (waiting.TryDequeue(out var next, out _))
        {
            allowance.Cancellation.ThrowIfCancellationRequested();
            var (runner, standing, pins) = next;
            Stay? pin = pins < runner.Pins.Count ? runner.Pins[pins] : null;
            var own = Next(site.Time, ledger, runner, standing) is { } found && !(found.End >= pin?.Start) ? found : (Stay?)null;
            if ((own ?? pin) is { } stay)
            {
                if (!stay.Pinned)
                {
                    ledger.Book(runner, stay, 1);
                }

                routes[runner.Index].Add(stay);
                Wait(runner, runner.After(standing, stay), pins + (stay.Pinned ? 1 : 0));
            }
        }

        Array.ForEach(site.Runners, runner => draft.Set(runner, [.. routes[runner.Index]]));
        return draft;
    }

    /// <summary>
    /// Each vehicle in turn takes its best visits: first those that the previous schedule can still serve, or that are most pressed. Null if time
    /// runs out.
    /// </summary>
    public static Draft? ByVehicle(Site site, Allowance allowance)
    {
        var draft = new Draft(site);
        var order = site.Runners.OrderBy(runner => runner.First.FirstDue(runner.Jobs.Length - 1)).ToList();
        var stillGood = order.Where(runner => runner.Previous.Length > 0).ToLookup(runner => KeepPrevious(draft, runner));
        foreach (var runner in stillGood[true].Concat(order.Except(stillGood[true])))
        {
            if (!allowance.HasTime(GraceSeconds))
            {
                return null;
            }

            draft.Set(runner, [.. runner.Pins]);
            draft.Set(runner, new Router(draft, runner, allowance).Route([]));
        }

        return draft;
    }

    // Books the previous visits that still fit, so that no vehicle planned before this one takes their bays.
    private static bool KeepPrevious(Draft draft, Runner runner)
    {
        foreach (var (level, start) in runner.Previous.Where(old => old.Level >= 0 && runner.Pins.Count == 0))
        {
            if (draft.Ledger.Fit(runner, level, start) is { } stay)
            {
                draft.Set(runner, [.. draft.Routes[runner.Index], stay]);
            }
        }

        return runner.Replay(draft.Routes[runner.Index]).All(one => one.Stay is not { } stay || stay.Start <= runner.Latest(one.Before, stay.Level));
    }

    private static Stay? Next(Timeline time, Ledger ledger, Runner runner, Standing standing)
    {
        var top = runner.Jobs.Length - 1;
        if (standing.FirstDue(top) >= time.End)
        {
            return null;
        }

        // The highest level that would otherwise bring the vehicle back within half a base interval.
        var due = Math.Max(standing.Free, runner.Latest(standing, top));
        var level = Enumerable.Range(0, top + 1).Last(k => standing.Due(k) <= Math.Max(standing.FirstDue(top), due + (runner.Jobs[0].Ticks / 2)));
        var earliest = runner.Earliest(standing, level);
        var start = Math.Max(due, earliest);
        while (start > earliest && !runner.Jobs[level].Place.IsOpen(start))
        {
            start--;
        }

        for (; start < time.End; start++)
        {
            if (ledger.Fit(runner, level, start) is { } stay)
            {
                return stay;
            }
        }

        return null;
    }
}
