namespace Railkeep.Files.Text;

/// <summary>The months in English, Ukrainian and Russian: whole, as they stand in a date, or cut to three letters or more.</summary>
internal static class MonthNames
{
    private const int Shortest = 3;

    private static readonly string[] Forms =
    [
        "january січень січня январь января",
        "february лютий лютого февраль февраля",
        "march березень березня март марта",
        "april квітень квітня апрель апреля",
        "may травень травня май мая",
        "june червень червня июнь июня",
        "july липень липня июль июля",
        "august серпень серпня август августа",
        "september вересень вересня сентябрь сентября",
        "october жовтень жовтня октябрь октября",
        "november листопад листопада ноябрь ноября",
        "december грудень грудня декабрь декабря",
    ];

    private static readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Numbers = Index();

    public static int? Number(ReadOnlySpan<char> name) => Numbers.TryGetValue(name.Trim().TrimEnd('.'), out var month) ? month : null;

    private static Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Index()
    {
        Dictionary<string, int> numbers = new(StringComparer.OrdinalIgnoreCase);
        for (var month = 1; month <= Forms.Length; month++)
        {
            foreach (var form in Forms[month - 1].Split(' '))
            {
                for (var length = Shortest; length <= form.Length; length++)
                {
                    // A Latin i is often typed for the Ukrainian one.
                    numbers[form[..length]] = numbers[form[..length].Replace('і', 'i')] = month;
                }
            }
        }

        return numbers.GetAlternateLookup<ReadOnlySpan<char>>();
    }
}
