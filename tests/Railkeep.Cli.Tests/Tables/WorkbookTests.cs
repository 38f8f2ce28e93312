using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Railkeep.Files.Output;

namespace Railkeep.Cli.Tests.Tables;

/// <summary>Holds the workbooks against Microsoft's validator of the format, and reads them back with another library.</summary>
public class WorkbookTests
{
    private static readonly string[] Texts = ["=1+1", "'quoted", " <a href=\"x\">&amp; ", "_x0041_x0042_", "two\nlines", "Їжак 🚂", new('w', 200)];

    private static readonly Sheet[] Sheets =
    [
        new("R&D: <all> [1]", ["Text", "Day"], [null, null], [.. Texts.Select(text => new object?[] { text, new DateTime(2027, 1, 4, 6, 30, 0) })]),
        new(
            "r&d: <all> [1]",
            ["Part", "Cost"],
            [null, "0.0%"],
            [
                ["a", 0.25],
                ["b", 1e-7],
                ["c", null],
                ["all", 0.2500001],
            ]
        )
        {
            HasTotal = true,
        },
        new(
            "",
            ["Who", "Date"],
            [null, null],
            [
                ["\0\uFFFF\uD800", double.NaN],
            ]
        )
        {
            IsForm = true,
            Notes = ["A note"],
        },
        new(
            "Wide",
            [.. Enumerable.Range(0, 30).Select(i => $"C{i}")],
            new string?[30],
            [
                [.. Enumerable.Range(0, 30).Select(i => (object)(double)i)],
            ]
        ),
    ];

    [Fact]
    public void A_workbook_is_valid()
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(Workbook.Write(Sheets, "R&D " + new string('&', 300))), isEditable: false);
        Assert.Empty(
            new OpenXmlValidator()
                .Validate(document, TestContext.Current.CancellationToken)
                .Select(fault => $"{fault.Path?.XPath}: {fault.Description}")
        );
    }

    [Fact]
    public void Every_cell_reads_back_as_it_was_given()
    {
        using var book = new XLWorkbook(new MemoryStream(Workbook.Write(Sheets)));
        Assert.Equal(["R&D  <all>  1", "r&d  <all>  1 2", "1", "Wide"], book.Worksheets.Select(page => page.Name));
        Assert.Equal(Texts, Texts.Select((_, i) => book.Worksheet(1).Cell(i + 2, 1).GetText()));
        Assert.Equal(new DateTime(2027, 1, 4, 6, 30, 0), book.Worksheet(1).Cell(2, 2).GetDateTime());
        Assert.Equal(("SUM(B2:B4)", 1e-7), (book.Worksheet(2).Cell(5, 2).FormulaA1, book.Worksheet(2).Cell(3, 2).GetDouble()));
        Assert.Equal("A note", book.Worksheet(3).Cell(4, 1).GetText());
        Assert.Equal((29.0, 1), (book.Worksheet(4).Cell("AD2").GetDouble(), book.Worksheet(4).PageSetup.FirstColumnToRepeatAtLeft));
    }
}
