using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Planning.FromRecords;
using Railkeep.Records;

namespace Railkeep.Tests.Records;

public sealed class WholeVisitTests
{
    private static readonly (string Name, int Level, LifeLaw Life)[] Parts =
    [
        ("Filter", 0, new Weibull(3, 2200)),
        ("Pump", 1, new Weibull(3, 6000)),
        ("Engine", 2, new Weibull(3, 14_000)),
        ("Horn", 1, new Exponential(10_000)),
    ];

    [Theory]
    [InlineData(RepairKind.Minimal)]
    [InlineData(RepairKind.Renew)]
    public void A_visit_is_the_same_as_a_row_for_each_part_that_it_renews(RepairKind repair)
    {
        var (visits, rows) = (InventedLog.Of(1, 10, 40, Parts), new WorkLog([]));
        rows.Files.Add("rows.csv");
        foreach (var (vehicle, order) in visits.Vehicles.SelectMany(vehicle => vehicle.Orders, (vehicle, order) => (vehicle.Name, order)))
        {
            string?[] named =
                order.IsVisit ? [.. Parts.Where(part => part.Level <= order.Level).Select(part => part.Name)]
                : order.Slot < 0 ? [null]
                : [visits.Components[order.Slot]];
            Array.ForEach(named, name => rows.Add(vehicle, order with { Level = -1, Slot = name is null ? -1 : rows.Slot(name) }));
        }

        var rules = new LogRules(_ => repair) { Level = name => Parts.Single(part => part.Name == name).Level };
        var (whole, apart) = (Lives(visits.Checked(), rules), Lives(rows.Checked(), rules));
        foreach (var (one, other) in whole.Components.Zip(apart.Components))
        {
            Assert.Equal(
                (other.Sample.Failures, other.FailuresLeftOut, other.PlannedRenewals),
                (one.Sample.Failures, one.FailuresLeftOut, one.PlannedRenewals)
            );
            Near.Equal(other.UsageLeftOut, one.UsageLeftOut);
            Near.Equal(LawFit.Of(other.Sample, LawKind.Weibull).LogLikelihood, LawFit.Of(one.Sample, LawKind.Weibull).LogLikelihood);
        }
    }

    [Fact]
    public void Failures_that_follow_a_level_show_it_and_steady_ones_leave_every_level_open()
    {
        var found = RestoringLevels.Of(InventedLog.Of(2, 30, 40, Parts).Checked()).ToDictionary(part => part.Component);
        Assert.All(Parts[..3], part => Assert.Equal((LevelVerdict.Clear, part.Level), (found[part.Name].Verdict, found[part.Name].Likeliest)));
        Assert.Equal(LevelVerdict.NoAgeing, found["Horn"].Verdict);
        Assert.All(found["Horn"].Chances, chance => Assert.InRange(chance, 0.1, 0.4));
    }

    [Fact]
    public void A_clear_level_is_seldom_wrong_however_few_the_failures()
    {
        var clear = Enumerable
            .Range(0, 60)
            .SelectMany(seed =>
                RestoringLevels.Of(InventedLog.Of(seed, 2 + (seed % 6), 20, Parts).Checked(), [.. InventedLog.Intervals.Cast<double?>()])
            )
            .Where(part => part.Verdict == LevelVerdict.Clear)
            .ToList();
        Assert.InRange(clear.Count, 25, 200);
        Assert.InRange(clear.Count(found => found.Likeliest != Parts.Single(part => part.Name == found.Component).Level), 0, 0.05 * clear.Count);
    }

    [Fact]
    public void A_doubtful_part_puts_every_level_at_risk_and_its_shares_add_up_to_the_record()
    {
        var log = InventedLog.Of(3, 30, 40, Parts).Checked();
        var levels = log
            .Levels.Zip(InventedLog.Intervals, (name, interval) => new Level(name, interval / 2, 3 * interval, 1) { Current = interval })
            .ToList();
        var parts = Parts.Select(part => new Component(part.Name, new Exponential(1), 0, 1) { AwaitsLife = true, StaysAtLevel = true });
        var rules = new LogRules(_ => RepairKind.Minimal) { Intervals = [.. levels.Select(level => level.Current)] };
        var series = new VehicleSeries("Fleet", new Fleet(30, 27, 100), new CycleProblem([.. parts], levels))
        {
            History = new SeriesHistory(log, rules, "log.csv", new Place("study.yaml")),
        };
        var fitted = RecordLaws.Apply(new Study("Study") { Series = [series] }, (_, _) => { }).Series[0].Cycle;
        double Rate(Component part, double stretch) =>
            stretch * InventedLog.Intervals[fitted.LevelOf(part)] is var interval ? part.Life.CumulativeHazard(interval) / interval : 0;

        var horn = fitted.Components.Where(part => part.Name.StartsWith("Horn", StringComparison.Ordinal)).ToList();
        Assert.Equal(["A", "B", "C"], horn.Select(part => part.Level).Order());
        Assert.All(horn, share => Assert.True(Rate(share, 2) > 1.1 * Rate(share, 1)));
        var recorded = log.Vehicles.Sum(vehicle => vehicle.Orders.Count(order => order.Event == WorkEvent.Failure));
        Near.Equal(recorded, fitted.Components.Sum(part => Rate(part, 1)) * 30 * 40 * InventedLog.Base, 0.03);
    }

    [Fact]
    public void Many_visits_are_counted_together_at_no_cost_to_the_law()
    {
        var log = InventedLog.Of(4, 300, 80, Parts[0]).Checked();
        var rules = new LogRules(_ => RepairKind.Minimal) { Level = _ => 0 };
        var oneByOne = new LogLives(log, rules, _ => { }, cancellation: TestContext.Current.CancellationToken);
        var (together, exact) = (
            LawFit.Of(Lives(log, rules).Components[0].Sample, LawKind.Weibull),
            LawFit.Of(oneByOne.Components[0].Sample, LawKind.Weibull)
        );
        Near.Equal(exact.Parameters["shape"], together.Parameters["shape"], 1e-4);
        Near.Equal(3, together.Parameters["shape"], 0.06);
    }

    private static LogLives Lives(WorkLog log, LogRules rules) => new(log, rules, cancellation: TestContext.Current.CancellationToken);
}
