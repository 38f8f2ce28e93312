using System.Text.RegularExpressions;
using Railkeep.Reports.Translations;

namespace Railkeep.Cli.Tests;

public partial class TranslationTests
{
    // A template of holes and punctuation alone reads the same in every language.
    private static IEnumerable<string> Worded =>
        MessageTemplates.All.Keys.Where(template => Hole().Replace(template, hole => hole.Value.Contains('|') ? "x" : "").Any(char.IsLetter));

    [Theory]
    [InlineData("uk")]
    [InlineData("ru")]
    public void Every_message_has_a_translation_and_every_translation_a_message(string code)
    {
        var translated = Languages.Of(code).Translations.Keys.ToList();
        Assert.True(Worded.Count() > 500);
        Assert.Equal("", string.Join('\n', Worded.Except(translated).Select(template => $"missing in {MessageTemplates.All[template]}: {template}")));
        Assert.Equal("", string.Join('\n', translated.Except(Worded).Select(template => $"unused: {template}")));
    }

    [Theory]
    [InlineData("uk")]
    [InlineData("ru")]
    public void A_translation_keeps_every_value_with_its_rounding_and_every_option(string code) =>
        Assert.Empty(
            Languages
                .Of(code)
                .Translations.Where(entry =>
                    !Holes(entry.Key).SetEquals(Holes(entry.Value))
                    || Hole().Matches(entry.Value).Any(hole => hole.Value.Count('|') is 1 or > 3)
                    || Option().Matches(entry.Key).Any(option => !entry.Value.Contains(option.Value, StringComparison.Ordinal))
                )
                .Select(entry => $"{entry.Key} → {entry.Value}")
        );

    [Theory]
    [InlineData(1, "1 стійло")]
    [InlineData(22, "22 стійла")]
    [InlineData(11, "11 стійл")]
    [InlineData(1005, "1\u00A0005 стійл")]
    [InlineData(2.5, "2,5 стійла")]
    public void Nouns_agree_with_their_numbers(double number, string expected) =>
        Assert.Equal(expected, Languages.Of("uk").Write(number, "стійло|стійла|стійл|стійла"));

    [Fact]
    public void Reports_and_errors_follow_the_language_and_JSON_does_not()
    {
        using var scratch = new Scratch();
        scratch.Run("init @d").Answered();
        var ukrainian = scratch.Run("plan @d --quick --out @uk --language uk").Answered();
        scratch.Run("plan @d --quick --out @en").Answered();
        Assert.Contains("10\u00A0000 км", ukrainian, StringComparison.Ordinal);
        Assert.Contains("lang=\"uk\"", File.ReadAllText(scratch["uk/report.html"]), StringComparison.Ordinal);
        Assert.All(
            ["Міжремонтний пробіг", "стійл", "Коефіцієнт готовності"],
            term => Assert.Contains(term, File.ReadAllText(scratch["uk/report.html"]), StringComparison.Ordinal)
        );
        Assert.Equal(File.ReadAllText(scratch["en/plan.json"]), File.ReadAllText(scratch["uk/plan.json"]));
        scratch.Run("plan @none.yaml --language ru").Refused(2, "Ошибка");
    }

    // A plural's nouns differ by language; any other format must stay.
    private static HashSet<string> Holes(string template) =>
        [.. Hole().Matches(template).Select(hole => hole.Value.Contains('|') ? $"{{{hole.Groups[1].Value}}}" : hole.Value)];

    [GeneratedRegex(@"\{(\d+)(:[^}]*)?\}")]
    private static partial Regex Hole();

    [GeneratedRegex("--[a-z]+(-[a-z]+)*")]
    private static partial Regex Option();
}
