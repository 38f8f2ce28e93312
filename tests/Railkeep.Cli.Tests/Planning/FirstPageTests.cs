using System.Security.Cryptography;
using ClosedXML.Excel;
using Railkeep.Planning;

namespace Railkeep.Cli.Tests.Planning;

/// <summary>What the plan says first, and the papers that it writes for filing.</summary>
public sealed class FirstPageTests : IDisposable
{
    private const string Plan = "plan @s.yaml --quick --out @out";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_change_comes_with_what_moves_what_gets_worse_and_what_is_assumed()
    {
        Write("min: 5000, max: 40000, current: 10000", "assumed: { fleet.downtime_cost_per_hour: 50, levels.A.hours: 9 }");
        var said = Said();
        Assert.StartsWith("Change to this plan.", said, StringComparison.Ordinal);
        Assert.Matches(@"! Worse than today: [\d.]+ failures per million km \(today [\d.]+\)", said);
        Assert.Contains("Still at A, but every 15,000 km in place of 30,000 km: <b>Horn</b>.", said, StringComparison.Ordinal);

        // The hours were changed after they were marked, so they are the user's own.
        Assert.Contains("Assumed, not measured: the cost of an hour's downtime.", said, StringComparison.Ordinal);
        var page = File.ReadAllText(scratch["out/report.html"]);
        Assert.All(
            ["Worse than today", "What changes", "Assumed, not measured"],
            words => Assert.InRange(page.IndexOf(words, StringComparison.Ordinal), 0, page.IndexOf(">Appendix<", StringComparison.Ordinal))
        );
        Assert.DoesNotContain("<b>Horn", page + File.ReadAllText(scratch["out/justification.html"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("interval: 10000, current: 10000", "", "Keep today's practice", "Justification for keeping")]
    [InlineData("min: 5000, max: 40000, current: 30000", "8000", "Today's practice must change", "Justification for changing")]
    [InlineData("min: 5000, max: 40000", "", "This is a first plan", "Justification of")]
    public void Each_kind_of_advice_has_its_own_words(string level, string limit, string verdict, string title)
    {
        Write(level, "", $"Filter,30000,10000,20,2000,,{limit}\n");
        Assert.StartsWith(verdict, Said(), StringComparison.Ordinal);
        Assert.Contains(title, File.ReadAllText(scratch["out/justification.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void The_papers_can_be_filed()
    {
        Write("min: 5000, max: 40000, current: 10000", "");
        var total = (double)scratch.Json(Plan)["annualCost"]!["total"]!;
        var paper = File.ReadAllText(scratch["out/justification.html"]);
        Assert.All(
            ["s.yaml", "c.csv"],
            file => Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(scratch[file]))), paper, StringComparison.Ordinal)
        );
        Assert.All(["claims no compliance", "Approved by", "with Railkeep"], words => Assert.Contains(words, paper, StringComparison.Ordinal));

        using var book = new XLWorkbook(scratch["out/plan.xlsx"]);
        var sum = book.Worksheet("Costs").LastRowUsed()!.Cell(3);
        Assert.StartsWith("SUM(", sum.FormulaA1, StringComparison.Ordinal);
        Near.Equal(total, sum.CachedValue.GetNumber(), 1e-9);
        Assert.True(book.Worksheet("Tasks").AutoFilter.IsEnabled);
        Assert.Equal("Approval", book.Worksheets.Last().Name);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.005)]
    [InlineData(0.7)]
    [InlineData(12)]
    [InlineData(400)]
    public void The_count_for_review_is_the_first_with_a_Poisson_tail_under_one_in_a_hundred(double mean)
    {
        var (count, term, tail) = (0, Math.Exp(-mean), 1.0);
        while (tail >= 0.01)
        {
            tail -= term;
            term *= mean / ++count;
        }

        Assert.Equal(count, FailureWatch.Unlikely(mean));
    }

    private string Said() => scratch.Run(Plan).Answered().Replace("\n ", "", StringComparison.Ordinal);

    private void Write(string level, string more, string parts = "Filter,30000,12000,20,100,10000,\n<b>Horn</b>,100000,30000,1,3000,30000,\n")
    {
        scratch.Write("c.csv", "component,mean,sd,planned_cost,failure_cost,current,limit\n" + parts);
        scratch.Write(
            "s.yaml",
            $$"""
            unit: km
            fleet: { vehicles: 20, required: 12, usage_per_day: 400, downtime_cost_per_hour: 50 }
            components: c.csv
            levels: [{ name: A, {{level}}, visit_cost: 500, hours: 8 }]
            {{more}}
            """
        );
    }
}
