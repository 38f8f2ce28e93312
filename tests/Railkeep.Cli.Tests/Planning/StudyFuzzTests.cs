using Railkeep.Files;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Planning;

namespace Railkeep.Cli.Tests.Planning;

public class StudyFuzzTests
{
    private static readonly string Example = Path.Combine(Scratch.Project, "examples", "2te116", "study.yaml");

    private static readonly string[] Slips =
    [
        "",
        ":",
        "- ",
        "[",
        "]",
        "{",
        "}",
        "\t",
        "\n",
        "\"",
        "'",
        "&a ",
        "*a",
        "<<: ",
        "? ",
        "!!x ",
        "|",
        "---\n",
        "%",
        "\0",
        ",",
        "-",
        "0",
        "e400",
        "~",
        "я",
        "\uD800",
    ];

    private static readonly string[] Extremes = ["0", "1", "-1", "0.5", "1e-12", "1e12", "1e99", "1e-99"];

    [Fact]
    public void Any_slip_in_a_study_gives_a_study_or_a_clear_error()
    {
        var (random, text) = (new Random(1), File.ReadAllText(Example));
        var outcomes = Enumerable
            .Range(0, 1500)
            .Select(_ =>
            {
                var at = random.Next(text.Length - 4);
                var changed = text[..at] + Slips[random.Next(Slips.Length)] + text[(at + random.Next(4))..];
                return Record.Exception(() => StudyFile.Read(new InputFolder(), YamlText.Read(Example, changed)));
            })
            .OfType<Exception>()
            .ToList();
        Assert.InRange(outcomes.Count, 300, 1499);
        Assert.All(outcomes, fault => Assert.NotNull(Assert.IsType<InputException>(fault).Place));
    }

    [Fact]
    public void Any_extreme_number_gives_a_finite_plan_or_a_clear_refusal()
    {
        var text = File.ReadAllText(Example);
        var numbers = System.Text.RegularExpressions.Regex.Matches(
            text[..text.IndexOf("\nscenarios:", StringComparison.Ordinal)],
            @"(?m)(?<=^[^#\n]*: )[\d.]+"
        );
        var random = new Random(1);
        Assert.All(
            numbers.SelectMany(number =>
                Enumerable.Range(0, 2).Select(_ => (number.Index, number.Length, Value: Extremes[random.Next(Extremes.Length)]))
            ),
            change =>
            {
                var fault = Record.Exception(() =>
                {
                    var changed = text[..change.Index] + change.Value + text[(change.Index + change.Length)..];
                    var plan = Planner
                        .Optimize(StudyFile.Read(new InputFolder(), YamlText.Read(Example, changed)).Study, TestContext.Current.CancellationToken)
                        .Proposed!;
                    Assert.True(double.IsFinite(plan.AnnualCost.Total) && plan.Fleet.Available >= plan.Fleet.Required);
                });
                Assert.True(fault is null or InputException or NoAnswerException, fault?.ToString());
            }
        );
    }
}
