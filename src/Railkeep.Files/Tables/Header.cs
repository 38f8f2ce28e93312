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

    public static bool IsUnit(string text) => text is ['(' or '[', .., ')' or ']'] || Words.Fold(text).Split(' ').All(Units.Contains);
}
