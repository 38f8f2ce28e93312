using System.Buffers;
using System.Text.RegularExpressions;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>Tells the lines that a report adds to its data, by their own words: totals, page titles and signatures.</summary>
internal static partial class RowKinds
{
    private const int MostFurnitureCells = 4,
        FewestLetters = 3;

    private static readonly SearchValues<char> RuleSigns = SearchValues.Create("-=_─+|:` ");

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
            rules += text.Length >= 3 && text[0] is '-' or '=' or '_' or '─' or ':' or '`' && !text.ContainsAnyExcept(RuleSigns) ? 1 : 0;
            numbers += text is [>= '0' and <= '9', ..] ? 1 : 0;
        }

        var label = records.Cell(first);
        return filled == rules
            || (filled <= MostFurnitureCells && IsPageWord(label))
            || (filled == 1 && Title().IsMatch(label))
            || (
                filled <= MostFurnitureCells
                && numbers <= 1
                && (PageNumber().IsMatch(label) || Signature().IsMatch(label))
                && !HasNumber(records, first)
            );
    }

    /// <summary>A quick test of a full row's first cell, for the few such rows that are not data.</summary>
    public static bool MayStartFurniture(ReadOnlySpan<char> cell) => cell[0] == '#' || (cell is ['P', 'a', ..] or ['С', 'т', ..] && IsPageWord(cell));

    /// <summary>True for a note after a #. A line with numbers in cells of their own, and with all its cells, is a row like any other.</summary>
    public static bool IsComment(IRecords records, int width) =>
        records.Cell(0) is ['#'] or ['#', ' ' or '#', ..] or ['#', not (>= '0' and <= '9'), .., not ('!' or '?')] and not ("#N/A" or "#Н/Д")
        && !records.Cell(0).EndsWith("###")
        && (
            !Enumerable.Range(0, records.CellCount).Any(cell => IsFigure(records.Cell(cell)))
            || (records.Cell(0) is [_, ' ', ..] && records.CellCount < width)
        );

    /// <summary>True for a number, with or without a unit, or a date.</summary>
    public static bool IsFigure(ReadOnlySpan<char> cell) =>
        cell.ContainsAnyInRange('0', '9')
        && (NumberText.Read(cell).IsNumber || DateText.Read(cell).Value is not null || UnitText.Read(cell) is not null);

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

    private static bool IsPageWord(ReadOnlySpan<char> cell) => cell is "Page" or "Сторінка" or "Страница" or "Стор." or "Стр.";

    private static bool IsDate(ReadOnlySpan<char> text) => DateText.Read(text).Value is not null && !NumberText.Read(text).IsNumber;

    private static bool HasNumber(IRecords records, int label) =>
        Enumerable.Range(label + 1, records.CellCount - label - 1).Any(cell => NumberText.Read(records.Cell(cell)).IsNumber);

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
