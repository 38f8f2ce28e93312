using System.Text;

namespace Railkeep.Files.Output.Xlsx;

/// <summary>Lays one table out as a sheet: a frozen header, its rows, its notes, and how it prints.</summary>
internal sealed class Worksheet
{
    private const int WidestColumn = 60,
        FormColumn = 22,
        FormRow = 30;

    // In characters: what an A4 page holds upright, and the most that can be shrunk to one page on its side and still be read.
    private const int UprightPage = 95,
        ShrunkPage = 220;

    // In points: a line of text, and the tallest row that Excel allows.
    private const int LineHeight = 15,
        TallestRow = 409;

    // Excel allows 255 characters with its codes, and an & counts twice.
    private const int LongestFooter = 120;
    private const double SumTolerance = 1e-9;

    private readonly Sheet sheet;
    private readonly CellStyles styles;
    private readonly SharedTexts texts;
    private readonly int[] widths;
    private readonly StringBuilder xml = new();

    public Worksheet(Sheet sheet, CellStyles styles, SharedTexts texts)
    {
        (this.sheet, this.styles, this.texts) = (sheet, styles, texts);
        widths = new int[sheet.Headers.Count];
        for (var column = 0; column < widths.Length; column++)
        {
            widths[column] = sheet.IsForm ? FormColumn : Math.Min(Letters(column), WidestColumn) + 3;
        }
    }

    /// <summary>Null for a form, and where a filter would upset a total.</summary>
    public string? Filter =>
        sheet is { IsForm: false, HasTotal: false, Rows.Count: > 1 }
            ? FormattableString.Invariant($"$A$1:${Xml.Column(widths.Length - 1)}${sheet.Rows.Count + 1}")
            : null;

    /// <summary>False where it is printed on several pages across, each with the first column.</summary>
    public bool FitsPage => widths.Sum() <= ShrunkPage;

    private Look Rules => sheet.IsForm ? Look.Ruled : Look.Plain;

    public string Write(string? footer)
    {
        var lastRow = sheet.Rows.Count + 1 + (sheet.Notes.Count > 0 ? sheet.Notes.Count + 1 : 0);
        xml.Append(FitsPage ? "<sheetPr><pageSetUpPr fitToPage=\"1\"/></sheetPr>" : "")
            .Append(Xml.Plain, $"<dimension ref=\"A1:{Xml.Column(widths.Length - 1)}{lastRow}\"/><sheetViews><sheetView workbookViewId=\"0\">")
            .Append(
                "<pane xSplit=\"1\" ySplit=\"1\" topLeftCell=\"B2\" activePane=\"bottomRight\" state=\"frozen\"/></sheetView></sheetViews><cols>"
            );
        for (var column = 1; column <= widths.Length; column++)
        {
            // Excel's unit counts a cell's padding too.
            xml.Append(Xml.Plain, $"<col min=\"{column}\" max=\"{column}\" width=\"{widths[column - 1]}.71\" customWidth=\"1\"/>");
        }

        xml.Append("</cols><sheetData>");
        WriteHeader();
        for (var row = 0; row < sheet.Rows.Count; row++)
        {
            WriteRow(row);
        }

        for (var note = 0; note < sheet.Notes.Count; note++)
        {
            xml.Append(Xml.Plain, $"<row r=\"{sheet.Rows.Count + 3 + note}\">");
            WriteCell(sheet.Rows.Count + 3 + note, 0, sheet.Notes[note], Look.Plain);
            xml.Append("</row>");
        }

        xml.Append("</sheetData>").Append(Filter is { } range ? $"<autoFilter ref=\"{range.Replace("$", "", StringComparison.Ordinal)}\"/>" : "");
        WritePrinting(footer ?? "");
        return xml.ToString();
    }

    private static Look Wrapping(object? value) =>
        value is string text && (text.Length > WidestColumn || text.Contains('\n')) ? Look.Wrapped : Look.Plain;

    // A wrapped line ends short by part of a word, which is allowed a tenth of it.
    private static int Lines(object? value) =>
        Wrapping(value) == Look.Plain
            ? 1
            : ((string)value!).Split('\n').Sum(line => line.Length <= WidestColumn ? 1 : 1 + (line.Length * 10 / (9 * WidestColumn)));

    private static string UsualFormat(double number) =>
        double.IsInteger(number) || Math.Abs(number) >= 100 ? "#,##0"
        : Math.Abs(number) >= 0.1 ? "0.00"
        : CellStyles.General;

