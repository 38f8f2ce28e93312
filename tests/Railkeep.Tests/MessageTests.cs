using Railkeep.Messages;

namespace Railkeep.Tests;

public class MessageTests
{
    [Theory]
    [InlineData(1237500, null, "1,237,500")]
    [InlineData(86479.47, null, "86,500")]
    [InlineData(0.0034620, null, "0.00346")]
    [InlineData(2.04e-7, null, "2.04e-7")]
    [InlineData(86479.47, "5", "86,479")]
    [InlineData(-0.01, ".1", "0.0")]
    [InlineData(2027, "plain", "2027")]
    [InlineData(0.1234, "%", "12.3%")]
    [InlineData(0.00025, "%", "0.025%")]
    [InlineData(0.99962, "%", "99.96%")]
    [InlineData(1, "bay|bays", "1 bay")]
    [InlineData(2.5, "bay|bays", "2.5 bays")]
    public void Numbers_are_rounded_honestly(double number, string? format, string expected) =>
        Assert.Equal(expected, Language.English.Write(number, format));

    [Fact]
    public void A_translation_reorders_values_and_leaves_the_users_text_alone()
    {
        var name = "{1} a.b";
        var message = name.Length > 0 ? (Message)$"{name} needs {1234.5:exact} hours" : $"unused";
        var other = Language.English with
        {
            Numerals = new Numerals(",", " "),
            Translations = new Dictionary<string, string> { ["{0} needs {1:exact} hours"] = "{1:exact} год: {0}" },
        };
        Assert.Equal("{1} a.b needs 1,234.5 hours", message.ToString());
        Assert.Equal("1 234,5 год: {1} a.b", other.Say(message));
    }

    [Theory]
    [InlineData("vehicels", "vehicles")]
    [InlineData("ТО-3", "TO-3")]
    [InlineData("colour", null)]
    public void Slips_are_told_from_other_words(string written, string? meant) =>
        Assert.Equal(meant, Spelling.Nearest(written, ["vehicles", "TO-3"]));
}
