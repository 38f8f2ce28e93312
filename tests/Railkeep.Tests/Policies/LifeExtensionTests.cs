using Railkeep.Lifetimes;
using Railkeep.Policies;

namespace Railkeep.Tests.Policies;

public sealed class LifeExtensionTests
{
    private static readonly ServiceKind[] Kinds = [new(6, 0.3), new(12, 0.6), new(36, 0.9)];

    [Theory]
    [InlineData(AgeingKind.Linear, 141, 8, 87)]
    [InlineData(AgeingKind.Quadratic, 179, 7, 142)]
    [InlineData(AgeingKind.Exponential, 188, 10, 106)]
    public void The_exact_plan_outlasts_the_classic_rule(AgeingKind kind, int life, int services, int classic)
    {
        var plan = LifeExtension.Plan(Ageing.Of(kind, 0.01, 240), 0.05, 0.935, Kinds);
        Assert.Equal((life, services, classic, 4), (plan.Life, plan.Services.Count, plan.Classic.Life, plan.Classic.Services.Count));
    }

    [Fact]
    public void Small_cases_agree_with_trying_every_plan()
    {
        var trials = new Trials(10);
        for (var trial = 0; trial < 300; trial++)
        {
            // Every fourth curve is a table that may also fall.
            var horizon = trials.Whole(1, 16);
            var ageing =
                trial % 4 < 3
                    ? Ageing.Of((AgeingKind)(trial % 4), trials.Between(0.02, 0.25), horizon)
                    : new Ageing(Enumerable.Range(0, horizon).Select(past => past == 0 ? 1 : 1 + (0.1 * past) + trials.Between(-0.15, 0.15)));
            ServiceKind[] kinds =
            [
                .. Enumerable
                    .Range(0, trials.Whole(1, 3))
                    .Select(i => new ServiceKind(trials.Whole(i + 1, 5), trials.Between(0, 1), trials.Whole(0, 9))),
            ];
            var floor = trials.Between(0.91, 0.955);
            var all = Every(ageing, floor, kinds, 1, 1, 0).ToList();
            var longest = all.Max(other => other.Life);
            var target = longest > 0 ? trials.Whole(1, longest) : (int?)null;

            var plan = LifeExtension.Plan(ageing, 0.05, floor, kinds, new() { TargetLife = target });
            Assert.Equal((longest, all.Where(other => other.Life == longest).Min(other => other.Services)), (plan.Life, plan.Services.Count));
            Assert.Equal(all.Where(other => other.Life >= (target ?? 0)).Min(other => other.Cost), plan.Cheapest!.Cost);
            Assert.Contains((plan.Classic.Life, plan.Classic.Services.Count, plan.Classic.Cost!.Value), all);
        }
    }

    [Fact]
    public void A_period_exactly_on_the_floor_meets_it() =>
        Assert.Equal(16, LifeExtension.Plan(Ageing.Of(AgeingKind.Linear, 0.1, 40), 0.1, 0.8, []).Life);

    [Fact]
    public void A_modernisation_is_the_same_as_a_lower_outage_and_growth()
    {
        var ageing = Ageing.Of(AgeingKind.Linear, 0.02, 400);
        var plan = LifeExtension.Plan(ageing, 0.05, 0.935, Kinds, new() { Modernised = ageing.Modernised(0.9, 0.7) });
        Assert.Equal(LifeExtension.Plan(Ageing.Of(AgeingKind.Linear, 0.014, 400), 0.045, 0.935, Kinds).Life, plan.Modernised!.Life);
    }

    [Fact]
    public void Groups_and_laws_give_the_curves_that_they_should()
    {
        Near.Equal(1 + (9 * 0.04), Ageing.Of(AgeingKind.Linear, 0.01, 10, [new("diesel", 3, 1, Growth: 0.05), new("bogies", 0.5, 2)])[10]);

        // Under a shape of 2, the failures of period m go as 2·(age + m) - 1.
        Near.Equal(59.0 / 41, Ageing.Of(new Weibull(2, 30), 20, 1, 10)[10]);
        Near.Equal(59.0 / 41, Ageing.Of(new Weibull(2, 30 * 8760), 20 * 8760, 8760, 10)[10]);
    }

    [Fact]
    public void A_target_out_of_reach_has_no_answer() =>
        Assert.Throws<NoAnswerException>(() =>
            LifeExtension.Plan(Ageing.Of(AgeingKind.Linear, 0.01, 240), 0.05, 0.935, Kinds, new() { TargetLife = 142 })
        );

    private static IEnumerable<(int Life, int Services, double Cost)> Every(
        Ageing ageing,
        double floor,
        ServiceKind[] kinds,
        int period,
        int last,
        double lowered
    )
    {
        if (period > ageing.Horizon || 1 / (1 + (0.05 * (ageing[period] - lowered))) < floor)
        {
            return [(period - 1, 0, 0)];
        }

        return kinds
            .Where(kind => period > last && period % kind.Every == 0)
            .SelectMany(kind =>
                Every(ageing, floor, kinds, period + 1, period, lowered + (kind.Depth * (ageing[period] - ageing[last])))
                    .Select(rest => (rest.Life, rest.Services + 1, rest.Cost + kind.Cost!.Value))
            )
            .Concat(Every(ageing, floor, kinds, period + 1, last, lowered));
    }
}
