namespace Railkeep.Cli.Tests.Records;

public sealed class CauseFitTests : IDisposable
{
    private const string Lives = """
        time;event;Load, t;batch;mode
        12;1;3,5;1;leak
        19;1;1;2;crack
        19;0;4;3;
        25;1;1,5;1;leak
        31;1;5;2;leak
        35;1;9;3;crack
        40;0;2;1;
        46;1;6;2;leak
        52;1;5;3;crack
        52;0;3;1;
        60;1;5;2;leak
        75;0;8;3;
        """;

    private readonly Scratch scratch = new();

    public CauseFitTests() => scratch.Write("lives.csv", Lives);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Effects_come_in_the_order_given_and_numbers_may_be_names()
    {
        var effects = scratch.Json("fit @lives.csv --covariate batch=words --covariate load --html @fit.html")["effects"]!.AsArray();
        Assert.Equal(["batch 2", "batch 3", "Load, t "], effects.Select(effect => $"{effect!["covariate"]} {effect["value"]}"));
        Assert.Contains("Parts still working, by batch", File.ReadAllText(scratch["fit.html"]), StringComparison.Ordinal);
        Assert.Contains("batch=words", scratch.Json("fit @lives.csv --covariate batch")["warnings"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_an_event_column_the_mode_tells_which_parts_failed()
    {
        scratch.Write("bare.csv", string.Join('\n', Lives.Split('\n').Select(line => line.Split(';')).Select(cells => $"{cells[0]};{cells[4]}")));
        Assert.Equal(
            scratch.Json("fit @lives.csv --modes mode")["modes"]!.ToJsonString(),
            scratch.Json("fit @bare.csv --modes mode --html @fit.html")["modes"]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData("--covariate mode", "line 4", "--modes")]
    [InlineData("--covariate colour", "no column", "batch")]
    [InlineData("--covariate load --covariate Load", "twice", "load")]
    [InlineData("--covariate time", "part of the life", "time")]
    [InlineData("--covariate load --law gamma", "Weibull", "--by")]
    [InlineData("--covariate load --modes mode", "does not go with", "--modes")]
    public void What_cannot_be_fitted_is_refused(string options, string problem, string remedy) =>
        scratch.Run("fit @lives.csv " + options).Refused(2, problem, remedy);

    [Theory]
    [InlineData("--covariate load")]
    [InlineData("--modes mode")]
    public void A_saved_fit_of_several_laws_is_not_taken_for_one(string options)
    {
        scratch.Write("fit.json", scratch.Json("fit @lives.csv " + options).ToJsonString());
        scratch.Run("interval age --life @fit.json --planned-cost 1 --failure-cost 9").Refused(2, "several groups");
    }
}
