using System.Net;
using System.Text.RegularExpressions;

namespace Railkeep.Cli.Tests.Schedules;

public sealed partial class ShopFloorTests : IDisposable
{
    private const string Study = """
        railkeep: 1
        unit: km
        fleet: { vehicles: 2, required: 1, usage_per_day: 500, downtime_cost_per_hour: 10 }
        components: parts.csv
        levels:
          - { name: TO-3, min: 5000, max: 20000, current: 10000, visit_cost: 100, hours: 12, tolerance: 0.1 }
          - { name: TR-1, min: 20000, max: 90000, current: 60000, visit_cost: 300, hours: 30 }

        """;

    private const string WithRoster = Study + "schedule: { roster: roster.csv, start: 2027-01-04, days: 125, time_limit: 0.1 }\n";
    private const string Parts = "component,mean,sd,planned_cost,failure_cost,current,limit\nFilter,50000,20000,10,900,10000,\n";

    // 500 km a day. TO-3 on the 20th of January and the 9th of February, after a TR-1.
    private const string Log = """
        vehicle,date,odometer,event,level,component
        A,2026-12-31,100000,planned,TR-1,
        A,2027-01-20,110000,planned,TO-3,
        A,2027-02-09,120000,planned,TO-3,
        A,2027-02-19,125000,reading,,

        """;

    private readonly Scratch scratch = new();

