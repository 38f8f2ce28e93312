using MathNet.Numerics;
using Railkeep.Lifetimes;

namespace Railkeep.Tests.Lifetimes;

public class LifeLawTests
{
    public static TheoryData<LawKind> Kinds => [.. Enum.GetValues<LawKind>()];

    // H and h from mpmath at 50 digits, in both tails.
    [Theory]
    [InlineData(LawKind.Weibull, 60, 1e+09, 5e+08, 8.673617379884e-19, 1.0408340855861e-25)]
    [InlineData(LawKind.Weibull, 60, 1e+09, 1.2e+09, 56347.514353167, 0.0028173757176583)]
    [InlineData(LawKind.Gamma, 4, 10, 0.01, 4.1633347218256e-14, 1.6650008330557e-11)]
    [InlineData(LawKind.Gamma, 4, 10, 35, 0.62244146341621, 0.04021101992966)]
    [InlineData(LawKind.Gamma, 4, 10, 20000, 1978.987551716, 0.099850075037444)]
    [InlineData(LawKind.Gamma, 0.3, 2, 1e-06, 0.014447882954492, 4365.8257452123)]
    [InlineData(LawKind.Gamma, 0.3, 2, 900, 455.37382221879, 0.50077605966286)]
    [InlineData(LawKind.Gamma, 2500, 1, 2300, 2.0196109244315e-5, 1.8476141228213e-6)]
    [InlineData(LawKind.Gamma, 2500, 1, 2700, 9.9616177242094, 0.07857235581711)]
    [InlineData(LawKind.Lognormal, 3, 0.3, 2, 7.3850143166287e-15, 9.6195838074811e-14)]
    [InlineData(LawKind.Lognormal, 3, 0.3, 20, 0.68186098266122, 0.13147504650076)]
    [InlineData(LawKind.Lognormal, 3, 0.3, 1e+09, 1750.0766977002, 1.9698156668933e-7)]
    [InlineData(LawKind.LogLogistic, 3, 50, 0.01, 7.999999999968e-12, 2.3999999999808e-9)]
    [InlineData(LawKind.LogLogistic, 3, 50, 1e+08, 43.525973215573, 3.0e-8)]
    [InlineData(LawKind.Normal, 400, 80, 5, 1.0900049809502e-7, 2.5351754526173e-8)]
    [InlineData(LawKind.Normal, 400, 80, 400, 0.69314689390833, 0.0099735570100358)]
    [InlineData(LawKind.Normal, 400, 80, 9000, 5783.7215156087, 1.3438662589545)]
    [InlineData(LawKind.Normal, 10, 20, 3, 0.082305097194127, 0.029461548861085)]
    public void Hazards_match_high_precision_values(LawKind kind, double first, double second, double age, double cumulative, double hazard)
    {
        var life = Laws.Create(kind, first, second);
        Near.Equal(cumulative, life.CumulativeHazard(age), 1e-10);
        Near.Equal(hazard, life.Hazard(age), 1e-10);
        Near.Equal(age, life.AgeAtCumulativeHazard(cumulative), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Moments_match_the_integrals_of_survival(LawKind kind)
    {
        var life = LifeLaw.FromMeanAndDeviation(kind, 10, 4);
        var mean = Integrate.GaussKronrod(life.Survival, 0, double.PositiveInfinity, 1e-11);
        var second = Integrate.GaussKronrod(t => 2 * t * life.Survival(t), 0, double.PositiveInfinity, 1e-11);
        Near.Equal(mean, life.Mean, 1e-8);
        Near.Equal(Math.Sqrt(second - (mean * mean)), life.StandardDeviation, 1e-7);
    }

    [Theory]
    [InlineData(LawKind.Weibull)]
    [InlineData(LawKind.Gamma)]
    [InlineData(LawKind.Lognormal)]
    [InlineData(LawKind.LogLogistic)]
    public void Mean_and_deviation_are_met_at_any_size(LawKind kind)
    {
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            var mean = Math.Pow(10, (16 * random.NextDouble()) - 7);
            var deviation = mean * Math.Pow(10, (5 * random.NextDouble()) - 4);
            var life = LifeLaw.FromMeanAndDeviation(kind, mean, deviation);
            Near.Equal(mean, life.Mean);
            Near.Equal(deviation, life.StandardDeviation, 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Ends_of_the_age_axis_give_no_NaN(LawKind kind)
    {
        var life = LifeLaw.FromMeanAndDeviation(kind, 10, 3);
        Assert.Equal((1, 0), (life.Survival(0), life.Survival(double.PositiveInfinity)));
        Assert.Equal((0, double.PositiveInfinity), (life.Quantile(0), life.Quantile(1)));
        Assert.All([0, 1e-300, 1e300, double.PositiveInfinity], age => Assert.True(life.Hazard(age) >= 0 && life.Density(age) >= 0));
        Near.Equal(1000 * life.Quantile(0.1), life.Scaled(1000).Quantile(0.1));
    }

    [Theory]
    [InlineData(LawKind.Lognormal, 0.3)]
    [InlineData(LawKind.Lognormal, 2)]
    [InlineData(LawKind.LogLogistic, 0.5)]
    public void The_hazard_peak_beats_its_neighbours(LawKind kind, double variation)
    {
        var life = LifeLaw.FromMeanAndDeviation(kind, 10, 10 * variation);
        Assert.All([0.999, 1.001], factor => Assert.True(life.Hazard(life.HazardPeak) > life.Hazard(life.HazardPeak * factor)));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, -1)]
    [InlineData(double.NaN, 1)]
    [InlineData(2, double.PositiveInfinity)]
    public void Impossible_parameters_are_refused(double shape, double scale) => Assert.Throws<InputException>(() => new Weibull(shape, scale));
}
