using Railkeep.Cycles;
using Railkeep.Lifetimes;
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
}
