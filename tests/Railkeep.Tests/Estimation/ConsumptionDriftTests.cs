using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Railkeep.Estimation;

namespace Railkeep.Tests.Estimation;

public sealed class ConsumptionDriftTests
{
    private const double Interval = 60_000;

    [Theory]
    [InlineData(5)]
    [InlineData(20)]
    public void A_drift_is_seldom_found_where_there_is_none_although_most_services_fall_before_winter(int vehicles)
    {
        var fits = Enumerable.Range(0, 300).Select(seed => ConsumptionDrift.Of(Fleet(seed, vehicles, 0, 0))).ToList();
        Assert.InRange(fits.Count(fit => fit.IsShown), 0, 15);
        Assert.All(fits.Where(fit => !fit.IsShown), fit => Assert.Equal((0, 0), (fit.Drift, fit.Drift2)));
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(0, 20)]
    public void A_known_drift_is_recovered_within_its_bounds(double line, double square)
    {
        var fits = Enumerable.Range(0, 200).Select(seed => ConsumptionDrift.Of(Fleet(seed, 30, line, square))).ToList();
        double Truth(ConsumptionDrift fit) => (line * fit.Reach / Interval) + (square * Math.Pow(fit.Reach / Interval, 2));
        Assert.All(fits, fit => Assert.True(fit.IsShown));
        Near.Equal(1, fits.Average(fit => fit.Rise / Truth(fit)), 0.05);
        Assert.InRange(fits.Count(fit => fit.RiseBounds.From < Truth(fit) && Truth(fit) < fit.RiseBounds.To), 180, 200);
    }

    [Fact]
    public void The_line_is_that_of_least_squares_with_a_column_for_each_vehicle_and_month()
    {
        var readings = Fleet(1, 6, 20, 0)
            .Where((_, i) => i % 7 != 0)
            .Select(one => new ConsumptionReading(one.Vehicle, one.Usage, one.Rate) { Date = one.Date })
            .ToList();
        var (vehicles, months) = (
            readings.Select(one => one.Vehicle).Distinct().ToList(),
            readings.Select(one => one.Date).Distinct().Skip(1).ToList()
        );
        double[] Row(ConsumptionReading one) =>
            [one.Usage / Interval, .. vehicles.Select(name => name == one.Vehicle ? 1.0 : 0), .. months.Select(month => month == one.Date ? 1.0 : 0)];
        var solved = Matrix<double>
            .Build.DenseOfRowArrays(readings.Select(Row))
            .QR()
            .Solve(Vector<double>.Build.DenseOfEnumerable(readings.Select(one => one.Rate)));
        Near.Equal(solved[0] / Interval, ConsumptionDrift.Of(readings).Panel.Fit(line: true, square: false)!.Line, 1e-7);
    }

    [Fact]
    public void A_slip_is_left_out_and_a_fleet_serviced_all_at_once_has_no_answer()
    {
        var readings = Fleet(2, 12, 20, 0);
        var slipped = ConsumptionDrift.Of([.. readings, new ConsumptionReading("V3", 100, 3_000) { Date = readings[0].Date, Run = 100 }]);
        Near.Equal(ConsumptionDrift.Of(readings).Drift, slipped.Drift);
        Assert.Single(slipped.Warnings);
        var together = readings.Select(one => new ConsumptionReading(one.Vehicle, 1_000 * one.Date!.Value.Month, one.Rate) { Date = one.Date });
        Assert.Throws<NoAnswerException>(() => ConsumptionDrift.Of([.. together]));
    }

    // Two years of months around 300, with a season of ±8%, errors that persist, and each vehicle's own level and own multiple of the drift.
    private static List<ConsumptionReading> Fleet(int seed, int vehicles, double line, double square)
    {
        var random = new Random(seed);
        List<ConsumptionReading> readings = [];
        for (var v = 0; v < vehicles; v++)
        {
            var (level, own, error) = (Normal.Sample(random, 300, 20), Normal.Sample(random, 1, 0.3), 0.0);
            var usage = Interval * (v % 3 == 0 ? random.NextDouble() : 0.2 + (0.2 * random.NextDouble()));
            for (var month = 0; month < 24; month++)
            {
                var run = 4_000 + (2_000 * random.NextDouble());
                usage = usage + run > Interval ? run : usage + run;
                error = (0.5 * error) + Normal.Sample(random, 0, 5);
                var (from, to) = ((usage - run) / Interval, usage / Interval);
                var rise = (line * (from + to) / 2) + (square * (Math.Pow(to, 3) - Math.Pow(from, 3)) / (3 * (to - from)));
                var rate = level + (24 * Math.Cos(month * Math.PI / 6)) + (own * rise) + error;
                readings.Add(new ConsumptionReading($"V{v}", usage, rate) { Run = run, Date = new DateTime(2024, 1, 28).AddMonths(month) });
            }
        }

        return readings;
    }
}
