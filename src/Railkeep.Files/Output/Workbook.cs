using ClosedXML.Excel;

namespace Railkeep.Files.Output;

/// <summary>Writes XLSX workbooks. Text is stored as text, so "=1+1" is never a formula.</summary>
internal static class Workbook
{
    private const int WidestColumn = 60;

    public static byte[] Write(IEnumerable<Sheet> sheets)
    {
        using var book = new XLWorkbook();
        foreach (var sheet in sheets)
        {
            Fill(book.AddWorksheet(FreeName(book, sheet.Name)), sheet);
        }

        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    private static void Fill(IXLWorksheet page, Sheet sheet)
    {
        for (var column = 0; column < sheet.Headers.Count; column++)
        {
            Put(page.Cell(1, column + 1), sheet.Headers[column], null);
            var width = Math.Max(sheet.Headers[column].Split(' ').Max(word => word.Length), sheet.Headers[column].Length / 2);
            for (var row = 0; row < sheet.Rows.Count; row++)
            {
                var value = sheet.Rows[row][column];
                Put(page.Cell(row + 2, column + 1), value, sheet.Formats[column]);
                width = Math.Max(
                    width,
                    value switch
                    {
                        string text => text.Length,
                        null => 0,
                        DateTime => 16,
                        _ => 13,
                    }
                );
            }

            // By length, since measuring needs fonts that a server may lack.
            page.Column(column + 1).Width = Math.Min(width, WidestColumn) + 3;
        }

        var header = page.Range(1, 1, 1, sheet.Headers.Count).Style;
        header.Font.Bold = true;
        header.Alignment.WrapText = true;
        header.Fill.BackgroundColor = XLColor.FromArgb(0xE4, 0xEC, 0xF4);
        page.SheetView.Freeze(1, 1);
        page.PageSetup.SetRowsToRepeatAtTop(1, 1);
    }

    private static void Put(IXLCell cell, object? value, string? format)
    {
        switch (value)
        {
            case string text:
                // The library takes one leading apostrophe as Excel's "this is text" mark.
                var clean = string.Concat(text.Take(32_000).Select(c => (char.IsControl(c) && c != '\n') || c >= '\uFFFE' ? ' ' : c));
                cell.Value = clean.StartsWith('\'') ? "'" + clean : clean;
                if (text.Length > WidestColumn)
                {
                    cell.Style.Alignment.WrapText = true;
                }

                break;
            case double number when double.IsFinite(number):
                cell.Value = number;
                cell.Style.NumberFormat.Format = format
                    ?? (
                        double.IsInteger(number) || Math.Abs(number) >= 100 ? "#,##0"
                        : Math.Abs(number) >= 0.1 ? "0.00"
                        : "General"
                    );
                break;
            case DateTime time:
                cell.Value = time;
                cell.Style.NumberFormat.Format = format ?? "yyyy-mm-dd hh:mm";
                break;
        }
    }

    // Excel allows 31 characters, none of :\/?*[], and no name twice.
    private static string FreeName(XLWorkbook book, string wanted)
    {
        var clean = string.Concat(wanted.Select(c => char.IsControl(c) || char.IsSurrogate(c) || ":\\/?*[]'".Contains(c) ? ' ' : c)).Trim();
        var name = clean.Length == 0 ? "1" : clean[..Math.Min(clean.Length, 31)];
        for (var number = 2; book.Worksheets.Contains(name); number++)
        {
            name = FormattableString.Invariant($"{clean[..Math.Min(clean.Length, 26)]} {number}");
        }

        return name;
    }
}
