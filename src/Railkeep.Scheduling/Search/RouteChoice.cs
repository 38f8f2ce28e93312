using Google.OrTools.Sat;

namespace Railkeep.Scheduling.Search;

/// <summary>The CP-SAT model: one route for each vehicle of a group, within what the others leave free. Only this class loads the native solver.</summary>
internal static class RouteChoice
{
    private const double CostUnits = 1e4,
        SolverWork = 0.02;
    private const int StepsPerSolve = 6_000;

    /// <param name="kept">Each vehicle's first visits, which all its routes share and the ledger already holds.</param>
    /// <param name="tried">Sets of routes, each of which fits; the first is the solver's starting point.</param>
    public static Stay[][]? Best(Draft draft, VehicleRules[] group, Stay[][] kept, List<Stay[][]> tried, Allowance allowance)
    {
        var (model, ledger, cost) = (new CpModel(), draft.Ledger, LinearExpr.NewBuilder());
        var options = group
            .Select((_, i) => Distinct(tried.Select(routes => routes[i])).Select(route => (Route: route, Chosen: model.NewBoolVar(""))).ToList())
            .ToList();
        List<(int[] Free, Stay Stay, int Vehicle, BoolVar Chosen)> uses = [];
        List<(Workplace Place, int Period, int Work, BoolVar Chosen)> work = [];
        foreach (var (i, rules) in group.Index())
        {
            model.AddExactlyOne(options[i].Select(option => option.Chosen));
            foreach (var (route, chosen) in options[i])
            {
                var price = rules.Cost(route);
                foreach (var stay in route.Skip(kept[i].Length).Where(stay => !stay.Pinned))
                {
                    var place = rules.Levels[stay.Level].Place;
                    var (first, last) = ledger.Periods(place, stay);
                    price += ledger.Crowd(place, stay);
                    uses.Add((ledger.Spare[rules.Series], stay, i, chosen));
                    uses.AddRange(stay.Lane is { } lane ? [(ledger.Bays[lane.Index], stay, i, chosen)] : []);
                    work.AddRange(
                        Enumerable.Range(first, last - first + 1).Select(period => (place, period, ledger.WorkIn(place, stay, period), chosen))
                    );
                }

                cost.AddTerm(chosen, (long)(CostUnits * price));
                model.AddHint(chosen, route == tried[0][i] ? 1 : 0);
            }
        }

        foreach (var resource in uses.GroupBy(use => use.Free))
        {
            Limit(model, resource.Key, [.. resource.Select(use => (use.Stay, use.Vehicle, use.Chosen))]);
        }

        foreach (var period in work.GroupBy(use => (use.Place, use.Period)))
        {
            var room = Math.Max(0, ledger.Ration[period.Key.Place.Index][period.Key.Period]);
            model.Add(LinearExpr.WeightedSum(period.Select(use => use.Chosen), period.Select(use => use.Work)) <= room);
        }

        model.Minimize(cost);
        allowance.Steps += StepsPerSolve + (20 * uses.Count);
        using var solver = new CpSolver
        {
            StringParameters = FormattableString.Invariant(
                $"num_workers:1 catch_sigint_signal:false cp_model_presolve:false max_deterministic_time:{SolverWork} max_time_in_seconds:{allowance.SecondsLeft + 0.01:F2}"
            ),
        };
        return solver.Solve(model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? [.. options.Select(own => own.First(option => solver.BooleanValue(option.Chosen)).Route)]
            : null;
    }

    private static List<Stay[]> Distinct(IEnumerable<Stay[]> routes) =>
        routes.Aggregate(new List<Stay[]>(), (seen, route) => seen.Exists(other => other.SequenceEqual(route)) ? seen : [.. seen, route]);

    // Between two neighbouring starts or ends the same visits are present, so one constraint covers the stretch.
    private static void Limit(CpModel model, int[] free, List<(Stay Stay, int Vehicle, BoolVar Chosen)> uses)
    {
        var edges = uses.SelectMany(use => new[] { use.Stay.Start, use.Stay.End }).Distinct().Order().ToList();
        var waiting = new Queue<(Stay Stay, int Vehicle, BoolVar Chosen)>(uses.OrderBy(use => use.Stay.Start));
        List<(Stay Stay, int Vehicle, BoolVar Chosen)> present = [];
        foreach (var (from, until) in edges.Zip(edges.Skip(1)))
        {
            while (waiting.TryPeek(out var next) && next.Stay.Start <= from)
            {
                present.Add(waiting.Dequeue());
            }

            present.RemoveAll(use => use.Stay.End <= from);
            if (present.Count > 1 && free[from..until].Min() is var room && present.DistinctBy(use => use.Vehicle).Count() > room)
            {
                model.Add(LinearExpr.Sum(present.Select(use => use.Chosen)) <= room);
            }
        }
    }
}
