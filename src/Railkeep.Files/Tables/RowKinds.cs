using System.Buffers;
using System.Text.RegularExpressions;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>Tells the lines that a report adds to its data, by their own words: totals, page titles and signatures.</summary>
internal static partial class RowKinds
{
    private const int LabelCells = 4,
        MostFurnitureCells = 4,
        FewestLetters = 3;

    // Every label of a total holds one of these, so ordinary rows cost one search.
    private static readonly SearchValues<string> TotalStems = SearchValues.Create(
        ["*", "total", "sum", "average", "result", "итог", "всего", "сум", "средн", "разом", "сього", "середн", "результат"],
        StringComparison.OrdinalIgnoreCase
    );

    // A few words fill most cells of a long table, and comparing one is quicker than searching it. Any thread may fill a place.
    private static readonly string?[] Harmless = new string?[256];

    public static bool IsTotal(IRecords records) =>
        TotalLabel(records, out var isSure) is var cell and >= 0 && (isSure || IsBare(records, cell));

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
                isSure = sure && (text[0] != '*' && (filled == 1 || text[^1] == ':') || HasOnlyFigures(records, cell, filled == 1));
                return cell;
            }
        }

        return -1;
    }

    /// <summary>True for a page's number or title, a ruled line, a note of who printed it, or a signature.</summary>
    public static bool IsPageFurniture(IRecords records)
    {
        var first = FirstFilled(records);
        if (first < 0 || records.Cell(first) is [>= '0' and <= '9', ..])
        {
            return false;
        }

        int filled = 0,
            rules = 0,
            numbers = 0;
        for (var cell = first; cell < records.CellCount && filled - rules <= MostFurnitureCells; cell++)
        {
            var text = records.Cell(cell);
            filled += text.IsEmpty ? 0 : 1;
            rules += text.Length >= 3 && text[0] is '-' or '=' or '_' or '─' or ':' or '`' && !text.ContainsAnyExcept("-=_─+|:` ") ? 1 : 0;
            numbers += text is [>= '0' and <= '9', ..] ? 1 : 0;
        }

        var label = records.Cell(first);
        return filled == rules
            || (filled <= MostFurnitureCells && IsPageWord(label))
            || (filled == 1 && Title().IsMatch(label))
            || (filled <= MostFurnitureCells && numbers <= 1 && (PageNumber().IsMatch(label) || Signature().IsMatch(label)) && !HasNumber(records, first));
    }

    /// <summary>A quick test of a full row's first cell, for the few such rows that are not data.</summary>
    public static bool MayStartFurniture(ReadOnlySpan<char> cell) => cell[0] == '#' || IsPageWord(cell);

    /// <summary>True for a note after a #. A line with numbers in cells of their own, and with all its cells, is a row like any other.</summary>
    public static bool IsComment(IRecords records, int width) =>
        records.Cell(0) is ['#'] or ['#', ' ' or '#', ..] or ['#', not (>= '0' and <= '9'), .., not ('!' or '?')] and not ("#N/A" or "#Н/Д")
        && !records.Cell(0).EndsWith("###")
        && (!Enumerable.Range(0, records.CellCount).Any(cell => IsFigure(records.Cell(cell))) || (records.Cell(0) is [_, ' ', ..] && records.CellCount < width));

    /// <summary>True for a number, with or without a unit, or a date.</summary>
    public static bool IsFigure(ReadOnlySpan<char> cell) =>
        cell.ContainsAnyInRange('0', '9') && (NumberText.Read(cell).IsNumber || DateText.Read(cell).Value is not null || UnitText.Read(cell) is not null);

    /// <summary>True for a record of words: no cell is a figure, and letters outnumber digits, as they do not in 12O or 2TE116-105.</summary>
    public static bool IsWords(IRecords records)
    {
        var balance = 0;
        for (var cell = 0; cell < records.CellCount; cell++)
        {
            if (IsFigure(records.Cell(cell)) || records.Cell(cell) is ['#', .., '!' or '?'] or "#N/A")
            {
                return false;
            }

            foreach (var letter in records.Cell(cell))
            {
                balance += (char.IsLetter(letter) || letter == ' ' ? 1 : 0) - (char.IsDigit(letter) ? 1 : 0);
            }
        }

        return balance >= FewestLetters;
    }

    public static int FirstFilled(IRecords records, int from = 0)
    {
        for (var cell = from; cell < records.CellCount; cell++)
        {
            if (!records.Cell(cell).IsEmpty)
            {
                return cell;
            }
        }

        return -1;
    }

    private static bool IsLabel(ReadOnlySpan<char> text, out bool isSure)
    {
        isSure = false;
        ref var known = ref Harmless[((31 * text.Length) + (7 * text[0]) + text[^1]) % Harmless.Length];
        if (text.SequenceEqual(known))
        {
            return false;
        }

        if (text.ContainsAny(TotalStems) && ((isSure = SureTotal().IsMatch(text)) || PossibleTotal().IsMatch(text)))
        {
            return true;
        }

        known ??= text.Length <= Harmless.Length ? text.ToString() : null;
        return false;
    }

    private static bool HasDateBefore(IRecords records, int label) => Enumerable.Range(0, label).Any(cell => IsDate(records.Cell(cell)));

    private static bool IsPageWord(ReadOnlySpan<char> cell) => cell is "Page" or "Сторінка" or "Страница" or "Стор." or "Стр.";

    private static bool IsDate(ReadOnlySpan<char> text) => DateText.Read(text).Value is not null && !NumberText.Read(text).IsNumber;

    private static bool HasNumber(IRecords records, int label) =>
        Enumerable.Range(label + 1, records.CellCount - label - 1).Any(cell => NumberText.Read(records.Cell(cell)).IsNumber);

    // After the label stand sums, and at most the group's name; and the row is not full unless the label leads it.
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
            ^\*{1,6}$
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
            | (^|\s)((sub)?total|sum|average|result|итого?|всего|сумм?а|среднее|результат|підсумок|разом|[ув]сього|середнє):?$
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex PossibleTotal();

    [GeneratedRegex(
        @"^(-\s*\d+\s*-|(page|sheet|сторінка|стор|страница|стр|аркуш|лист)[\s.:№]*\d+(\s*(of|з|із|из|/)\s*\d+)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex PageNumber();

    [GeneratedRegex(
        @"^(report|continued|end\s+of|журнал|звіт|отч[её]т|відомість|ведомость|продовження|продолжение|кінець|конец)\b|\b(page|сторінка|страница|стор\.|стр\.)\s*\d+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Title();

    [GeneratedRegex(
        """
            _{4} | ^(
              signature|signed|(prepared|approved|checked|compiled)\s+by|(printed|generated|exported)(?=\W*($|\d|on\b|by\b|at\b))
              |chief\s+engineer|head\s+of\s+(the\s+)?(depot|department|shop)|depot\s+(manager|chief)|foreman
              |підпис|виконавець|склав|склала|перевірив|перевірила|затверджую|погоджено|відповідальний|головний\s+інженер|майстер|надруковано|сформовано
              |подпись|исполнитель|составила?|проверила?|утверждаю|согласовано|ответственный|главный\s+инженер|мастер|напечатано|сформировано?
              |начальник|заступник|заместитель|дата\s+(друку|печати|формування|формирования)
            )(?![\p{L}-])
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Signature();
}
