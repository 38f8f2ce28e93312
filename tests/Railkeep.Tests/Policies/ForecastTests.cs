using Railkeep.Lifetimes;
using Railkeep.Planning.Assets;
using Railkeep.Policies;

namespace Railkeep.Tests.Policies;

public sealed class ForecastTests
{
    private static readonly DateOnly Today = new(2027, 1, 1);
    private static readonly Weibull Life = new(3, 20);

    [Fact]
    public void Renewal_by_age_agrees_with_following_each_asset()
    {
        var (plan, trials) = (AgeReplacement.Optimize(Life, new Costs(1, 3)), new Trials(11));
        var years = Forecast([new("A", 8)], [new("A", plan)], 30).Years;
        foreach (var end in new[] { 4, 12, 30 })
        {
            Trials.Agree(
                years.Take(end).Sum(year => year.Spend),
                () =>
                {
                    var (cost, born, age) = (0.0, -8.0, 8.0);
                    while (trials.NextFailure(Life, age) is var failure && (born += Math.Min(failure, plan.Interval!.Value)) < end)
                    {
                        (cost, age) = (cost + (failure < plan.Interval ? 3 : 1), 0);
                    }

                    return (cost, 1);
                },
                80_000
            );
        }
    }

    [Fact]
    public void Assets_spread_evenly_over_their_cycle_cost_the_policy_rate_in_every_year()
    {
        foreach (var plan in new[] { BlockReplacement.Optimize(Life, new Costs(1, 6)), MinimalRepair.Optimize(Life, new Costs(1, 6)) })
        {
            var months = (int)Math.Round(12 * plan.Interval!.Value);
            var forecast = Forecast([.. Enumerable.Range(1, months).Select(month => new RegisteredAsset("A", month / 12.0))], [new("A", plan)], 15);
            Assert.All(forecast.Years, year => Near.Equal(months * plan.CostRate, year.Spend, 1e-4));
        }
    }

    [Theory]
    [InlineData(6, 0)]
    [InlineData(0, 0.3)]
    public void A_new_line_goes_through_its_overhauls_to_replacement(double restored, double retained)
    {
        var depth = retained > 0 ? OverhaulDepth.Fading(retained) : OverhaulDepth.Fixed(restored);
        var plan = Overhauling.Optimize(Life, new OverhaulCosts(100, 12, 8), depth, new() { Overhauls = 2, ServiceLife = 60 });
        var years = Forecast([new("A", 0)], [new("A", plan)], 61).Years;
        Assert.Equal(retained > 0 ? [21, 41] : [25, 43], years.Where(year => year.Overhauls == 1).Select(year => year.Year));
        Assert.Equal(61, years.Single(year => year.Replacements > 0).Year);
        Near.Equal(60 * plan.CostRate, years.Take(60).Sum(year => year.Spend) + 100);
    }

    [Fact]
    public void A_line_too_worn_for_the_plans_overhauls_is_replaced()
    {
        var plan = Overhauling.Optimize(Life, new OverhaulCosts(100, 12, 8), OverhaulDepth.Fading(0.3), new() { Overhauls = 2, ServiceLife = 60 });
        var first = Forecast([new("A", 30), new("A", 55, 2)], [new("A", plan)], 1).Years[0];
        Assert.Equal((1, 2), (first.Overhauls, first.Replacements));
    }

    [Theory]
    [InlineData(40, 0, 4)]
    [InlineData(240, 2, 4)]
    [InlineData(225, 2, 2)]
    public void A_budget_buys_whole_jobs_and_what_is_left_goes_to_cheaper_ones(double budget, int transformers, int relays)
    {
        AssetType[] types =
        [
            new("transformer", MinimalRepair.Optimize(Life, new Costs(100, 5000))),
            new("relay", MinimalRepair.Optimize(Life, new Costs(10, 10))),
        ];
        var year = Forecast([new("transformer", 30, 4), new("relay", 30, 4)], types, 1, budget).Budgeted!.Years[0];
        Assert.Equal([transformers, relays], year.Types.Select(type => Math.Round(type.Replacements, 9)));
    }

    [Fact]
    public void A_budget_goes_first_where_delay_costs_most_and_leaves_a_backlog()
    {
        AssetType[] types =
        [
            new("mild", MinimalRepair.Optimize(Life, new Costs(10, 10))),
            new("grave", MinimalRepair.Optimize(Life, new Costs(10, 50))),
        ];
        var capped = Forecast([new("mild", 30, 4), new("grave", 30, 4)], types, 2, budget: 50).Budgeted!;
        Assert.Equal([1, 4], capped.Years[0].Types.Select(type => type.Replacements));
        Assert.Equal([(3, 30), (0, 0)], capped.Years.Select(year => (year.Backlog, year.BacklogCost)));

        // Three assets spend a year at age 30, and so reach the end a year younger.
        Near.Equal(
            3 * (Life.CumulativeHazard(31) - Life.CumulativeHazard(30) + Life.CumulativeHazard(1) - Life.CumulativeHazard(2)),
            capped.ExtraFailures
        );
    }

    [Fact]
    public void Survival_counts_only_the_assets_under_watch()
    {
        RegisteredAsset[] assets =
        [
            new("A", 10, 1, AssetState.Failed),
            new("A", 15, 1, AssetState.Withdrawn),
            new("A", 20, 2, AssetState.Failed),
            new("A", 25, 2),
            new("A", 40, 4) { WatchedFrom = 12 },
        ];
        var type = Assert.Single(Forecast(assets, [], 1).Types);
        Assert.Equal((6, 4, 3, 20), (type.Assets, type.PastNormative, type.Failures, type.AgeAtFloor));
        Near.Equal(5.0 / 6 * 6 / 8, type.Survival[^1].Survival);
    }

    private static AssetForecast Forecast(RegisteredAsset[] assets, AssetType[] types, int years, double? budget = null) =>
        AssetForecast.Of(new AssetRegister(assets, Today), types, years, budget, TestContext.Current.CancellationToken);
}
