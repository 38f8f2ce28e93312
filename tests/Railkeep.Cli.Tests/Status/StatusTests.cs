using System.Text.Json.Nodes;
using Railkeep.Cli.Tests.Imports;

namespace Railkeep.Cli.Tests.Status;

/// <summary>A log small enough to work by hand: two vehicles that run 100 km a day from 1 January to 31 May.</summary>
public sealed class StatusTests : IDisposable
{
    private const string Study = """
        unit: km
        fleet: { vehicles: 2, required: 1, usage_per_day: 100, downtime_cost_per_hour: 10 }
        components: parts.csv
        history: { table: log.csv }
        levels:
          - { name: Light, min: 1000, max: 9000, current: 4000, visit_cost: 100, hours: 24 }
          - { name: Heavy, min: 9000, max: 90000, current: 40000, max_days: 140, visit_cost: 1000, hours: 48 }
        """;

    private const string Log = """
        vehicle,date,odometer,event,level,component,cost,hours
        A,2025-01-01,0,planned,Heavy,,1000,48
        A,2025-02-10,4000,failure,,Pump,300,12
        A,2025-04-30,11900,planned,Light,,100,48
        A,2025-05-03,12200,failure,,Pump,300,12
        A,2025-05-20,13900,failure,,Pump,500,12
        A,2025-06-01,15100,reading,,,,
        <b>,2025-01-01,0,reading,,,,
        <b>,2025-03-02,6000,planned,Heavy,,1000,48
        <b>,2025-06-01,15100,reading,,,,
        """;

    private readonly Scratch scratch = new();

    public StatusTests()
    {
        scratch.Write("study.yaml", Study);
        scratch.Write("log.csv", Log);
        scratch.Write("parts.csv", "component,mean,sd,planned_cost,failure_cost\nPump,9000,4000,50,400\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void What_is_due_comes_from_the_log_by_usage_or_days()
    {
        var status = scratch.Json("status @study.yaml");
        Assert.Equal("2025-05-31", (string?)status["asOf"]);
        Assert.Equal(
            ["<b> Light usage -5100 2025-04-11", "A Heavy days -11 2025-05-21", "A Light usage 800 2025-06-08"],
            Rows(status["due"], "vehicle", "level", "by", "remaining", "date")
        );
    }

    [Fact]
    public void A_month_has_its_own_failures_hours_and_spend_beside_the_plan()
    {
        var may = scratch.Json("status @study.yaml")["months"]!.AsArray()[^1]!;
        Assert.Equal(1e6 * 2 / 6_200, (double)may["failuresPerMillion"]!, 1e-6);
        Assert.Equal(6_200.0 / 24_000, (double)may["plannedFailures"]!, 1e-9);
        Assert.Equal(1 - (48.0 / (2 * 31 * 24)), (double)may["availability"]!, 1e-9);
        Assert.Equal(800, (double)may["spend"]!);
        var heavy = 62.0 / 140;
        Assert.Equal((heavy * 1_000) + (((6_200.0 / 4_000) - heavy) * 100) + (6_200.0 / 24_000 * 1_100 / 3), (double)may["plannedSpend"]!, 1e-6);
    }

    [Fact]
    public void Repeats_and_failures_just_after_a_visit_are_listed()
    {
        var status = scratch.Json("status @study.yaml");
        Assert.Equal(["A Pump 17"], Rows(status["repeats"]!["lastMonth"], "vehicle", "component", "days"));
        Assert.Equal(["A Light 1"], Rows(status["afterVisits"]!["lastMonth"], "vehicle", "level", "days"));
        Assert.False((bool)status["repeats"]!["isBeyondChance"]!);
    }

    [Fact]
    public void Kept_schedules_are_judged_each_for_its_own_days()
    {
        Directory.CreateDirectory(scratch["schedules"]);
        const string header = "id,vehicle,level,start,end\n";
        scratch.Write(
            "schedules/2025-04-01.csv",
            header + "1,A,Light,2025-04-24,2025-04-25\n2,<b>,Light,2025-04-10,2025-04-11\n3,A,Light,2025-05-10,2025-05-11\n"
        );
        scratch.Write("schedules/2025-05-01.csv", header + "4,A,Heavy,2025-05-30,2025-06-01\n5,A,Light,2025-06-20,2025-06-21\n");
        Assert.Equal(
            ["<b> missed true", "A late false", "A open false"],
            Rows(scratch.Json("status @study.yaml")["scheduled"], "vehicle", "outcome", "needsAction")
        );
    }

    [Fact]
    public void Bad_news_is_not_green_and_names_stay_text()
    {
        Assert.StartsWith("Action is needed", scratch.Run("status @study.yaml --html @s.html").Answered(), StringComparison.Ordinal);
        var page = File.ReadAllText(scratch["s.html"]);
        Assert.Contains("decision adverse", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_vehicle_has_its_own_page()
    {
        var history = scratch.Json("status @study.yaml --vehicle a --html @a.html")["history"]!;
        Assert.Equal([1_700, 8_200, 11_900, null, null], history["jobs"]!.AsArray().Select(job => (double?)job!["sinceLast"]));
        scratch.Run("status @study.yaml --vehicle Z").Refused(2, "no vehicle \"Z\"");
    }

    [Fact]
    public void A_visit_within_its_tolerance_is_past_due_and_has_no_negative_usage_left()
    {
        scratch.Write("study.yaml", Study.Replace("current: 4000,", "current: 8500, tolerance: 0.1,", StringComparison.Ordinal));
        var page = scratch.Run("status @study.yaml --vehicle <b>").Answered();
        Assert.Contains("past due for Light by 600", page, StringComparison.Ordinal);
        Assert.DoesNotContain("-600", page, StringComparison.Ordinal);
    }

    [Fact]
    public void What_the_records_cannot_tell_is_said()
    {
        scratch.Write("log.csv", string.Join('\n', Log.Split('\n').Where(line => !line.Contains("planned", StringComparison.Ordinal))));
        Assert.Contains("not known when they fall due: Light, Heavy", scratch.Json("status @study.yaml").Warnings(), StringComparison.Ordinal);
        scratch.Write("study.yaml", Study.Replace("history: { table: log.csv }", "", StringComparison.Ordinal));
        scratch.Run("status @study.yaml").Refused(2, "needs dates");
    }

    private static IEnumerable<string> Rows(JsonNode? list, params string[] keys) =>
        list!.AsArray().Select(item => string.Join(' ', keys.Select(key => item![key])));
}
