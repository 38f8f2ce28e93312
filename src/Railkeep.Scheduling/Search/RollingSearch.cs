namespace Railkeep.Scheduling.Search;

/// <summary>
/// Improves a draft in a window that rolls along the horizon. In each round a costly visit and its rivals for the bays are planned again
/// in several orders, and CP-SAT picks the best routes that go together.
/// </summary>
internal sealed class RollingSearch(Draft draft, Allowance allowance, Random random, NativeSolver solver)
{
    private const int WindowDays = 28,
        StepDays = 14,
        Orders = 6,
        MostRivals = 12,
        IdleSweeps = 12;
    private const double WorthARound = 1e-3;

    private readonly Timeline time = draft.Site.Time;
    private readonly VehicleRules[] vehicles = draft.Site.Vehicles;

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
                        .Take(2 + (vehicles.Length / 100))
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
        foreach (var rules in vehicles)
        {
            int? last = null;
            foreach (var (before, stay) in rules.Replay(draft.Routes[rules.Index]))
            {
                allowance.Steps++;
                var level = stay?.Level ?? Enumerable.Range(0, rules.Levels.Length).MinBy(before.Due);
                var tick = Math.Max(time.Now, Math.Min(stay?.Start ?? time.End, rules.Latest(before, level)));
                var cost = stay is { } made
                    ? rules.Cost(before, level, made.Start) + rules.Moves(last, level, made.Start)
                    : rules.Closing(before, last);
                if (tick >= from && tick < until && cost > WorthARound)
                {
                    troubles.Add(new Trouble(rules, rules.Levels[level].Place, tick, Math.Min(cost, Prices.Late(0))));
                }

                last = stay?.Start;
            }
        }

        return troubles;
    }

    private void Replan(Trouble trouble)
    {
        var group = Rivals(trouble);
        var from = trouble.Tick - ((1.1 + (2 * random.NextDouble())) * trouble.Rules.Levels[0].Ticks) - (random.Next(2) * WindowDays * time.PerDay);
        var kept = group.Select(rules => draft.Routes[rules.Index].TakeWhile(stay => stay.Start < from).ToArray()).ToArray();
        var dues = Array.ConvertAll(group, rules => NearestDue(rules, trouble));
        var (best, least) = (Current(group), draft.Cost);
        List<Stay[][]> tried = [best];
        void Clear() => Set(group, [.. group.Select((rules, i) => kept[i].Union(rules.Pins).ToArray())]);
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
        if (solver.Try(() => RouteChoice.Best(draft, group, kept, tried, allowance)) is { } chosen)
        {
            Set(group, chosen);
            Weigh();
        }

        Set(group, best);
    }

    private int NearestDue(VehicleRules rules, Trouble trouble) =>
        rules
            .Replay(draft.Routes[rules.Index])
            .Select(one =>
                one.Stay is { } stay && rules.Levels[stay.Level].Place == trouble.Place ? rules.Latest(one.Before, stay.Level) : time.Length
            )
            .MinBy(due => Math.Abs(due - trouble.Tick));

    // Left alone, every vehicle takes the last moment. A random price on some days makes it try the others.
    private Func<int, int, double> Noise(Trouble trouble)
    {
        var size = Math.Min(1, trouble.Cost) * random.NextDouble();
        var prices = Enumerable.Range(0, WindowDays).Select(_ => size * random.NextDouble()).ToArray();
        var first = (trouble.Tick / time.PerDay) - (WindowDays * 3 / 4);
        var onBase = trouble.Place == trouble.Rules.Levels[0].Place;
        return (level, start) => (start / time.PerDay) - first is >= 0 and < WindowDays and var day && (level > 0 || onBase) ? prices[day] : 0;
    }

    private VehicleRules[] Rivals(Trouble trouble)
    {
        var anyShop = random.Next(4) == 0;
        double Distance(VehicleRules rules) =>
            draft
                .Routes[rules.Index]
                .Where(stay => !stay.Pinned && (anyShop || rules.Levels[stay.Level].Place == trouble.Place))
                .Select(stay => (double)Math.Max(0, Math.Max(stay.Start - trouble.Tick, trouble.Tick - stay.End)) + time.PerDay)
                .DefaultIfEmpty(double.MaxValue / 4)
                .Min();
        allowance.Steps += 4 * vehicles.Length;
        var near = vehicles.Where(rules => rules != trouble.Rules).OrderBy(rules => Distance(rules) * (0.3 + random.NextDouble()));
        return [trouble.Rules, .. near.Take(random.Next(3, MostRivals))];
    }

    private Stay[][] Current(VehicleRules[] group) => [.. group.Select(rules => draft.Routes[rules.Index])];

    private void Set(VehicleRules[] group, Stay[][] routes)
    {
        foreach (var (rules, route) in group.Zip(routes))
        {
            draft.Set(rules, route);
        }
    }

    private sealed record Trouble(VehicleRules Rules, Workplace Place, int Tick, double Cost);
}
