namespace Railkeep.Cli.Tests.Schedules;

/// <summary>Limits and calendar levels on the shop floor: in the schedule, on the cards and in the check.</summary>
public sealed class LimitTests : IDisposable
{
    private const string ByUsage = "min: 5000, max: 40000, current: 15000";
    private const string Schedule = "schedule @s.yaml --roster @r.csv --start 2027-01-04 --out @out --time-limit 1 --days ";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_cycle_past_a_limit_is_the_first_thing_said()
    {
        Write(ByUsage, limit: 6000, "vehicle,A\nV1,2000\n");
        var said = scratch.Run(Schedule + 60).Answered();
        Assert.StartsWith("This schedule does not keep to the components' limits", said, StringComparison.Ordinal);
        Assert.DoesNotContain("None is late", said, StringComparison.Ordinal);

        // 4,000 km are left at 400 a day, and the visit comes at 15,000.
        var overrun = Assert.Single(scratch.Json(Schedule + 60)["limitOverruns"]!.AsArray())!;
        Assert.Equal("2027-01-14T00:00:00", (string)overrun["from"]!);
        Assert.Equal(9000, (double)overrun["usageOver"]!, 20.0);
        Assert.Equal(15_000, (double)scratch.Json("check @s.yaml")["pastLimits"]![0]!["interval"]!);
        scratch.Run("cards @s.yaml --out @out").Answered();
        Assert.Contains("Brake blocks (every 15,000 at A, limit 6,000)", File.ReadAllText(scratch["out/cards.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_late_visit_passes_a_limit_only_if_it_is_late_enough()
    {
        Write(ByUsage, limit: 16_000, "vehicle,A\nV1,14200\nV2,13000\n", "schedule: { closures: [{ shop: d, from: 2027-01-04, to: 2027-01-09 }] }");
        var schedule = scratch.Json(Schedule + 20);
        Assert.Equal(2, schedule["late"]!.AsArray().Count);
        Assert.Empty(schedule["pastLimits"]!.AsArray());
        var overrun = Assert.Single(schedule["limitOverruns"]!.AsArray())!;
        Assert.Equal("V1", (string)overrun["vehicle"]!);
        Assert.Equal(14_200 + (6 * 400) - 16_000, (double)overrun["usageOver"]!, 150.0);
    }

    [Theory]
    [InlineData("max_days: 30", "current")]
    [InlineData("max_days: 30", "proposed")]
    [InlineData("min: 1000, max: 40000, current: 30000, max_days: 30", "proposed")]
    public void A_calendar_visit_is_due_whether_or_not_the_vehicle_runs(string level, string cycle)
    {
        Write(level, null, "vehicle,usage_per_day,A,A date\nIdle,0,0,2026-12-20\nBusy,600,3000,2026-12-30\n");
        var visits = scratch.Json($"{Schedule}180 --cycle {cycle}")["visits"]!.AsArray();
        Assert.All(visits.GroupBy(visit => (string)visit!["vehicle"]!), own => Assert.Equal(6, own.Count()));
        Assert.Equal(12, visits.Count);
        Assert.InRange((double)scratch.Json("check @s.yaml")["series"]![0]!["cycles"]!, 1, 1000);
        scratch.Run($"cards @s.yaml --out @out --cycle {cycle}").Answered();
        Assert.Contains("30 days, wh", File.ReadAllText(scratch["out/cards.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_busy_vehicle_comes_in_at_its_limit_before_its_day()
    {
        Write("max_days: 30", limit: 9000, "vehicle,usage_per_day,A date\nBusy,600,2027-01-04\n");
        var schedule = scratch.Json(Schedule + 20);
        Assert.Equal("2027-01-19T00:00:00", (string)Assert.Single(schedule["visits"]!.AsArray())!["start"]!);
        Assert.Empty(schedule["limitOverruns"]!.AsArray());
    }

    [Theory]
    [InlineData("current")]
    [InlineData("proposed")]
    public void Measured_intervals_that_do_not_nest_and_unpriced_tasks_are_scheduled_with_their_hours(string cycle)
    {
        scratch.Write("r.csv", "vehicle,A,B\nV1,9000,30000\nV2,100,100\n");
        scratch.Write("c.csv", "component,mean,sd,planned_cost,failure_cost,level,hours\nFilter,90000,30000,,900,A,\nPump,300000,90000,,5000,B,6\n");
        scratch.Write(
            "s.yaml",
            """
            fleet: { vehicles: 4, required: 2, usage_per_day: 400, downtime_cost_per_hour: 50 }
            components: c.csv
            levels:
              - { name: A, min: 5000, max: 20000, current: 10340, visit_cost: 500, hours: 8 }
              - { name: B, min: 20000, max: 60000, current: 39710, visit_cost: 2000, hours: 30 }
            """
        );
        var visits = scratch.Json($"{Schedule}120 --cycle {cycle}")["visits"]!.AsArray();
        var hours = visits.Select(visit => ((string)visit!["level"]!, ((DateTime)visit["end"]! - (DateTime)visit["start"]!).TotalHours));
        Assert.Equal([("A", 8), ("B", 36)], hours.Distinct().Order());
        var cards = scratch.Json($"cards @s.yaml --out @out --cycle {cycle}")["levels"]!.AsArray();
        Assert.Equal(
            ["Filter", "Filter Pump"],
            cards.Select(set => string.Join(' ', set!["operations"]!.AsArray().Select(one => (string)one!["name"]!)))
        );
    }

    private void Write(string level, int? limit, string roster, string more = "")
    {
        scratch.Write("r.csv", roster);
        scratch.Write(
            "c.csv",
            FormattableString.Invariant($"component,mean,sd,planned_cost,failure_cost,limit\nBrake blocks,600000,90000,2,5000,{limit}\n")
        );
        scratch.Write(
            "s.yaml",
            $$"""
            unit: km
            fleet: { vehicles: 4, required: 2, usage_per_day: 400, downtime_cost_per_hour: 50 }
            components: c.csv
            levels: [{ name: A, {{level}}, visit_cost: 500, hours: 8 }]
            shops: [{ name: d, current_bays: 2, bay_cost_per_hour: 10 }]
            {{more}}
            """
        );
    }
}
