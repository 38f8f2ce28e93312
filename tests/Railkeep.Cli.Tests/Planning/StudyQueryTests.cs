namespace Railkeep.Cli.Tests.Planning;

/// <summary>Figures that can be read, but are unlikely to be meant.</summary>
public sealed class StudyQueryTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("hours", "20", "mean (km)", "\"mean (km)\" is not in the study's unit")]
    [InlineData("km", "20", "mean miles", "\"mean miles\" is not in the study's unit")]
    [InlineData("моточасы", "400", "mean", "usage_per_day")]
    [InlineData("days", "2", "mean", "usage_per_day")]
    public void Units_that_contradict_each_other_are_refused(string unit, string daily, string header, string words) =>
        Check(unit, daily, header).Refused(2, words);

    [Theory]
    [InlineData("hours", "24", "mean (год)")]
    [InlineData("км", "400", "mean (km)")]
    [InlineData("landings", "400", "mean (km)")]
    public void Units_that_agree_or_are_unknown_pass(string unit, string daily, string header) => Assert.Empty(Check(unit, daily, header).Errors);

    [Theory]
    [InlineData("15.600", "900", "write 15600")]
    [InlineData("15.6", "0", "A failure of these costs nothing, so a plan sees no reason to prevent it: Pump")]
    public void A_doubtful_cost_is_queried(string visitCost, string failureCost, string words)
    {
        var outcome = Check("km", "400", "mean", visitCost, failureCost);
        outcome.Answered();
        Assert.Contains(words, Assert.Single(outcome.Errors.Trim().Split('\n')), StringComparison.Ordinal);
    }

    private Outcome Check(string unit, string daily, string header, string visitCost = "0.125", string failureCost = "900")
    {
        scratch.Write("c.csv", $"component,{header},sd,planned_cost,failure_cost\nPump,50000,20000,10,{failureCost}\n");
        scratch.Write(
            "s.yaml",
            $$"""
            unit: {{unit}}
            fleet: { vehicles: 4, required: 2, usage_per_day: {{daily}}, downtime_cost_per_hour: 50 }
            components: c.csv
            levels: [{ name: A, min: 5000, max: 40000, visit_cost: {{visitCost}} }]
            """
        );
        return scratch.Run("check @s.yaml");
    }
}
