using MathNet.Numerics.Distributions;
using Railkeep.Depots;

namespace Railkeep.Tests.Depots;

public sealed class DepotLogTests
{
    private static readonly DateTime Start = new(2020, 1, 1);

    [Fact]
    public void A_steady_log_gives_back_its_flow_and_fits_the_model()
    {
        var log = Review(Invent(1, 6_000, _ => 0.2));
        var stretch = Assert.Single(log.Stretches);
        Near.Equal(0.2, log.Depot.ArrivalRate, 0.04);
        Near.Equal(14, log.Depot.Hours, 0.03);
        Assert.Equal((4, 3), (log.Depot.Bays, log.Depot.Phases));
        Assert.True(stretch.Flow.Arrivals!.Fits && stretch.Flow.BayTimes!.Fits);
        Assert.Equal(ModelVerdict.Fits, stretch.Model!.Verdict);
        Near.Equal(1, log.MeanQualityOfControl, 0.1);
    }

    [Fact]
    public void A_spell_of_heavy_traffic_is_found_and_flagged_at_both_ends()
    {
        var visits = Invent(2, 2_400, i => i is >= 1_000 and < 1_400 ? 0.33 : 0.1);
        var stretches = Review(visits).Stretches;
        Assert.Equal([Loading.UnderUsed, Loading.Overloaded, Loading.UnderUsed], stretches.Select(stretch => stretch.Loading));
        Assert.InRange(stretches[1].From, visits[980].Arrived, visits[1_020].Arrived);
        Assert.InRange(stretches[1].To, visits[1_380].Arrived, visits[1_420].Arrived);
    }

    [Fact]
    public void Steady_series_are_seldom_split()
    {
        var random = new Random(4);
        double[] Series() => [.. Exponential.Samples(random, 1).Take(400)];
        Assert.InRange(
            Enumerable.Range(0, 200).Count(_ => ChangePoints.Find([Series(), Series()], 0, 400, TestContext.Current.CancellationToken).Any()),
            0,
            5
        );
    }

    [Fact]
    public void Waits_that_the_bays_do_not_explain_fail_the_model()
    {
        var log = Review(Invent(3, 1_500, _ => 0.15).Select(visit => visit with { Arrived = visit.Arrived.AddHours(-5) }));
        Assert.Equal(ModelVerdict.DoesNotFit, log.Stretches[^1].Model!.Verdict);
        Assert.Contains(log.Warnings, warning => warning.ToString().Contains("does not fit", StringComparison.Ordinal));
    }

    [Fact]
    public void The_tests_keep_their_level_on_rounded_times_and_reject_a_wrong_law()
    {
        var random = new Random(6);
        LawTest Rounded()
        {
            var clock = 0.0;
            double[] readings = [.. Exponential.Samples(random, 0.2).Take(500).Select(gap => Math.Round(clock += gap))];
            return LawTest.Of(readings.Zip(readings.Skip(1), (one, next) => next - one), 1, phasesEstimated: false, tick: 1)!;
        }

        Assert.InRange(Enumerable.Range(0, 40).Count(_ => !Rounded().Fits), 0, 3);
        var steady = LawTest.Of(Gamma.Samples(random, 2, 1).Take(400), 1, phasesEstimated: false, tick: 1e-4)!;
        Assert.True(steady.ChiSquareP < 0.01 && steady.KolmogorovP < 0.01);
    }

    [Theory]
    [InlineData(0.3, 0.3)]
    [InlineData(2.5, 1)]
    public void Two_single_values_are_as_far_apart_as_theory_says(double apart, double levy)
    {
        var distance = LawDistance.Between(new StepLaw([(10, 1)]), x => x >= 10 + (10 * apart) ? 1 : 0, unit: 10, end: 40, wholeValues: false);
        Near.Equal(levy, distance.Levy, 1e-6);
        Near.Equal(apart, distance.Kantorovich, 1e-6);
    }

    private static LogReview Review(IEnumerable<DepotVisit> visits) =>
        new DepotLog(visits).Review(null, null, null, DepotCosts.Published, TestContext.Current.CancellationToken);

    // Four bays, and jobs of 14 hours in three phases.
    private static List<DepotVisit> Invent(int seed, int count, Func<int, double> rate)
    {
        var (random, free, clock) = (new Random(seed), new double[4], 0.0);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    Array.Sort(free);
                    var started = Math.Max(clock += Exponential.Sample(random, rate(i)), free[0]);
                    free[0] = started + Gamma.Sample(random, 3, 3.0 / 14);
                    return new DepotVisit(Start.AddHours(clock), Start.AddHours(started), Start.AddHours(free[0]), null);
                }),
        ];
    }
}
