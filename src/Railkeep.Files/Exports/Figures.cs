using Railkeep.Files.Text;

namespace Railkeep.Files.Exports;

/// <summary>Numbers as exports write them, with a currency or a unit beside them, and the units and currencies that headers name.</summary>
internal static class Figures
{
    private const int LongestAffix = 8;

    private static readonly (string Name, string[] Words)[] Units =
    [
        ("km", ["km", "kms", "км", "kilometres", "kilometers", "kilometer", "kilometre", "кілометри", "километры"]),
        ("miles", ["mi", "mile", "miles", "миль"]),
        ("hours", [.. "h hr hrs hour hours runhours ч час часы часов год годин години моточасы моточасов мотогодини мотогодин".Split(' ')]),
    ];

    private static readonly (string Name, string[] Words)[] Currencies =
    [
        ("грн", ["грн", "₴", "гривень"]),
        ("руб", ["руб", "₽", "рублей"]),
        ("EUR", ["eur", "€"]),
        ("GBP", ["gbp", "£"]),
        ("USD", ["usd"]),
        ("$", ["$"]),
        .. "UAH RUB PLN CZK CHF KZT INR AUD CAD SEK NOK DKK".Split(' ').Select(code => (code, new[] { code.ToLowerInvariant() })),
    ];

    public static NumberText Read(ReadOnlySpan<char> cell)
    {
        if (NumberText.Read(cell) is { IsNumber: true } plain)
        {
            return plain;
        }

        var (first, last) = (cell.IndexOfAnyInRange('0', '9'), cell.LastIndexOfAnyInRange('0', '9'));
        if (first < 0 || first > LongestAffix || cell.Length - last > LongestAffix + 1 || !IsAffix(cell[..first]) || !IsAffix(cell[(last + 1)..]))
        {
            return new(double.NaN, double.NaN);
        }

        // Accounts write a credit as "120.00-" or "(120.00)".
        var (number, sign) = (NumberText.Read(cell[first..(last + 1)]), cell[..first].ContainsAny("-−(") || cell[^1] == '-' ? -1 : 1);
        return new(sign * number.WithPoint, sign * number.WithComma);
    }

    /// <summary>km, miles or hours; null if the words name none.</summary>
    public static string? UnitIn(string text) =>
        Words.Fold(text).Split(' ') is var words
        && Array.Find(Units, unit => unit.Words.Intersect(words).Any()).Name is { } name
        // In Russian "год" is a year.
        && !(name == "hours" && words.Any(word => word.Length == 4 && char.IsAsciiDigit(word[0]) || word == "за"))
            ? name
            : null;

    public static string? CurrencyIn(string text) =>
        Array
            .Find(
                Currencies,
                currency =>
                    currency.Words.Any(word =>
                        word.Length == 1 ? text.Contains(word, StringComparison.Ordinal) : Words.Fold(text).Split(' ').Contains(word)
                    )
            )
            .Name;

    public static bool IsOneCurrency(string one, string other) =>
        one == other
        || ((string[])["грн UAH", "руб RUB", "$ USD", "$ AUD", "$ CAD"]).Any(pair => pair == $"{one} {other}" || pair == $"{other} {one}");

    /// <summary>What "thousand km" or "тис. грн" multiplies by.</summary>
    public static double Scale(string text) =>
        Words.Fold(text).Split(' ') is var words && words.Any(word => word is "млн" or "million" or "millions") ? 1e6
        : words.Any(word => word is "1000" or "000" or "thousand" or "thousands" or "тис" or "тыс") ? 1e3
        : 1;

    /// <summary>The hours in one of the unit that the words name; null if they name none.</summary>
    public static double? HoursIn(string text) =>
        Words
            .Fold(text)
            .Split(' ')
            .Select(word =>
                word switch
                {
                    "min" or "mins" or "minutes" or "хв" or "хвилин" or "мин" or "минут" => 1 / 60.0,
                    "d" or "day" or "days" or "діб" or "днів" or "дні" or "дн" or "сут" or "суток" or "сутки" or "дней" or "дни" => 24,
                    _ => (double?)null,
                }
            )
            .FirstOrDefault(hours => hours is not null);

    private static bool IsAffix(ReadOnlySpan<char> text)
    {
        var word = text.Trim("-−() \u00A0.").ToString();
        return word.Length == 0 || CurrencyIn(word) is not null || UnitIn(word) is not null || HoursIn(word) is not null;
    }
}
