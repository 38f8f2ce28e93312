using System.Text.Json.Nodes;
using Railkeep.Cli.Tests.Imports;

namespace Railkeep.Cli.Tests.Status;

public sealed class AdoptionTests : IDisposable
{
    private const string Typed = """
        unit: km
        fleet: { vehicles: 20, required: 18, usage_per_day: 500, downtime_cost_per_hour: 10 }
        components: parts.csv
        cycle: { step: 1000 }
        uncertainty: { draws: 0 }
        simulation: { replications: 0 }
        levels:
          - { name: Exam, min: 5000, max: 60000, current: 10000, visit_cost: 2000, hours: 8 }

        """;

    private readonly Scratch scratch = new();

    public AdoptionTests()
    {
        scratch.Write("study.yaml", Typed);
        scratch.Write("parts.csv", "component,mean,sd,planned_cost,failure_cost,level\nPump,200000,120000,,3000,Exam\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Adopting_makes_the_plan_todays_practice_and_does_not_extend_the_reach()
    {
        Assert.Equal([15_000], Intervals(Plan("--adopt 2025-01-01")));
        var again = Plan();
        Assert.Equal([15_000], Intervals(again["current"]!));
        Assert.Equal([15_000], Intervals(again));
        scratch.Run("plan @study.yaml --quick --out @out --adopt 2025-01-01").Refused(2, "already has an entry");

        scratch.Write("study.yaml", Typed.Replace("current: 10000", "current: 12000", StringComparison.Ordinal));
        Assert.Equal([12_000], Intervals(Plan()["current"]!));
        Assert.Contains("replaces the 15,000", Plan().Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_waits_for_its_day()
    {
        scratch.Write("study.yaml", Typed + "schedule: { start: 2025-01-01 }\n");
        Plan("--adopt 2025-02-01");
        Assert.Equal([10_000], Intervals(Plan()["current"]!));
        Assert.Contains("not in force yet", Plan().Warnings(), StringComparison.Ordinal);
        scratch.Write("study.yaml", Typed + "schedule: { start: 2025-02-01 }\n");
        scratch.Write("adopted.json", "\uFEFF" + File.ReadAllText(scratch["adopted.json"]).Replace("}\n  ]", "},\n  ]", StringComparison.Ordinal));
        Assert.Equal([15_000], Intervals(Plan()["current"]!));
    }

    [Theory]
    [InlineData("\"interval\": 15000", "\"interval\": -1", "damaged")]
    [InlineData("\"levels\": [", "\"levels\": [null,", "damaged")]
    [InlineData("\"from\"", "from", "damaged")]
    [InlineData("\"railkeep\": 1", "\"railkeep\": 2", "newer Railkeep")]
    public void A_damaged_record_is_refused(string from, string to, string words)
    {
        Plan("--adopt 2025-01-01");
        scratch.Write("adopted.json", File.ReadAllText(scratch["adopted.json"]).Replace(from, to, StringComparison.Ordinal));
        scratch.Run("check @study.yaml").Refused(2, "adopted.json", words);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_saving_is_realised_only_if_the_depot_follows_the_plan(bool follows)
    {
        var depot = new RunningDepot(seed: 2, vehicles: 30);
        depot.RunByRule(24, InventedDepot.Intervals);
        depot.Export(scratch, "--downtime-cost 60");
        var adopted = Intervals(scratch.Json("plan @study --quick --out @out --adopt 2026-01-01"));
        Assert.True(adopted[0] > InventedDepot.Intervals[0]);
        Assert.False((bool)scratch.Json("status @study")["plan"]!["supportsNextStep"]!);

        depot.RunByRule(9, follows ? adopted : InventedDepot.Intervals);
        depot.Export(scratch);
        var status = scratch.Json("status @study");
        var plan = status["plan"]!;
        Assert.Equal(
            [adopted[0]],
            status["due"]!.AsArray().Where(due => (string?)due!["level"] == "A exam").Select(due => (double)due!["interval"]!).Distinct()
        );
        Assert.InRange(follows ? (double)plan["promised"]! : 0, (double)plan["range"]!["from"]!, (double)plan["range"]!["to"]!);
        Assert.Equal(!follows, (bool)plan["levels"]![0]!["isIgnored"]!);
        Assert.Equal((!follows, follows), ((bool)plan["fallsShort"]!, (bool)plan["supportsNextStep"]!));
    }

    [Theory]
    [InlineData(0, "passed")]
    [InlineData(3, "stopped")]
    public void A_trial_is_held_to_its_stopping_rule(int failuresEach, string state)
    {
        // Twenty vehicles at 500 km a day with an exam every 20 days, and then the trial's vehicles at its interval.
        var start = new DateTime(2025, 1, 1);
        string Row(int vehicle, int day, string what) => InventedDepot.Text($"V{vehicle},{start.AddDays(day):yyyy-MM-dd},{500 * (day + 400)},{what}");
        var fleet = Enumerable.Range(0, 20).ToList();
        List<string> log = ["vehicle,date,odometer,event,level,component"];
        log.AddRange(fleet.SelectMany(vehicle => Enumerable.Range(1, 18).Select(visit => Row(vehicle, vehicle - (20 * visit), "planned,Exam,"))));
        log.AddRange(fleet.Select(vehicle => Row(vehicle, -300 + (8 * vehicle), "failure,,Pump")));
        void Write(int until) => scratch.Write("log.csv", string.Join('\n', log.Concat(fleet.Select(vehicle => Row(vehicle, until, "reading,,")))));
        Write(0);
        scratch.Write("study.yaml", Typed + "history: { table: log.csv }\n");
        var trial = scratch.Json("plan @study.yaml --out @out --adopt 2025-01-01 --adopt-trial 2025-01-01")["adopted"]![1]!["trial"]!;
        var (tried, every, days) = (
            trial["vehicles"]!.AsArray().Select(name => (string)name!).ToList(),
            (int)((double)trial["interval"]! / 500),
            (int)trial["days"]!
        );
        Assert.Equal(fleet.Take(tried.Count).Select(vehicle => $"V{vehicle}"), tried);
        Assert.Equal("running", (string?)scratch.Json("status @study.yaml")["trials"]![0]!["state"]);

        foreach (var vehicle in fleet.Take(tried.Count))
        {
            log.AddRange(Enumerable.Range(1, days / every).Select(visit => Row(vehicle, vehicle - 20 + (every * visit), "planned,Exam,")));
            log.AddRange(Enumerable.Range(1, failuresEach).Select(failure => Row(vehicle, days - (5 * failure), "failure,,Pump")));
        }

        Write(days + 1);
        var status = scratch.Json("status @study.yaml");
        Assert.Equal(state, (string?)status["trials"]![0]!["state"]);
        Assert.Equal(state == "stopped", scratch.Run("status @study.yaml").Answered().Contains("Stop the trial", StringComparison.Ordinal));
    }

    [Fact]
    public void A_stored_record_opens_and_the_schedule_gives_the_trials_vehicles_their_interval()
    {
        var stored = Path.Combine(Scratch.Project, "tests", "fixtures", "json", "inputs", "depot");
        Directory.GetFiles(stored).ToList().ForEach(file => File.Copy(file, scratch[Path.GetFileName(file)], overwrite: true));
        scratch.Write("study.yaml", File.ReadAllText(scratch["study.yaml"]) + "schedule: { start: 2025-02-01, early: 0, steady: false }\n");
        var visits = scratch.Json("schedule @study.yaml --days 30 --time-limit 1 --out @out")["visits"]!.AsArray();
        DateTime Due(string vehicle) => (DateTime)visits.First(visit => (string?)visit!["vehicle"] == vehicle)!["due"]!;

        // V4 is on trial at 16,000 km, two days' running more than the fleet's, and had its last visit a day before V5.
        Assert.Equal(1, (Due("V4") - Due("V5")).TotalDays, 0.2);
    }

    private static double[] Intervals(JsonNode plan) => [.. plan["cycle"]!.Each<double>("levels", "interval")];

    private JsonNode Plan(string options = "") => scratch.Json("plan @study.yaml --quick --out @out " + options);
}
