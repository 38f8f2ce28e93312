using MathNet.Numerics.Distributions;
using Railkeep.Status;

namespace Railkeep.Tests.Status;

public class RunTestTests
{
    private const int Years = 20;

    [Theory]
    [InlineData(4, 0.8, 0, 0)]
    [InlineData(20, 0.5, 0, 0)]
    [InlineData(20, 20, 0, 0)]
    [InlineData(20, 5, 0.5, 0)]
    [InlineData(20, 5, 0, 0.5)]
    public void A_quiet_fleet_has_about_one_false_alarm_a_year_at_most(int components, double monthly, double repeats, double season)
    {
        var random = new Random(components);
        int Count(int month)
        {
            var first = Poisson.Sample(random, monthly * (1 + (season * Math.Cos(month * Math.PI / 6))));
            return first + (first > 0 && repeats > 0 ? Poisson.Sample(random, repeats * first) : 0);
        }

        var fleet = Enumerable
            .Range(0, components)
            .Select(_ => Enumerable.Range(0, (12 * Years) + RunTest.MonthsNeeded).Select(Count).ToArray())
            .ToList();
        var alarms = Enumerable
            .Range(0, 12 * Years)
            .Sum(month =>
                RunTest.Find([.. fleet.Select(counts => Test(counts[month..(month + RunTest.MonthsNeeded)]))]).Count(run => run is not null)
            );
        Assert.InRange((double)alarms / Years, 0.05, 1.25);
    }

    [Theory]
    [InlineData(1, 8, 1)]
    [InlineData(2, 3, 3)]
    [InlineData(10, 1.7, 6)]
    public void A_rise_is_found_nearly_as_often_as_by_one_who_knows_the_true_rate_and_the_month_it_began(double monthly, double rise, int months)
    {
        const int trials = 300,
            components = 20;
        var random = new Random(1);
        RunTest Part(int part) =>
            Test([
                .. Enumerable
                    .Range(0, RunTest.MonthsNeeded)
                    .Select(month => Poisson.Sample(random, monthly * (part == 0 && month < months ? rise : 1))),
            ]);
        var found =
            Enumerable.Range(0, trials).Count(_ => RunTest.Find([.. Enumerable.Range(0, components).Select(Part)])[0] is not null) / (double)trials;
        var most = Enumerable.Range(0, 1_000).First(count => 1 - Poisson.CDF(monthly * months, count) < 1.0 / (36 * components));
        var ideal = 1 - Poisson.CDF(monthly * months * rise, most);
        Assert.InRange(found, 0.8 * ideal, 1);
    }

    [Fact]
    public void The_run_is_no_part_of_its_forecast_and_its_chance_is_the_binomial_tail()
    {
        var run = Find([9, .. Enumerable.Repeat(1, 29)])!;
        Assert.Equal((1, 9), (run.Months, run.Observed));
        Assert.Equal(24.5 / 24, run.Expected, 1e-12);
        Assert.Equal(1 - Binomial.CDF(1.0 / 25, 33, 9) + (Binomial.PMF(1.0 / 25, 33, 9) / 2), run.Chance, 1e-12);
    }

    [Fact]
    public void A_run_that_is_over_and_a_season_that_recurs_raise_no_alarm()
    {
        Assert.Null(Find([1, 15, .. Enumerable.Repeat(1, 28)]));
        Assert.NotNull(Find([9, 15, .. Enumerable.Repeat(1, 28)]));
        Assert.Null(Find([.. Enumerable.Range(0, 30).Select(month => month % 12 == 0 ? 15 : 1)]));
    }

    [Fact]
    public void More_failures_for_more_running_raise_no_alarm() =>
        Assert.Null(RunTest.Find([new([30, .. Enumerable.Repeat(10, 29)], [3, .. Enumerable.Repeat(1.0, 29)])])[0]);

    private static RunTest Test(int[] counts) => new(counts, [.. Enumerable.Repeat(1.0, counts.Length)]);

    private static FailureRun? Find(int[] counts) => RunTest.Find([Test(counts)])[0];
}
