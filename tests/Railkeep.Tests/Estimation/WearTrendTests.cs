using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Railkeep.Estimation;

namespace Railkeep.Tests.Estimation;

public sealed class WearTrendTests
{
    [Theory]
    [InlineData(1e-7, 0.0, WearCurve.Line)]
    [InlineData(1e8, 0.0, WearCurve.Line)]
    [InlineData(1, 0.02, WearCurve.Parabola)]
    public void Exact_readings_give_the_exact_crossing(double unit, double bend, WearCurve shape)
    {
        var wear = WearTrend.Of(
            Enumerable.Range(0, 8).Select(x => new WearReading("a", x * unit, 33 - (0.5 * x) - (bend * x * x))),
            28 - (100 * bend),
            cancellation: TestContext.Current.CancellationToken
        );
        Assert.Equal((shape, false, null), (wear.Curve, wear.Rising, wear.UsageReached));
        Near.Equal(10 * unit, wear.UsageToLimit.Value, 1e-8);
        Near.Equal(3 * unit, wear.Units[0].Remaining, 1e-8);
    }

    [Fact]
    public void Units_read_alike_give_ordinary_least_squares()
    {
        var readings = Fleet(12, new Random(1), dropAt: 99);
        var plain = Fit.Polynomial([.. readings.Select(reading => reading.Usage)], [.. readings.Select(reading => reading.Value)], 2);
        Assert.All(
            plain.Zip(WearTrend.Of(readings, 10, curve: WearCurve.Parabola, cancellation: TestContext.Current.CancellationToken).Coefficients),
            pair => Near.Equal(pair.First, pair.Second, 1e-7)
        );
    }

    [Fact]
    public void Noiseless_lines_give_the_prediction_bound_of_their_rates()
    {
        double[] rates = [0.8, 0.9, 1, 1.1, 1.2];
        var wear = WearTrend.Of(
            rates.SelectMany((rate, i) => Enumerable.Range(0, 5).Select(x => new WearReading($"u{i}", x, rate * x))),
            10,
            cancellation: TestContext.Current.CancellationToken
        );

        // Student's 90% point at 4 degrees of freedom, times s·√(1 + 1/n).
        Near.Equal(10 / (1 + (1.5332063 * Math.Sqrt(0.025 * 1.2))), wear.UsageReached!.Value, 1e-4);
        Near.Equal((10 / 1.2) - 4, wear.Units[4].Remaining, 1e-5);
    }

    [Fact]
    public void Units_withdrawn_at_the_limit_do_not_flatter_the_fleet()
    {
        var wear = WearTrend.Of(Fleet(600, new Random(2), dropAt: 7), 7, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(WearCurve.Line, wear.Curve);
        Near.Equal(7, wear.UsageToLimit.Value, 0.02);
        Near.Equal(7 / (1 + (1.2816 * 0.2)), wear.UsageReached!.Value, 0.02);
    }

    [Fact]
    public void One_reading_of_each_unit_still_shows_the_scatter()
    {
        var readings = Fleet(1500, new Random(3), dropAt: 99).Chunk(11).Select((unit, i) => unit[i % 11]);
        Near.Equal(
            8 / (1 + (1.2816 * 0.2)),
            WearTrend.Of(readings, 8, curve: WearCurve.Line, cancellation: TestContext.Current.CancellationToken).UsageReached!.Value,
            0.03
        );
    }

    [Fact]
    public void Bounds_and_the_assured_usage_hold_as_often_as_they_claim()
    {
        var random = new Random(4);
        var fits = Enumerable.Range(0, 200).Select(_ => WearTrend.Of(Fleet(8, random, dropAt: 99), 12, curve: WearCurve.Line)).ToList();
        Assert.InRange(fits.Count(fit => fit.UsageToLimit.Covers(12)), 181, 198);
        Assert.InRange(fits.Average(fit => Normal.CDF(1, 0.2, 12 / fit.UsageReached!.Value)), 0.88, 0.92);
    }

    [Fact]
    public void A_trend_away_from_the_limit_has_no_answer() =>
        Assert.Throws<NoAnswerException>(() =>
            WearTrend.Of(Fleet(4, new Random(5), dropAt: 99), -3, curve: WearCurve.Line, cancellation: TestContext.Current.CancellationToken)
        );

    private static List<WearReading> Fleet(int units, Random random, double dropAt) =>
        [
            .. Enumerable
                .Range(0, units)
                .Select(unit => (Name: $"u{unit}", Rate: Normal.Sample(random, 1, 0.2)))
                .SelectMany(unit =>
                    Enumerable
                        .Range(0, 11)
                        .TakeWhile(x => unit.Rate * (x - 1) < dropAt)
                        .Select(x => new WearReading(unit.Name, x, (unit.Rate * x) + Normal.Sample(random, 0, 0.1)))
                ),
        ];
}
