using Railkeep.Cycles;
using Railkeep.Lifetimes;

namespace Railkeep.Tests.Cycles;

public class CycleOptimizerTests
{
    private static readonly Level Visit = new("A", 1, 400, 50);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_optimum_equals_brute_force(int seed)
    {
        var problem = RandomProblem(seed, 1);
        var least = AllChains(problem, []).Min(chain => BruteCost(problem, chain));
        var cycle = CycleOptimizer.Optimize(problem);
        Near.Equal(least, cycle.CostRate, 1e-9);
        Assert.All(problem.Components.Zip(cycle.Tasks), pair => Assert.False((pair.Second.Interval ?? double.MaxValue) > pair.First.Limit));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_change_of_unit_changes_no_decision(int seed)
    {
        var (km, thousands) = (CycleOptimizer.Optimize(RandomProblem(seed, 1)), CycleOptimizer.Optimize(RandomProblem(seed, 0.001)));
        Near.Equal(1000 * km.CostRate, thousands.CostRate, 1e-7);
        Assert.All(km.Levels.Zip(thousands.Levels), pair => Near.Equal(pair.First.Interval / 1000, pair.Second.Interval));
        Assert.Equal(
            km.Tasks.Select(task => (task.Level, task.Every, task.LimitBinds)),
            thousands.Tasks.Select(task => (task.Level, task.Every, task.LimitBinds))
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void More_freedom_never_costs_more(int seed)
    {
        var problem = RandomProblem(seed, 1);
        var one = problem with { Levels = [problem.Levels[0]], Components = [.. problem.Components.Select(part => part with { Level = null })] };
        double Least(CycleProblem of, Packaging packaging) => CycleOptimizer.Optimize(of with { Packaging = packaging }).CostRate;
        Assert.True(Least(problem, Packaging.Any) <= Least(problem, Packaging.Levels) * (1 + 1e-12));
        Assert.True(Least(one, Packaging.Any) <= CycleOptimizer.Classic(one).CostRate * (1 + 1e-12));
    }

    [Fact]
    public void One_task_meets_the_closed_form()
    {
        // t* = scale·((A + C)/(R·(shape - 1)))^(1/shape) = 100.
        var cycle = CycleOptimizer.Optimize(new CycleProblem([new Component("p", new Weibull(2, 400), 50, 1600)], [Visit]) { Step = 1 });
        Assert.Equal((100, new ValueRange(87, 115)), (cycle.Levels[0].Interval, cycle.Levels[0].WithinOnePercent));
        Near.Equal(2, cycle.CostRate);
        Assert.Null(cycle.Levels[0].PinnedBy);
    }

    [Theory]
    [InlineData(1, 60, RangeEnd.Max)]
    [InlineData(150, 400, RangeEnd.Min)]
    public void A_bound_that_pins_is_named(double min, double max, RangeEnd end)
    {
        var problem = new CycleProblem([new Component("p", new Weibull(2, 400), 50, 1600)], [new Level("A", min, max, 50)]) { Step = 1 };
        Assert.Equal(end, CycleOptimizer.Optimize(problem).Levels[0].PinnedBy);
    }

    [Fact]
    public void Only_limits_that_bind_are_named()
    {
        var part = new Component("tight", new Weibull(2, 400), 50, 1600) { Limit = 70 };
        var cycle = CycleOptimizer.Optimize(new CycleProblem([part, part with { Name = "loose", Limit = 300 }], [Visit]) { Step = 1 });
        Assert.Equal([true, false], cycle.Tasks.Select(task => task.LimitBinds));
    }

    [Theory]
    [InlineData(1, RepairKind.Minimal)]
    [InlineData(0.7, RepairKind.Minimal)]
    [InlineData(1.1, RepairKind.Renew)]
    public void A_part_that_no_planned_work_helps_runs_to_failure(double shape, RepairKind repair)
    {
        var life = new Weibull(shape, 100);
        var task = CycleOptimizer.Optimize(new CycleProblem([new Component("p", life, 5, 20) { Repair = repair }], [Visit])).Tasks[0];
        Assert.Null(task.Interval);
        Near.Equal(20 / life.Mean, task.CostRate);
    }

    [Fact]
    public void A_hazard_that_falls_again_is_followed_only_to_its_peak()
    {
        var life = new Lognormal(5, 0.4);
        var cycle = CycleOptimizer.Optimize(new CycleProblem([new Component("p", life, 5, 100)], [new Level("A", 10, 10, 1)]));
        Assert.InRange(cycle.Tasks[0].Interval!.Value, 10, life.HazardPeak);
        Assert.Contains("peak", Assert.Single(cycle.Warnings).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_task_is_not_forced_onto_every_visit_because_the_next_level_lies_past_the_peak()
    {
        var part = new Component("seal", Lognormal.FromMeanAndDeviation(100, 80), 20, 50);
        var cycle = CycleOptimizer.Optimize(
            new CycleProblem([part], [new Level("A", 10, 10, 1), new Level("B", 100, 100, 1), new Level("C", 9000, 9000, 1)])
        );
        Assert.True(part.Life.HazardPeak < 100);
        Assert.Equal(100, cycle.Tasks[0].Interval);
    }

    private static CycleProblem RandomProblem(int seed, double unit)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        Level[] levels =
        [
            new("A", 2 * unit, 12 * unit, Between(1, 30)),
            new("B", 10 * unit, 40 * unit, Between(10, 90)),
            new("C", 50 * unit, 130 * unit, Between(50, 400)),
        ];
        levels = levels[..(1 + (seed % 3))];
        var components = Enumerable
            .Range(0, 6)
            .Select(i =>
            {
                var (mean, level, renew) = (Between(20, 200) * unit, random.Next(levels.Length), random.Next(3) == 0);
                var kind =
                    renew ? (LawKind)random.Next(6)
                    : random.Next(2) == 0 ? LawKind.Weibull
                    : LawKind.Normal;
                return new Component($"P{i}", LifeLaw.FromMeanAndDeviation(kind, mean, mean * Between(0.15, 0.7)), Between(1, 20), Between(5, 300))
                {
                    Count = random.Next(1, 4),
                    Level = levels[level].Name,
                    Repair = renew ? RepairKind.Renew : RepairKind.Minimal,
                    Limit = random.Next(4) == 0 ? Between(1, 3) * levels[level].Min * 1.3 : null,
                    Drift = random.Next(4) == 0 ? Between(0, 0.01) / (unit * unit) : 0,
                    Drift2 = random.Next(6) == 0 ? Between(0, 1e-4) / (unit * unit * unit) : 0,
                };
            });
        return new CycleProblem([.. components], levels) { Step = unit, Packaging = (Packaging)(seed % 2) };
    }

    private static IEnumerable<int[]> AllChains(CycleProblem problem, int[] lower) =>
        lower.Length == problem.Levels.Count
            ? [lower]
            : Enumerable
                .Range((int)problem.Levels[lower.Length].Min, (int)(problem.Levels[lower.Length].Max - problem.Levels[lower.Length].Min) + 1)
                .Where(interval => lower.Length == 0 || (interval > lower[^1] && interval % lower[^1] == 0))
                .SelectMany(interval => AllChains(problem, [.. lower, interval]));

    private static double BruteCost(CycleProblem problem, int[] chain) =>
        chain.Select((interval, i) => problem.Levels[i].VisitCost * ((1.0 / interval) - (i + 1 < chain.Length ? 1.0 / chain[i + 1] : 0))).Sum()
        + problem.Components.Sum(part =>
        {
            var own = part.Level![0] - 'A';
            var allowed = Enumerable
                .Range(1, 1500 / chain[own])
                .Select(k => k * chain[own])
                .Where(t => !(t > part.Limit) && (problem.Packaging == Packaging.Any || chain.Contains(t) || t % chain[^1] == 0));
            var unplanned = part is { Repair: RepairKind.Renew, Limit: null, Drift: 0, Drift2: 0 }
                ? part.FailureCost / part.Life.Mean
                : double.PositiveInfinity;
            return part.Count
                * allowed
                    .Select(t =>
                        (
                            (
                                part.PlannedCost
                                + (part.FailureCost * (part.Repair == RepairKind.Renew ? part.Life.Renewals(t) : part.Life.CumulativeHazard(t)))
                            ) / t
                        )
                        + (part.Drift * t / 2)
                        + (part.Drift2 * t * t / 3)
                    )
                    .Append(unplanned)
                    .Min();
        });
}
