using System.Text.RegularExpressions;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

// Totals and subtotals, by their labels.
internal static partial class RowKinds
{
    private const int LabelCells = 4;

    // Every label that the patterns below match starts or ends with one of these, which spares ordinary cells the patterns.
    private static readonly HashSet<long> LabelStarts = Triples("tot sub sum gra ave ove ито под про все общ сум сре під всь усь раз заг сер"),
        LabelEnds = Triples("tal sum age ult unt тог ого его ума мма нее тат тво мок зом днє сть");

    public static bool NamesMean(string label) => Mean().IsMatch(label);

    public static bool IsTotal(IRecords records) => TotalLabel(records, out var isSure) is var cell and >= 0 && (isSure || IsBare(records, cell));

    /// <summary>The cell that labels the record as a total, or -1.</summary>
    /// <param name="isSure">False for a label that could also be a name, such as "Total North" or "Total drain valve".</param>
    /// <param name="numbers">A bit for each of the first 63 cells that is already known to hold a number or a date.</param>
    public static int TotalLabel(IRecords records, out bool isSure, ulong numbers = 0)
    {
        isSure = false;
        for (int cell = 0, filled = 0, count = records.CellCount; cell < count && filled < LabelCells; cell++)
        {
            if (cell < 63 && ((numbers >> cell) & 1) == 1)
            {
                filled++;
                continue;
            }

            var text = records.Cell(cell);
            if (text.IsEmpty)
            {
                continue;
            }

            filled++;
            if (!(char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1])) && IsLabel(text, out var sure))
            {
                // No label follows a date.
                if (HasDateBefore(records, cell))
                {
                    return -1;
                }

                // Further along a row, "total" may be a value or a note, and a star may be a mark on a row of data.
                var isPlain = text[0] != '*' && (filled == 1 || text[^1] == ':');
                var mayBeValue = filled > 1 && text.Equals("total", StringComparison.OrdinalIgnoreCase);
                isSure = sure && (isPlain || (!mayBeValue && HasOnlyFigures(records, cell, filled == 1)));
                return cell;
            }
        }

        return -1;
    }

    private static bool IsLabel(ReadOnlySpan<char> text, out bool isSure)
    {
        isSure = false;
        return MayBeLabel(text) && ((isSure = SureTotal().IsMatch(text)) || PossibleTotal().IsMatch(text));
    }

    private static bool MayBeLabel(ReadOnlySpan<char> text) =>
        text is ['*' or 'Σ' or '∑', ..] or [.., ':']
        || (text.Length >= 3 && (LabelStarts.Contains(Triple(text)) || LabelEnds.Contains(Triple(text[^3..]))));

    private static HashSet<long> Triples(string list) => [.. list.Split(' ').Select(letters => Triple(letters))];

    private static long Triple(ReadOnlySpan<char> text) => ((long)Lower(text[0]) << 32) | ((long)Lower(text[1]) << 16) | Lower(text[2]);

    private static char Lower(char letter) =>
        letter is (>= 'A' and <= 'Z') or (>= 'А' and <= 'Я') ? (char)(letter + 32)
        : letter == 'І' ? 'і'
        : letter;

    private static bool HasDateBefore(IRecords records, int label) => Enumerable.Range(0, label).Any(cell => IsDate(records.Cell(cell)));

    // After the label stand sums, and at most the group's name. Numbers before it suggest a row of data.
    private static bool HasOnlyFigures(IRecords records, int label, bool leads)
    {
        var cells = Enumerable.Range(0, records.CellCount).Select(cell => records.Cell(cell).ToString()).ToList();
        var words = cells.Skip(label + 1).Count(cell => cell.Length > 0 && !NumberText.Read(cell).IsNumber);
        return !cells.Any(cell => IsDate(cell))
            && (leads ? words <= 2 : words == 0 && HasNumber(records, label) && !cells.Take(label).Any(cell => NumberText.Read(cell).IsNumber));
    }

    // A label, sums, and more empty cells than filled ones.
    private static bool IsBare(IRecords records, int label)
    {
        var filled = Enumerable.Range(0, records.CellCount).Where(cell => cell != label && !records.Cell(cell).IsEmpty).ToList();
        return 2 * (filled.Count + 1) <= records.CellCount && filled.All(cell => NumberText.Read(records.Cell(cell)).IsNumber);
    }

    [GeneratedRegex(
        """
            ^\*{1,6}$ | ^[Σ∑]:?$
            | ^[*\s]*(sub[\s-]?totals?|grand\s+totals?|итого|подытог|всего|[ув]сього|(общий|промежуточный)\s+итог|(загальний|проміжний)\s+підсумок)(?![\p{L}-])
            | ^[*\s]*(totals?|overall\s+result|итоги?|разом|підсумок|(общий|загальний)\s+результат)
              \s*($|:|\(|(for|of|by|per|по|за|для|у|в|на)\s)
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex SureTotal();

    [GeneratedRegex(
        """
            ^\*+\s | ^(totals?|разом|итог|підсумок|sum|average|сумм?а|среднее|середнє)\s
            | (^|\s)((sub)?total|sum|average|count|result|итого?|всего|сумм?а|среднее|количество|кількість|результат|підсумок|разом|[ув]сього|середнє):?$
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex PossibleTotal();

    [GeneratedRegex("average|среднее|середнє", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Mean();
}
