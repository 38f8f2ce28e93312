using MathNet.Numerics.Statistics;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Simulation;
using Poisson = MathNet.Numerics.Distributions.Poisson;

namespace Railkeep.Tests.Estimation;

public class PosteriorTests
{
    private static readonly double[] Ages = [0.5, 1, 1.5];

    // The truths come from the family but not from the prior, and every second one has a typed-in law that is 40% off.
    [Theory]
    [InlineData(3, 150)]
    [InlineData(100, 80)]
    [InlineData(3_000, 40)]
    [InlineData(100_000, 20)]
    public void Ninety_percent_ranges_cover_about_ninety_percent(int failures, int trials)
    {
        var (covered, worth) = (0, 0.0);
        for (var trial = 0; trial < trials; trial++)
        {
            var luck = RandomStream.For(failures, trial, 0);
            double Size(double spread) => 0.08 * Math.Exp(spread * luck.NextNormal());
            double Perhaps() => luck.NextUniform() < 0.5 ? Size(0.8) : 0;
            var truth = new Bathtub(1, Perhaps(), 0.3 + (0.6 * luck.NextUniform()), Perhaps(), Size(1), 1.5 * Math.Pow(5, luck.NextUniform()));
            var guess = new Weibull(2.7, Math.Pow(truth.Wear, -1 / truth.WearShape) * Math.Exp(0.4 * luck.NextNormal()));
            var record = Serviced(truth, (int)Math.Ceiling(failures / truth.CumulativeHazard(1)), trial) with
            {
                Guess = trial % 2 == 0 ? guess : null,
            };
            var posterior = Fit(record).Posterior;
            covered += Ages.Count(age => Rank(posterior, truth, age) is >= 0.05 and <= 0.95);
            worth += posterior.EffectiveSize / trials;
        }

        // The three ages of a trial count for about one and a half.
        Assert.Equal(0.9, covered / (3.0 * trials), 2.5 * Math.Sqrt(0.9 * 0.1 / (1.5 * trials)));
        Assert.InRange(worth, 180, LifePosterior.DrawCount);
    }

    // The sampler against the prior weighted by the likelihood of the exact ages, with renewal, censoring and late entry.
    [Fact]
    public void The_draws_agree_with_brute_force()
    {
        var (truth, luck, lives) = (new Bathtub(1, 0, 0.5, 0.15, 0.2, 4), RandomStream.For(2, 0, 0), new LifeSampleBuilder());
        for (var i = 0; i < 45; i++)
        {
            var entry = i % 3 == 0 ? 0.8 * luck.NextUniform() : 0;
            var age = truth.AgeAtCumulativeHazard(truth.CumulativeHazard(entry) + luck.NextExponential());
            lives.Add(Math.Min(age, 1), age < 1, entry);
        }

        var record = new LifeRecord(lives.Build(), RepairKind.Renew) { Interval = 1, Guess = new Weibull(3, 1.8) };
        var (sample, model, random) = (record.Sample, new BathtubModel(record), new Random(1));
        var (moves, weights, squares, sums) = (new BathtubMoves(model, random), 0.0, 0.0, new double[Ages.Length]);
        for (var i = 0; i < 40_000; i++)
        {
            var life = model.Law(moves.FromPrior().Terms);
            var weight = Math.Exp(
                sample.Failed.Sum(life.LogDensity) - sample.Survived.Sum(life.CumulativeHazard) + sample.Entered.Sum(life.CumulativeHazard)
            );
            (weights, squares) = (weights + weight, squares + (weight * weight));
            sums = [.. sums.Zip(Ages, (sum, age) => sum + (weight * Math.Log(life.CumulativeHazard(age))))];
        }

        var posterior = Fit(record).Posterior;
        foreach (var (age, sum) in Ages.Zip(sums))
        {
            var (mean, deviation) = posterior
                .ExpectedFailures(age, RepairKind.Minimal)
                .Select(failures => Math.Log(failures))
                .MeanStandardDeviation();
            Assert.Equal(sum / weights, mean, 3 * deviation * Math.Sqrt((1 / posterior.EffectiveSize) + (squares / (weights * weights))));
        }
    }

    [Fact]
    public void A_log_of_random_failures_leaves_room_for_a_steep_rise_past_the_reach()
    {
        var posterior = Fit(Serviced(new Exponential(10), 3_000, 1)).Posterior;

        Assert.Equal(0.1, posterior.Mean.CumulativeHazard(1), 0.015);
        Assert.True(posterior.Draws.Count(draw => draw.CumulativeHazard(2) > 2 * 2 * draw.CumulativeHazard(1)) > 0.1 * LifePosterior.DrawCount);
    }

    [Fact]
    public void Two_failures_neither_overrule_a_typed_law_nor_count_for_nothing()
    {
        var guess = new Weibull(3, 3);
        double Median(params double[] failures)
        {
            var sample = LifeSample.Of([.. failures, .. Enumerable.Repeat(1.0, 10)], [.. failures.Select(_ => true), .. new bool[10]]);
            var posterior = Fit(new LifeRecord(sample, RepairKind.Renew) { Guess = guess }).Posterior;
            return posterior.Draws.Select(draw => draw.Quantile(0.5)).Median();
        }

        // Alone, these two would give a Weibull shape of 14 and a median life of 1.1.
        Assert.InRange(Median(0.9, 0.96), 1.3, 0.85 * Median());
        Assert.Equal(1, Median() / guess.Quantile(0.5), 0.2);
    }

