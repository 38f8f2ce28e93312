using MathNet.Numerics.LinearAlgebra;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Numerics;
using Railkeep.Simulation;

namespace Railkeep.Tests.Estimation;

public class MaximizerTests
{
    [Fact]
    public void The_general_fit_meets_the_Weibull_fast_path()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var sample = Lives(new Weibull(0.5 + (0.3 * seed), 1e5), seed);
            var (fast, general) = (WeibullProfile.Find(sample)!.Value, PeakSearch.Find(new Likelihood(sample, FitFamily.Weibull), null)!.Value);

            Assert.Equal(fast.Location, general.Location, 1e-7);
            Assert.Equal(fast.LogSpread, general.LogSpread, 1e-7);
            Assert.Equal(1, fast.LocationVariance / general.LocationVariance, 1e-4);
            Assert.Equal(1, fast.SpreadVariance / general.SpreadVariance, 1e-4);
        }
    }

    // A reference group's law, and the ratios of two other groups' laws to it, as covariates would give them.
    [Fact]
    public void Six_parameters_fitted_together_meet_three_fits_by_the_fast_path()
    {
        LifeSample[] groups = [Lives(new Weibull(2, 1), 1), Lives(new Weibull(3, 2), 2), Lives(new Weibull(0.8, 0.5), 3)];
        var likelihoods = Array.ConvertAll(groups, group => new Likelihood(group, FitFamily.Weibull));
        var top = Maximizer.Find(
            x => likelihoods[0].At(x[0], x[1]) + likelihoods[1].At(x[0] + x[2], x[1] + x[3]) + likelihoods[2].At(x[0] + x[4], x[1] + x[5]),
            new double[6]
        )!;

        var apart = Array.ConvertAll(groups, group => WeibullProfile.Find(group)!.Value);
        Assert.Equal(apart.Sum(peak => peak.LogLikelihood), top.Height, 1e-8);
        Assert.Equal(apart[1].Location - apart[0].Location, top.Point[2], 1e-6);
        Assert.Equal(apart[2].LogSpread - apart[0].LogSpread, top.Point[5], 1e-6);
        Assert.Equal(1, (apart[0].LocationVariance + apart[2].LocationVariance) / top.Covariance[4][4], 1e-4);
        Assert.Equal(-1, apart[0].SpreadVariance / top.Covariance[1][3], 1e-4);
    }

    [Fact]
    public void It_follows_Rosenbrock_s_valley_from_where_the_surface_is_no_cap()
    {
        var top = Maximizer.Find(x => -Math.Pow(1 - x[0], 2) - (100 * Math.Pow(x[1] - (x[0] * x[0]), 2)), [-1.2, 3])!;
        var exact = CreateMatrix
            .DenseOfArray(
                new double[,]
                {
                    { 802, -400 },
                    { -400, 200 },
                }
            )
            .Inverse();

        Assert.All(top.Point, x => Assert.Equal(1, x, 1e-7));

        // The curvature is that before the last step, which may be 1e-6 long, and the valley magnifies it 400 times.
        Assert.Equal(exact[0, 1], top.Covariance[0][1], 4e-4);
    }

    [Fact]
    public void A_surface_that_only_levels_off_has_no_top() => Assert.Null(Maximizer.Find(x => -Math.Exp(-x[0]) - (x[1] * x[1]), [0, 1]));

    [Fact]
    public void Every_kind_of_law_has_its_family() => Assert.Equal(Enum.GetValues<LawKind>(), FitFamily.All.Select(family => family.Kind));

    // A narrow Weibull law is the law of the smallest extreme value, so stretching the lives' differences stretches 1/shape alike.
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-5)]
    public void Nearly_identical_lives_have_an_estimate(double step)
    {
        static LifeSample Apart(double by) => LifeSample.Of([1e5, 1e5 + by, 1e5 + (2 * by), 1e5 + (5 * by)], [true, true, true, true]);
        var (narrow, wider) = (LawFit.Of(Apart(step), LawKind.Weibull), LawFit.Of(Apart(1), LawKind.Weibull));

        Assert.Equal(1, narrow.Parameters["shape"] * step / wider.Parameters["shape"], 1e-3);
        Assert.InRange(narrow.B10.Low, 1e5 - (30 * step), narrow.B10.Value);

        // A narrow gamma law is normal, with shape = mean²/variance.
        Assert.Equal(1, LawFit.Of(Apart(1), LawKind.Gamma).Parameters["shape"] * 3.5 / 1e10, 1e-3);
    }

    private static LifeSample Lives(LifeLaw life, int seed)
    {
        var (luck, lives, end) = (RandomStream.For(seed, 0, 0), new LifeSampleBuilder(), life.Quantile(0.7));
        for (var i = 0; i < 60; i++)
        {
            var entry = i % 4 == 0 ? end * luck.NextUniform() / 2 : 0;
            var age = life.AgeAtCumulativeHazard(life.CumulativeHazard(entry) + luck.NextExponential());
            lives.Add(Math.Min(age, end), age < end, entry);
        }

        return lives.Build();
    }
}
