namespace Railkeep.Cli.Tests.Fleets;

public sealed class FleetCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public FleetCommandTests() => scratch.Write("s.csv", "state,kind,every_hours,hours,shop,start\nTO-3,repair,190,10,light,4\nspare,reserve,1000,100,,6\n");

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

    [Theory]
    [InlineData("--vehicles 100 --bays lihgt=3", "Did you mean \"light\"")]
    [InlineData("--vehicles 100 --bays light=3 --bays LIGHT=4", "given twice")]
    [InlineData("--vehicles 100 --queue-cap light=3", "needs the shop's bays")]
    [InlineData("--vehicles 100 --demand 80 --required 70", "does not go with")]
    [InlineData("--vehicles 5", "start with 10 vehicles")]
    [InlineData("", "--vehicles is needed")]
    public void Bad_usage_is_explained(string options, string words) => scratch.Run("fleet @s.csv " + options).Refused(2, words);

    public void Dispose() => scratch.Dispose();
}
