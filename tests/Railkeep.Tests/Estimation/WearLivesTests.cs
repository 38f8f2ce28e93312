using MathNet.Numerics.Distributions;
using Railkeep.Estimation;

namespace Railkeep.Tests.Estimation;

/// <summary>Flanges lose 8 mm in 250,000 km on average. However their readings are written down, the answer is that of the tidy table.</summary>
public sealed class WearLivesTests
{
    [Theory]
    [InlineData("odometers", 1)]
    [InlineData("odometers", -1)]
    [InlineData("turned", 1)]
    [InlineData("turned", -1)]
    [InlineData("turned, odometers", 1)]
    [InlineData("turned, odometers, caught in mid-life", 1)]
    [InlineData("turned, like odometers", 1)]
    [InlineData("turned, usage restarts", 1)]
    [InlineData("caught in mid-life", 1)]
    public void Origins_and_restorations_are_found(string style, int sign)
    {
        for (var seed = 0; seed < 2; seed++)
        {
            var (tidy, written) = Flanges(seed, style, sign);
            var (truth, found) = (Fit(tidy, sign * 25), Fit(written, sign * 25));
            Assert.Equal((12, truth.Lives), (found.Units.Count, found.Lives));
            Near.Equal(truth.UsageReached!.Value, found.UsageReached!.Value, 0.05);
            Assert.Equal(written.FindLast(reading => reading.Unit == "U0").Usage, found.Units[0].Usage, 1e-3);
            Assert.Empty(found.Doubts);
        }
    }

    [Fact]
    public void Odometers_that_show_no_new_unit_are_refused_until_its_value_is_given()
    {
        var written = Enumerable
            .Range(0, 5)
            .SelectMany(unit =>
                Enumerable.Range(0, 4).Select(k => new WearReading($"U{unit}", (3e5 * unit) + (2e4 * k), 32 - (3 * unit % 5) - (0.64 * k)))
            )
            .ToList();
        Assert.Throws<NoAnswerException>(() => Fit(written, 25));
        Near.Equal(250_000, WearTrend.Of(written, 25, 33, 0.9, null, FitOptions.Default).UsageToLimit.Value, 1e-3);
    }

    [Fact]
    public void Like_odometers_with_no_restoration_are_in_doubt() => Assert.NotEmpty(Fit(Flanges(1, "like odometers", 1).Written, 25).Doubts);

    [Theory]
    [InlineData(3)]
    [InlineData(-3)]
    public void One_misreading_is_no_restoration(double error)
    {
        var readings = Flanges(2, "", 1).Written;
        readings[2] = readings[2] with { Value = readings[2].Value + error };
        Assert.Equal(12, Fit(readings, 25).Lives);
    }

    [Fact]
    public void A_last_reading_worse_than_the_curve_sets_the_usage_left()
    {
        var wear = Fit([.. Flanges(3, "", 1).Written, new WearReading("U1", 195_000, 25.2)], 25);
        Assert.InRange(wear.Units[1].Remaining, 3000, 9000);
        Assert.Contains(wear.Warnings, warning => warning.ToString().Contains("U1 (25.2)", StringComparison.Ordinal));
    }

    private static WearTrend Fit(List<WearReading> readings, double limit) =>
        WearTrend.Of(readings, limit, curve: WearCurve.Line, cancellation: TestContext.Current.CancellationToken);

    private static (List<WearReading> Tidy, List<WearReading> Written) Flanges(int seed, string style, int sign)
    {
        bool Is(string word) => style.Contains(word, StringComparison.Ordinal);
        var random = new Random(seed);
        List<WearReading> tidy = [],
            written = [];
        for (var unit = 0; unit < 12; unit++)
        {
            double origin =
                Is("like odometers") ? 700_000 + random.Next(5000)
                : Is("odometers") ? random.Next(1_000_000)
                : 0;
            for (var life = 0; life < (Is("turned") ? 3 : 1); life++)
            {
                var (rate, first) = (Normal.Sample(random, 32e-6, 3e-6), life == 0 && Is("mid-life") ? random.Next(100_000) : random.Next(10_000));
                for (var age = first; age < 200_000; age += 30_000)
                {
                    var value = sign * (33 - (rate * age) + Normal.Sample(random, 0, 0.15));
                    tidy.Add(new WearReading($"U{unit} {life}", age, value));
                    written.Add(new WearReading($"U{unit}", origin + age, value));
                }

                origin += Is("restarts") ? 0 : 205_000;
            }
        }

        return (tidy, written);
    }
}
