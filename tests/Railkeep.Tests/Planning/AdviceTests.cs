using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Planning.Search;

namespace Railkeep.Tests.Planning;

public class AdviceTests
{
    private static readonly Level Light = new("A", 5_000, 60_000, 2_000) { Current = 15_000 };
    private static readonly Level Heavy = new("B", 30_000, 3_000_000, 9_000) { Current = 60_000 };
    private static readonly Component Filter = new("Filter", new Weibull(3, 90_000), 100, 2_000) { Level = "A", Current = 15_000 };
    private static readonly Component Wheels = new("Wheels", new Weibull(3, 600_000), 3_000, 20_000) { Level = "B", Current = 60_000 };

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Advice_from_records_truly_saves_and_keeps_its_promise_whatever_the_ageing()
    {
        List<(double Saved, double LeastPromised, double Possible)> plans = [];
        foreach (var (ageing, seed) in Enum.GetValues<Ageing>().SelectMany(ageing => Enumerable.Range(0, 3).Select(seed => (ageing, seed))))
        {
            var depot = new InventedDepot(ageing, seed);
            var plan = Planner.Optimize(depot.Study(), Token);
            var cycle = plan.Proposed!.Series[0].Cycle;
            var saved = 1 - (depot.TrueRate(cycle.Intervals, cycle.TaskIntervals) / depot.TodayRate);
            plans.Add((saved, plan.Advice!.Saving!.From / plan.Current!.AnnualCost.Total, 1 - (depot.LeastRate / depot.TodayRate)));
        }

        Assert.All(plans, plan => Assert.InRange(plan.Saved, -0.02, 1));
        Assert.InRange(plans.Count(plan => plan.Saved < plan.LeastPromised - 0.005), 0, 2);

        // Each part is fitted alone, on a handful of failures, so the advice is wary. It must still win half, or keeping today's would pass.
        Assert.InRange(plans.Sum(plan => plan.Saved) / plans.Sum(plan => plan.Possible), 0.5, 1.1);
    }

    [Fact]
    public void One_step_keeps_to_the_cap_and_the_destination_lies_beyond_it()
    {
        var study = Of([Filter, Wheels]) with
        {
            Simulation = new() { Replications = 0 },
            Uncertainty = new() { Draws = 2 },
        };
        var plan = Planner.Plan(study, null, Token);
        Assert.Equal([22_000, 88_000], Cycle(plan).Intervals);
        Assert.Equal([22_000, 88_000], Cycle(plan).TaskIntervals);
        Assert.Equivalent(Decision.Of(plan.Proposed!), Decision.Of(Planner.Optimize(study, Token).Proposed!), strict: true);
        Assert.Equal(plan.Advice!.Saving, plan.Uncertainty!.Saving);

        var free = Planner.Optimize(study with { Series = [study.Series[0] with { Stretch = null }] }, Token);
        Near.Equal(CycleOptimizer.Optimize(study.Series[0].Cycle).CostRate, Cycle(free).CostRate, 1e-9);
        Near.Equal(free.Proposed!.AnnualCost.Total, plan.Destination!.Arrangement.AnnualCost.Total, 1e-3);
    }

    [Fact]
    public void A_trial_whose_parts_fail_at_todays_rate_is_seldom_stopped()
    {
        var study = Of([Filter, Wheels]) with
        {
            Simulation = new() { Replications = 0 },
            Uncertainty = new() { Draws = 0 },
        };
        var trial = Planner.Plan(study, null, Token).Destination!.Trial!;
        Assert.InRange(trial.Interval, trial.From + 1, 2 * trial.From);
        Assert.InRange(trial.Days, 1, 730);
        var chanceOfStop = trial.Stops.Sum(stop => 1 - MathNet.Numerics.Distributions.Poisson.CDF(stop.Expected, stop.Failures - 1));
        Assert.InRange(chanceOfStop, 0, 0.05);
    }

    [Fact]
    public void Measured_intervals_that_do_not_nest_are_kept_where_no_change_is_sure()
    {
        Component Unpriced(string level, double scale) => new(level, new Weibull(3, scale), 0, 9_000) { Level = level, StaysAtLevel = true };
        var study = Of([Unpriced("A", 36_000), Unpriced("B", 92_000)], Light with { Current = 15_012 }, Heavy with { Current = 60_110 });
        var plan = Planner.Optimize(study, Token);
        Assert.Equal((AdviceKind.KeepToday, 0), (plan.Advice!.Kind, plan.AnnualSaving));
        Assert.Equal([15_012, 60_110], Cycle(plan).TaskIntervals);
        Assert.NotNull(plan.Advice.OpenQuestion);
    }

    [Fact]
    public void The_cautious_search_finds_the_cheapest_sure_plan_that_trying_them_all_finds()
    {
        var cautious = 0;
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            Component Worn(Component part, double scale) => part with { Life = new Weibull(3, scale * (0.7 + (0.6 * random.NextDouble()))) };
            var advised = new Recommendation(Of([Worn(Filter, 32_000), Worn(Wheels, 150_000) with { Spread = 0.3 }]), Token);
            var (model, comparison) = (advised.Optimum.Model, new Comparison(advised.Optimum.Model, advised.Today.Decision!, advised.Draws));
            var best = 0.0;
            var proven = JointSearch.Solve(new PlanModel(advised.Rails.WithinReach, advised.Today.Bases), Effort.Full, null, Token)!;
            comparison.Proven = comparison.Of(proven) is var within && comparison.IsSure(within) ? within : null;
            model
                .Series[0]
                .Chains.ForEach(
                    (chain, _) =>
                    {
                        var decision = new Decision([model.Series[0].Cheapest([.. chain])], []);
                        var candidate = comparison.Of(new Solution(decision, Arrangements.Describe(model, decision).AnnualCost.Total, 0));
                        best = comparison.IsSure(candidate) ? Math.Max(best, candidate.Saving) : best;
                    }
                );
            Assert.InRange(advised.Chosen?.Saving ?? 0, best * (1 - 1e-9), double.MaxValue);
            Assert.False(advised.Chosen?.Chance < 0.9);
            cautious += advised is { Chosen: not null, Unsure: not null } ? 1 : 0;
        }

