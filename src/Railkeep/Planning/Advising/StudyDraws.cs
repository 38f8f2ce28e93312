using Railkeep.Planning.FromRecords;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>The draws of all a study's components, paired by their index, and what a decision costs in each.</summary>
internal sealed class StudyDraws(Study study)
{
    private readonly LifeDraws[][] parts =
    [
        .. study.Series.Select(series => series.Cycle.Components.Select((_, task) => new LifeDraws(series, task, study.Uncertainty)).ToArray()),
    ];

    public LifeDraws Of(int series, int task) => parts[series][task];

    /// <summary>
    /// The whole yearly cost in each draw. The decision may take on bays, since a depot would not watch its queue grow for years.
    /// What more bays would save even with the study's own laws is added back, so that the draws centre on the decision's cost.
    /// </summary>
    public double[] Costs(PlanModel model, Decision decision)
    {
        var forgone = Arrangements.Describe(model, decision).AnnualCost.Total - Arrangements.CostWithMoreBays(model, decision);
        var planned = model.Series.Zip(decision.Series, (series, choice) => series.WithoutFailures(choice)).ToList();
        var rates = decision
            .Series.Select((choice, i) => choice.Tasks.Select((interval, task) => Of(i, task).FailureRates(interval)).ToArray())
            .ToList();
        Workload[] Drawn(int draw) =>
            [.. model.Series.Select((series, i) => series.WithFailures(planned[i], decision.Series[i], task => rates[i][task][draw]))];
        double[] costs =
        [
            .. Enumerable.Range(0, LifeDraws.Count).Select(draw => forgone + Arrangements.CostWithMoreBays(model, decision.Shops, Drawn(draw))),
        ];
        foreach (var (i, choice) in decision.Series.Index())
        {
            FittedDrift.AddErrors(costs, model.Study.Series[i], choice.Tasks);
            foreach (var (task, interval) in choice.Tasks.Index())
            {
                AddMending(costs, model, i, task, interval);
            }
        }

        return costs;
    }

    /// <summary>The yearly cost of a task in each draw, by its own prices alone.</summary>
    public double[] TaskCosts(PlanModel model, int series, int task, double interval)
    {
        var (cost, usage) = (model.Series[series].Placer.Tasks[task], model.Series[series].Usage);
        var planned = cost.PlannedRate(interval) + cost.EnergyRate(interval);
        double[] costs = [.. Of(series, task).FailureRates(interval).Select(rate => usage * (planned + (cost.Component.FailureCost * rate)))];
        AddMending(costs, model, series, task, interval);
        return costs;
    }

    // Planned work holds the mending of the defects found by the mean law. In a draw they are more or fewer.
    private void AddMending(double[] costs, PlanModel model, int series, int task, double interval)
    {
        if (model.Series[series].Placer.Tasks[task].Component is { IsInspection: true } part)
        {
            foreach (var (draw, more) in Of(series, task).MoreFound(interval).Index())
            {
                costs[draw] += model.Series[series].Usage * part.DefectCost * more;
            }
        }
    }
}
