using Railkeep.Lifetimes;
using Railkeep.Policies;

namespace Railkeep.Tests.Policies;

public sealed class InspectionTests
{
    private static readonly InspectionCosts Prices = new(Inspection: 4, Undetected: 16);

    [Fact]
    public void A_steady_hazard_gives_the_even_interval_of_the_closed_form()
    {
        var plan = Inspections.Optimize(new Exponential(100), new InspectionCosts(5, 2));
        var gap = plan.Times[0];
        Near.Equal(0.025, Math.Exp(gap / 100) - 1 - (gap / 100));
        Near.Equal(5 + (2 * gap), plan.ExpectedCost!.Value);
        Near.Equal(plan.ExpectedCost.Value, plan.EvenCost(gap), 1e-7);
        Assert.Equal(Math.Ceiling(100 * Math.Log(1000) / gap), plan.Times.Count);
        Near.Equal(gap * plan.Times.Count, plan.Times[^1]);
    }

    [Theory]
    [InlineData(LawKind.Weibull, 8)]
    [InlineData(LawKind.Weibull, 40)]
    [InlineData(LawKind.Lognormal, 12)]
    public void The_expected_cost_is_that_of_inspecting(LawKind kind, double deviation)
    {
        var (life, trials) = (LifeLaw.FromMeanAndDeviation(kind, 25, deviation), new Trials(6));
        var (times, outcome) = new InspectionSequence(life, Prices).Best();
        Trials.Agree(outcome.Cost, () =>
        {
            var failure = trials.NextFailure(life);
            var found = ~times.BinarySearch(failure);
            return ((4 * (found + 1)) + (16 * (times[found] - failure)), 1);
        });
    }

    [Fact]
    public void Moving_adding_or_dropping_an_inspection_costs_more_and_no_unit_changes_the_plan()
    {
        var trials = new Trials(7);
        for (var trial = 0; trial < 25; trial++)
        {
            var (life, ratio) = (trials.Law(0.9), trials.LogBetween(0.5, 300));
            var times = new InspectionSequence(life, new InspectionCosts(ratio, 1)).Best().Times;
            double Cost(IEnumerable<double> plan) => plan.Prepend(0).Zip(plan, (from, to) => life.Survival(from) * (ratio + to - from)).Sum();
            List<double>[] others =
            [
                .. Enumerable
                    .Range(0, Math.Min(3, times.Count - 1))
                    .SelectMany(k => new[] { 0.999, 1.001 }.Select(step => times.Select((t, i) => i == k ? t * step : t).ToList())),
                [0.9 * times[0], .. times],
                times[1..],
            ];
            Assert.All(others, other => Assert.True(Cost(other) > Cost(times), $"{life}, {ratio}"));
            Near.Equal(1000 * times[0], Inspections.Optimize(life.Scaled(1000), new InspectionCosts(ratio, 1e-3)).Times[0], 1e-6);
        }
    }

    [Fact]
    public void One_known_point_meets_the_check_value_in_any_unit()
    {
        var plan = Inspections.Minimax(new KnownPoint(1, 0.25), new InspectionCosts(0.01, 1));
        var hours = Inspections.Minimax(new KnownPoint(8760, 0.25), new InspectionCosts(0.01, 1 / 8760.0));
        Assert.Equal(4, plan.Times.Count);
        Near.Equal(0.0973100, plan.WorstCostRate!.Value, 1e-6);
        Assert.All(plan.Times.Zip(hours.Times), pair => Near.Equal(8760 * pair.First, pair.Second));
    }

    [Fact]
    public void No_other_times_have_a_lower_worst_rate()
    {
        var trials = new Trials(8);
        for (var trial = 0; trial < 60; trial++)
        {
            var minimax = new MinimaxInspection(
                new KnownPoint(1, trial == 0 ? 1 : trials.Between(0.02, 1)),
                new InspectionCosts(trials.LogBetween(0.001, 0.3), 1)
            );
            var best = minimax.Best();
            for (var other = 0; other < 200; other++)
            {
                var times =
                    other % 2 == 0
                        ? best.Select(time => time * trials.Between(0.99, 1.01))
                        : Enumerable.Range(0, trials.Whole(0, 5)).Select(_ => trials.Between(0, 1));
                Assert.True(minimax.WorstRate([.. times.Select(time => Math.Min(time, 1)).Order()]) >= minimax.WorstRate(best) * (1 - 1e-12));
            }
        }
    }

    [Fact]
    public void The_worst_law_costs_the_worst_rate_and_a_known_law_costs_less()
    {
        var (life, trials) = (new Weibull(3, 28), new Trials(9));
        var point = new KnownPoint(25, life.FailureProbability(25));
        var plan = Inspections.Minimax(point, Prices, life: life);
        static (double, double) Cycle(IReadOnlyList<double> times, double failure)
        {
            var end = times.Append(25).FirstOrDefault(time => time > failure, 25);
            return ((4 * times.Count(time => time <= end)) + (16 * Math.Max(0, end - failure)), end);
        }

        Trials.Agree(plan.CostRate, () => Cycle(plan.Times, trials.Between(0, 1) < point.FailureProbability ? plan.Times[1] + 1e-9 : 99));
        Trials.Agree(plan.KnownLaw!.MinimaxCostRate, () => Cycle(plan.Times, trials.NextFailure(life)));
        Trials.Agree(plan.KnownLaw.CostRate, () => Cycle(plan.KnownLaw.Times, trials.NextFailure(life)));
        Assert.InRange(plan.KnownLaw.MinimaxCostRate, 1.1 * plan.KnownLaw.CostRate, plan.CostRate);
    }

    [Fact]
    public void Endless_plans_are_refused()
    {
        Assert.Throws<NoAnswerException>(() => Inspections.Optimize(new Exponential(1e9), new InspectionCosts(1e-3, 1)));
        Assert.Throws<NoAnswerException>(() => Inspections.Minimax(new KnownPoint(1e9, 0.5), Prices));
    }
}
