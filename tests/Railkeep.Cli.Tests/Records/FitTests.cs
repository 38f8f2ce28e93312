using Railkeep.Files;
using Railkeep.Files.Records;
using Railkeep.Files.Tables;
using Railkeep.Lifetimes;

namespace Railkeep.Cli.Tests.Records;

public sealed class FitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public FitTests()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Scratch.Project, "examples", "records")))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }
    }

    [Theory]
    [InlineData("fit @injectors.csv", "The part wears out", 8)]
    [InlineData("fit @injectors.csv --by depot", "These wear out", 5)]
    [InlineData("fit @springs.csv --law weibull", "38 failures among 100 parts", 3)]
    [InlineData("fit @new-bearings.csv --shape 2", "None of 48 parts has failed", 0)]
    [InlineData("trend @compressors.csv --model kijima1 --imperfect preventive", "--retained 0.2", 2)]
    [InlineData("wear @flanges.csv --limit 25", "Restore or inspect by 183,000 km", 1)]
    [InlineData("history @work-orders.csv", "103 rows on 8 vehicles", 8)]
    public void Each_command_answers_in_words_and_charts(string command, string words, int charts)
    {
        Assert.Contains(words, scratch.Run(command + " --unit km --html @report.html").Answered(), StringComparison.Ordinal);
        var page = File.ReadAllText(scratch["report.html"]);
        Assert.Equal(charts, page.Split("role=\"img\"").Length - 1);
        Assert.DoesNotContain("NaN", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("time,Result\n30,1\n45,0\n50,1\n", "fit", 2, "--column event=\"Result\"")]
    [InlineData("time,Result\n30,failed\n45,removed\n", "fit", 2, "--all-failed")]
    [InlineData("time,event\n30,1\n0,1\n", "fit", 2, "line 3, \"time\": A failure at age 0")]
    [InlineData("time,event\n30,2\n", "fit", 2, "line 2, \"event\"")]
    [InlineData("lower,upper\n30,20\n", "fit", 2, "line 2, \"upper\"")]
    [InlineData("lower,upper\n30,#N/A\n", "fit", 2, "spreadsheet error")]
    [InlineData("lower,upper,event\n30,40,0\n", "fit", 2, "disagree")]
    [InlineData("time\n30\n40\n", "fit --law normal --shape 2", 2, "no shape")]
    [InlineData("time\n30\n40\n", "fit --by depot", 2, "no column \"depot\"")]
    [InlineData("time\n30\n30\n", "fit", 3, "--shape")]
    [InlineData("unit,time,event\na,5,end\na,9,failure\n", "trend", 2, "line 3")]
    [InlineData("unit,time,event\na,5,failure\na,9,end\n", "trend --imperfect preventive", 2, "kijima1")]
    [InlineData("unit,time,event\na,5,failure\na,9,end\n", "trend --model kijima1 --imperfect preventive", 3, "No unit ran on")]
    [InlineData("unit,usage,value\na,0,1\na,5,1\na,9,1\n", "wear --limit 3", 3, "no wear")]
    public void Bad_or_silent_records_are_refused(string table, string command, int code, string words)
    {
        scratch.Write("a.csv", table);
        scratch.Run(command + " @a.csv").Refused(code, words);
    }

    [Fact]
    public void A_missing_event_column_is_never_passed_over()
    {
        scratch.Write("a.csv", "time,Code\n30,A\n45,B\n50,A\n");
        Assert.Contains("every part is taken to have failed", scratch.Run("fit @a.csv --law weibull").Errors, StringComparison.Ordinal);
        scratch.Write("b.csv", "time,censored\n30,0\n45,1\n50,0\n60,0\n");
        Assert.Equal(3, (int)scratch.Json("fit @b.csv --law weibull")["failures"]!);
    }

    [Fact]
    public void A_group_with_no_estimate_does_not_stop_the_others()
    {
        scratch.Write("a.csv", "type,time,event\nA,30,1\nB,45,0\nA,50,1\n");
        var groups = scratch.Json("fit @a.csv --by type --law exponential")["groups"]!;
        Near.Equal(40, (double)groups[0]!["parameters"]!["mean"]!);
        Assert.Contains("Nothing has failed", (string)groups[1]!["reason"]!, StringComparison.Ordinal);
    }

    [Fact]
    public void A_saved_fit_gives_the_law_that_its_table_does()
    {
        var saved = new TableSource(scratch.Write("fit.json", "\uFEFF" + scratch.Run("fit @injectors.csv --json").Answered(), "utf-16"));
        foreach (var kind in new LawKind?[] { null, LawKind.Gamma })
        {
            Assert.Equal(LawFiles.Read(new InputFolder(), new TableSource(scratch["injectors.csv"]), kind).ToString(),
                LawFiles.Read(new InputFolder(), saved, kind).ToString());
        }

        Assert.Throws<InputException>(() => LawFiles.Read(new InputFolder(), new TableSource(scratch.Write("other.json", "{\"law\": 3}")), null));
    }

    public void Dispose() => scratch.Dispose();
}
