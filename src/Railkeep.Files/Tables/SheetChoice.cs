using System.Text.RegularExpressions;
using Railkeep.Files.Tables.Workbooks;
using Railkeep.Files.Text;
using Railkeep.Messages;

namespace Railkeep.Files.Tables;

internal sealed record SheetHeader(int Index, string Name, bool Hidden, HeaderRow Header);

/// <summary>Which sheets hold a table. Records are kept by the year or by the vehicle, so like sheets add up; other like sheets are alternatives.</summary>
internal static partial class SheetChoice
{
    /// <summary>The sheet that the user named, or all.</summary>
    public static IEnumerable<int> Named(IWorkbook book, TableSource source)
    {
        if (source.Sheet is not { } wanted)
        {
            return Enumerable.Range(0, book.Sheets.Count);
        }

        var names = book.Sheets.Select(sheet => sheet.Name).ToList();
        var index = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        index = index < 0 && int.TryParse(wanted, out var number) && number >= 1 && number <= names.Count ? number - 1 : index;
        return index >= 0
            ? [index]
            : throw new InputException($"There is no sheet \"{wanted}\". {Spelling.Suggest(wanted, names)}", new Place(source.Path));
    }

    public static List<SheetHeader> Among(
        IWorkbook book,
        List<SheetHeader> sheets,
        TableSource source,
        IReadOnlyList<TableColumn> columns,
        InputFolder folder
    )
    {
        var filled = sheets.Count == 1 ? [] : sheets.FindAll(sheet => sheet.Header.Matches > 0 && HasRows(book, sheet));
        var most = sheets.MaxBy(sheet => (sheet.Header.Matches, filled.Contains(sheet), !sheet.Hidden, sheet.Header.Line > 0))!;
        var like = filled.FindAll(sheet => sheet.Header.IsLike(most.Header, columns, source));
        var shown = like.FindAll(sheet => !sheet.Hidden);
        List<SheetHeader> chosen =
            shown.Count > 0 ? shown
            : like.Count > 0 ? like
            : [most];
        if (chosen.Count > 1 && !TableColumn.AreOfRecords(columns))
        {
            throw Ask(source, chosen[0].Name, chosen[1].Name);
        }

        if (chosen.Count > 1 && chosen.Find(sheet => CopyName().IsMatch(sheet.Name)) is { } copy)
        {
            throw Ask(source, chosen.First(sheet => sheet != copy).Name, copy.Name);
        }

        // A sheet that shares a header or two with the table is another table; one that shares half may be part of it.
        var place = new Place(source.Path);
        var near = filled.Except(chosen).Where(sheet => 2 * sheet.Header.Matches >= most.Header.Matches).Select(sheet => sheet.Name).ToList();
        var names = chosen.ConvertAll(sheet => sheet.Name);
        if (near.Count > 0)
        {
            folder.Warn(
                place,
                $"Sheets that are hidden or have other columns are not read: {near}. To read one in place of {names}, name it with {source.Setting("sheet", $"\"{near[0]}\"")}."
            );
        }

        if (source.Sheet is null && chosen[0].Hidden)
        {
            folder.Warn(place, $"The table is read from a hidden sheet, since no other holds one: {names}.");
        }

        return chosen;
    }

    public static InputException Ask(TableSource source, string one, string other) =>
        new(
            $"The sheets \"{one}\" and \"{other}\" both hold such a table. Choose one with {source.Setting("sheet", $"\"{one}\"")}.",
            new Place(source.Path)
        );

    /// <summary>False for a name that a spreadsheet gave, or that of a year or a month. A sheet on its own must also bear a number.</summary>
    public static bool MayNameVehicle(FoundTable part) =>
        part.Sheet?.Trim() is { Length: > 0 } name
        && (part.IsOneOfSeveral || name.Any(char.IsAsciiDigit))
        && !PlainName().IsMatch(name)
        && DateText.Month(name) is null
        && DateText.MonthNumber(name) is null;

    private static bool HasRows(IWorkbook book, SheetHeader sheet)
    {
        var records = book.Turn(sheet.Index, headerOnly: true);
        while (records.Next())
        {
            if (records.Line > sheet.Header.Line && RowKinds.FirstFilled(records) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"\(\d\)$|\b(copy|old|backup|копія|копия|стар(ий|ый|а|ая|е|ое|і|ые))\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CopyName();

    [GeneratedRegex(
        @"^(sheet|table|page|лист|аркуш|таблиц[ая]|сторінка|страница|q|кв|квартал)\W*\d*$|^(\p{L}+\W+)*(199|20[0-4])\d(\W*\p{L}+\.?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PlainName();
}
