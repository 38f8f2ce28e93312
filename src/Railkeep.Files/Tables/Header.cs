using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>A header cell, such as "Mean life (km)" or "Наработка, км", folded for comparison.</summary>
internal sealed class Header
{
    private static readonly string[] Thousands = ["1000", "000", "thousand", "thousands", "тис", "тыс", "million", "млн"];

    private static readonly string[] Units =
    [
        .. Thousands,
        .. "km mi miles mm h hr hrs hours d days months years yr cycles kilometres kilometers pcs uah rub usd eur krb".Split(' '),
        .. "км мм ч час часы часов моточасы моточасов мотогодини мотогодин год годин години сут сутки дни дней дні днів діб мес міс лет років роки шт грн руб крб".Split(
            ' '
        ),
    ];

    private static readonly string[] DayWords = ["date", "дата"],
        ClockWords = ["time", "час", "время"],
        LinkWords = ["of", "and", "і", "й", "та", "и"];

    public Header(string text)
    {
        Text = text.Trim();
        Whole = Words.Fold(Text);
        var words = Words.Fold(Text.AsSpan().IndexOfAny("([,/") is var cut and > 0 ? Text[..cut] : Text).Split(' ');
        var kept = words.Length;
        while (kept > 1 && Units.Contains(words[kept - 1]))
        {
            kept--;
        }

        WithoutUnit = string.Join(' ', words.Take(kept));
    }

    /// <summary>A header in two rows, such as "Cost" over "planned". Either row may name the column, or both in either order.</summary>
    public Header(Header upper, Header lower)
        : this($"{upper.Text} {lower.Text}") =>
        Parts = [new($"{lower.Text} {upper.Text}"), lower, .. lower.Text.Length == 0 || IsUnit(lower.Text) ? [upper] : Array.Empty<Header>()];

    public string Text { get; }

    /// <summary>The other readings of a header in two rows.</summary>
    public IReadOnlyList<Header> Parts { get; } = [];

    public string Whole { get; }

    public string WithoutUnit { get; }

    /// <summary>What follows the name, folded; empty if nothing does.</summary>
    public string Unit => Whole[Math.Min(WithoutUnit.Length, Whole.Length)..].Trim();

    public bool IsInThousands => Unit.Split(' ').Any(Thousands.Contains);

    public bool NamesDay => Whole.Split(' ').Any(DayWords.Contains);

    /// <summary>True for a header of a time of day without its date, such as "Arrival time".</summary>
    public bool NamesClock => !NamesDay && Whole.Split(' ').Any(ClockWords.Contains);

    /// <summary>What a date or time is of: "arrival" in "Date and time of arrival".</summary>
    public string Event => field ??= string.Join(' ', Whole.Split(' ').Except([.. DayWords, .. ClockWords, .. LinkWords]));

    /// <summary>True for the same words in any grammatical case, such as "початок ремонту" and "початку ремонту".</summary>
    public static bool SameEvent(string one, string other)
    {
        const int ending = 2;
        static bool Alike(string a, string b) =>
            a == b
            || (!char.IsAscii(a.FirstOrDefault()) && a.AsSpan().CommonPrefixLength(b) >= Math.Max(3, Math.Max(a.Length, b.Length) - ending - 1));
        var (left, right) = (one.Split(' '), other.Split(' '));
        return left.Length == right.Length && left.Zip(right, Alike).All(alike => alike);
    }

    /// <summary>True for what stands under a header to qualify it: a unit, "date" or "time".</summary>
    public static bool Qualifies(string text) => IsUnit(text) || new Header(text) is { Event: "" };

    public static bool IsUnit(string text) => text is ['(' or '[', .., ')' or ']'] || Words.Fold(text).Split(' ').All(Units.Contains);
}
