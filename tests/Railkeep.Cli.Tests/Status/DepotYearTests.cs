using System.Text.Json.Nodes;
using Railkeep.Cli.Tests.Imports;

namespace Railkeep.Cli.Tests.Status;

public class DepotYearTests
{
    private const int Vehicles = 12,
        Doors = 2,
        Forgotten = 3;
    private const int RunMonth = 2,
        ForgottenMonth = 5,
        SkippingFrom = 8;

    [Fact]
    public void A_year_of_import_status_and_schedule_reports_each_trouble_in_its_month_and_nothing_else()
    {
        using var scratch = new Scratch();
        var depot = new RunningDepot(seed: 1, Vehicles);
        depot.RunByRule(18, InventedDepot.Intervals);
        depot.Export(scratch, "--downtime-cost 60");

        // The schedule needs only a rate of failures, and one law is fitted far sooner than the usual mixture.
        scratch.Edit("study.yaml", "table: history.csv", "table: history.csv, law: exponential");
        List<string> planted = [],
            reported = [];
        Asked? skipped = null;
        for (var month = 0; month < 12; month++)
        {
            var visits = scratch.Json("schedule @study --days 35 --time-limit 0.3 --out @out")["visits"]!.AsArray().Select(Asked.Of).ToList();
            visits.RemoveAll(visit => visit.Day >= depot.Today.AddMonths(1));
            depot.Risk = (_, part) => month == RunMonth && part == Doors ? 12 : 1;
            planted.AddRange(month == RunMonth ? [$"{month} alarm Doors"] : []);
            if (month == ForgottenMonth)
            {
                visits.RemoveAll(visit => visit.Vehicle == RunningDepot.Name(Forgotten));
                planted.AddRange([$"{month} overdue {RunningDepot.Name(Forgotten)}", $"{month} missed {RunningDepot.Name(Forgotten)}"]);
            }

            // A heavy repair late in the month gets only a light visit, so that it is missed before it is far overdue.
            if (
                month >= SkippingFrom
                && skipped is null
                && (skipped = visits.Find(visit => visit is { Level: 2, Day.Day: > 12 and < 25 })) is not null
            )
            {
                visits[visits.IndexOf(skipped)] = skipped with { Level = 0 };
                planted.Add($"{month} missed {skipped.Vehicle}");
            }

            depot.RunMonth(
                (vehicle, day) =>
                    visits.Where(visit => visit.Vehicle == RunningDepot.Name(vehicle) && visit.Day == day).Max(visit => (int?)visit.Level) ?? -1
            );
            depot.Export(scratch);
            var status = scratch.Json("status @study");
            IEnumerable<string> Urgent(string list, string word) =>
                status[list]!.AsArray().Where(item => (bool)item!["needsAction"]!).Select(item => $"{month} {word} {item!["vehicle"]}").Distinct();
            List<string> found =
            [
                .. status.Each<string>("alarms", "component").Select(part => $"{month} alarm {part}"),
                .. Urgent("due", "overdue"),
                .. Urgent("scheduled", "missed"),
            ];
            reported.AddRange(found);
            Assert.Equal(found.Count > 0, (bool)status["needsAction"]!);
            Assert.Equal(InventedDepot.Text($"{depot.Today.AddDays(-1):yyyy-MM-dd}"), (string?)status["asOf"]);
            Assert.True(status.Each<string>("scheduled", "outcome").Count(outcome => outcome == "done") >= visits.Count - 1);
            Assert.All(status["due"]!.AsArray(), due => AssertRemaining(depot, due!));
        }

        Assert.NotNull(skipped);
        Assert.Equal(string.Join('\n', planted), string.Join('\n', reported));
    }

    // Usage between the monthly readings is interpolated, to within about a day's running.
    private static void AssertRemaining(RunningDepot depot, JsonNode due)
    {
        var vehicle = Enumerable.Range(0, Vehicles).Single(one => RunningDepot.Name(one) == (string?)due["vehicle"]);
        Assert.Equal((double)due["interval"]! - depot.Since[vehicle][((string)due["level"]!)[0] - 'A'], (double)due["remaining"]!, 600.0);
    }

    private sealed record Asked(string Vehicle, int Level, DateTime Day)
    {
        public static Asked Of(JsonNode? visit) =>
            new((string)visit!["vehicle"]!, ((string)visit["level"]!)[0] - 'A', ((DateTime)visit["start"]!).Date);
    }
}
