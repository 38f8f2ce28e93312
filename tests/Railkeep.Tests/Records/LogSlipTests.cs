using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Tests.Records;

/// <summary>Each slip is made in a clean log, whose usage is then the truth.</summary>
public sealed class LogSlipTests
{
    private const int Rows = 24;
    private const double FirstDay = 44_000;

    [Theory]
    [InlineData("digit too many")]
    [InlineData("digit dropped")]
    [InlineData("blank")]
    [InlineData("zero")]
    [InlineData("placeholder date")]
    [InlineData("year too early")]
    [InlineData("year too late")]
    [InlineData("decade too late")]
    [InlineData("new meter")]
    [InlineData("used meter")]
    [InlineData("rollover")]
    public void A_slip_in_any_row_is_named_and_costs_the_vehicle_next_to_nothing(string slip)
    {
        for (var row = 0; row < Rows; row++)
        {
            var clean = Fleet(row);
            var (at, wheel) = (clean[0][row], 1e6 - clean[0][row].Usage + 1);
            List<WorkOrder> slipped =
            [
                .. clean[0]
                    .Select(
                        (order, i) =>
                            slip switch
                            {
                                "new meter" when i >= row => order with { Usage = order.Usage - at.Usage + 50 },
                                "used meter" when i >= row => order with { Usage = order.Usage + 900_000 },
                                "rollover" => order with { Usage = (order.Usage + wheel) % 1e6 },
                                _ when i != row => order,
                                "digit too many" => order with { Usage = 10 * order.Usage },
                                "digit dropped" => order with { Usage = order.Usage / 10 },
                                "blank" => order with { Usage = double.NaN },
                                "zero" => order with { Usage = 0 },
                                "placeholder date" => order with { Day = 2 },
                                "year too early" => order with { Day = order.Day - 365 },
                                "year too late" => order with { Day = order.Day + 365 },
                                _ => order with { Day = order.Day + 3653 },
                            }
                    ),
            ];
            var log = Log([slipped, .. clean.Skip(1)]).Checked();
            var mended = log.Vehicles[0].Orders.OrderBy(order => order.Line).ToList();
            Assert.Equal(Rows, mended.Count);
            foreach (var (truth, found) in clean[0].Zip(mended))
            {
                var error = found.Usage - mended[0].Usage - (truth.Usage - clean[0][0].Usage);
                Assert.True(Math.Abs(error) < (slip == "rollover" ? 1e-6 : 6000), $"row {row}: line {truth.Line} is off by {error}");
            }

            // A slip in the first or last row may look like none: a meter changed before the log, or a vehicle that stood idle.
            Assert.True(
                row == 0
                    || (row == Rows - 1 && slip == "year too late")
                    || log.Quality.Findings.Any(finding => Math.Abs(finding.Line - at.Line) <= 1),
                $"row {row} is not named"
            );
        }
    }

    [Fact]
    public void Clean_logs_are_left_alone_with_monthly_odometers_and_idle_spells()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var fleet = Fleet(seed);
            fleet[1] = fleet[1].ConvertAll(order => order with { Usage = 12_000 * Math.Floor(order.Day / 30) });
            fleet[2] = [.. fleet[2].Select((order, i) => order with { Day = order.Day + (i > 10 ? 200 : 0) })];
            Assert.DoesNotContain(Log(fleet).Checked().Quality.Findings, finding => finding.Kind != LogFault.Duplicate);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void With_no_closing_readings_random_failures_do_not_pass_for_wear(bool byDate)
    {
        var fits = Enumerable
            .Range(0, 20)
            .Select(seed =>
            {
                var (random, log) = (new Random(seed), new WorkLog([]) { ByDate = byDate });
                log.Files.Add("log.csv");
                for (var vehicle = 0; vehicle < 60; vehicle++)
                {
                    for (double day = 0; day < 730; day += Math.Ceiling(-600 * Math.Log(random.NextDouble())))
                    {
                        log.Add(
                            $"V{vehicle}",
                            new WorkOrder(day, FirstDay + day, log.Slot("Door"), log.Rows + 2, day == 0 ? WorkEvent.Planned : WorkEvent.Failure, 0)
                        );
                    }
                }

                var lives = new LogLives(log.Checked(), new LogRules(_ => RepairKind.Renew), cancellation: TestContext.Current.CancellationToken);
                return LifeAnalysis.Of(lives.Components[0].Sample, LawKind.Weibull);
            })
            .ToList();
        Assert.InRange(fits.Count(fit => fit.WearOut.Verdict == AgeEffect.WearsOut), 0, 2);
        Near.Equal(600, fits.Average(fit => fit.Best.Life!.Mean), 0.1);
    }

    [Fact]
    public void A_vehicle_that_falls_silent_is_not_carried_on()
    {
        var fleet = Fleet(1);
        fleet[0] = fleet[0][..10];
        var log = Log(fleet).Checked();
        Assert.Equal(fleet[0][^1].Usage, log.Vehicles[0].End);
        Assert.All(log.Vehicles.Skip(1), vehicle => Assert.Equal(Math.Floor(log.LastDay), Math.Floor(vehicle.EndDay)));
    }

    private static List<List<WorkOrder>> Fleet(int seed)
    {
        var random = new Random(seed);
        List<WorkOrder> Vehicle(int number)
        {
            var (day, usage) = (FirstDay, 300_000.0 + random.Next(200_000));
            return
            [
                .. Enumerable
                    .Range(0, Rows)
                    .Select(row =>
                    {
                        var days = random.Next(5, 70);
                        return new WorkOrder(usage += days * random.Next(340, 460), day += days, 0, (100 * number) + row, WorkEvent.Failure, 0);
                    }),
            ];
        }

        return [.. Enumerable.Range(0, 5).Select(Vehicle)];
    }

    private static WorkLog Log(List<List<WorkOrder>> fleet)
    {
        var log = new WorkLog([]);
        log.Files.Add("log.csv");
        log.Slot("Pump");
        foreach (var (number, orders) in fleet.Index())
        {
            orders.ForEach(order => log.Add($"V{number}", order));
        }

        return log;
    }
}
