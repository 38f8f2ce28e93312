using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>A header cell, such as "Mean life (km)" or "Наработка, км", folded for comparison.</summary>
internal sealed class Header
{
    private static readonly string[] Thousands = ["1000", "000", "thousand", "thousands", "тис", "тыс", "million", "млн"];

    private static readonly string[] Units =
    [
        .. Thousands,
        .. "km mi miles mm h hr hrs hours d days months years yr cycles pcs uah rub usd eur krb".Split(' '),
        .. "км мм ч час часы часов год годин години сут сутки дни дней дні днів діб мес міс лет років роки шт грн руб крб".Split(' '),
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

    public string Text { get; }

    public string Whole { get; }

    public string WithoutUnit { get; }

    /// <summary>What follows the name, folded; empty if nothing does.</summary>
    public string Unit => Whole[Math.Min(WithoutUnit.Length, Whole.Length)..].Trim();

    public bool IsInThousands => Unit.Split(' ').Any(Thousands.Contains);

    public static bool IsUnit(string text) => Words.Fold(text).Split(' ').All(Units.Contains);
}
