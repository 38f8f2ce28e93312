namespace Railkeep.Cli.Tests.Fleets;

public sealed class FleetCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public FleetCommandTests() =>
        scratch.Write("s.csv", "state,kind,every_hours,hours,shop,start\nTO-3,repair,190,10,light,4\nspare,reserve,1000,100,,6\n");

    [Fact]
    public void A_table_of_demand_gives_the_day_on_which_the_reserve_runs_out()
    {
        scratch.Write("d.csv", "hour,demand\n0,76\n100,85\n");
        var outcome = scratch.Run("fleet @s.csv --vehicles 100 --bays light=4 --demand @d.csv --html @r.html");
        Assert.StartsWith("The fleet is short of bays", outcome.Answered(), StringComparison.Ordinal);
        Assert.Contains("needs at least 5.\nThe reserve runs out on day 14", outcome.Output, StringComparison.Ordinal);
        Assert.Contains("left out: spare", outcome.Errors, StringComparison.Ordinal);
        Assert.Contains("Phase portrait", File.ReadAllText(scratch["r.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_gives_its_levels_bays_and_traffic()
    {
        scratch.Write("c.csv", "component,planned_cost,failure_cost,mean,sd\nPump,10,100,400000,100000\n");
        scratch.Write(
            "study.yaml",
            """
            railkeep: 1
            fleet: { vehicles: 50, required: 40, usage_per_day: 480 }
            components: c.csv
            levels:
              - { name: A, min: 5000, max: 20000, current: 10000, visit_cost: 100, hours: 10, shop: main }
              - { name: B, min: 20000, max: 80000, current: 40000, visit_cost: 300, hours: 50, shop: main }
            shops:
              - { name: main, current_bays: 1, bay_cost_per_hour: 5 }
            """
        );

        // Each vehicle in service brings 3 visits of 10 h and one of 50 h in 2,000 h, so one bay serves 25 of them.
        var answer = scratch.Json("fleet @study.yaml");
        Assert.Equal(("short-of-bays", 2), ((string)answer["verdict"]!, (int)answer["shops"]![0]!["baysNeeded"]!));
        Near.Equal(25, (double)answer["steady"]!["inService"]!);
        Near.Equal(1.6, (double)scratch.Json("fleet @study.yaml --bays main=2")["final"]!["underRepair"]!, 1e-6);
        Near.Equal(40, (double)scratch.Json("fleet @study.yaml --cycle proposed")["final"]!["inService"]!);
    }

    [Theory]
    [InlineData("--vehicles 100 --bays lihgt=3", "Did you mean \"light\"")]
    [InlineData("--vehicles 100 --bays light=3 --bays LIGHT=4", "given twice")]
    [InlineData("--vehicles 100 --queue-cap light=3", "needs the shop's bays")]
    [InlineData("--vehicles 100 --demand 80 --required 70", "does not go with")]
    [InlineData("--vehicles 5", "start with 10 vehicles")]
    [InlineData("", "--vehicles is needed")]
    public void Bad_usage_is_explained(string options, string words) => scratch.Run("fleet @s.csv " + options).Refused(2, words);

    [Fact]
    public void A_reserve_that_never_was_does_not_run_out() =>
        Assert.Contains(
            "There is no reserve at the start: only 96.0 vehicles are ready, and traffic needs 98.",
            scratch.Run("fleet @s.csv --vehicles 100 --bays light=9 --demand 98").Answered(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Unplanned_work_has_words_in_the_report_and_a_fixed_name_in_JSON()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Scratch.Project, "examples", "2te116")))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }

        var states = scratch.Json("fleet @study.yaml --html @r.html")["final"]!["states"]!.AsArray();
        Assert.Equal("unplanned", (string)states[^1]!["state"]!);
        Assert.Contains("Unplanned repair", File.ReadAllText(scratch["r.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void An_overloaded_shop_is_not_said_to_have_an_everyday_queue() =>
        Assert.Empty(scratch.Json("fleet @s.csv --vehicles 100 --bays light=3 --queue-cap light=0")["warnings"]!.AsArray());

    public void Dispose() => scratch.Dispose();
}
