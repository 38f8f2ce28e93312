using Railkeep.Cycles;
using Railkeep.Depots;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Planning.Assets;
using Railkeep.Policies;

namespace Railkeep.Cli.Tests;

/// <summary>The code of docs/library.md.</summary>
public class LibraryGuideTests
{
    [Fact]
    public void The_guide_s_examples_give_answers()
    {
        var life = Weibull.FromMeanAndDeviation(400_000, 133_000);
        var best = AgeReplacement.Optimize(life, new Costs(Planned: 1_062, Failure: 106_240));
        Near.Equal(1_062 / (106_240.0 - 1_062) / (life.Shape - 1), life.CumulativeHazard(best.Interval!.Value), 0.01);

        Component[] parts = [new("Wheelset", life, PlannedCost: 1_062, FailureCost: 106_240) { Limit = 90_000 }];
        Level[] levels = [new("TO-3", Min: 5_000, Max: 30_000, VisitCost: 60), new("TR-1", Min: 40_000, Max: 120_000, VisitCost: 400)];
        Assert.Equal(90_000, CycleOptimizer.Optimize(new CycleProblem(parts, levels) { Step = 500 }).Tasks[0].Interval);
    }

    [Fact]
    public void The_guide_s_covariate_shortens_the_life()
    {
        var lives = LifeRows.Of(ages: [52, 31, 60, 19, 75, 40], failed: [true, true, true, true, false, true]);
        var fit = CovariateFit.Of(lives, [Covariate.OfWords("supplier", ["A", "B", "A", "B", "A", "B"])]);
        Assert.InRange(fit.Effects[0].LifeRatio!.Value, 0.4, 0.6);
    }

    [Fact]
    public void The_guide_s_forecast_and_log_give_answers()
    {
        var stop = TestContext.Current.CancellationToken;
        var policy = AgeReplacement.Optimize(Weibull.FromMeanAndDeviation(30, 8), new Costs(Planned: 10, Failure: 60));
        var register = new AssetRegister([new("Breaker", Age: 28, Count: 40)], new DateOnly(2027, 1, 1));

        // All forty are past the best age, so all are renewed at once.
        Near.Equal(400, AssetForecast.Of(register, [new AssetType("Breaker", policy)], years: 10, cancellation: stop).Years[0].PlannedSpend, 1e-9);

        var arrivals = Enumerable.Range(0, 200).Select(i => new DateTime(2026, 1, 1).AddHours(12 * i));
        var log = new DepotLog(arrivals.Select((at, i) => new DepotVisit(at, at, at.AddHours(4 + (i % 5)), "TO-3")));
        Near.Equal(0.5, log.Review(bays: 2, cancellation: stop).Flow.Load!.Value, 1e-9);
    }
}
