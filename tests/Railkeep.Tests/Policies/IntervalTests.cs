using Railkeep.Lifetimes;
using Railkeep.Policies;

namespace Railkeep.Tests.Policies;

public sealed class IntervalTests
{
    private static readonly Costs OneToFive = new(1, 5);

    private static readonly GrowingService Service = new(
        8000,
        1800,
        LabourRate: 40,
        Hours: 12,
        PartCost: 90,
        Parts: 6,
        RepairRate: 120,
        RepairHours: 9
    )
    {
        HoursGrowth = 1e-4,
        PartsGrowth = 2e-4,
        SuddenRate = 2e-5,
        SuddenWeight = 0.4,
        GradualWeight = 0.6,
    };

    public static TheoryData<IntervalPolicy> Policies => [IntervalPolicy.Age, IntervalPolicy.Block, IntervalPolicy.Minimal];

    [Theory]
    [InlineData(IntervalPolicy.Age, LawKind.Weibull, 0)]
    [InlineData(IntervalPolicy.Age, LawKind.Lognormal, 0.02)]
    [InlineData(IntervalPolicy.Block, LawKind.Normal, 0)]
    [InlineData(IntervalPolicy.Block, LawKind.Weibull, 0.02)]
    [InlineData(IntervalPolicy.Minimal, LawKind.LogLogistic, 0)]
    [InlineData(IntervalPolicy.Minimal, LawKind.Weibull, 0.02)]
    public void The_cost_is_that_of_running_the_policy(IntervalPolicy policy, LawKind kind, double discount)
    {
        var (life, trials) = (LifeLaw.FromMeanAndDeviation(kind, 50, 18), new Trials(1));
        var plan = Optimize(policy, life, OneToFive, new() { Discount = discount });
        var interval = plan.Interval!.Value;
        double Worth(double time) => Math.Exp(-discount * time);
        double Length(double time) => discount == 0 ? time : (1 - Worth(time)) / discount;
        Trials.Agree(plan.CostRate, () =>
        {
            var cost = 0.0;
            for (var time = trials.NextFailure(life); time < interval;)
            {
                cost += 5 * Worth(time);
                if (policy == IntervalPolicy.Age)
                {
                    return (cost, Length(time));
                }

                time = policy == IntervalPolicy.Block ? time + trials.NextFailure(life) : trials.NextFailure(life, time);
            }

            return (cost + Worth(interval), Length(interval));
        });
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void No_interval_beats_the_best_and_no_unit_changes_it(IntervalPolicy policy)
    {
        var trials = new Trials(2);
        for (var trial = 0; trial < 40; trial++)
        {
            var (life, costs, unit) = (trials.Law(), new Costs(1, trials.LogBetween(0.7, 300)), trial % 2 == 0 ? 8760 : 1e-3);
            var discount = trial % 4 == 3 ? 0.005 : 0;
            var plan = Optimize(policy, life, costs, new() { Discount = discount });
            var scaled = Optimize(policy, life.Scaled(unit), costs, new() { Discount = discount / unit });
            Near.Equal(plan.Interval * unit ?? 0, scaled.Interval ?? 0, 1e-4);
            Near.Equal(plan.CostRate / unit, scaled.CostRate, 1e-6);

            // Patching under a falling hazard is costed by a convention, not by the curve.
            var reach = policy == IntervalPolicy.Minimal && life.FinalHazard == 0 ? (plan.Interval is null ? 0 : life.HazardPeak) : 400;
            var others = Enumerable.Range(1, 200).Select(i => 2.0 * i).Concat(plan.Interval is { } best ? [0.999 * best, 1.001 * best] : []);
            Assert.All(others.Where(other => other < reach), other =>
                Assert.True(plan.Curve.At(other) >= plan.CostRate * (1 - 1e-6), $"{life} at {other}")
            );
        }
    }

    [Theory]
    [InlineData(1.05, 0.01)]
    [InlineData(1.6, 22.5)]
    [InlineData(40, 1e6)]
    public void Minimal_repair_meets_the_closed_form(double shape, double failure) =>
        Near.Equal(
            50 * Math.Pow(1 / (failure * (shape - 1)), 1 / shape),
            MinimalRepair.Optimize(new Weibull(shape, 50), new Costs(1, failure)).Interval!.Value
        );

    [Fact]
    public void Block_renewal_meets_the_closed_form_of_two_phases()
    {
        // With M = t/2 - 1/4 + e^(-2t)/4, the best t has e^(-2t)·(1 + 2t) = 1 - 4C/R, and there is none unless C/R < 1/4.
        var interval = BlockReplacement.Optimize(new Gamma(2, 1), new Costs(1, 10)).Interval!.Value;
        Near.Equal(0.6, Math.Exp(-2 * interval) * (1 + (2 * interval)), 1e-5);
        Assert.Null(BlockReplacement.Optimize(new Gamma(2, 1), new Costs(1, 3.9)).Interval);
    }

    [Fact]
    public void At_the_best_age_the_cost_is_the_hazard_times_the_extra_cost_of_a_failure()
    {
        var life = new Weibull(2.5, 1000);
        var plan = AgeReplacement.Optimize(life, OneToFive);
        Near.Equal(4 * life.Hazard(plan.Interval!.Value), plan.CostRate);
        Near.Equal(493.046958939, plan.Interval.Value, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void Without_wear_the_answer_is_run_to_failure_and_why(IntervalPolicy policy)
    {
        foreach (var life in new LifeLaw[] { new Exponential(10), new Weibull(0.6, 10) })
        {
            var plan = Optimize(policy, life, OneToFive);
            Assert.Null(plan.Interval);
            Near.Equal(5 / life.Mean, plan.CostRate);
            Assert.Contains("does not rise", plan.Reason!.ToString(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Patching_for_ever_is_never_free()
    {
        Near.Equal(0.5, MinimalRepair.Optimize(new Gamma(0.5, 10), OneToFive).CostRate);
        foreach (var life in new LifeLaw[] { new Lognormal(3, 1.5), new LogLogistic(0.8, 10) })
        {
            var plan = MinimalRepair.Optimize(life, OneToFive);
            Assert.True(plan is { Interval: null, CostRate: > 0, Warnings.Count: 1 });
        }
    }

    [Fact]
    public void A_floor_and_a_cap_bound_the_allowed_intervals()
    {
        // The cost 1/t + t is 2.5 at 0.5 and at 2, and S(t) = exp(-t²).
        var (life, costs) = (new Weibull(2, 1), new Costs(1, 1));
        var capped = Assert.Single(MinimalRepair.Optimize(life, costs, new() { CostCap = 2.5 }).Allowed!);
        Near.Equal(0.5, capped.From);
        Near.Equal(2, capped.To!.Value);

        var floored = MinimalRepair.Optimize(life, costs, new() { CostCap = 2.5, ReliabilityFloor = Math.Exp(-0.64) });
        Assert.True(floored.SetByFloor);
        Near.Equal(0.8, floored.Interval!.Value);
        Near.Equal(0.8, Assert.Single(floored.Allowed!).To!.Value);
        Assert.Throws<NoAnswerException>(() => MinimalRepair.Optimize(life, costs, new() { CostCap = 2.5, ReliabilityFloor = 0.9 }));
    }

    [Fact]
    public void A_wavy_cost_may_meet_a_cap_in_several_ranges()
    {
        var plan = BlockReplacement.Optimize(new Normal(100, 5), new Costs(1, 5), new() { CostCap = 0.04 });
        Assert.True(plan.Allowed!.Count > 1);
        Assert.All(plan.Allowed, range => Near.Equal(0.04, plan.Curve.At(range.From), 1e-8));
        Near.Equal(1.01 * plan.CostRate, plan.Curve.At(plan.NearBest!.To!.Value), 1e-8);
    }

    [Fact]
    public void A_growing_service_costs_what_its_visits_and_failures_do()
    {
        var (plan, trials) = (Service.Optimize(), new Trials(3));
        var interval = plan.Interval!.Value;
        var visit = (480 * Math.Exp(1e-4 * (interval - 8000))) + (540 * Math.Exp(2e-4 * (interval - 8000)));
        int Failures(LifeLaw life, double weight) => trials.Patches(life, 0, interval).Count(_ => trials.Between(0, 1) < weight);
        Trials.Agree(plan.CostRate, () =>
            (visit + (1170 * Enumerable.Range(0, 6).Sum(_ => Failures(new Exponential(5e4), 0.4) + Failures(plan.Life!, 0.6))), interval)
        );
        Assert.All([0.999, 1.001], step => Assert.True(plan.Curve.At(step * interval) > plan.CostRate));

        var thousands = new GrowingService(8, 1.8, 40, 12, 90, 6, 120, 9)
        {
            HoursGrowth = 0.1,
            PartsGrowth = 0.2,
            SuddenRate = 0.02,
            SuddenWeight = 0.4,
            GradualWeight = 0.6,
        };
        Near.Equal(interval / 1000, thousands.Optimize().Interval!.Value);
    }

    [Fact]
    public void A_service_that_is_best_at_the_end_of_its_model_says_so() =>
        Assert.True((Service with { GradualWeight = 0, HoursGrowth = 0, PartsGrowth = 0 }).Optimize() is { Interval: 8000, Warnings.Count: 1 });

    private static IntervalPlan Optimize(IntervalPolicy policy, LifeLaw life, Costs costs, IntervalOptions? options = null) =>
        policy switch
        {
            IntervalPolicy.Age => AgeReplacement.Optimize(life, costs, options),
            IntervalPolicy.Block => BlockReplacement.Optimize(life, costs, options),
            _ => MinimalRepair.Optimize(life, costs, options),
        };
}
