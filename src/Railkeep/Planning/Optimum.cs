using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>A study's best decision, with the model that it was found in.</summary>
/// <param name="InTurn">The cost of choosing the cycle first and the bays and stock after it; null where that leaves too few vehicles.</param>
internal sealed record Optimum(PlanModel Model, Solution Solution, double? InTurn)
{
    private const int MostChainsCosted = 2_000;

    /// <exception cref="NoAnswerException">No plan is feasible.</exception>
    public static Optimum Of(Study study, IReadOnlyList<RemovalBasis> bases, CancellationToken cancellation)
    {
        RefuseShortDays(study);
        var model = new PlanModel(study, bases);
        var cycleFirst = model
            .Series.Select(series => series.Cheapest(series.Chains.Curves().Best))
            .Select(choice => Settled.All(choice) with { Stock = null });
        var inTurn = JointSearch.Solve(new PlanModel(study, bases, [.. cycleFirst]), Effort.Full, null, cancellation);
        var solution = JointSearch.Solve(model, Effort.Full, inTurn, cancellation) ?? throw new Shortfall(study, bases, cancellation).Explain();
        return new Optimum(model, solution, inTurn?.Cost);
    }

    /// <summary>The arrangement, with each level's cost curve and the bounds and limits that bind.</summary>
    public Arrangement Explain()
    {
        var arrangement = Arrangements.Describe(Model, Solution.Decision);
        return arrangement with
        {
            Series =
            [
                .. arrangement.Series.Select(
                    (plan, i) =>
                        plan with
                        {
                            Cycle = CycleDescription.Explain(plan.Cycle, Model.Series[i].Placer, Curves(i), Model.Series[i].Chains.Step),
                        }
                ),
            ],
        };
    }

    private static void RefuseShortDays(Study study)
    {
        foreach (var series in study.Series)
        {
            if (series.Cycle.Levels.FirstOrDefault(level => SeriesModel.UsageInDays(level, series.Fleet) < level.Min) is { } level)
            {
                throw new NoAnswerException(
                    $"In the {level.MaxDays:day|days} allowed for {level.Name} the mean vehicle runs {SeriesModel.UsageInDays(level, series.Fleet)}, which is below the level's min of {level.Min:exact}. Lower the min, or raise max_days."
                );
            }
        }
    }

    // The whole yearly cost for each chain of one series, with its tasks at their own cheapest places and the shops staffed afresh.
    private CostCurves Curves(int index)
    {
        var series = Model.Series[index];
        var workloads = Model.Workloads(Solution.Decision.Series);
        var curves = new CostCurves(series.Placer.Problem.Levels.Count);
        curves.Add(Solution.Decision.Series[index].Intervals, Solution.Cost);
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
