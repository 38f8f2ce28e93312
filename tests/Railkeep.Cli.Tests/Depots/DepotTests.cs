namespace Railkeep.Cli.Tests.Depots;

public sealed class DepotTests : IDisposable
{
    private const string Costs = " --waiting-cost 143.35 --idle-cost 265.2";

    private readonly Scratch scratch = new();

    public DepotTests() => File.Copy(Path.Combine(Scratch.Project, "examples", "depot", "log.csv"), scratch["log.csv"]);

    [Fact]
    public void The_bays_are_chosen_and_costed()
    {
        var answer = scratch.Json(
            "depot --arrival-rate 0.12 --hours 16.6667 --phases 2 --running-cost 900000 --capital 1008000 --shift 12 --html @r.html" + Costs
        );
        Assert.Equal((3, "exact"), ((int)answer["bays"]!, (string)answer["method"]!));
        Near.Equal(362.833500806, (double)answer["costPerHour"]!, 1e-8);
        Near.Equal(1_000, (double)answer["costPerVisit"]!);
        Assert.Equal([24, 12], answer["shifts"]!.AsArray().Select(shift => (int)shift!["hoursADay"]!));
        Assert.Contains("Design charts", File.ReadAllText(scratch["r.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_depot_that_is_cheap_only_because_it_turns_work_away_is_not_recommended()
    {
        // Erlang B at a load of 4.5: 7 bays turn away 9.0%, and 8 bays 4.8%.
        const string command = "depot --arrival-rate 0.3 --hours 15 --waiting-places 0" + Costs;
        Assert.StartsWith("It takes 8 bays", scratch.Run(command).Answered(), StringComparison.Ordinal);
        Assert.InRange((int)scratch.Json(command + " --turned-away-cost 20000")["bays"]!, 7, 9);
    }

    [Fact]
    public void The_simulation_agrees_with_the_exact_chain()
    {
        const string command =
            "depot --arrival-rate 0.005 --hours 15 --phases 2 --bays 3 --vehicles 40 --waiting-places 4 --turned-away-cost 5000" + Costs;
        var (exact, simulated) = (scratch.Json(command), scratch.Json(command + " --simulate --arrivals 300000"));
        Assert.Equal("simulation", (string)simulated["method"]!);
        Assert.All(["meanWaitHours", "wait90Hours", "turnedAway", "costPerHour", "bestLoad"], key =>
            Near.Equal((double)exact[key]!, (double)simulated[key]!, 0.04)
        );
    }

    [Fact]
    public void Another_law_is_simulated_and_meets_Pollaczek_Khinchine()
    {
        var answer = scratch.Json("depot --arrival-rate 0.05 --bays 1 --bay-time lognormal:mean=10,sd=5 --arrivals 400000");
        Near.Equal(6.25, (double)answer["meanWaitHours"]!, 0.03);
    }

    [Fact]
    public void A_run_too_short_for_its_load_claims_no_accuracy() =>
        Assert.Null(scratch.Json("depot --arrival-rate 0.0999 --hours 10 --bays 1 --simulate --arrivals 10000")["meanWaitMargin"]);

    [Fact]
    public void A_chain_too_large_is_simulated_and_says_so() =>
        Assert.Contains(
            "too large to solve",
            scratch.Run("depot --arrival-rate 5 --hours 10 --phases 9 --bays 55 --arrivals 100000").Answered(),
            StringComparison.Ordinal
        );

    [Fact]
    public void The_example_log_shows_when_its_traffic_halved()
    {
        var answer = scratch.Json("depot --log @log.csv --bays 4 --html @r.html" + Costs);
        var stretches = answer["stretches"]!.AsArray();
        Assert.Equal(["efficient", "under-used"], stretches.Select(stretch => (string)stretch!["loading"]!));
        Assert.InRange((DateTime)stretches[1]!["from"]!, new DateTime(2025, 2, 22), new DateTime(2025, 3, 8));
        Near.Equal(0.5, (double)stretches[1]!["flow"]!["arrivalRate"]! / (double)stretches[0]!["flow"]!["arrivalRate"]!, 0.1);
        Assert.Equal((30, 2), (answer["months"]!.AsArray().Count, (int)answer["bestBays"]!));
    }

    [Fact]
    public void A_job_that_ends_before_it_starts_is_refused_with_its_line()
    {
        scratch.Write("log.csv", "Прибуття;Початок;Кінець\n13.01.2024 08:00;13.01.2024 09:00;13.01.2024 07:00\n");
        scratch.Run("depot --log @log.csv").Refused(2, "line 2", "Кінець", "before its start");
    }

    [Theory]
    [InlineData("depot --arrival-rate 0.5 --hours 10 --bays 4", 3, "at least 6 bays")]
    [InlineData("depot --arrival-rate 0.5 --hours 10 --bays 5" + Costs, 3, "at least 6 bays")]
    [InlineData("depot --arrival-rate 0.5 --hours 10 --bays 4 --simulate", 3, "at least 6 bays")]
    [InlineData("depot --arrival-rate 0.5 --hours 7 --bays 9 --bay-time gamma:mean=10,sd=5", 2, "make the two agree")]
    [InlineData("depot --log @log.csv --bays 1", 3, "at least 2 bays")]
    [InlineData("depot --arrival-rate 0.5 --hours 10", 2, "Give --bays")]
    [InlineData("depot --arrival-rate 0.5 --hours 10 --waiting-cost 1", 2, "--idle-cost is needed")]
    [InlineData("depot --arrival-rate 0.5 --hours 10 --bays 9 --shift 12", 2, "--shift needs")]
    [InlineData("depot --log @log.csv --hours 10", 2, "does not go with --log")]
    public void What_has_no_answer_is_explained(string command, int code, string words) => scratch.Run(command).Refused(code, words);

    [Theory]
    [InlineData("--bays 2 --waiting-places 0", "With 2 bays, no vehicle waits for a bay.")]
    [InlineData("--waiting-cost 143.35 --idle-cost 265.2", "With fewer than 3 bays, the queue would grow without end.")]
    public void The_edges_of_a_depot_are_said_in_words(string options, string words) =>
        Assert.Contains(words, scratch.Run("depot --arrival-rate 0.12 --hours 16.7 --phases 2 " + options).Answered(), StringComparison.Ordinal);

    public void Dispose() => scratch.Dispose();
}
