using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Tests.Estimation;

public sealed class RepairTrendTests
{
    [Fact]
    public void One_unit_has_the_closed_forms_of_Crow_and_Laplace()
    {
        double[] times = [20, 55, 70, 88, 95];
        var trend = RepairTrend.Of([.. times.Select(time => new RepairRecord("a", time, RepairEvent.Failure)), new("a", 100, RepairEvent.End)]);
        var shape = 5 / times.Sum(time => Math.Log(100 / time));
        Near.Equal(shape, trend.Parameters["shape"]);
        Near.Equal(100 / Math.Pow(5, 1 / shape), trend.Parameters["scale"]);
        Near.Equal((times.Average() - 50) / (100 * Math.Sqrt(1 / 60.0)), trend.Laplace!.Statistic);
    }

    [Fact]
    public void The_mean_cumulative_function_of_units_watched_alike_is_a_mean_with_its_variance()
    {
        var records = Simulate(TrendModel.Kijima1, ImperfectWork.Failure, 20, new Random(1))
            .Where(record => record.Event != RepairEvent.Preventive)
            .ToList();
        var counts = records.GroupBy(record => record.Unit).Select(unit => unit.Count() - 1.0).ToList();
        var (last, mean) = (RepairTrend.Of(records).MeanCumulative[^1], counts.Average());
        Near.Equal(mean, last.Failures);
        Near.Equal(mean * Math.Exp(1.959963984540054 * Math.Sqrt(counts.Sum(count => Math.Pow(count - mean, 2))) / 20 / mean), last.High);
    }

    [Theory]
    [InlineData(TrendModel.Kijima1, ImperfectWork.Failure)]
    [InlineData(TrendModel.Kijima2, ImperfectWork.Failure)]
    [InlineData(TrendModel.Kijima1, ImperfectWork.Preventive)]
    [InlineData(TrendModel.Kijima2, ImperfectWork.Preventive)]
    public void Imperfect_repair_is_recovered_and_covered(TrendModel model, ImperfectWork work)
    {
        var random = new Random(9);
        var fits = Enumerable.Range(0, 80).Select(_ => RepairTrend.Of(Simulate(model, work, 10, random), model, work)).ToList();
        foreach (var (name, truth) in new[] { ("shape", 2.5), ("scale", 60), ("retained", 0.4) })
        {
            Near.Equal(truth, fits.Average(fit => fit.Parameters[name]), 0.1);
            Assert.InRange(fits.Count(fit => fit.Bounds[name].Covers(truth)), 70, 80);
            var deviation = Math.Sqrt(fits.Average(fit => Math.Pow(fit.Parameters[name] - truth, 2)));
            Near.Equal(deviation, fits.Select(fit => fit.StandardErrors[name]).Order().ElementAt(40), 0.35);
        }
    }

    [Fact]
    public void Failures_at_one_time_count_once_under_Kijima_and_each_under_the_power_law()
    {
        var records = Simulate(TrendModel.Kijima1, ImperfectWork.Failure, 4, new Random(2));
        List<RepairRecord> tied = [.. records, records.First(record => record.Event == RepairEvent.Failure)];
        var merged = RepairTrend.Of(tied, TrendModel.Kijima1);
        Assert.Equal(RepairTrend.Of(records, TrendModel.Kijima1).LogLikelihood, merged.LogLikelihood);
        Assert.Contains("degenerate", merged.Warnings[0].ToString(), StringComparison.Ordinal);
        Assert.Equal(merged.Failures + 1, RepairTrend.Of(tied).Failures);
    }

    private static List<RepairRecord> Simulate(TrendModel model, ImperfectWork work, int units, Random random)
    {
        var life = new Weibull(2.5, 60);
        List<RepairRecord> records = [];
        foreach (var unit in Enumerable.Range(0, units).Select(unit => $"u{unit}"))
        {
            double time = 0,
                age = 0,
                since = 0;
            while (time < 300)
            {
                var due = 100 * (Math.Floor(time / 100) + 1);
                var next = Math.Min(due, time + life.Draw(random, age) - age);
                (age, since, time) = (age + next - time, since + next - time, next);
                records.Add(
                    new(
                        unit,
                        time,
                        time < due ? RepairEvent.Failure
                            : due < 300 ? RepairEvent.Preventive
                            : RepairEvent.End
                    )
                );
                (age, since) =
                    time < due == (work == ImperfectWork.Failure) ? (model == TrendModel.Kijima1 ? age - (0.6 * since) : 0.4 * age, 0)
                    : time < due ? (age, since)
                    : (0, 0);
            }
        }

        return records;
    }
}