    public ShopFloorTests()
    {
        scratch.Write("study.yaml", WithRoster);
        scratch.Write("parts.csv", Parts + "Horn,90000,30000,5,50,30000,\n");
        scratch.Write("roster.csv", "vehicle,TO-3,TR-1\n<A>,9000,19000\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_visit_has_a_work_order_with_the_tasks_whose_turn_it_is()
    {
        // The first visit is the second since TR-1, so the horn falls on the third, on the TR-1, and on no other.
        scratch.Run("schedule @study.yaml --out @out").Answered();
        var orders = Sheets("work-orders.html");
        Assert.Equal([false, true, false, false, true, false], orders.Select(order => !order.Contains("this visit: Horn", StringComparison.Ordinal)));
        Assert.All(orders, order => Assert.Matches("(?s)Made on .*Railkeep.*Work order: <A>.*Filter.*Accepted by", order));
        Assert.Matches("(?s)Made on .*<A>.*<b>TO-3</b>.*Approved by", Sheets("wall-chart.html")[0]);
        Assert.DoesNotContain("<A>", File.ReadAllText(scratch["out/wall-chart.html"]), StringComparison.Ordinal);
        Assert.False(Directory.Exists(scratch["schedules"]));
    }

    [Theory]
    [InlineData("", 10_900, 0)]
    [InlineData("", 11_100, 1)]
    [InlineData("31500", 10_400, 0)]
    [InlineData("31500", 10_600, 1)]
    public void A_tolerance_never_passes_a_limit(string limit, int usage, int late)
    {
        scratch.Write("parts.csv", Parts + $"Horn,90000,30000,5,50,30000,{limit}\n");
        scratch.Write("roster.csv", $"vehicle,TO-3,TR-1\nA,{usage},{usage}\n");
        var schedule = scratch.Json("schedule @study.yaml --days 5 --out @out");
        Assert.Equal(late, schedule["late"]!.AsArray().Count);
        Assert.Empty(schedule["limitOverruns"]!.AsArray());
    }

    [Fact]
    public void A_roster_of_another_day_is_queried()
    {
        string Warnings(string options) => scratch.Json($"schedule @study.yaml --days 5 --out @out {options}".Trim())["warnings"]!.ToJsonString();
        Assert.DoesNotContain("as of", Warnings(""), StringComparison.Ordinal);
        Assert.Contains("10 days before", Warnings("--start 2027-01-14"), StringComparison.Ordinal);
        scratch.Write("roster.csv", "vehicle,TO-3,TR-1,as_of\nA,1,1,2027-01-07\n");
        Assert.Contains("3 days after", Warnings(""), StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_with_a_dated_history_replans_from_its_own_last_schedule()
    {
        scratch.Write("study.yaml", Study + "history: { table: log.csv }\n");
        scratch.Write("log.csv", Log);
        string Plan() => scratch.Json("schedule @study.yaml --out @out").ToJsonString();
        Assert.Equal(Plan(), Plan());
        var first = scratch.Json("schedule @study.yaml --out @out")["visits"]![0]!;
        Assert.StartsWith("2027-02-28", (string)first["due"]!, StringComparison.Ordinal);
        Assert.Contains("due at this visit", Sheets("work-orders.html")[0], StringComparison.Ordinal);

        // That visit was never made.
        scratch.Write("log.csv", Log + "A,2027-03-19,139000,reading,,\n");
        Assert.Equal(Plan(), Plan());
        var next = scratch.Json("schedule @study.yaml --out @out");
        Assert.Equal(((string)first["id"]!, 1), ((string)next["visits"]![0]!["id"]!, (int)next["changes"]!["missed"]!));

        // A further run for the same day starts from this one, and a what-if leaves it alone.
        Assert.Equal(0, (int)scratch.Json("schedule @study.yaml --days 80 --out @out")["changes"]!["missed"]!);
        var inForce = File.ReadAllText(scratch["schedules/2027-03-20.csv"]);
        scratch.Run("schedule @study.yaml --cycle proposed --out @out").Answered();
        Assert.Equal(inForce, File.ReadAllText(scratch["schedules/2027-03-20.csv"]));
        Assert.True(File.Exists(scratch["schedules/2027-02-20.csv"]));
    }

    [Fact]
    public void A_guess_makes_a_draft_and_an_operation_left_off_its_level_is_named()
    {
        scratch.Write("work.csv", "operation,component,level,unit_hours\nStrip,Pump,TO-3,1\n");
        scratch.Write("parts.csv", Parts + "Pump,150000,50000,50,3000,60000,\n");
        var cards = scratch.Json("cards @study.yaml --operations @work.csv --out @out");
        Assert.Contains("Strip (TO-3)", cards["warnings"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.Contains("Approved by", Sheets("cards.html")[0], StringComparison.Ordinal);

        scratch.Write("parts.csv", Parts + "Pump,150000,50000,50,3000,,\n");
        Assert.All(scratch.Json("cards @study.yaml --out @out")["levels"]!.AsArray(), level => Assert.False((bool)level!["forSigning"]!));
        scratch.Run("schedule @study.yaml --out @out").Answered();
        var sheets = Sheets("cards.html").Concat(Sheets("work-orders.html"));
        Assert.All(sheets, sheet => Assert.DoesNotContain("Signature", sheet, StringComparison.Ordinal));
    }

    [Fact]
    public void A_level_that_only_the_records_suggest_is_never_signed_for()
    {
        scratch.Write("study.yaml", Study + "history: { table: log.csv }\n");
        scratch.Write("log.csv", Log + "A,2027-02-20,125500,failure,,Pump\n");
        scratch.Write("parts.csv", "component,failure_cost\nPump,3000\n");
        var top = scratch.Json("cards @study.yaml --out @out")["levels"]![1]!;
        Assert.Equal((false, 0, "Pump"), ((bool)top["forSigning"]!, top["operations"]!.AsArray().Count, (string)top["unconfirmed"]![0]!));
        Assert.DoesNotContain("Signature", File.ReadAllText(scratch["out/cards.html"]), StringComparison.Ordinal);

        scratch.Write("work.csv", "operation,component,level,unit_hours\nStrip,Pump,TR-1,1\n");
        var levels = scratch.Json("cards @study.yaml --operations @work.csv --out @out")["levels"]!.AsArray();
        Assert.Equal([false, true], levels.Select(level => (bool)level!["forSigning"]!));
    }

    [GeneratedRegex("(?s)<section.*?</section>")]
    private static partial Regex Sheet();

    private List<string> Sheets(string file) =>
        [.. Sheet().Matches(File.ReadAllText(scratch["out/" + file])).Select(sheet => WebUtility.HtmlDecode(sheet.Value))];
}
