using MathNet.Numerics;
using Railkeep.Lifetimes;
using Railkeep.Simulation;

namespace Railkeep.Tests.Lifetimes;

public class BathtubTests
{
    private static readonly Bathtub[] Draws =
    [
        new(15_000, 0.05, 0.5, 0.1, 0.02, 6),
        new(15_000, 0, 0.5, 0, 0.4, 8),
        new(15_000, 0.8, 0.3, 0, 0.001, 1.5),
        new(15_000, 0, 0.9, 2, 0.3, 2.5),
    ];

    [Theory]
    [InlineData(1.5)]
    [InlineData(12)]
    public void With_wear_alone_it_is_a_Weibull_law(double shape)
    {
        var (life, weibull) = (new Bathtub(100, 0, 0.5, 0, Math.Pow(100.0 / 250, shape), shape), new Weibull(shape, 250));

        Assert.Equal(1, life.Mean / weibull.Mean, 1e-6);
        Assert.Equal(1, life.StandardDeviation / weibull.StandardDeviation, 1e-4);
        Assert.Equal(1, life.Hazard(170) / weibull.Hazard(170), 1e-12);
        Assert.Equal(1, life.Quantile(0.1) / weibull.Quantile(0.1), 1e-12);
        Assert.Equal(shape, life.Parameters["shape"], 1e-9);
        Assert.Equal(250, life.Parameters["scale"], 1e-9);
    }

    [Fact]
    public void The_mean_life_is_the_integral_of_survival_and_the_failure_rate_is_least_where_it_says()
    {
        foreach (var life in Draws)
        {
            var mean = Integrate.GaussKronrod(x => Math.Exp(x) * life.Survival(Math.Exp(x)), -15, 20);
            Assert.Equal(1, life.Mean / mean, 1e-5);
            Assert.All([1e-9, 0.3, 50], hazard => Assert.Equal(1, life.CumulativeHazard(life.AgeAtCumulativeHazard(hazard)) / hazard, 1e-10));
        }

        // a·(e - 1)·x^e + w·(b - 1)·x^b = 0.
        Assert.Equal(15_000 * Math.Pow(0.05 * 0.5 / (0.02 * 5), 1 / 5.5), Draws[0].LeastRateAge, 1e-3);
    }

    [Fact]
    public void The_mean_law_has_the_mean_hazard_of_its_draws()
    {
        var mean = new LifePosterior(Draws, 0, 4).Mean;
        foreach (var age in new[] { 0.5, 700, 15_000, 22_222, 3e6 })
        {
            Assert.Equal(1, mean.CumulativeHazard(age) / Draws.Average(draw => draw.CumulativeHazard(age)), 1e-4);
            Assert.Equal(1, mean.Hazard(age) / Draws.Average(draw => draw.Hazard(age)), 1e-3);
            Assert.Equal(1, mean.AgeAtCumulativeHazard(mean.CumulativeHazard(age)) / age, 1e-10);
        }
    }

    [Theory]
    [InlineData(3_000)]
    [InlineData(15_000)]
    [InlineData(25_000)]
    [InlineData(100_000)]
    [InlineData(500_000)]
    public void The_quick_renewal_functions_meet_a_count_of_renewals(double usage)
    {
        const int runs = 20_000;
        var (posterior, random) = (new LifePosterior(Draws, 0, 4), RandomStream.For(1, 0, 0));
        var quick = posterior.ExpectedFailures(usage, RepairKind.Renew);
        foreach (var (i, life) in Draws.Index())
        {
            var counts = new double[usage > 50_000 ? runs / 10 : runs];
            for (var run = 0; run < counts.Length; run++)
            {
                for (var age = random.Next(life); age < usage; age += random.Next(life))
                {
                    counts[run]++;
                }
            }

            var error = Math.Sqrt((MathNet.Numerics.Statistics.Statistics.Variance(counts) + 1e-4) / counts.Length);
            Assert.Equal(counts.Average(), quick[i], 4 * error);
        }

        Assert.Equal(1, quick[1] / Draws[1].Renewals(usage), 5e-3);
        Assert.Equal(1, quick[3] / Draws[3].Renewals(usage), 5e-3);
        Assert.Equal(quick.Average(), posterior.Mean.Renewals(usage), 1e-10);
    }
}
