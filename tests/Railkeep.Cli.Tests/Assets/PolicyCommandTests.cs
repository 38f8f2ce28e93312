namespace Railkeep.Cli.Tests.Assets;

public sealed class PolicyCommandTests : IDisposable
{
    private const string Law = "--life weibull:shape=3,scale=20",
        Age = $"interval age {Law} --planned-cost 1 --failure-cost 5";
    private const string Overhaul = $"overhaul {Law} --replacement-cost 100 --overhaul-cost 25 --failure-cost 8";
    private const string Inspect = "inspect --inspection-cost 4 --undetected-cost 16";
    private const string Services = "--floor 0.935 --service 6:0.3 --service 12:0.6 --service 36:0.9";
    private const string Extend = $"extend --ageing linear --growth 0.01 --horizon 240 --outage 0.05 {Services}";

    private const string Service =
        "interval service --labour-rate 40 --hours 12 --hours-growth 0.0001 --part-cost 90 --parts 6 --parts-growth 0.0002 "
        + "--repair-rate 120 --repair-hours 9 --sudden-rate 2e-05 --sudden-weight 0.4 --gradual-weight 0.6";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData($"{Age} --current 20 --cost-cap 0.2 --reliability-floor 0.8 --unit years", "Renew each part at an age of 10.1 years")]
    [InlineData(
        "interval block --life exponential:mean=10 --planned-cost 1 --failure-cost 5",
        "Run to failure: no planned work pays. The failure rate does not rise"
    )]
    [InlineData($"interval age {Law} --planned-cost 5 --failure-cost 4", "A failure costs no more than the planned work")]
    [InlineData($"interval minimal {Law} --planned-hours 2 --failure-hours 1 --unit hours", "Renew every 20 hours", "availability of 87%")]
    [InlineData("interval age --life weibull:shape=40,scale=10 --planned-cost 1 --failure-cost 100", "can cost over twice the least")]
    [InlineData($"{Service} --life normal:mu=8000,sigma=1800", "Service every 3,950")]
    [InlineData($"{Overhaul} --restored-age 6 --current 30", "Overhaul for ever", "every 20.6")]
    [InlineData($"{Overhaul} --retained 0.4", "Overhaul once, at an age of 25.7")]
    [InlineData($"{Inspect} --horizon 25 --failure-probability 0.5 --life weibull:shape=3,scale=28", "Inspect 7 times", "not knowing the law costs")]
    [InlineData($"{Inspect} --horizon 1 --failure-probability 0.1", "Do not inspect")]
    [InlineData($"{Inspect} {Law} --current 2", "Inspect first at")]
    [InlineData($"{Extend} --target-life 200 --modernised-level 0.9", "Only the modernisation", "141 periods")]
    public void Each_policy_answers_in_words_and_draws_its_report(string command, params string[] words)
    {
        var text = scratch.Run(command + " --html @report.html").Answered();
        Assert.All(words, phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));
        Assert.Contains("<svg", File.ReadAllText(scratch["report.html"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"interval age {Law} --planned-cost 1", 2, "--failure-cost is needed")]
    [InlineData("interval age --life weibul --planned-cost 1 --failure-cost 5", 2, "is not a law")]
    [InlineData($"{Age} --planned-hours 3", 2, "does not go with")]
    [InlineData($"{Age} --law gamma", 2, "--law")]
    [InlineData($"{Age} --sheet 2", 2, "--sheet needs")]
    [InlineData($"interval age {Law} --planned-hours 2 --failure-hours 9 --unit km", 2, "--usage-per-day")]
    [InlineData($"{Age} --cost-cap 0.01", 3, "Raise the cap")]
    [InlineData(Overhaul, 2, "--restored-age or --retained")]
    [InlineData($"{Overhaul} --retained 0.4 --restored-age 3", 2, "does not go with")]
    [InlineData($"{Inspect} --failure-probability 0.5", 2, "needs --horizon")]
    [InlineData($"{Extend} --service 4:0.2:10", 2, "Give a cost for all")]
    [InlineData($"{Extend} --target-life 200", 3, "the longest life is 141")]
    public void What_cannot_be_used_is_refused(string command, int code, string words) => scratch.Run(command).Refused(code, words);

    [Fact]
    public void A_law_comes_alike_from_text_a_saved_fit_and_lifetimes()
    {
        scratch.Write("lives.csv", "time,event\n12,1\n17,1\n19,1\n22,1\n24,0\n27,1\n31,1\n");
        var fit = scratch.Json("fit @lives.csv --law weibull");
        scratch.Write("fit.json", fit.ToJsonString());
        double Best(string life) => (double)scratch.Json($"interval age --life {life} --planned-cost 1 --failure-cost 5")["interval"]!;
        var typed = Best($"weibull:shape={fit["parameters"]!["shape"]},scale={fit["parameters"]!["scale"]}");
        Near.Equal(typed, Best("@fit.json"));
        Near.Equal(typed, Best("@lives.csv --law weibull"));
    }

    [Fact]
    public void A_table_in_Ukrainian_gives_each_row_its_own_answer_and_options_fill_its_gaps()
    {
        scratch.Write(
            "parts.csv",
            "Назва;Середній ресурс;СКВ;Планова вартість;Вартість відмови\nСтруни;14,5;4;0,6;9\nРозрядники;28;28;9;\n",
            "windows-1251"
        );
        var assets = scratch.Json("interval age --table @parts.csv --failure-cost 35 --html @report.html")["assets"]!;
        var alone = scratch.Json("interval age --life weibull:mean=14.5,sd=4 --planned-cost 0.6 --failure-cost 9");
        Assert.Equal(("Струни", (double)alone["interval"]!), ((string)assets[0]!["asset"]!, (double)assets[0]!["interval"]!));
        Assert.Null(assets[1]!["interval"]);
        Near.Equal(35.0 / 28, (double)assets[1]!["costRate"]!);
    }

    [Fact]
    public void A_row_that_lacks_a_value_or_an_answer_is_named()
    {
        scratch.Write("lines.csv", "asset,retained,service_life,overhauls,restored_age\nNorth,0.4,,,\nSouth,,5,1,6\n");
        scratch.Run($"{Overhaul} --table @lines.csv").Refused(3, "lines.csv, line 3", "restored age");
        scratch.Run($"overhaul {Law} --table @lines.csv").Refused(2, "lines.csv, line 2", "replacement_cost is needed");
    }

    [Fact]
    public void Tables_of_ageing_groups_and_vehicles_give_the_plan_of_the_same_options()
    {
        scratch.Write("k.csv", "period,k\n1,1\n101,2\n240,3.39\n");
        scratch.Write("groups.csv", "group,failure_rate,repair_time\nDiesel,0.002,15\nMotors,0.001,20\n");
        scratch.Write("vehicles.csv", "vehicle,growth\n001,0.01\n002,0\n");
        Assert.Equal(141, (int)scratch.Json($"extend --ageing-table @k.csv --groups @groups.csv {Services} --html @report.html")["life"]!);
        var vehicles = scratch.Json($"extend --table @vehicles.csv --ageing linear --horizon 240 --outage 0.05 {Services} --html @report.html")[
            "assets"
        ]!;
        Assert.Equal([141, 240], vehicles.AsArray().Select(vehicle => (int)vehicle!["life"]!));
    }

    [Theory]
    [InlineData("age")]
    [InlineData("block")]
    public void A_law_with_no_finite_mean_costs_a_failure_in_each_median_life(string policy)
    {
        var answer = scratch.Json($"interval {policy} --life loglogistic:shape=0.9,scale=10 --planned-cost 1 --failure-cost 5");
        Assert.Null(answer["interval"]);
        Near.Equal(0.5, (double)answer["costRate"]!);
        Assert.Contains("median life", (string)answer["warnings"]![0]!, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("interval age --life loglogistic:shape=0.9,scale=10 --planned-cost 1 --current 50")]
    [InlineData("interval minimal --life weibull:shape=0.7,scale=10 --planned-cost 1 --current 100")]
    [InlineData("interval minimal --life lognormal:mu=2,sigma=0.5 --planned-cost 1 --current 3000")]
    [InlineData("overhaul --life weibull:shape=0.7,scale=10 --replacement-cost 2 --overhaul-cost 1 --retained 0.3 --current 100")]
    public void Failures_that_die_away_do_not_make_the_advice_look_dearer_than_today(string command)
    {
        var outcome = scratch.Run(command + " --failure-cost 5 --html @report.html");
        Assert.DoesNotContain("Today's", outcome.Answered(), StringComparison.Ordinal);
        Assert.Contains("is not compared", outcome.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Discounted_patching_for_ever_has_its_true_cost_and_no_warning()
    {
        // R·δ·∫ e^(-δs) dH = R·δ·Γ(1.5)/√(δ·scale).
        var answer = scratch.Json("interval minimal --life weibull:shape=0.5,scale=10 --planned-cost 1 --failure-cost 5 --discount 0.1");
        Near.Equal(Math.Sqrt(Math.PI) / 4, (double)answer["costRate"]!, 1e-8);
        Assert.Empty(answer["warnings"]!.AsArray());
    }

    [Fact]
    public void A_free_failure_is_refused_by_the_name_of_its_option() =>
        scratch
            .Run($"overhaul {Law} --replacement-cost 100 --overhaul-cost 25 --failure-cost 0 --retained 0.4")
            .Refused(2, "--failure-cost cannot be 0");

    [Fact]
    public void A_replacement_that_saves_next_to_nothing_says_so() =>
        Assert.Contains(
            "saves under 1%",
            scratch.Run("overhaul --life gamma:shape=3,scale=8 --replacement-cost 100 --overhaul-cost 25 --failure-cost 8 --retained 0.2").Errors,
            StringComparison.Ordinal
        );

    public void Dispose() => scratch.Dispose();
}
