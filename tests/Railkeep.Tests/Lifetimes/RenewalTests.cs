using MathNet.Numerics;
using Railkeep.Lifetimes;

namespace Railkeep.Tests.Lifetimes;

public class RenewalTests
{
    private static readonly double[] Multiples = [1e-4, 0.03, 0.31, 0.77, 1, 1.9, 3.3, 7.1, 19, 55];

    [Fact]
    public void Two_phases_match_the_closed_form()
    {
        var life = new Gamma(2, 1);
        Assert.All([0.05, 0.5, 1, 2.7, 10, 1e3, 1e9], t => Near.Equal((t / 2) - 0.25 + (Math.Exp(-2 * t) / 4), life.Renewals(t), 1e-6));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(1.3)]
    [InlineData(3.7)]
    [InlineData(400)]
    public void Gamma_laws_match_the_sum_of_their_convolutions(double shape)
    {
        var life = new Gamma(shape, 1);
        Assert.All(Multiples.Where(m => shape < 100 || m > 0.5).Select(m => m * shape), t =>
            Near.Equal(Enumerable.Range(1, 400).Sum(n => SpecialFunctions.GammaLowerRegularized(n * shape, t)), life.Renewals(t), 1e-6)
        );
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1)]
    public void A_narrow_normal_law_matches_the_sum_of_normals(double sigma)
    {
        var life = new Normal(100, sigma);
        Assert.All([99, 150, 201, 505, 1999, 5003.0], t =>
            Near.Equal(
                Enumerable.Range(1, 80).Sum(n => MathNet.Numerics.Distributions.Normal.CDF(100 * n, sigma * Math.Sqrt(n), t)),
                life.Renewals(t),
                1e-6
            )
        );
    }

    [Theory]
    [InlineData(LawKind.Weibull, 0.05)]
    [InlineData(LawKind.Weibull, 0.77)]
    [InlineData(LawKind.Weibull, 2.2)]
    [InlineData(LawKind.Lognormal, 0.3)]
    [InlineData(LawKind.Lognormal, 2)]
    [InlineData(LawKind.LogLogistic, 0.3)]
    [InlineData(LawKind.LogLogistic, 1.5)]
    [InlineData(LawKind.Normal, 0.7)]
    public void Every_law_satisfies_the_renewal_equation(LawKind kind, double variation)
    {
        var life = LifeLaw.FromMeanAndDeviation(kind, 1, variation);
        Assert.All(Multiples.Where(t => life.FailureProbability(t) > 1e-9), t =>
        {
            var share = life.FailureProbability(t);
            var later = Integrate.DoubleExponential(p => life.Renewals(t - life.Quantile(p)), 0, Math.Min(share, 1 - 1e-15), 1e-9);
            Near.Equal(share + later, life.Renewals(t), 1e-6);
        });
    }
}
