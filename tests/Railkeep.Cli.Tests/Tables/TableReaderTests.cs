using Railkeep.Files;
using Railkeep.Files.Output;
using Railkeep.Files.Tables;

namespace Railkeep.Cli.Tests.Tables;

public sealed class TableReaderTests : IDisposable
{
    private static readonly TableColumn Time = new("time", "наработка");
    private static readonly TableColumn Name = new("name", "узел");
    private static readonly TableColumn Limit = new("limit");

    private readonly Scratch scratch = new();
    private readonly InputFolder folder = new();

    [Theory]
    [InlineData("time,name\n1250.5,a\n30,b\n", "utf-8")]
    [InlineData("\uFEFFNAME\tTime (km)\r\na\t1250.5\r\n\t\r\nb\t30", "utf-16")]
    [InlineData("name\ttime\na\t1,250.5\nb\t30\n", "utf-16BE")]
    [InlineData("Отказы за год;\r\n;\r\nУзел;Наработка, км\r\nТЭД;1 250,50\r\n\r\nТР-1;30\r\n", "windows-1251")]
    [InlineData("Наработка, км\n1250,5\n30\n", "utf-8")]
    [InlineData("\n\nsep=;\ntime km;name;note\n1.250,5;a;x, y\n30;b\n", "utf-8")]
    [InlineData("time,note\r1250.5,3\" long\r30,\"two\rlines\"\r", "utf-8")]
    [InlineData("Report\ntime,name\n\"1250,5\",a\ntime,name\n30,b\n", "utf-8")]
    [InlineData("name,time\n,km\na,1250.5\nb,30\n", "utf-8")]
    [InlineData("name;Records;\n;time;note\na;1250,5;x\nb;30;y\nTotal:;1280,5;\n", "utf-8")]
    [InlineData("name|time|x|y\n1|2|3|4\na|1250.5||\n-|-||\nb|30||\n", "utf-8")]
    public void Tables_are_read_as_people_save_them(string text, string encoding) =>
        Assert.Equal([1250.5, 30], Read(text, encoding).Select(row => row.Number(Time, Bound.Positive)));

    [Theory]
    [InlineData("ВЛ80С", "windows-1251")]
    [InlineData("2М62", "windows-1251")]
    [InlineData("Kühler", "windows-1252")]
    public void Short_names_settle_the_code_page(string name, string encoding) =>
        Assert.Equal(name, Read($"name,time\n{name},1\n", encoding)[0].Text(Name));