    [Fact]
    public void Many_failures_overrule_a_typed_law_that_is_ten_times_off()
    {
        var truth = new Weibull(3, 2);
        foreach (var error in new[] { 0.1, 10 })
        {
            var mean = Fit(Serviced(truth, 4_000, 3) with { Guess = truth.Scaled(error) }).Posterior.Mean;
            Assert.All(Ages, age => Assert.Equal(1, mean.CumulativeHazard(age) / truth.CumulativeHazard(age), 0.25));
        }
    }

    [Fact]
    public void A_part_with_no_failures_borrows_what_the_others_show_of_the_typed_laws()
    {
        var truth = new Weibull(3, 1.5);
        double Median(double error)
        {
            var others = Enumerable.Range(0, 10).Select(seed => Serviced(truth, 200, seed) with { Guess = truth.Scaled(error) });
            var quiet = new LifeRecord(LifeSample.Of([1.0], [false]), RepairKind.Renew) { Guess = new Weibull(3, 10) };
            return PosteriorFit.All([quiet, .. others])[0].Posterior.Draws.Select(draw => Math.Pow(draw.Wear, -1 / draw.WearShape)).Median();
        }

        Assert.InRange(Median(1.8) / Median(1), 0.5, 0.8);
    }

    [Fact]
    public void The_unit_changes_no_draw()
    {
        var truth = new Bathtub(1, 0.05, 0.5, 0, 0.1, 3);
        LifePosterior InUnit(double unit) => Fit(Serviced(truth, 500, 4, unit) with { Guess = new Weibull(2.5, 2 * unit) }).Posterior;

        Assert.All(
            InUnit(1).Draws.Zip(InUnit(15_000 / 1.609344).Draws),
            pair => Assert.Equal(1, pair.First.CumulativeHazard(1.3) / pair.Second.CumulativeHazard(1.3 * pair.Second.Reach), 1e-5)
        );
    }

    [Fact]
    public void Ages_that_no_such_law_explains_are_said_to_be_so_and_widen_the_range()
    {
        var lives = new LifeSampleBuilder();
        lives.Add(1, false, 0, 10_000);
        lives.Add(0.4, true, 0, 600);
        lives.Add(0.8, true, 0, 400);
        var fit = Fit(new LifeRecord(lives.Build(), RepairKind.Renew));

        Assert.Contains("weak batch", Assert.Single(fit.Warnings()).Words.ToString(), StringComparison.Ordinal);
        Assert.True(fit.Posterior.ExpectedFailures(1, RepairKind.Minimal).StandardDeviation() > 3 * Math.Sqrt(1_000) / 11_000);
    }

    [Fact]
    public void Failures_at_unknown_ages_give_the_rate()
    {
        var record = new LifeRecord(new LifeSampleBuilder().Build(), RepairKind.Renew)
        {
            UsageAtUnknownAge = 8e6,
            FailuresAtUnknownAge = 400,
            UsageOfVehicle = 2e5,
        };

        Assert.Equal(20_000, Fit(record).Posterior.Mean.Mean, 1_000.0);
    }

    [Fact]
    public void One_late_visit_does_not_set_the_reach_and_ten_do()
    {
        static double Reach(int late, double? interval = 100) =>
            new LifeRecord(LifeSample.Of([100, 170], [false, false], counts: [300, late]), RepairKind.Renew) { Interval = interval }.Reach();

        Assert.Equal([100, 100, 170, 120, 100], [Reach(1), Reach(9), Reach(10), Reach(1, 120), Reach(1, null)]);

        // One part that is patched twelve times is one life.
        var patched = new LifeSampleBuilder();
        patched.Add(100, false, 0, 300);
        Enumerable.Range(0, 12).ToList().ForEach(i => patched.Add(160 + i, true, i == 0 ? 0 : 159 + i));
        Assert.Equal(100, new LifeRecord(patched.Build(), RepairKind.Minimal).Reach());
    }

    private static double Rank(LifePosterior posterior, LifeLaw truth, double age) =>
        posterior.Draws.Average(draw => draw.CumulativeHazard(age) < truth.CumulativeHazard(age) ? 1.0 : 0);

    // Parts that are patched, and renewed at the age 1. Their failures are counted in 2,000 steps of age.
    private static LifeRecord Serviced(LifeLaw truth, int lives, int seed, double unit = 1)
    {
        const int steps = 2_000;
        var (random, sample) = (new Random(seed), new LifeSampleBuilder());
        sample.Add(unit, false, 0, lives);
        for (var step = 0.0; step < steps; step++)
        {
            var expected = lives * (truth.CumulativeHazard((step + 1) / steps) - truth.CumulativeHazard(step / steps));
            var age = unit * (step + 0.5) / steps;
            sample.Add(age, true, age, Poisson.Sample(random, expected));
        }

        return new LifeRecord(sample.Build(), RepairKind.Minimal) { Interval = unit };
    }

    private static PosteriorFit Fit(LifeRecord record) => PosteriorFit.Of(record, TestContext.Current.CancellationToken);
}
