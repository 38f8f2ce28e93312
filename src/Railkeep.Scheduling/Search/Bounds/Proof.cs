namespace Railkeep.Scheduling.Search;

/// <summary>
/// Branch and price for a small depot: it proves a cost that no schedule goes below, and takes every better schedule that it meets.
/// Each bound is the vehicles' cheapest routes under some tolls, so it holds however well or badly the linear programme was solved.
/// </summary>
internal sealed class Proof(Draft draft, Allowance allowance, NativeSolver solver)
{
    public const int MostVehicles = 30;

    /// <summary>A branch that cannot gain this share of the cost is not searched.</summary>
    public const double CloseEnough = 0.005;

    // In base intervals; less than a minute of one vehicle's running.
    private const double NoGain = 1e-6;

    private const int MostArcs = 4_000_000;

    private readonly Site site = draft.Site;
    private readonly Tolls tolls = new(draft.Site);
    private RouteGraph[] graphs = [];
    private double? bound;
    private bool isSpent;

    /// <summary>The share of the cost at which the search stops; 0 finds the very best.</summary>
    public double Tolerance { get; init; } = CloseEnough;

    private double Target => (draft.Cost * (1 - Tolerance)) - NoGain;

    /// <summary>The bound; null where the depot is too large, or the time too short, to find one.</summary>
    public double? Run()
    {
        if (draft.Cost <= NoGain)
        {
            return draft.Cost;
        }

        if (site.Vehicles.Length > MostVehicles)
        {
            return null;
        }

        allowance.Steps = 0;
        graphs = Array.ConvertAll(site.Vehicles, rules => new RouteGraph(site, rules, tolls, allowance));
        if (Routes([]) is { } alone && (bound = alone.Sum(route => route.Cost)) < Target)
        {
            solver.Try(() => Branch(alone));
        }

        return bound >= draft.Cost - NoGain ? draft.Cost : bound;
    }

    private bool MayGoOn() => !(isSpent |= !(allowance.HasSteps && allowance.HasTime()));

    private List<(double Cost, Stay[] Route)>? Routes(Ruling[] rulings)
    {
        List<(double, Stay[])> routes = [];
        foreach (var (i, graph) in graphs.Index())
        {
            var room = (int)Math.Min(MostArcs - graphs.Sum(other => other.Arcs), allowance.StepsLeft / RouteGraph.StepsPerArc);
            if (!MayGoOn() || graph.Cheapest(Array.FindAll(rulings, ruling => ruling.Vehicle == i), graph.Arcs + room) is not { } route)
            {
                isSpent = true;
                return null;
            }

            routes.Add(route);
        }

        return routes;
    }

    private Proof Branch(List<(double Cost, Stay[] Route)> alone)
    {
        using var mix = new RouteMix(site, tolls, allowance, noRoute: 2 * draft.Cost);
        mix.Begin();
        foreach (var rules in site.Vehicles)
        {
            mix.Add(rules, draft.Routes[rules.Index]);
            mix.Add(rules, alone[rules.Index].Route);
        }

        // The branch with the least bound goes first, so that the bound on the whole rises as fast as it can.
        var (open, closed) = (new PriorityQueue<Ruling[], double>([([], bound!.Value)]), double.PositiveInfinity);
        while (open.TryDequeue(out var rulings, out var least))
        {
            least = least < Target && MayGoOn() ? Raise(mix, rulings, least) : least;
            if (least < Target && !isSpent)
            {
                Round(mix);
            }

            if (least < Target && !isSpent && MostDoubtful(mix) is { } ruling)
            {
                open.EnqueueRange(
                    [
                        [.. rulings, ruling],
                        [.. rulings, ruling with { IsIn = false }],
                    ],
                    least
                );
            }
            else
            {
                closed = Math.Min(closed, least);
            }
        }

        bound = closed;
        return this;
    }

    // Column generation: each vehicle's cheapest route under the tolls joins the programme, until none would lower its cost.
    private double Raise(RouteMix mix, Ruling[] rulings, double least)
    {
        mix.Allow(rulings);
        for (var added = true; added && least < Target && !(isSpent |= !mix.Solve()) && Routes(rulings) is { } routes;)
        {
            least = Math.Max(least, routes.Sum(route => route.Cost) + tolls.Offset);
            added = false;
            foreach (var (rules, (cost, route)) in site.Vehicles.Zip(routes).Where(_ => least < mix.Cost * (1 - (Tolerance / 5))))
            {
                added |= cost < mix.Worth[rules.Index] - (NoGain / 100) && mix.Add(rules, route);
            }
        }

        return least;
    }

    // The routes with the greatest shares are booked where they fit, and the vehicles that are left over are planned around them.
    private void Round(RouteMix mix)
    {
        var (trial, left) = (new Draft(site), site.Vehicles.ToList());
        foreach (var (vehicle, route, _) in mix.Blend.OrderByDescending(column => column.Share))
        {
            if (left.Contains(site.Vehicles[vehicle]) && trial.TrySet(site.Vehicles[vehicle], route))
            {
                left.Remove(site.Vehicles[vehicle]);
            }
        }

        left.ForEach(rules => trial.Set(rules, new Router(trial, rules, allowance).Route([])));
        if (trial.Cost < draft.Cost - NoGain)
        {
            Array.ForEach(site.Vehicles, rules => draft.Set(rules, trial.Routes[rules.Index]));
        }
    }

    // The vehicle and tick at which the blend is nearest to half in and half out.
    private static Ruling? MostDoubtful(RouteMix mix) =>
        mix
            .Blend.GroupBy(column => column.Vehicle)
            .SelectMany(own =>
                own.SelectMany(column => column.Route)
                    .SelectMany(stay => (int[])[stay.Start, stay.End - 1])
                    .Distinct()
                    .Select(tick =>
                    {
                        var shares = own.ToLookup(column => column.Route.Any(stay => stay.Covers(tick)), column => column.Share);
                        return (Ruling: (Ruling?)new Ruling(own.Key, tick, true), Doubt: Math.Min(shares[true].Sum(), shares[false].Sum()));
                    })
            )
            .Where(one => one.Doubt > RouteMix.NoShare)
            .DefaultIfEmpty()
            .MaxBy(one => one.Doubt)
            .Ruling;
}
