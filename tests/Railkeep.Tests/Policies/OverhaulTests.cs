using Railkeep.Lifetimes;
using Railkeep.Policies;

namespace Railkeep.Tests.Policies;

public sealed class OverhaulTests
{
    private static readonly Weibull Line = new(3, 20);
    private static readonly OverhaulCosts Prices = new(Replacement: 100, Overhaul: 12, Failure: 8);

    [Theory]
    [InlineData(6, 0)]
    [InlineData(0, 0.4)]
    public void The_cost_is_that_of_running_the_policy(double restored, double retained)
    {
        var depth = retained > 0 ? OverhaulDepth.Fading(retained) : OverhaulDepth.Fixed(restored);
        var (plan, trials) = (Overhauling.Optimize(Line, Prices, depth, new() { Overhauls = 3 }), new Trials(4));
        Trials.Agree(
            plan.CostRate,
            () =>
            {
                var (age, cost, length) = (0.0, 100.0 + (3 * 12), 0.0);
                for (var period = 0; period <= 3; period++)
                {
                    var spell = period == 0 ? plan.FirstOverhaul!.Value : plan.Interval!.Value;
                    cost += 8 * trials.Patches(Line, age, age + spell).Count();
                    (age, length) = (retained > 0 ? age + (retained * spell) : restored, length + spell);
                }

                return (cost, length);
            },
            5000
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(null)]
    public void At_the_best_interval_the_cost_is_that_of_the_failures_just_before_an_overhaul(int? overhauls)
    {
        var plan = Overhauling.Optimize(Line, Prices, OverhaulDepth.Fixed(6), new() { Overhauls = overhauls });
        Assert.Equal(overhauls, plan.Overhauls);
        Near.Equal(8 * Line.Hazard(6 + plan.Interval!.Value), plan.CostRate, 1e-6);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(0.002)]
    public void Fading_overhauls_meet_the_closed_form_for_Weibull(double share)
    {
        // The failures are A(n)·(x/20)³, so at the best x they cost half as much as the planned work.
        double Cost(int n)
        {
            var (planned, growth) = (100.0 + (12 * n), Enumerable.Range(0, n + 1).Sum(i => Math.Pow((i * share) + 1, 3) - Math.Pow(i * share, 3)));
            return 1.5 * planned / ((n + 1) * 20 * Math.Cbrt(planned / (2 * 8 * growth)));
        }

        var plan = Overhauling.Optimize(Line, Prices, OverhaulDepth.Fading(share));
        Assert.Equal(Enumerable.Range(0, 400).MinBy(Cost), plan.Overhauls);
        Near.Equal(Cost(plan.Overhauls!.Value), plan.CostRate);
    }

    [Fact]
    public void No_plan_within_the_floor_beats_the_best_and_no_unit_changes_it()
    {
        var trials = new Trials(5);
        for (var trial = 0; trial < 30; trial++)
        {
            var life = LifeLaw.FromMeanAndDeviation(
                trial % 3 == 0 ? LawKind.Normal
                    : trial % 3 == 1 ? LawKind.Gamma
                    : LawKind.Weibull,
                100,
                trials.Between(15, 60)
            );
            var (costs, restored) = (new OverhaulCosts(100, trials.Between(5, 80), trials.LogBetween(20, 500)), trials.Between(0, 50));
            var options = new OverhaulOptions
            {
                ReliabilityFloor = trial % 4 < 2 ? 0.8 : null,
                ServiceLife = trial % 5 == 0 && trial % 4 > 1 ? 300 : null,
            };
            var depth = trial % 2 == 0 ? OverhaulDepth.Fixed(restored) : OverhaulDepth.Fading(trials.Between(0.1, 0.9));
            var plan = Overhauling.Optimize(life, costs, depth, options);
            var hours = Overhauling.Optimize(
                life.Scaled(8760),
                costs,
                trial % 2 == 0 ? OverhaulDepth.Fixed(8760 * restored) : depth,
                options with
                {
                    ServiceLife = 8760 * options.ServiceLife,
                }
            );
            Assert.Equal(plan.Overhauls, hours.Overhauls);
            Near.Equal(8760 * plan.Spell ?? 0, hours.Spell ?? 0, 1e-6);
            Assert.False(plan.Reliability < options.ReliabilityFloor - 1e-12);
            foreach (var n in Enumerable.Range(0, 12))
            {
                var spells = options.ServiceLife is { } end
                    ? [(end - plan.Model.DepthAt(n).RestoredAge) / (n + 1)]
                    : Enumerable.Range(1, 100).Select(i => 3.0 * i);
                Assert.All(spells.Where(spell => !(plan.Model.Reliability(n, spell) < options.ReliabilityFloor)), spell =>
                    Assert.True(plan.Model.Cost(n, spell) >= plan.CostRate * (1 - 1e-9), $"{life}: {n} at {spell}")
                );
            }
        }
    }

    [Fact]
    public void Where_overhauls_do_not_pay_the_plan_is_that_of_minimal_repair()
    {
        var plan = Overhauling.Optimize(Line, Prices, OverhaulDepth.Fixed(50));
        Assert.True(plan is { Overhauls: 0, Interval: null });
        Near.Equal(MinimalRepair.Optimize(Line, new Costs(100, 8)).Interval!.Value, plan.ServiceLife!.Value, 1e-7);
    }

    [Fact]
    public void Without_wear_the_answer_is_run_to_failure() =>
        Assert.True(
            Overhauling.Optimize(new Exponential(16), Prices, OverhaulDepth.Fading(0.3))
                is { Overhauls: 0, ServiceLife: null, CostRate: 0.5, Reason: not null }
        );

    [Fact]
    public void A_settled_plan_that_cannot_be_followed_has_no_answer()
    {
        Assert.Throws<NoAnswerException>(() => Overhauling.Optimize(Line, Prices, OverhaulDepth.Fixed(6), new() { Overhauls = 1, ServiceLife = 5 }));
        Assert.Throws<NoAnswerException>(() =>
            Overhauling.Optimize(Line, Prices, OverhaulDepth.Fixed(15), new() { Overhauls = 1, ReliabilityFloor = 0.9 })
        );
    }
}
