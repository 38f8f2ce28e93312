using System.Text;
using Railkeep.Messages;

namespace Railkeep.Files.Output.Xlsx;

/// <summary>A workbook's list of sheets, with the ranges that their filters and printed titles take.</summary>
internal sealed class SheetList
{
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly StringBuilder sheets = new();
    private readonly StringBuilder ranges = new();

    /// <summary>Gives the sheet's number, from 1.</summary>
    public int Add(string wanted, Worksheet page)
    {
        var (position, name) = (names.Count, Xml.Escaped(FreeName(wanted)));
        sheets.Append(Xml.Plain, $"<sheet name=\"{name}\" sheetId=\"{position + 1}\" r:id=\"rId{position + 1}\"/>");
        if (page.Filter is { } filter)
        {
            ranges.Append(
                Xml.Plain,
                $"<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"{position}\" hidden=\"1\">'{name}'!{filter}</definedName>"
            );
        }

        var titles = (page.FitsPage ? "" : $"'{name}'!$A:$A,") + $"'{name}'!$1:$1";
        ranges.Append(Xml.Plain, $"<definedName name=\"_xlnm.Print_Titles\" localSheetId=\"{position}\">{titles}</definedName>");
        return position + 1;
    }

    public string Write() => $"<bookViews><workbookView/></bookViews><sheets>{sheets}</sheets><definedNames>{ranges}</definedNames>";

    // Excel allows 31 characters, none of :\/?*[], and no name twice.
    private string FreeName(string wanted)
    {
        var clean = new string(
            Array.ConvertAll(wanted.ToCharArray(), c => char.IsSurrogate(c) || ":\\/?*[]'".Contains(c) ? ' ' : Printable.Of(c))
        ).Trim();
        var name = clean.Length == 0 ? "1" : clean[..Math.Min(clean.Length, 31)];
        for (var number = 2; !names.Add(name); number++)
        {
            name = FormattableString.Invariant($"{clean[..Math.Min(clean.Length, 26)]} {number}");
        }

        return name;
    }
}
