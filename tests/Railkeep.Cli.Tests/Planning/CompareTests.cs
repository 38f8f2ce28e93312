namespace Railkeep.Cli.Tests.Planning;

public sealed class CompareTests : IDisposable
{
    private const string Command = "compare @levels.csv --annual-usage 3944000 --vehicle-price 11400";

    // The ChS7 rules of Butko (1996), table 5.3.
    private const string Levels = """
        level,current,proposed,visit_cost,hours
        TO-3,14000,15000,64.852,6
        TR-1,28000,30000,118.43,15.12
        TR-2,175000,200000,373.14,96
        TR-3,350000,400000,2211.79,192
        KR-1,700000,800000,9729.9,384
        KR-2,2100000,2400000,10628.2,504
        """;

    private readonly Scratch scratch = new();

    public CompareTests() => scratch.Write("levels.csv", Levels);

    [Fact]
    public void The_published_saving_is_met_within_its_rounded_visit_counts()
    {
        var answer = scratch.Json(Command);
        Near.Equal(96_295.7, (double)answer["current"]!["annualCost"]!, 5e-4);
        Near.Equal(85_785.2, (double)answer["proposed"]!["annualCost"]!, 5e-4);
        Assert.Equal(0.083, (double)answer["vehiclesReleased"]!, 3);
        Near.Equal(10_653, (double)answer["annualSaving"]!, 3e-3);
    }

    [Fact]
    public void Levels_out_of_order_are_refused_with_their_line()
    {
        scratch.Write("levels.csv", Levels.Replace("175000", "17500", StringComparison.Ordinal));
        scratch.Run(Command).Refused(2, "levels.csv, line 4", "TR-2", "17,500");
    }

    [Fact]
    public void Names_stay_text_on_the_page_and_in_the_terminal()
    {
        scratch.Write("levels.csv", Levels.Replace("TO-3", "<script>\u001b[2J&", StringComparison.Ordinal));
        Assert.DoesNotContain('\u001b', scratch.Run(Command + " --html @r.html").Answered());
        var page = File.ReadAllText(scratch["r.html"]);
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
        Assert.Contains("&lt;script&gt;", page, StringComparison.Ordinal);
    }

    [Fact]
    public void An_input_is_never_overwritten()
    {
        scratch.Run(Command + " --html @levels.csv").Refused(2, "inputs");
        Assert.Equal(Levels, File.ReadAllText(scratch["levels.csv"]));
    }

    [Theory]
    [InlineData("compare @levels.csv --annual-usage 1,500 --vehicle-price 1", "1.5 or 1500")]
    [InlineData("compare @levels.csv --annual-usage NaN --vehicle-price 1", "not a number")]
    [InlineData("compare @levels.csv --annual-usage -5 --vehicle-price 1", "--annual-usage: -5")]
    [InlineData("compare @levels.csv --vehicle-price 1", "--annual-usage is needed")]
    [InlineData("compare @levels.csv --anual-usage 5", "Did you mean \"--annual-usage\"")]
    [InlineData("compare @none.csv --annual-usage 5 --vehicle-price 1", "none.csv: There is no such file")]
    [InlineData("compar", "Did you mean \"compare\"")]
    [InlineData("compare", "LEVELS")]
    public void Bad_usage_is_explained(string command, string words) => scratch.Run(command).Refused(2, words);

    public void Dispose() => scratch.Dispose();
}
