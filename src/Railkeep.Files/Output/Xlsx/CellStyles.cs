using System.Text;

namespace Railkeep.Files.Output.Xlsx;

[Flags]
internal enum Look
{
    Plain = 0,
    Bold = 1,
    Shaded = 2,
    Ruled = 4,
    Wrapped = 8,
    Right = 16,
    Top = 32,
}

/// <summary>A workbook's styles, each once. A cell holds its style's number.</summary>
internal sealed class CellStyles
{
    public const string General = "General";

    // Lower numbers are Excel's own formats.
    private const int FirstFormat = 164;
    private const int Looks = 64;

    private const string Font = "<sz val=\"11\"/><name val=\"Calibri\"/><family val=\"2\"/>";

    private readonly List<string> formats = [General];
    private readonly List<int> styles = [0];

    public int NumberOf(Look look, string format = General) => Position(styles, (Position(formats, format) * Looks) + (int)look);

    // Excel keeps the first two fills for itself.
    public string Write()
    {
        var xml = new StringBuilder();
        if (formats.Count > 1)
        {
            xml.Append(Xml.Plain, $"<numFmts count=\"{formats.Count - 1}\">");
            for (var i = 1; i < formats.Count; i++)
            {
                xml.Append(Xml.Plain, $"<numFmt numFmtId=\"{FirstFormat + i}\" formatCode=\"{Xml.Escaped(formats[i])}\"/>");
            }

            xml.Append("</numFmts>");
        }

        xml.Append($"<fonts count=\"2\"><font>{Font}</font><font><b/>{Font}</font></fonts>")
            .Append("<fills count=\"3\"><fill><patternFill patternType=\"none\"/></fill><fill><patternFill patternType=\"gray125\"/></fill>")
            .Append("<fill><patternFill patternType=\"solid\"><fgColor rgb=\"FFE4ECF4\"/></patternFill></fill></fills>")
            .Append("<borders count=\"2\"><border><left/><right/><top/><bottom/><diagonal/></border>")
            .Append(
                "<border><left style=\"thin\"/><right style=\"thin\"/><top style=\"thin\"/><bottom style=\"thin\"/><diagonal/></border></borders>"
            )
            .Append("<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/></cellStyleXfs>")
            .Append(Xml.Plain, $"<cellXfs count=\"{styles.Count}\">");
        styles.ForEach(style => Write(xml, style / Looks, (Look)(style % Looks)));
        return xml.Append("</cellXfs><cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>").ToString();
    }

    private static int Position<T>(List<T> known, T item)
    {
        var position = known.IndexOf(item);
        if (position < 0)
        {
            known.Add(item);
        }

        return position < 0 ? known.Count - 1 : position;
    }

    private static void Write(StringBuilder xml, int format, Look look)
    {
        int Bit(Look flag) => look.HasFlag(flag) ? 1 : 0;
        xml.Append(Xml.Plain, $"<xf numFmtId=\"{(format == 0 ? 0 : FirstFormat + format)}\" fontId=\"{Bit(Look.Bold)}\" ")
            .Append(Xml.Plain, $"fillId=\"{2 * Bit(Look.Shaded)}\" borderId=\"{Bit(Look.Ruled)}\" xfId=\"0\" ")
            .Append("applyNumberFormat=\"1\" applyFont=\"1\" applyFill=\"1\" applyBorder=\"1\" applyAlignment=\"1\"><alignment")
            .Append(look.HasFlag(Look.Right) ? " horizontal=\"right\"" : "")
            .Append(look.HasFlag(Look.Top) ? " vertical=\"top\"" : "")
            .Append(look.HasFlag(Look.Wrapped) ? " wrapText=\"1\"" : "")
            .Append("/></xf>");
    }
}