        Assert.InRange(cautious, 2, 8);
    }

    [Fact]
    public void Splitting_a_component_into_ten_makes_the_plan_no_surer()
    {
        var whole = Filter with { Life = new Weibull(3, 50_000) };
        var tenths = Enumerable.Range(0, 10).Select(i => whole with { Name = $"F{i}", PlannedCost = 10, FailureCost = 200 });
        var (one, ten) = (Planner.Optimize(Of([whole, Wheels]), Token).Advice!, Planner.Optimize(Of([.. tenths, Wheels]), Token).Advice!);
        Near.Equal(one.Saving!.From, ten.Saving!.From, 1e-9);
        Near.Equal(one.Saving!.To, ten.Saving!.To, 1e-9);
    }

    [Fact]
    public void A_critical_part_holds_its_level_until_it_is_given_a_rate()
    {
        var held = Planner.Optimize(Of([Filter, Wheels with { Critical = true }]), Token);
        var check = Assert.Single(held.Advice!.Safety);
        Assert.InRange(check.Rate, 0, check.TodayRate!.Value * (1 + 1e-9));
        Assert.Equal("B", check.HoldsLevel);
        Near.Equal(
            held.Proposed!.AnnualCost.Total - Planner.Optimize(Of([Filter, Wheels]), Token).Proposed!.AnnualCost.Total,
            check.SavingForgone!.Value,
            1e-6
        );

        var rated = Planner.Optimize(Of([Filter, Wheels with { Critical = true, MaxFailureRate = 1e-7 }]), Token).Advice!.Safety[0];
        Assert.InRange(rated.Interval!.Value, 60_001, 87_999);
        Assert.InRange(rated.UpperRate, 2 * rated.Rate, 1e-7);
        Assert.Throws<NoAnswerException>(() => Planner.Optimize(Of([Filter, Wheels with { MaxFailureRate = 1e-10 }]), Token));
        Assert.Throws<InputException>(() => Planner.Optimize(Of([Filter, Wheels with { Critical = true, Current = null }]), Token));
    }

    [Fact]
    public void A_critical_part_with_early_failures_is_not_done_more_often_either()
    {
        var infant = Wheels with { Life = new Bathtub(60_000, 0.1, 0.5, 0, 1e-4, 3), Critical = true };
        var worn = Wheels with { Name = "Worn", Life = new Weibull(3, 50_000) };
        var plan = Planner.Optimize(Of([Filter, infant, worn]), Token);
        Assert.InRange(Cycle(plan).Tasks[2].Interval!.Value, 0, 45_000);
        Assert.InRange(Cycle(plan).Tasks[1].Interval!.Value, 60_000, 90_000);
    }

    [Fact]
    public void A_broken_limit_or_range_is_mended_even_at_a_loss()
    {
        var limited = Planner.Optimize(Of([Filter, Wheels with { Limit = 35_000 }]), Token);
        Assert.Equal(AdviceKind.MustChange, limited.Advice!.Kind);
        Assert.InRange(limited.AnnualSaving!.Value, double.MinValue, 0);
        Assert.InRange(Cycle(limited).Tasks[1].Interval!.Value, 0, 35_000);

        var far = Planner.Optimize(Of([Filter, Wheels], Light, Heavy with { Min = 100_000 }), Token);
        Assert.Equal(100_000, Cycle(far).Levels[1].Interval);
        Assert.Contains(far.Warnings, warning => warning.ToString().Contains("The min of these levels", StringComparison.Ordinal));
    }

    [Fact]
    public void A_level_without_work_is_not_stretched()
    {
        var plan = Planner.Optimize(Of([Filter]), Token);
        Assert.Equal(["B"], plan.Advice!.LevelsWithoutWork);
        Assert.InRange(Cycle(plan).Levels[1].Interval, 0, 60_000);
    }

    [Fact]
    public void With_no_current_intervals_and_no_records_there_is_no_reach()
    {
        var study = Of(
            [Filter with { Current = null }, Wheels with { Current = null }],
            Light with
            {
                Current = null,
            },
            Heavy with
            {
                Current = null,
            }
        );
        var plan = Planner.Optimize(study, Token);
        Assert.Equal((AdviceKind.FirstPlan, false), (plan.Advice!.Kind, plan.Advice.HasReach));
        Assert.Equal(CycleOptimizer.Optimize(study.Series[0].Cycle).Intervals, Cycle(plan).Intervals);
    }

    [Fact]
    public void The_one_percent_band_holds_no_dearer_interval()
    {
        var levels = Enumerable.Range(0, 12).SelectMany(seed => CycleOptimizer.Optimize(new RandomStudies(seed).Depot().Series[0].Cycle).Levels);
        Assert.All(
            levels,
            level =>
            {
                var band = level.WithinOnePercent!;
                Assert.InRange(level.Interval, band.From, band.To);
                Assert.DoesNotContain(level.Curve, point => point.Interval >= band.From && point.Interval <= band.To && point.Excess > 0.01);
            }
        );
    }

    private static RepairCycle Cycle(Plan plan) => plan.Proposed!.Series[0].Cycle;

    private static Study Of(Component[] parts, params Level[] levels) =>
        new("study")
        {
            Series = [new("S", new Fleet(40, 36, 400), new CycleProblem(parts, levels is [] ? [Light, Heavy] : levels) { Step = 1_000 })],
        };
}
