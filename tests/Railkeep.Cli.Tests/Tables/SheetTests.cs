using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Railkeep.Files;
using Railkeep.Files.Tables;
using Railkeep.Files.Tables.Workbooks;
using Railkeep.Files.Text;

namespace Railkeep.Cli.Tests.Tables;

/// <summary>Workbooks of several sheets, and in other formats than Excel's usual two. The files hold invented records.</summary>
public sealed class SheetTests
{
    private const string Flat = """
        <?xml version="1.0"?>
        <o:document xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
          xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><t:table t:name="Log">
        <t:table-row><t:table-cell><x:p>vehicle</x:p></t:table-cell><t:table-cell t:number-columns-repeated="2"/>
          <t:table-cell><x:p>time</x:p><o:annotation><x:p>a comment</x:p></o:annotation></t:table-cell></t:table-row>
        <t:table-row><t:table-cell t:number-rows-spanned="2"><x:p>ТЕ<x:s/>1</x:p></t:table-cell><t:table-cell t:number-columns-repeated="2"/>
          <t:table-cell o:value-type="float" o:value="1.234"><x:p>1</x:p></t:table-cell></t:table-row>
        <t:table-row><t:covered-table-cell t:number-columns-repeated="3"/><t:table-cell o:value-type="time" o:time-value="PT36H30M00S"/></t:table-row>
        <t:table-row t:number-rows-repeated="1048573"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
        </t:table></o:document>
        """;

    private const string Excel2003 = """
        <?xml version="1.0" encoding="windows-1251"?><?mso-application progid="Excel.Sheet"?>
        <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
        <Styles><Style ss:ID="s"><NumberFormat ss:Format="[h]:mm"/></Style></Styles><Worksheet ss:Name="Log"><Table>
        <Row><Cell ss:MergeAcross="1"><Data ss:Type="String">vehicle</Data></Cell><Cell><Data ss:Type="String">time</Data></Cell></Row>
        <Row ss:Index="4"><Cell ss:MergeDown="1"><Data ss:Type="String">ТЕ 1</Data></Cell><Cell ss:Index="3"><Data ss:Type="Number">1.234</Data></Cell></Row>
        <Row><Cell ss:Index="3" ss:StyleID="s"><Data ss:Type="DateTime">1900-01-01T12:30:00.000</Data></Cell></Row>
        </Table></Worksheet></Workbook>
        """;

    private const string Page = """
        <html><meta charset=windows-1251><body><table><tr><td><table><tr><td>Depot report</table><table>
        <tr><th colspan=2>vehicle<th>time<tr><td rowspan=2>ТЕ&nbsp;<b>1</b><td>x<td x:num="1.234">1,2<tr><td>y<td>36:30</table></table>
        """;

    private static readonly TableColumn Vehicle = new("vehicle"),
        Time = new("time"),
        Count = new("count"),
        Name = new("name"),
        Event = new("event");

    private readonly InputFolder folder = new();

    private string Warnings => string.Join('\n', folder.Warnings);

