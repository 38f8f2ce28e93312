using System.Collections;
using System.Globalization;
using System.Text;

namespace Railkeep.Messages;

/// <summary>Turns messages into text. The machine's locale plays no part.</summary>
/// <param name="Translations">From a message's English template to this language's.</param>
/// <param name="PluralForm">Which of the forms in "{0:bay|bays}" goes with a number.</param>
internal sealed record Language(
    string Code,
    Numerals Numerals,
    string DatePattern,
    IReadOnlyDictionary<string, string> Translations,
    Func<double, int> PluralForm
)
{
    public static Language English { get; } =
        new("en", new Numerals(".", ","), "yyyy-MM-dd", new Dictionary<string, string>(), number => number == 1 ? 0 : 1);

    public string Say(Message message)
    {
        var key = message.Template;
        var rest = Translations.GetValueOrDefault(key, key).AsSpan();
        var text = new StringBuilder();
        while (rest.IndexOf('{') is var open and >= 0)
        {
            text.Append(rest[..open]);
            rest = rest[(open + 1)..];
            var hole = rest[..Math.Max(0, rest.IndexOf('}'))];
            var colon = hole.IndexOf(':');
            if (
                int.TryParse(colon < 0 ? hole : hole[..colon], NumberStyles.None, CultureInfo.InvariantCulture, out var index)
                && index < message.Values.Count
            )
            {
                text.Append(Write(message.Values[index], colon < 0 ? null : hole[(colon + 1)..].ToString()));
                rest = rest[(hole.Length + 1)..];
            }
            else
            {
                text.Append('{');
            }
        }

        return text.Append(rest).ToString();
    }

    /// <summary>
    /// Writes one value. A number takes a format of <see cref="Numerals.Write"/>, or "bay|bays" to be followed by its noun.
    /// A date takes "day" to leave out the time, and a day "month" to name its month.
    /// A list is joined with commas, and shortened where it is long unless the format is "all".
    /// </summary>
    public string Write(object? value, string? format = null) =>
        value switch
        {
            null => "–",
            string text => text,
            Message message => Say(message),
            int whole => WriteNumber(whole, format),
            long whole => WriteNumber(whole, format),
            double number => WriteNumber(number, format),
            DateOnly day when format == "month" => day.ToString(DatePattern.Trim('d').Trim('-', '.'), CultureInfo.InvariantCulture),
            DateOnly day => day.ToString(DatePattern, CultureInfo.InvariantCulture),
            DateTime time => time.ToString(format == "day" ? DatePattern : DatePattern + " HH:mm", CultureInfo.InvariantCulture),
            IEnumerable items => WriteList([.. items.Cast<object?>()], format),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private string WriteNumber(double number, string? format)
    {
        if (format is null || !format.Contains('|', StringComparison.Ordinal))
        {
            return Numerals.Write(number, format);
        }

        var forms = format.Split('|');
        return Numerals.Write(number) + " " + forms[Math.Min(PluralForm(Numerals.Round(number)), forms.Length - 1)];
    }

    private string WriteList(object?[] items, string? format)
    {
        const int shown = 8;
        var separator = items.Any(item => item is double or int) ? "; " : ", ";
        var cut = format != "all" && items.Length > shown + 2;
        var list = string.Join(separator, items.Take(cut ? shown : items.Length).Select(item => Write(item, format == "all" ? null : format)));
        return cut ? Say($"{list} and {items.Length - shown} more") : list;
    }
}
