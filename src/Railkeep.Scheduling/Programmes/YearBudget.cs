using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Simulation;

namespace Railkeep.Scheduling.Programmes;

internal static class YearBudget
{
    private const int YearsPerDraw = 16;

    // With this many failures in effect, a year's chance moves their cost by under 0.1%.
    private const double CountlessFailures = 1e6;

    public static Budget Of(Study study, Practice practice, Arrangement plan, IReadOnlyList<SeriesYear> fleet, int days)
    {
        var staffedHours = study.Shops.Zip(practice.Shops, (shop, staffed) => (shop, Hours: staffed.Bays * staffed.Shift.Share * 24 * days, staffed));
        var budget = new Budget(
            fleet.Sum(series => series.Levels.Zip(series.Rules, (level, rule) => level.Visits * rule.Level.VisitCost).Sum()),
            fleet.Sum(series => series.Levels.Zip(series.TaskCosts, (level, cost) => level.Visits * cost).Sum()),
            fleet.Sum(series => series.Usage * series.Plan.Cycle.CostRates.Failures),
            fleet.Sum(series => series.Usage * series.Plan.Cycle.CostRates.Energy),
            staffedHours.Sum(one => one.Hours * one.shop.BayCostPerHour * one.staffed.Shift.CostFactor),
            plan.AnnualCost.Spares * days / Year.Days,
            new ValueRange(0, 0)
        );
        var failures = DrawShares.Range(FailureCosts(study, fleet));
        var certain = budget.Total - budget.Failures;
        return budget with { Range = new ValueRange(certain + failures.From, certain + failures.To) };
    }

    // Under one draw of the laws, failures are Poisson with means nᵢ and costs cᵢ. Their cost has mean Σ nᵢcᵢ and variance Σ nᵢcᵢ²,
    // and is drawn from the gamma law with those two.
    private static IEnumerable<double> FailureCosts(Study study, IReadOnlyList<SeriesYear> fleet)
    {
        var tasks = (
            from series in fleet
            from task in series.Plan.Cycle.TaskIntervals.Index()
            let rates = new LifeDraws(series.Series, task.Index, study.Uncertainty).FailureRates(task.Item)
            select (Cost: series.Series.Cycle.Components[task.Index].FailureCost, series.Usage, Rates: rates)
        ).ToList();
        var random = RandomStream.For(1, 0, 0);
        for (var draw = 0; draw < LifeDraws.Count; draw++)
        {
            var mean = tasks.Sum(task => task.Usage * task.Rates[draw] * task.Cost);
            var variance = tasks.Sum(task => task.Usage * task.Rates[draw] * task.Cost * task.Cost);
            var shape = mean * mean / variance;
            var law = shape is > 1 / CountlessFailures and < CountlessFailures ? new Gamma(shape, 1) : null;
            for (var year = 0; year < YearsPerDraw; year++)
            {
                yield return law is null ? mean : random.Next(law) * mean / shape;
            }
        }
    }
}
