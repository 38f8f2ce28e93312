namespace Railkeep.Scheduling.Search;

/// <summary>
/// Improves a draft in a window that rolls along the horizon. In each round a costly visit and its rivals for the bays are planned again
/// in several orders, and CP-SAT picks the best routes that go together.
/// </summary>
internal sealed class RollingSearch(Draft draft, Allowance allowance, Random random)
{
    private const int WindowDays = 28,
        StepDays = 14,
        Orders = 6,
        MostRivals = 12,
        IdleSweeps = 12;
    private const double WorthARound = 1e-3;

    private readonly Timeline time = draft.Site.Time;
    private readonly Runner[] runners = draft.Site.Runners;

    /// <summary>Returns the number of rounds.</summary>
    public int Run()
    {
        var (rounds, idle) = (0, 0);
        while (idle < IdleSweeps && MayGoOn())
        {
            var before = draft.Cost;
            for (var from = time.Now; from < time.Horizon && MayGoOn(); from += StepDays * time.PerDay)
            {
                var troubles = Troubles(from, from + (WindowDays * time.PerDay));

                // A race of exponential times draws them in proportion to their cost.
                foreach (
                    var trouble in troubles
                        .OrderBy(one => -Math.Log(1 - random.NextDouble()) / one.Cost)
                        .Take(2 + (runners.Length / 100))
                        .TakeWhile(_ => MayGoOn())
                )
                {
                    Replan(trouble);
                    rounds++;
                }
            }

            idle = draft.Cost < before - WorthARound ? 0 : idle + 1;
        }

        return rounds;
    }

    private bool MayGoOn() => allowance.HasSteps && allowance.HasTime();

    private List<Trouble> Troubles(int from, int until)
    {
        List<Trouble> troubles = [];
        foreach (var runner in runners)
        {
            int? last = null;
            foreach (var (before, stay) in runner.Replay(draft.Routes[runner.Index]))
            {
                allowance.Steps++;
                var level = stay?.Level ?? Enumerable.Range(0, runner.Jobs.Length).MinBy(before.Due);
                var tick = Math.Max(time.Now, Math.Min(stay?.Start ?? time.End, runner.Latest(before, level)));
                var cost = stay is { } made
                    ? runner.Cost(before, level, made.Start) + runner.Moves(last, level, made.Start)
                    : runner.Closing(before, last);
                if (tick >= from && tick < until && cost > WorthARound)
                {
                    troubles.Add(new Trouble(runner, runner.Jobs[level].Place, tick, Math.Min(cost, Prices.Late(0))));
                }

                last = stay?.Start;
            }
        }

        return troubles;
    }

    private void Replan(Trouble trouble)
    {
        var group = Rivals(trouble);
        var from = trouble.Tick - ((1.1 + (2 * random.NextDouble())) * trouble.Runner.Jobs[0].Ticks) - (random.Next(2) * WindowDays * time.PerDay);
        var kept = group.Select(runner => draft.Routes[runner.Index].TakeWhile(stay => stay.Start < from).ToArray()).ToArray();
        var dues = Array.ConvertAll(group, runner => NearestDue(runner, trouble));
        var (best, least) = (Current(group), draft.Cost);
        List<Stay[][]> tried = [best];
        void Clear() => Set(group, [.. group.Select((runner, i) => kept[i].Union(runner.Pins).ToArray())]);
        void Weigh() => (best, least) = draft.Cost < least - 1e-9 ? (Current(group), draft.Cost) : (best, least);
        for (var order = 0; order < Orders && allowance.HasTime(); order++)
        {
            Clear();

            // Vehicles can come early but not late, so the first order works back from the last due. Others put the troubled vehicle first.
            foreach (
                var i in Enumerable
                    .Range(0, group.Length)
                    .OrderBy(i =>
                        order == 0 ? -dues[i]
                        : i == 0 && order % 2 == 1 ? -1
                        : random.NextDouble()
                    )
            )
            {
                draft.Set(group[i], new Router(draft, group[i], allowance, order < 3 ? null : Noise(trouble)).Route(kept[i]));
            }

            tried.Add(Current(group));
            Weigh();
        }

        Clear();
        if (RouteChoice.Best(draft, group, kept, tried, allowance) is { } chosen)
        {
            Set(group, chosen);
            Weigh();
        }

        Set(group, best);
    }

    private int NearestDue(Runner runner, Trouble trouble) =>
        runner
            .Replay(draft.Routes[runner.Index])
            .Select(one =>
                one.Stay is { } stay && runner.Jobs[stay.Level].Place == trouble.Place ? runner.Latest(one.Before, stay.Level) : time.Length
            )
            .MinBy(due => Math.Abs(due - trouble.Tick));

    // Left alone, every vehicle takes the last moment. A random price on some days makes it try the others.
    private Func<int, int, double> Noise(Trouble trouble)
    {
        var size = Math.Min(1, trouble.Cost) * random.NextDouble();
        var prices = Enumerable.Range(0, WindowDays).Select(_ => size * random.NextDouble()).ToArray();
        var first = (trouble.Tick / time.PerDay) - (WindowDays * 3 / 4);
        var onBase = trouble.Place == trouble.Runner.Jobs[0].Place;
        return (level, start) => (start / time.PerDay) - first is >= 0 and < WindowDays and var day && (level > 0 || onBase) ? prices[day] : 0;
    }

    private Runner[] Rivals(Trouble trouble)
    {
        var anyShop = random.Next(4) == 0;
        double Distance(Runner runner) =>
            draft
                .Routes[runner.Index]
                .Where(stay => !stay.Pinned && (anyShop || runner.Jobs[stay.Level].Place == trouble.Place))
                .Select(stay => (double)Math.Max(0, Math.Max(stay.Start - trouble.Tick, trouble.Tick - stay.End)) + time.PerDay)
                .DefaultIfEmpty(double.MaxValue / 4)
                .Min();
        allowance.Steps += 4 * runners.Length;
        var near = runners.Where(runner => runner != trouble.Runner).OrderBy(runner => Distance(runner) * (0.3 + random.NextDouble()));
        return [trouble.Runner, .. near.Take(random.Next(3, MostRivals))];
    }

    private Stay[][] Current(Runner[] group) => [.. group.Select(runner => draft.Routes[runner.Index])];

    private void Set(Runner[] group, Stay[][] routes)
    {
        foreach (var (runner, route) in group.Zip(routes))
        {
            draft.Set(runner, route);
        }
    }

    private sealed record Trouble(Runner Runner, Workplace Place, int Tick, double Cost);
}
