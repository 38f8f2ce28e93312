using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>A study's best decision, with the model that it was found in.</summary>
/// <param name="InTurn">The cost of choosing the cycle first and the bays and stock after it; null where that leaves too few vehicles.</param>
internal sealed record Optimum(PlanModel Model, Solution Solution, double? InTurn)
{
    private const int MostChainsCosted = 2_000;

    /// <exception cref="NoAnswerException">No plan is feasible.</exception>
    public static Optimum Of(Study study, IReadOnlyList<RemovalBasis> bases, CancellationToken cancellation) =>
        Find(study, bases, cancellation) ?? throw new Shortfall(study, bases, cancellation).Explain();

    /// <summary>Null where no plan is feasible.</summary>
    public static Optimum? Find(Study study, IReadOnlyList<RemovalBasis> bases, CancellationToken cancellation)
    {
        RefuseShortDays(study);
        var model = new PlanModel(study, bases);
        var chains = model.Series.Select(series => series.Chains.Curves().Best).ToList();
        if (chains.Exists(chain => chain.Length == 0))
        {
            return null;
        }

        var cycleFirst = model.Series.Zip(chains, (series, chain) => Settled.All(series.Cheapest(chain)) with { Stock = null });
        var inTurn = JointSearch.Solve(new PlanModel(study, bases, [.. cycleFirst]), Effort.Full, null, cancellation);
        return JointSearch.Solve(model, Effort.Full, inTurn, cancellation) is { } solution ? new Optimum(model, solution, inTurn?.Cost) : null;
    }

    /// <summary>The arrangement of this or of a more cautious decision, with each level's cost curve and the bounds and limits that bind.</summary>
    public Arrangement Explain(Decision decision)
    {
        var arrangement = Arrangements.Describe(Model, decision);
        return arrangement with
        {
            Series =
            [
                .. arrangement.Series.Select(
                    (plan, i) =>
                        plan with
                        {
                            Cycle = CycleDescription.Explain(
                                plan.Cycle,
                                Model.Series[i].Placer,
                                Curves(i, decision, arrangement.AnnualCost.Total),
                                Model.Series[i].Chains.Step
                            ),
                        }
                ),
            ],
        };
    }

    public static void RefuseShortDays(Study study)
    {
        foreach (var series in study.Series)
        {
            if (series.Cycle.Levels.FirstOrDefault(level => series.Fleet.Calendar.UsageIn(level) < level.Min) is { } level)
            {
                throw new NoAnswerException(
                    $"In the {level.MaxDays:day|days} allowed for {level.Name} the mean vehicle runs {series.Fleet.Calendar.UsageIn(level)}, which is below the level's min of {level.Min:exact}. Lower the min, or raise max_days."
                );
            }
        }
    }

    // The whole yearly cost for each chain of one series, with its tasks at their own cheapest places and the shops staffed afresh.
    private CostCurves Curves(int index, Decision chosen, double chosenCost)
    {
        var series = Model.Series[index];
        var workloads = Model.Workloads(Solution.Decision.Series);
        var curves = new CostCurves(series.Placer.Problem.Levels.Count);
        curves.Add(Solution.Decision.Series[index].Intervals, Solution.Cost);
        curves.Add(chosen.Series[index].Intervals, chosenCost);
        List<double[]> chains = [];
        if (series.Chains.Count <= MostChainsCosted)
        {
            series.Chains.ForEach((intervals, _) => chains.Add([.. intervals]));
        }

        foreach (var intervals in chains.Count > 0 ? chains : series.Chains.Curves().Chains)
        {
            workloads[index] = series.WorkloadOf(series.Cheapest(intervals));
            if (Model.Staff(workloads, meetRequirement: true).Cost is var cost and < double.PositiveInfinity)
            {
                curves.Add(intervals, Math.Max(cost, Solution.Cost));
            }
        }

        return curves;
    }
}