    // By length, since measuring needs fonts that a server may lack.
    private int Letters(int column)
    {
        var most = Math.Max(sheet.Headers[column].Split(' ').Max(word => word.Length), sheet.Headers[column].Length / 2);
        foreach (var row in sheet.Rows)
        {
            most = Math.Max(
                most,
                row[column] switch
                {
                    string text => text.Length,
                    null => 0,
                    DateTime => 16,
                    _ => 13,
                }
            );
        }

        return most;
    }

    private void WriteHeader()
    {
        // Bold letters are wider, and a wrapped line ends short, which together are allowed a fifth of the column.
        var lines = sheet.Headers.Select((header, column) => header.Contains(' ') ? 1 + (header.Length * 5 / (4 * widths[column])) : 1).Max();
        xml.Append(Xml.Plain, $"<row r=\"1\" ht=\"{Math.Min(lines * LineHeight, TallestRow)}\" customHeight=\"1\">");
        for (var column = 0; column < widths.Length; column++)
        {
            var side = sheet.Rows.Any(row => row[column] is double or DateTime) ? Look.Right : Look.Plain;
            WriteCell(1, column, sheet.Headers[column], Look.Bold | Look.Shaded | Look.Wrapped | Rules | side);
        }

        xml.Append("</row>");
    }

    // LibreOffice does not make a row taller for its wrapped text, and prints the lines over one another.
    private void WriteRow(int index)
    {
        var (row, lines) = (sheet.Rows[index], sheet.Rows[index].Max(Lines));
        var isTotal = sheet is { HasTotal: true, IsForm: false } && index > 0 && index == sheet.Rows.Count - 1;
        var height = sheet.IsForm ? FormRow : Math.Min(lines * LineHeight, TallestRow);
        var look = Rules | (lines > 1 ? Look.Top : Look.Plain) | (isTotal ? Look.Bold : Look.Plain);
        xml.Append(Xml.Plain, $"<row r=\"{index + 2}\"")
            .Append(height > LineHeight ? FormattableString.Invariant($" ht=\"{height}\" customHeight=\"1\">") : ">");
        for (var column = 0; column < widths.Length; column++)
        {
            var sum =
                isTotal && IsSum(column) ? FormattableString.Invariant($"<f>SUM({Xml.Column(column)}2:{Xml.Column(column)}{index + 1})</f>") : "";
            WriteCell(index + 2, column, row[column], look | Wrapping(row[column]), sum);
        }

        xml.Append("</row>");
    }

    // A formula's value is stored too, for viewers that do not calculate.
    private void WriteCell(int row, int column, object? value, Look look, string formula = "")
    {
        var (type, content, format) = value switch
        {
            string { Length: > 0 } text => (" t=\"s\"", texts.NumberOf(text).ToString(Xml.Plain), CellStyles.General),
            double number when double.IsFinite(number) => ("", (number + 0.0).ToString(Xml.Plain), sheet.Formats[column] ?? UsualFormat(number)),
            DateTime time => ("", time.ToOADate().ToString(Xml.Plain), sheet.Formats[column] ?? "yyyy-mm-dd hh:mm"),
            _ => ("", null, CellStyles.General),
        };
        if (content is not null || look != Look.Plain)
        {
            xml.Append(Xml.Plain, $"<c r=\"{Xml.Column(column)}{row}\" s=\"{styles.NumberOf(look, format)}\"{type}")
                .Append(content is null ? "/>" : $">{formula}<v>{content}</v></c>");
        }
    }

    private bool IsSum(int column) =>
        sheet.Rows[^1][column] is double total
        && sheet.Rows.SkipLast(1).Select(row => row[column] as double? ?? 0).ToList() is var terms
        && Math.Abs(terms.Sum() - total) <= SumTolerance * terms.Sum(Math.Abs);

    // Margins are in inches, and paper 9 is A4. The codes are &L and &R for the sides, &A for the sheet's name and &P for the page.
    private void WritePrinting(string footer)
    {
        var words = Xml.Escaped(footer[..Math.Min(footer.Length, LongestFooter)].Replace("&", "&&", StringComparison.Ordinal));
        xml.Append("<pageMargins left=\"0.75\" right=\"0.75\" top=\"0.75\" bottom=\"0.75\" header=\"0.5\" footer=\"0.4\"/>")
            .Append("<pageSetup paperSize=\"9\"")
            .Append(FitsPage ? " fitToHeight=\"0\"" : "")
            .Append(widths.Sum() > UprightPage ? " orientation=\"landscape\"/>" : " orientation=\"portrait\"/>")
            .Append(Xml.Plain, $"<headerFooter><oddHeader>&amp;L&amp;A</oddHeader><oddFooter>&amp;L{words}&amp;R&amp;P</oddFooter></headerFooter>");
    }
}