    [Theory]
    [InlineData("time;name\n1,234;a\n", "line 2, \"time\": \"1,234\" may be 1.234 or 1234. Name the decimal mark with --decimal")]
    [InlineData("time;name\n2,5;a\n1.234;b\n", "line 3")]
    [InlineData("time,name\n\n\n1,\"a\nb\"\n12O,c\n", "line 6, \"time\": \"12O\" is not a number")]
    [InlineData("time,name\r\n\r\n1,a\r\n,b\r\n", "line 4, \"time\": The cell is empty")]
    [InlineData("time,name\n1,5,a\n", "line 2: The row has more cells")]
    [InlineData("time,name\n1,\"a\n2,b\n3,c\n", "line 2: A quotation mark")]
    [InlineData("time,name\n1,\"a\n2,3\" long\n3,c\n", "line 2: A quotation mark")]
    [InlineData("Hours run,Part\n1,a\n", "The headers are \"Hours run\", \"Part\". Add the column, or name the one to use with --column time=")]
    [InlineData("time,time\n1,2\n", "could be the time column")]
    [InlineData("time,name\n", "no rows")]
    [InlineData("\n \n", "empty")]
    [InlineData("<html><p>time", "web page")]
    public void Doubt_stops_the_reading(string text, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => Read(text).Select(row => row.Number(Time, Bound.Positive)).ToList()).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("time;limit\n1,234;2,5\n", 1.234)]
    [InlineData("time;limit\n1,234;2.5\n", 1234)]
    [InlineData("time;limit\n1.234;2\n", 1.234)]
    [InlineData("time;limit\n1.234;2\n1.234.567;2\n", 1234)]
    public void Other_cells_settle_a_separator(string text, double value) => Assert.Equal(value, Read(text)[0].Number(Time, Bound.Positive));

    [Theory]
    [InlineData("2024-04-03", null)]
    [InlineData("03.04.2024", null)]
    [InlineData("3.4.24 00:00", null)]
    [InlineData("45385", null)]
    [InlineData("03/04/2024\n13/04/2024", null)]
    [InlineData("04/03/2024\n04/13/2024", null)]
    [InlineData("04/03/2024 0:00", "mm/dd/yyyy")]
    public void Dates_are_read_in_each_form(string cells, string? format)
    {
        var table = folder.ReadTable(new TableSource(scratch.Write("a.csv", "time\n" + cells)) { DateFormat = format }, Time);
        Assert.Equal(new DateTime(2024, 4, 3), table[0].Date(Time));
    }

    [Fact]
    public void A_date_with_two_readings_is_refused() =>
        Assert.Contains(
            "--date-format",
            Assert.Throws<InputException>(() => Read("time\n03/04/2024\n")[0].Date(Time)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_misspelt_optional_column_is_pointed_out()
    {
        Read("time,limt,colour\n1,2,red\n");
        Assert.Contains("\"limt\" is not read", Assert.Single(folder.Warnings).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_keeps_its_text_and_numbers_and_the_right_sheet_is_found()
    {
        File.WriteAllBytes(
            scratch["a.xlsx"],
            Workbook.Write([
                new Sheet(
                    "Notes",
                    ["About"],
                    [null],
                    [
                        ["nothing"],
                    ]
                ),
                new Sheet(
                    "Data",
                    ["name", "time"],
                    [null, null],
                    [
                        ["=1+1", 1.234],
                        ["'a", "2,5"],
                    ]
                ),
            ])
        );
        var table = folder.ReadTable(new TableSource(scratch["a.xlsx"]), Time, Name);
        Assert.Equal([("=1+1", 1.234), ("'a", 2.5)], table.Select(row => (row.Text(Name), row.Number(Time, Bound.Positive))));
    }

    [Fact]
    public void A_header_in_two_rows_is_joined()
    {
        TableColumn planned = new("planned_cost"),
            failure = new("failure_cost");
        var row = folder
            .ReadTable(new TableSource(scratch.Write("a.csv", "Name,Cost,\n,planned,failure\nPump,5,70\n")), Name, planned, failure)
            .Single();
        Assert.Equal(("Pump", 5, 70), (row.Text(Name), row.Whole(planned, Bound.Count), row.Whole(failure, Bound.Count)));
    }

    [Fact]
    public void A_point_that_may_mark_thousands_is_pointed_out_once()
    {
        Assert.Equal(3.75, Read("time\n1.250\n2.500\n").Sum(row => row.Number(Time, Bound.Positive)));
        Assert.Contains("--decimal comma", Assert.Single(folder.Warnings).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void One_bad_byte_does_not_turn_UTF8_into_a_code_page() =>
        Assert.Contains(
            "line 3",
            Assert
                .Throws<InputException>(() => folder.ReadTable(new TableSource("a.csv") { Content = [.. "time,name\n1,Насос\n2,"u8, 0xE9] }, Time))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Cells_survive_the_change_from_codes_to_packed_text() =>
        Assert.Equal(
            Enumerable.Range(1, 50_000),
            Read("time\n" + string.Join('\n', Enumerable.Range(1, 50_000))).Select(row => row.Whole(Time, Bound.Count))
        );

    [Fact]
    public void Too_many_columns_are_refused() =>
        Assert.Contains(
            "columns",
            Assert.Throws<InputException>(() => Read("time" + string.Concat(Enumerable.Repeat(";x", 3000)) + "\n1\n")).Message,
            StringComparison.Ordinal
        );

    public void Dispose() => scratch.Dispose();

    private Table Read(string text, string encoding = "utf-8") =>
        folder.ReadTable(new TableSource(scratch.Write("a.csv", text, encoding)), Time, Name, Limit).Require(Time);
}
