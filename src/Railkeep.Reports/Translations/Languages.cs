using System.Text.Json;
using Railkeep.Messages;

namespace Railkeep.Reports.Translations;

/// <summary>The languages that Railkeep speaks. Each has a JSON file from the English templates to its own.</summary>
internal static class Languages
{
    // A decimal comma, and a no-break space between thousands.
    private static readonly Numerals Continental = new(",", "\u00A0");

    /// <summary>Each language's code, and its name in itself.</summary>
    public static IReadOnlyList<(string Code, string Name)> All { get; } = [("en", "English"), ("uk", "Українська"), ("ru", "Русский")];

    private static Language Ukrainian => field ??= Load("uk");

    private static Language Russian => field ??= Load("ru");

    /// <summary>English for a code that is not known.</summary>
    public static Language Of(string? code) =>
        code switch
        {
            "uk" => Ukrainian,
            "ru" => Russian,
            _ => Language.English,
        };

    private static Language Load(string code)
    {
        using var stream = typeof(Languages).Assembly.GetManifestResourceStream(code + ".json")!;
        using var json = JsonDocument.Parse(stream);
        return new Language(
            code,
            Continental,
            "dd.MM.yyyy",
            json.RootElement.EnumerateObject().ToDictionary(entry => entry.Name, entry => entry.Value.GetString()!),
            PluralForm
        );
    }

    // 1 and 21; 2 to 4 and 22 to 24; the other whole numbers; fractions.
    private static int PluralForm(double number) =>
        Math.Abs(number) switch
        {
            var fraction when !double.IsInteger(fraction) => 3,
            var teen when teen % 100 is >= 11 and <= 14 => 2,
            var whole => (whole % 10) switch
            {
                1 => 0,
                >= 2 and <= 4 => 1,
                _ => 2,
            },
        };
}