    [Fact]
    public void Like_sheets_are_read_together_and_a_hidden_one_is_not()
    {
        var book = Book(
            "~2022:time,event,count¶99,1,1",
            "2023:time,event¶1,1¶2,0",
            "Notes:about¶x",
            "2024:count,event,time¶5,1,3",
            "2025:time,event"
        );
        var table = Read(book, Time, Event, Count);
        Assert.Equal([(1, 1), (2, 1), (3, 5)], table.Select(row => (row.Whole(Time, Bound.Count), row.Whole(Count, Bound.Count))));
        Assert.Equal(new Place("book [2024]", 2, "time"), table[2].Place(Time));
        Assert.Contains("are not read: 2022", Warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sheets_name_stands_for_the_vehicle_but_a_year_does_not()
    {
        Assert.Equal(["101", "ТЕ-2"], Read(Book("101:time¶1", "ТЕ-2:time¶2"), Vehicle, Time).Select(row => row.Text(Vehicle)));
        Assert.False(Read(Book("2023:time¶1", "Лист2:time¶2", "січень:time¶3"), Vehicle, Time).Has(Vehicle));
    }

    [Theory]
    [InlineData("both hold such a table", "Today:name,count¶a,1", "Proposed:name,count¶b,2")]
    [InlineData("both hold such a table", "Log:time¶1", "Log (2):time¶2")]
    [InlineData("hold the same rows", "All:time¶1¶2¶3¶4¶5¶6", "North:time¶1¶2¶3", "South:time¶4¶5¶6")]
    public void Sheets_that_may_be_alternatives_are_asked_about(string words, params string[] sheets) =>
        Assert.Contains(
            words,
            Refusal(Book(sheets), sheets[0].Contains("name", StringComparison.Ordinal) ? [Name, Count] : [Time]),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(Flat, "utf-8")]
    [InlineData(Excel2003, "windows-1251")]
    [InlineData(Page, "windows-1251")]
    public void Markup_is_read_with_its_merges_and_exact_values(string text, string encoding)
    {
        var table = Read(TextEncoding.Named(encoding).GetBytes(text.Replace(">time<", ">time, h<", StringComparison.Ordinal)), Vehicle, Time);
        Assert.Equal([("ТЕ 1", 1.234), ("ТЕ 1", 36.5)], table.Select(row => (row.Text(Vehicle), row.Number(Time, Bound.Any))));
    }

    [Fact]
    public void Strict_workbooks_OpenDocument_and_durations_are_read()
    {
        Assert.Equal(172_000, Read(Sample("strict.xlsx"), Time)[0].Number(Time, Bound.Any));
        TableColumn date = new("date"),
            hours = new("time", "hours");
        Assert.Equal(new DateTime(2022, 1, 10), Read(Sample("log.ods"), date)[0].Date(date));
        Assert.Equal(1720, Read(Sample("hours-as-duration.xlsx"), hours)[0].Number(hours, Bound.Any));
    }

    [Theory]
    [InlineData("date1904-libreoffice.xlsx", "date1904-clean.xlsx", "date")]
    [InlineData("time-only.xlsx", "time-only-clean.xlsx", "arrived started finished")]
    public void A_workbooks_own_dates_and_times_are_those_that_it_shows(string file, string plain, string names)
    {
        var columns = Array.ConvertAll(names.Split(' '), name => new TableColumn(name));
        List<DateTime> Dates(string name) => [.. Read(Sample(name), columns).SelectMany(row => columns.Select(row.Date))];
        Assert.Equal(Dates(plain), Dates(file));
    }

    [Theory]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("log.csv", "zip archive")]
    [InlineData("content.xml", "damaged")]
    public void What_cannot_be_read_is_named(string part, string words)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            zip.CreateEntry(part);
        }

        Assert.Contains(words, Refusal(bytes.ToArray(), Time), StringComparison.Ordinal);
    }

    [Fact]
    public void A_cell_repeated_past_the_last_column_is_refused() =>
        Assert.Contains(
            "too large",
            Refusal(
                Encoding.UTF8.GetBytes(
                    Flat.Replace("o:value=", $"t:number-columns-repeated=\"{IWorkbook.MostColumns}\" o:value=", StringComparison.Ordinal)
                ),
                Time
            ),
            StringComparison.Ordinal
        );

    private static byte[] Sample(string file) =>
        File.ReadAllBytes(Path.Combine(Scratch.Project, "tests", "Railkeep.Cli.Tests", "Tables", "Workbooks", file));

    // Each sheet as "name:row¶row", with "~" before the name of a hidden one.
    private static byte[] Book(params string[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var parts in sheets.Select(sheet => sheet.Split(':')))
        {
            var sheet = book.AddWorksheet(parts[0].TrimStart('~'));
            sheet.Cell(1, 1).InsertData(parts[1].Split('¶').Select(row => row.Split(',')));
            sheet.Visibility = parts[0][0] == '~' ? XLWorksheetVisibility.Hidden : XLWorksheetVisibility.Visible;
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private Table Read(byte[] bytes, params TableColumn[] columns) => folder.ReadTable(new TableSource("book") { Content = bytes }, columns);

    private string Refusal(byte[] bytes, params TableColumn[] columns) => Assert.Throws<InputException>(() => Read(bytes, columns)).Message;
}
