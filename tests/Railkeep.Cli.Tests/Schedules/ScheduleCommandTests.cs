using System.Text.Json.Nodes;

namespace Railkeep.Cli.Tests.Schedules;

public sealed class ScheduleCommandTests : IDisposable
{
    private const string Study = """
        railkeep: 1
        unit: km
        fleet: { vehicles: 3, required: 1, usage_per_day: 500, downtime_cost_per_hour: 10 }
        components: parts.csv
        levels:
          - { name: TO-3, min: 5000, max: 20000, current: 10000, visit_cost: 100, hours: 12 }
          - { name: TR-1, min: 20000, max: 60000, current: 40000, visit_cost: 300, hours: 30 }
        shops: [{ name: shop, current_bays: 2, bay_cost_per_hour: 1 }]
        schedule:
          roster: roster.csv
          start: 2027-01-04
          days: 60

        """;

    private const string Roster = "vehicle,TO-3,TR-1\n=1+1,8000,8000\nТЕ-2,4000,34000\nC,1000,11000\n";

    private readonly Scratch scratch = new();

    public ScheduleCommandTests()
    {
        scratch.Write("study.yaml", Study);
        scratch.Write("roster.csv", Roster);
        scratch.Write(
            "parts.csv",
            "component,mean,sd,planned_cost,failure_cost,count,current\nFilter,50000,20000,10,900,4,10000\nPump,150000,50000,50,3000,1,40000\nHorn,90000,30000,5,50,1,20000\n"
        );
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_crowded_example_has_no_late_visit_and_wastes_little()
    {
        var study = Path.Combine(Scratch.Project, "examples", "2te116").Replace(' ', '~');
        var schedule = scratch.Json($"schedule {study} --out @out --time-limit 3");
        Assert.Empty(schedule["late"]!.AsArray());
        Assert.InRange((double)schedule["figures"]!["baseIntervalUsed"]!, 0.95, 1);
        Assert.True((int)schedule["whenDue"]!["late"]! > 10);
    }

    [Fact]
    public void Replanning_moves_only_the_vehicle_that_ran_more_and_keeps_the_calendar_identifiers()
    {
        var before = scratch.Json("schedule @study.yaml --out @old")["visits"]!.AsArray();

        // Two days on: one as forecast, one a little behind, and one 1,500 km ahead.
        scratch.Write("newer.csv", "vehicle,TO-3,TR-1\n=1+1,9000,9000\nТЕ-2,4800,34800\nC,3500,13500\n");
        var after = scratch.Json("schedule @study.yaml --out @new --roster @newer.csv --start 2027-01-06 --days 58 --previous @old/schedule.csv")[
            "visits"
        ]!.AsArray();
        JsonNode Twin(JsonNode? old) => after.Single(visit => (string)visit!["id"]! == (string)old!["id"]!)!;
        Assert.All(before, old => Assert.Equal((string)old!["vehicle"]! == "C" ? 1 : 0, (int)Twin(old)["revision"]!));
        Assert.All(before, old =>
            Assert.Contains($"UID:{old!["id"]}@railkeep", File.ReadAllText(scratch["new/schedule.ics"]), StringComparison.Ordinal)
        );
        Assert.Contains("\"'=1+1\"", File.ReadAllText(scratch["new/schedule.csv"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_pinned_visit_that_has_begun_keeps_its_bay_and_restarts_the_count()
    {
        scratch.Write("study.yaml", Study + "  pinned: [{ vehicle: c, level: TR-1, start: 2027-01-03 18:00, bay: 2 }]\n");
        var visits = scratch.Json("schedule @study.yaml --out @out")["visits"]!.AsArray().Where(visit => (string)visit!["vehicle"]! == "C").ToList();
        Assert.Equal((2, "2027-01-05T00:00:00"), ((int)visits[0]!["bay"]!, (string)visits[0]!["end"]!));
        Assert.Equal("2027-01-25T00:00:00", (string)visits[1]!["due"]!);
    }

    [Fact]
    public void A_russian_roster_gives_dates_for_the_limit_in_days()
    {
        scratch.Write("study.yaml", Study.Replace("hours: 12", "hours: 12, max_days: 15", StringComparison.Ordinal));
        scratch.Write("roster.csv", "Локомотив;Суточный пробег;ТО-3, км;ТР-1, км;Дата ТО-3\nТЭ-1;100,5;1000;1000;25.12.2026\n", "windows-1251");
        Assert.Equal("2027-01-09T00:00:00", (string)scratch.Json("schedule @study.yaml --out @out")["visits"]![0]!["start"]!);
    }

    [Theory]
    [InlineData(Roster + "c,1,1\n", "", "line 5", "already on line 4")]
    [InlineData("vehicle,TO-3,TR-1,TR-9\nA,1,1,1\n", "", "roster.csv", "no level \"TR-9\"")]
    [InlineData("vehicle,TO-3\nA,1\n", "", "roster.csv", "no column \"TR-1\"")]
    [InlineData("vehicle,TO-3,TR-1\nA,-1,1\n", "", "line 2", "out of range")]
    [InlineData(Roster, "  pinned: [{ vehicle: C, level: TR-2, start: 2027-01-09 }]", "line 13", "Did you mean \"TR-1\"")]
    [InlineData(Roster, "  closures: [{ shop: shop, bay: 3, from: 2027-01-09 }]", "line 13", "no bay 3")]
    [InlineData(
        Roster,
        "  closures: [{ shop: shop, from: 2027-01-09 }]\n  pinned: [{ vehicle: C, level: TO-3, start: 2027-01-09 }]",
        "line 14",
        "no bay for C"
    )]
    public void Bad_input_is_refused_by_schedule_and_by_check(string roster, string keys, string place, string words)
    {
        scratch.Write("roster.csv", roster);
        scratch.Write("study.yaml", Study + keys);
        scratch.Run("schedule @study.yaml --out @out").Refused(2, place, words);
        scratch.Run("check @study.yaml").Refused(2, place, words);
    }

    [Fact]
    public void Cards_follow_the_work_lists_and_total_the_labour()
    {
        scratch.Write(
            "work.csv",
            "operation,component,level,crew,setup_hours,unit_hours,steps,tools,parts\nВхід <b>,,,2,0,0.5,,,\nChange,filter,,1,0.2,0.25,Open|Close,Key,Mesh\nTune,Horn,,1,0,3,,,\nTest,,ТР-1,3,0,1,,,\n"
        );
        var levels = scratch.Json("cards @study.yaml --operations @work.csv --out @out")["levels"]!;

        // 2 × 0.5 + (0.2 + 4 × 0.25). The horn is due at every second TO-3, and the pump has no operation.
        Assert.Equal(2.2, (double)levels[0]!["labourHours"]!, 9);
        Assert.Equal(3, (double)levels[0]!["occasionalLabourHours"]!, 9);
        Assert.Equal(8.2, (double)levels[1]!["labourHours"]!, 9);
        Assert.Equal(
            ["5 Вхід <b>", "10 Change", "15 Tune", "20 Pump", "25 Test"],
            levels[1]!["operations"]!.AsArray().Select(one => $"{one!["number"]} {one["name"]}")
        );
        var page = File.ReadAllText(scratch["out/cards.html"]);
        Assert.Contains("Вхід &lt;b&gt;", page, StringComparison.Ordinal);
        Assert.Matches("(?s)<th>К</th>.*?Mesh.*?<th>О</th>.*?1. Open.*?2. Close.*?<th>Т</th>.*?Key", page);
    }

    [Theory]
    [InlineData("operation,component,unit_hours\nA,Filtre,1\n", "Did you mean \"Filter\"")]
    [InlineData("operation,unit_hours,sketch\nA,1,parts.csv\n", "not a PNG")]
    public void A_bad_operation_is_refused(string table, string words)
    {
        scratch.Write("work.csv", table);
        scratch.Run("cards @study.yaml --operations @work.csv --out @out").Refused(2, "line 2", words);
    }
}
