using System.Globalization;
using System.Security;
using Railkeep.Messages;

namespace Railkeep.Files.Output.Xlsx;

/// <summary>The spelling of a workbook's XML.</summary>
internal static class Xml
{
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public static CultureInfo Plain => CultureInfo.InvariantCulture;

    /// <summary>A user's text, with no character that XML forbids. Excel would take _x0041_ for a letter's code, unless its _ is one too.</summary>
    public static string Escaped(string text)
    {
        var letters = Array.ConvertAll(text.ToCharArray(), letter => letter == '\n' ? letter : Printable.Of(letter));
        var escaped = SecurityElement.Escape(new string(letters));
        for (var at = escaped.Length - "_x0000_".Length; at >= 0; at--)
        {
            escaped = escaped.AsSpan(at) is ['_', 'x' or 'X', _, _, _, _, '_', ..] ? escaped.Insert(at + 1, "x005F_") : escaped;
        }

        return escaped;
    }

    /// <summary>A, B, …, Z, AA for the columns from 0.</summary>
    public static string Column(int index) => (index < 26 ? "" : Column((index / 26) - 1)) + (char)('A' + (index % 26));
}
