using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Policies;
using Railkeep.Records;

namespace Railkeep.Tests.Estimation;

public class DelayFitTests
{
    private const double Rate = 1e-4;

    [Theory]
    [InlineData(1, 12_000, 1, 1)]
    [InlineData(2.5, 11_000, 1, 2)]
    [InlineData(1.5, 14_000, 0.7, 3)]
    public void Known_delays_are_recovered(double shape, double scale, double detection, int seed)
    {
        var delay = new Weibull(shape, scale);
        var log = Log(seed, 100, vehicle => vehicle % 2 == 0 ? 10_000 : 20_000, random => delay.Quantile(random.NextDouble()), detection);
        var fit = Analyse(log, detection);
        Near.Equal(Rate, fit.DefectRate, 0.06);
        Near.Equal(delay.Quantile(0.5), fit.MedianDelay, 0.1);
        var truth = new DefectLaw(new Defects(Rate, delay) { Detection = detection });
        Assert.All(
            (double[])[10_000, 20_000],
            interval => Near.Equal(truth.CumulativeHazard(interval), fit.Plan.Law.CumulativeHazard(interval), 0.15)
        );
        Assert.False(fit.Record.HasOneInterval);
    }

    // No failure is ever seen, and a single law would say that inspections can be as rare as one likes.
    [Fact]
    public void Delays_that_end_just_past_the_one_interval_are_allowed_for()
    {
        var fit = Analyse(Log(5, 30, _ => 10_000, _ => 10_500, 1), null, inspectionCost: 200);
        Assert.Equal(0, fit.Failures);
        Assert.True(fit.Record.HasOneInterval);
        Assert.Equal(10_000, fit.Reach, 1);
        var truth = Rate * (15_000 - 10_500);
        Assert.True(fit.Range(flow => flow.Failures(15_000)).To > 0.5 * truth);
        Assert.InRange(fit.NextStep, 10_000, 12_000);
    }

    [Fact]
    public void A_visit_that_was_not_written_down_does_not_extend_the_reach()
    {
        var log = Log(6, 30, _ => 10_000, random => 30_000 * random.NextDouble(), 1);
        log.Vehicles.ForEach(vehicle => vehicle.Orders.RemoveAll(order => order is { IsVisit: true, Usage: 50_000 }));
        var record = new InspectionRecord(log, "Rigging");
        Assert.Equal(10_000, record.Reach, 1);
        Assert.True(record.Strays > 0);
    }

    [Fact]
    public void A_trial_extends_the_reach()
    {
        var log = Log(6, 100, _ => 10_000, _ => 90_000, 1);
        foreach (var vehicle in log.Vehicles)
        {
            vehicle.Orders.RemoveAll(order => order is { IsVisit: true, Usage: 50_000 });
            vehicle.Defects = vehicle.Defects.ConvertAll(order => order.Usage == 50_000 ? order with { Usage = 60_000 } : order);
        }

        Assert.Equal(20_000, new InspectionRecord(log, "Rigging").Reach, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Defects_that_grow_between_higher_visits_are_noticed(bool ages)
    {
        var log = Log(7, 30, _ => 10_000, random => 30_000 * random.NextDouble(), 1, usage => ages ? usage % 40_000 / 40_000 : 1);
        Assert.Equal(ages ? [1] : [], new InspectionRecord(log, "Rigging").AgeingLevels());
    }

    private static DefectAnalysis Analyse(WorkLog log, double? detection, double inspectionCost = 500) =>
        new("Rigging", new InspectionRecord(log, "Rigging"), detection, new DefectCosts(inspectionCost, 200, 5000), new(), CancellationToken.None);

    // Every fourth visit is of the higher level. Defects begin well before the records do.
    private static WorkLog Log(
        int seed,
        int vehicles,
        Func<int, double> interval,
        Func<Random, double> delay,
        double detection,
        Func<double, double>? kept = null
    )
    {
        const double end = 200_000;
        var (random, log) = (new Random(seed), new WorkLog([]) { Files = { "log" }, Levels = { "A", "B" } });
        for (var vehicle = 0; vehicle < vehicles; vehicle++)
        {
            var (name, every) = ("V" + vehicle, interval(vehicle));
            WorkOrder Row(double usage, WorkEvent what) =>
                new(usage, double.NaN, what == WorkEvent.Planned ? -1 : log.Slot("Rigging"), log.Rows, what, 0);
            List<WorkOrder> rows =
            [
                .. Enumerable
                    .Range(0, (int)(end / every) + 1)
                    .Select(n => Row(n * every, WorkEvent.Planned) with { Level = (sbyte)(n % 4 == 0 ? 1 : 0) }),
            ];
            for (var arises = -end / 2; arises < end; arises -= Math.Log(1 - random.NextDouble()) / Rate)
            {
                var (fails, seen) = (arises + delay(random), every * Math.Ceiling(arises / every));
                while (random.NextDouble() >= detection)
                {
                    seen += every;
                }

                if (Math.Min(fails, seen) is > 0 and <= end && random.NextDouble() < (kept?.Invoke(arises) ?? 1))
                {
                    rows.Add(fails < seen ? Row(fails, WorkEvent.Failure) : Row(seen, WorkEvent.Defect));
                }
            }

            rows.OrderBy(row => row.Usage).ToList().ForEach(row => log.Add(name, row));
        }

        LogCheck.Run(log);
        return log;
    }
}
