using System.Globalization;
using System.Text;
using Railkeep.Files.Studies;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Planning.FromRecords;
using Railkeep.Simulation;

namespace Railkeep.Cli.Tests.Records;

public sealed class RecordCheckTests : IDisposable
{
    private const int Vehicles = 20;
    private const int Parts = 12;
    private const double Interval = 20_000;
    private const double Yearly = 36_500;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(true, true)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void The_backtest_of_a_steady_fleet_foretells_its_last_year(bool dated, bool visits)
    {
        var backtest = Backtest.Of(Load(out var lastYear, dated, visits).Series[0], Cancellation)!;

        Assert.Equal(lastYear, backtest.Total.Recorded);
        Assert.Equal(lastYear, backtest.Total.Expected, 3 * Math.Sqrt(1.5 * lastYear));
        Assert.InRange(backtest.WithinRange, Parts - 3, Parts);
        Assert.False(backtest.Fails);
    }

    [Fact]
    public void The_forecast_does_not_see_the_year_s_failures_and_a_change_in_them_is_said()
    {
        var (steady, worse) = (Backtest.Of(Load(out _).Series[0], Cancellation)!, Backtest.Of(Load(out _, lastLives: 0.6).Series[0], Cancellation)!);

        Assert.Equal(1, worse.Total.Expected / steady.Total.Expected, 0.01);
        Assert.True(worse.Fails);
    }

    [Fact]
    public void A_log_with_no_study_is_tested_as_one_of_renewed_parts()
    {
        var backtest = Backtest.Of(Load(out var lastYear, visits: false).Series[0].History!.Log, Cancellation)!;

        Assert.Equal(lastYear, backtest.Total.Recorded);
        Assert.True(backtest.Total.IsWithinRange);
    }

    [Fact]
    public void A_log_of_one_year_has_no_backtest() => Assert.Null(Backtest.Of(Load(out _, years: 1).Series[0], Cancellation));

    [Fact]
    public void Today_s_model_meets_the_record_unless_the_study_misstates_today()
    {
        var check = Assert.Single(Planner.Optimize(Load(out var failures), Cancellation).Records);
        var visits = check.Figures.Single(figure => figure.Kind == RecordedKind.Visits);

        Assert.Equal(Vehicles * Yearly, check.Usage, 0.01 * check.Usage);
        Assert.Equal(failures, check.Figures.Single(figure => figure.Kind == RecordedKind.Failures).Recorded);
        Assert.Equal(check.Usage / Interval, visits.Modelled, 1e-6);
        Assert.Equal(visits.Recorded * (500 + (Parts * 10)), check.Figures.Single(figure => figure.Kind == RecordedKind.PlannedCost).Recorded, 1e-6);
        Assert.Empty(check.Warnings);

        var wrong = Planner.Optimize(Load(out _, current: Interval / 2), Cancellation).Records[0];
        Assert.Equal(
            [RecordedKind.Failures, RecordedKind.Visits, RecordedKind.PlannedCost],
            wrong.Figures.Where(one => one.IsBeyondChance).Select(one => one.Kind).Take(3)
        );
        Assert.Contains("Visits of A", Assert.Single(wrong.Warnings).ToString(), StringComparison.Ordinal);
    }

    // Every second part is renewed at a failure, and so are all where there are no visits. A failure costs 900 and a visit 620.
    private Study Load(out int lastYear, bool dated = true, bool visits = true, double lastLives = 1, int years = 4, double current = Interval)
    {
        var (log, end) = (new StringBuilder($"vehicle,odometer,component,event,level,cost{(dated ? ",date" : "")}\n"), years * Yearly);
        lastYear = 0;
        for (var vehicle = 0; vehicle < Vehicles; vehicle++)
        {
            void Row(double usage, string cells) =>
                log.Append(CultureInfo.InvariantCulture, $"V{vehicle},{500_000 + usage:0},{cells}")
                    .Append(
                        dated ? new DateTime(2020, 1, 1).AddDays(usage / 100).ToString(",yyyy-MM-dd HH:mm\n", CultureInfo.InvariantCulture) : "\n"
                    );
            Row(0, ",reading,,");
            Row(end, ",reading,,");
            for (var visit = -Interval * (vehicle + 0.5) / Vehicles; visit < end; visit += visits ? Interval : 2 * end)
            {
                if (visit > 0)
                {
                    Row(visit, ",planned,A,620");
                }

                for (var part = 0; part < Parts; part++)
                {
                    foreach (
                        var usage in Failures(part, vehicle, visit, Math.Min(end, visits ? visit + Interval : end), !visits, end - Yearly, lastLives)
                    )
                    {
                        Row(usage, $"Part {(char)('A' + part)},failure,,900");
                        lastYear += usage > end - Yearly ? 1 : 0;
                    }
                }
            }
        }

        var parts = Enumerable
            .Range(0, Parts)
            .Select(i => $"Part {(char)('A' + i)},30000,12000,10,900,{(i % 2 == 0 || !visits ? "renew" : "minimal")},A\n");
        scratch.Write("parts.csv", "component,mean,sd,planned_cost,failure_cost,repair,level\n" + string.Concat(parts));
        scratch.Write("log.csv", log.ToString());
        var study = FormattableString.Invariant(
            $"fleet: {{ vehicles: {Vehicles}, required: {Vehicles - 4}, usage_per_day: 125 }}\ncomponents: parts.csv\nhistory: {{ table: log.csv }}\nlevels: [{{ name: A, min: 5000, max: 40000, current: {current}, visit_cost: 500 }}]"
        );
        return StudyFile.Load(scratch.Write("study.yaml", study));
    }

    // After the change, the hazard is that of lives so many times as long.
    private static IEnumerable<double> Failures(int part, int vehicle, double born, double end, bool renews, double change, double lives)
    {
        var (life, luck) = (new Weibull(2 + (part % 3), 22_000 + (1_500 * part)), RandomStream.For(part, vehicle, (long)born));
        for (var now = born; ;)
        {
            double Next(LifeLaw law) => born + law.AgeAtCumulativeHazard(law.CumulativeHazard(now - born) + luck.NextExponential());
            var next = now < change ? Next(life) : change;
            now = next < change ? next : Math.Max(now, change);
            now = Math.Ceiling(next < change ? now : Next(life.Scaled(lives)));
            if (now >= end)
            {
                yield break;
            }

            if (now > 0)
            {
                yield return now;
            }

            born = renews || part % 2 == 0 ? now : born;
        }
    }
}
