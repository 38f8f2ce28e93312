using Google.OrTools.LinearSolver;

namespace Railkeep.Scheduling.Search;

/// <summary>
/// The linear programme in which each vehicle takes a blend of the routes found so far. Its dual values are the tolls.
/// A limit gets its row only once a blend has broken it.
/// </summary>
/// <param name="noRoute">The price at which a vehicle may go without a route, so that every branch has a solution.</param>
internal sealed class RouteMix(Site site, Tolls tolls, Allowance allowance, double noRoute) : IDisposable
{
    /// <summary>A share below this is the solver's rounding.</summary>
    public const double NoShare = 1e-6;

    private const int StepsPerSolve = 4_000,
        StepsPerEntry = 2;

    // Routes and limits that this many solutions have not used are dropped, since the solver reads the whole programme each time.
    private const int SolvesRemembered = 20;

    private readonly List<(int Vehicle, Stay[] Route, Claim[] Claims, Variable Share)> columns = [];
    private readonly Dictionary<(int Resource, int At), Constraint> rows = [];
    private readonly Dictionary<object, int> lastUsed = [];
    private Solver solver = null!;
    private Constraint[] oneEach = [];
    private int entries,
        solves,
        begun;

    public double Cost { get; private set; }

    /// <summary>The routes that have a share in the last solution.</summary>
    public List<(int Vehicle, Stay[] Route, double Share)> Blend { get; private set; } = [];

    /// <summary>A route of a vehicle lowers the cost only if, with its tolls, it is cheaper than this.</summary>
    public double[] Worth { get; private set; } = [];

    /// <summary>False where the route is there already.</summary>
    public bool Add(VehicleRules rules, Stay[] route)
    {
        if (columns.Exists(column => column.Vehicle == rules.Index && column.Route.AsSpan().SequenceEqual(route)))
        {
            return false;
        }

        var own = route.Where(stay => !stay.Pinned).ToList();
        var share = Variable(rules.Cost(route) + own.Sum(stay => site.Base.Crowd(rules.Levels[stay.Level].Place, stay)), double.PositiveInfinity);
        columns.Add((rules.Index, route, [.. own.SelectMany(stay => tolls.Claims(rules, stay))], share));
        oneEach[rules.Index].SetCoefficient(share, 1);
        foreach (var (at, amount) in Uses([(columns[^1].Claims, 1)]).Where(use => rows.ContainsKey(use.Key)))
        {
            rows[at].SetCoefficient(share, amount);
            entries++;
        }

        return true;
    }

    /// <summary>Starts the programme anew, with the routes and limits that were of use lately.</summary>
    public void Begin()
    {
        bool IsRecent(object key) => lastUsed.TryGetValue(key, out var when) && when > solves - SolvesRemembered;
        var (routes, limits) = (columns.FindAll(column => IsRecent(column.Route)), rows.Keys.Where(row => IsRecent(row)).ToList());
        Dispose();
        columns.Clear();
        rows.Clear();
        (solver, entries, begun) = (Solver.CreateSolver("GLOP"), 0, solves);

        // Without these each solution starts from the last one's basis.
        solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_scaling:false");
        oneEach = Array.ConvertAll(site.Vehicles, _ => solver.MakeConstraint(1, 1));
        Array.ForEach(oneEach, row => row.SetCoefficient(Variable(noRoute, double.PositiveInfinity), 1));
        limits.ForEach(row => Limit(row.Resource, row.At));
        routes.ForEach(column => Add(site.Vehicles[column.Vehicle], column.Route));
    }

    public void Allow(Ruling[] rulings)
    {
        if (solves > begun + SolvesRemembered)
        {
            Begin();
        }

        foreach (var (vehicle, route, _, share) in columns)
        {
            var obeys = rulings.All(ruling => ruling.Vehicle != vehicle || route.Any(stay => stay.Covers(ruling.Tick)) == ruling.IsIn);
            share.SetUb(obeys ? double.PositiveInfinity : 0);
        }
    }

    /// <summary>Finds the cheapest blend that keeps every limit, and sets the tolls. False where the solver fails.</summary>
    public bool Solve()
    {
        while (solver.Solve() == Solver.ResultStatus.OPTIMAL)
        {
            allowance.Steps += StepsPerSolve + (entries * StepsPerEntry);
            var used = columns.Select(column => (Column: column, Share: column.Share.SolutionValue())).Where(one => one.Share > NoShare).ToList();
            var broken = Uses(used.Select(one => (one.Column.Claims, one.Share)))
                .Where(use => use.Value > tolls.Free(use.Key.Resource, use.Key.At) + NoShare && !rows.ContainsKey(use.Key))
                .GroupBy(use => use.Key.At, (_, together) => together.MinBy(use => use.Key.Resource))
                .ToList();
            if (broken.Count == 0)
            {
                (Cost, Worth) = (solver.Objective().Value(), Array.ConvertAll(oneEach, row => row.DualValue()));
                Blend = used.ConvertAll(one => (one.Column.Vehicle, one.Column.Route, one.Share));
                var tolled = rows.Select(row => (row.Key.Resource, row.Key.At, Toll: -row.Value.DualValue())).Where(row => row.Toll > 0).ToList();
                tolls.Set(tolled);
                solves++;
                tolled.ForEach(row => lastUsed[(row.Resource, row.At)] = solves);
                Blend.ForEach(column => lastUsed[column.Route] = solves);
                return true;
            }

            broken.ForEach(use => Limit(use.Key.Resource, use.Key.At));
        }

        return false;
    }

    public void Dispose() => solver?.Dispose();

    private static Dictionary<(int Resource, int At), double> Uses(IEnumerable<(Claim[] Claims, double Share)> routes)
    {
        Dictionary<(int, int), double> uses = [];
        foreach (var (claim, share) in routes.SelectMany(route => route.Claims, (route, claim) => (claim, route.Share)))
        {
            for (var at = claim.From; at < claim.Until; at++)
            {
                uses[(claim.Resource, at)] = uses.GetValueOrDefault((claim.Resource, at)) + (share * claim.Amount);
            }
        }

        return uses;
    }

    private Variable Variable(double cost, double most)
    {
        var variable = solver.MakeNumVar(0, most, "");
        solver.Objective().SetCoefficient(variable, cost);
        return variable;
    }

    private void Limit(int resource, int at)
    {
        var row = rows[(resource, at)] = solver.MakeConstraint(double.NegativeInfinity, tolls.Free(resource, at));
        foreach (var column in columns)
        {
            if (
                column.Claims.Sum(claim => claim.Resource == resource && claim.From <= at && at < claim.Until ? claim.Amount : 0)
                is > 0
                    and var amount
            )
            {
                row.SetCoefficient(column.Share, amount);
                entries++;
            }
        }

        // The second vehicle in a shop makes one pair, the third two more, and so on.
        if (tolls.CrowdPrice(resource) is { } pair)
        {
            for (var others = 1; others < tolls.Bays(resource); others++, entries++)
            {
                row.SetCoefficient(Variable(others * pair, 1), -1);
            }
        }
    }
}
