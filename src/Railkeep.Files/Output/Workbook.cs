using ClosedXML.Excel;
using Railkeep.Messages;

namespace Railkeep.Files.Output;

/// <summary>Writes XLSX workbooks. Text is stored as text, so "=1+1" is never a formula.</summary>
internal static class Workbook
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

    private const double SumTolerance = 1e-9;

    // From the paper's edge. The library's own margins leave the footer no room.
    private const double FooterInches = 0.4,
        BottomInches = 0.75;

    /// <param name="footer">For every printed page.</param>
    public static byte[] Write(IEnumerable<Sheet> sheets, string? footer = null)
    {
        using var book = new XLWorkbook();
        foreach (var sheet in sheets)
        {
            var page = book.AddWorksheet(FreeName(book, sheet.Name));
            Fill(page, sheet);
            FitRows(page, sheet);
            Finish(page, sheet);
            SetUpPrinting(page, sheet, footer);
        }

        using var stream = new MemoryStream();

        // With the formulas' values stored, for viewers that do not calculate.
        book.SaveAs(stream, new SaveOptions { EvaluateFormulasBeforeSaving = true });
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
            page.Column(column + 1).Width = sheet.IsForm ? FormColumn : Math.Min(width, WidestColumn) + 3;
            if (sheet.Rows.Any(row => row[column] is double or DateTime))
            {
                page.Cell(1, column + 1).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Right;
            }
        }

        var header = page.Range(1, 1, 1, sheet.Headers.Count).Style;
        header.Font.Bold = true;
        header.Alignment.WrapText = true;
        header.Fill.BackgroundColor = XLColor.FromArgb(0xE4, 0xEC, 0xF4);
        page.SheetView.Freeze(1, 1);
    }

    // LibreOffice does not make a row taller for its wrapped text, and prints the lines over one another.
    private static void FitRows(IXLWorksheet page, Sheet sheet)
    {
        foreach (var (index, row) in sheet.Rows.Index())
        {
            var lines = row.OfType<string>().Select(Lines).DefaultIfEmpty().Max();
            if (lines > 1)
            {
                page.Row(index + 2).Height = Math.Min(lines * LineHeight, TallestRow);
                page.Range(index + 2, 1, index + 2, sheet.Headers.Count).Style.Alignment.Vertical = XLAlignmentVerticalValues.Top;
            }
        }
    }

    // A wrapped line ends short by part of a word, which is allowed a tenth of it.
    private static int Lines(string text) =>
        text.Split('\n').Sum(line => line.Length <= WidestColumn ? 1 : 1 + (line.Length * 10 / (9 * WidestColumn)));

    private static void Finish(IXLWorksheet page, Sheet sheet)
    {
        var (columns, last) = (sheet.Headers.Count, sheet.Rows.Count + 1);
        if (sheet.IsForm)
        {
            page.Rows(2, last).Height = FormRow;
            var border = page.Range(1, 1, last, columns).Style.Border;
            border.InsideBorder = border.OutsideBorder = XLBorderStyleValues.Thin;
        }
        else if (sheet.HasTotal && sheet.Rows.Count > 1)
        {
            page.Range(last, 1, last, columns).Style.Font.Bold = true;
            foreach (var column in Enumerable.Range(0, columns).Where(column => IsSum(sheet, column)))
            {
                page.Cell(last, column + 1).FormulaA1 = $"SUM({page.Range(2, column + 1, last - 1, column + 1).RangeAddress.ToStringRelative()})";
            }
        }
        else if (sheet.Rows.Count > 1)
        {
            page.Range(1, 1, last, columns).SetAutoFilter();
        }

        foreach (var (i, note) in sheet.Notes.Index())
        {
            Put(page.Cell(last + 2 + i, 1), note, null);
            page.Cell(last + 2 + i, 1).Style.Alignment.WrapText = false;
        }
    }

    private static bool IsSum(Sheet sheet, int column) =>
        sheet.Rows[^1][column] is double total
        && sheet.Rows.SkipLast(1).Select(row => row[column] as double? ?? 0).ToList() is var terms
        && Math.Abs(terms.Sum() - total) <= SumTolerance * terms.Sum(Math.Abs);

    private static void SetUpPrinting(IXLWorksheet page, Sheet sheet, string? footer)
    {
        var (setup, width) = (page.PageSetup, page.Columns(1, sheet.Headers.Count).Sum(column => column.Width));
        setup.PaperSize = XLPaperSize.A4Paper;
        setup.PageOrientation = width > UprightPage ? XLPageOrientation.Landscape : XLPageOrientation.Portrait;
        setup.SetRowsToRepeatAtTop(1, 1);
        if (width <= ShrunkPage)
        {
            setup.FitToPages(1, 0);
        }
        else
        {
            setup.SetColumnsToRepeatAtLeft(1, 1);
        }

        (setup.Margins.Footer, setup.Margins.Bottom) = (FooterInches, BottomInches);
        setup.Header.Left.AddText(XLHFPredefinedText.SheetName);
        setup.Footer.Left.AddText(footer ?? "");
        setup.Footer.Right.AddText(XLHFPredefinedText.PageNumber);
    }

    private static void Put(IXLCell cell, object? value, string? format)
    {
        switch (value)
        {
            case string text:
                // The library takes one leading apostrophe as Excel's "this is text" mark.
                var clean = string.Concat(text.Take(32_000).Select(c => c == '\n' ? c : Printable.Of(c)));
                cell.Value = clean.StartsWith('\'') ? "'" + clean : clean;
                if (text.Length > WidestColumn || text.Contains('\n'))
                {
                    cell.Style.Alignment.WrapText = true;
                }

                break;
            case double number when double.IsFinite(number):
                cell.Value = number;
                cell.Style.NumberFormat.Format =
                    format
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
