namespace Railkeep.Files.Text;

/// <summary>A cell such as "172 000 км", "$40" or "1720:30", parted into its number and its unit.</summary>
/// <param name="Unit">One name for all the spellings of a unit; empty if the cell gives only a scale.</param>
/// <param name="Scale">1,000 for "тис. км".</param>
internal readonly record struct UnitText(NumberText Number, string Unit, double Scale = 1, bool IsDuration = false)
{
    public const string Hours = "h";

    private static readonly Dictionary<string, string> Units = new[]
    {
        "km км kilometre kilometres kilometer kilometers кілометри километры",
        "mi mile miles миль мили милі",
        "mm мм",
        "h hr hrs hour hours ч час часа часы часов год годин година години мч моточас моточасы моточасов мотогод мотогодин мотогодини",
        "min mins minutes мин минут хв хвилин",
        "d day days сут сутки суток дн день дня дни дней дні днів доба доби діб",
        "months month мес месяцы месяцев міс місяці місяців",
        "years year yr yrs лет года годы рік роки років",
        "cycles циклов циклів",
        "pcs pc шт од ед",
        "uah грн ₴",
        "rub руб ₽",
        "krb крб",
        "usd $",
        "eur €",
        "gbp £",
    }
        .Select(line => line.Split(' '))
        .SelectMany(words => words.Select(word => KeyValuePair.Create(word, words[0])))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The unit among some folded words, or null.</summary>
    public static string? UnitIn(string words) => words.Split(' ').Select(Units.GetValueOrDefault).FirstOrDefault(unit => unit is not null);

    /// <summary>Null for a bare number, and for anything else without a known unit.</summary>
    public static UnitText? Read(ReadOnlySpan<char> cell)
    {
        if (cell.Contains(':'))
        {
            return ClockText.Duration(cell) is { TotalHours: var hours } ? new UnitText(new NumberText(hours, hours), Hours, IsDuration: true) : null;
        }

        var (start, end) = (cell is ['$' or '€' or '£' or '₴', ..] ? 1 : 0, cell.LastIndexOfAnyInRange('0', '9') + 1);
        if (end <= start || (start == 0 && end == cell.Length) || NumberText.Read(cell[start..end]) is not { IsNumber: true } number)
        {
            return null;
        }

        var rest = cell[end..].Trim();
        var word = rest.IndexOfAny(" .\u00A0") is var gap and >= 0 ? rest[..gap] : rest;
        var scale = ScaleOf(word);
        rest = (scale == 1 ? rest : rest[word.Length..]).Trim(" .\u00A0");
        var unit = start > 0 && rest.IsEmpty ? cell[..1] : rest;
        return Units.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(unit, out var name) ? new UnitText(number, name, scale)
            : unit.IsEmpty && scale > 1 ? new UnitText(number, "", scale)
            : null;
    }

    private static double ScaleOf(ReadOnlySpan<char> word) =>
        word switch
        {
            "тис" or "тыс" or "thousand" => 1e3,
            "млн" or "million" => 1e6,
            _ => 1,
        };
}
