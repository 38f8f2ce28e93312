using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Policies;
using Railkeep.Simulation;

namespace Railkeep.Tests.Policies;

public class DefectInspectionTests
{
    private static readonly DefectCosts Costs = new(150, 400, 9000);

    // An exponential delay has no memory, so the open defects just after an inspection settle at m = q·(m·e + k·μ·(1 - e)), e = exp(-T/μ).
    [Theory]
    [InlineData(1, 8_000)]
    [InlineData(0.7, 8_000)]
    [InlineData(0.05, 300)]
    [InlineData(0.3, 900_000)]
    public void An_exponential_delay_gives_the_closed_form(double detection, double interval)
    {
        const double rate = 2e-5,
            mean = 30_000;
        var left = Math.Exp(-interval / mean);
        var found = detection * rate * mean * (1 - left) / (1 - ((1 - detection) * left)) / interval;
        var plan = DefectInspection.Optimize(new Defects(rate, new Exponential(mean)) { Detection = detection }, Costs, new() { Current = interval });
        Near.Equal((150 / interval) + (400 * found) + (9000 * (rate - found)), plan.CurrentCostRate!.Value);
    }

    [Theory]
    [InlineData(LawKind.Weibull, 1)]
    [InlineData(LawKind.Lognormal, 0.6)]
    [InlineData(LawKind.Gamma, 0.25)]
    [InlineData(LawKind.LogLogistic, 0.85)]
    public void The_cost_is_that_of_following_each_defect_and_no_neighbour_is_cheaper(LawKind kind, double detection)
    {
        const int count = 20_000;
        var defects = new Defects(5e-5, LifeLaw.FromMeanAndDeviation(kind, 30_000, 20_000)) { Detection = detection };
        var plan = DefectInspection.Optimize(defects, Costs);
        var (interval, random, failed) = (plan.Interval!.Value, new Random(3), 0);
        for (var i = 0; i < count; i++)
        {
            var seen = interval * random.NextDouble();
            while (random.NextDouble() >= detection)
            {
                seen += interval;
            }

            failed += random.NextDouble() < defects.Delay.FailureProbability(seen) ? 1 : 0;
        }

        var (share, error) = ((double)failed / count, 4 * Math.Sqrt(failed) / count);
        Assert.InRange(plan.FailureShare, share - error, share + error);
        Assert.InRange((plan.CostRate - (150 / interval)) / defects.Rate, 400 + (8600 * (share - error)), 400 + (8600 * (share + error)));
        Assert.All((double[])[0.99, 1.01], factor => Assert.True(plan.Choice.Curve.At(factor * interval) > plan.CostRate));
    }

    // At a long interval an inspection finds r·k·(mean delay) defects, and saves R - d on each.
    [Theory]
    [InlineData(0.98, true)]
    [InlineData(1.02, false)]
    public void Inspecting_pays_just_where_it_costs_less_than_it_can_save(double factor, bool pays)
    {
        var defects = new Defects(2e-5, new Exponential(3000)) { Detection = 0.5 };
        var plan = DefectInspection.Optimize(defects, new(factor * 0.5 * 2e-5 * 3000 * 8600, 400, 9000));
        Assert.Equal(pays, plan.Interval is not null);
        Assert.Equal(pays, plan.CostRate < 0.18 * (1 - 1e-9));
    }

    [Fact]
    public void A_cycle_places_an_inspection_where_the_policy_alone_does()
    {
        var defects = new Defects(2e-5, new Weibull(2, 40_000)) { Detection = 0.8 };
        var alone = DefectInspection.Optimize(defects, Costs);
        Component[] parts = [Component.Inspection("Rigging", defects, 150, 400, 9000), Component.Inspection("Trim", defects, 150, 400, 500)];
        var cycle = CycleOptimizer.Optimize(new(parts, [new Level("A", 10, 10, 0)]) { Step = 10, Packaging = Packaging.Any });
        Near.Equal(alone.Interval!.Value, cycle.Tasks[0].Interval!.Value, 1e-3);
        Near.Equal(alone.CostRate, cycle.Tasks[0].CostRate, 1e-6);
        Assert.Null(cycle.Tasks[1].Interval);
        Near.Equal(2e-5 * 500, cycle.Tasks[1].CostRate);
    }

    [Fact]
    public void A_plan_holds_a_critical_inspection_and_agrees_with_its_simulation()
    {
        Component[] parts =
        [
            Component.Inspection("Rigging", new(4e-5, new Weibull(2, 60_000)) { Detection = 0.7 }, 20, 300, 900) with
            {
                Count = 2,
                DefectHours = 3,
                Critical = true,
                Current = 10_000,
            },
            Component.Inspection("Doors", new(9e-5, new Exponential(25_000)), 900, 100, 1500) with
            {
                DefectHours = 1,
                Hours = 2,
                Current = 10_000,
            },
            new("Filter", new Weibull(3, 70_000), 200, 2000) { Level = "B", Current = 40_000 },
        ];
        Level[] levels =
        [
            new("A", 5_000, 30_000, 900) { Current = 10_000, Hours = 2 },
            new("B", 20_000, 90_000, 2000) { Current = 40_000, Hours = 9 },
        ];
        var series = new VehicleSeries("DMU", new Fleet(30, 25, 500) { DowntimeCostPerHour = 100 }, new(parts, levels) { Step = 2500 })
        {
            Unplanned = new(0.5, 4),
        };
        var plan = Planner.Plan(
            new Study("Test")
            {
                Series = [series],
                Uncertainty = new() { Draws = 0 },
                Simulation = new SimulationSettings { Years = 10, Replications = 8 },
            },
            cancellation: TestContext.Current.CancellationToken
        );
        var (today, proposed) = (plan.Current!.Series[0].Cycle, plan.Proposed!.Series[0].Cycle);
        Assert.True(proposed.Tasks[0].Interval <= 10_000);
        Assert.InRange(proposed.Tasks[1].Interval!.Value, 10_000, 15_000);
        Near.Equal(2 + 2 + (10_000 * ((3 * today.Tasks[0].FoundRate!.Value) + today.Tasks[1].FoundRate!.Value)), today.Levels[0].Hours);
        var (computed, simulated) = (plan.Current.AnnualCost, plan.CurrentSimulation!);
        Near.Equal(computed.Total, simulated.AnnualCost, 0.02);
        Near.Equal(plan.Proposed.AnnualCost.Total, plan.Simulation!.AnnualCost, 0.02);
        Near.Equal(30 - plan.Current.Fleet.Available, 30 - simulated.Available, 0.02);
    }
}
