using System.Buffers.Binary;
using Railkeep.Files;
using Railkeep.Files.Tables;

namespace Railkeep.Cli.Tests.Tables;

/// <summary>The two workbooks hold one invented table, written by xlwt and by openpyxl.</summary>
public sealed class WorkbookTests
{
    private static readonly TableColumn Name = new("name", "узел"),
        Time = new("time", "наработка"),
        Date = new("date"),
        Limit = new("limit");

    [Theory]
    [InlineData("depot.xls")]
    [InlineData("depot.xlsx")]
    public void Merged_cells_fill_down_and_broken_cells_are_not_empty(string file)
    {
        var table = Read(Bytes(file));
        Assert.Equal([("ТЭД", 1250.5), ("ТЭД", 2210.25), ("ТЭД", 1.234)], table.Select(row => (row.Text(Name), row.Number(Time, Bound.Positive))));
        Assert.Equal(new DateTime(2024, 4, 3), table[2].Date(Date));
        Assert.Contains(
            "line 3, \"limit\": The cell holds the spreadsheet error #DIV/0!",
            Refusal(() => table[0].OptionalNumber(Limit, Bound.Any)),
            StringComparison.Ordinal
        );
        Assert.Null(table[2].OptionalNumber(Limit, Bound.Any));
    }

    [Fact]
    public void A_formula_that_was_never_calculated_is_not_empty() =>
        Assert.Contains("no saved result", Refusal(() => Read(Bytes("depot.xlsx"))[1].OptionalText(Limit)), StringComparison.Ordinal);

    [Fact]
    public void An_error_from_a_formula_is_found_in_the_older_format()
    {
        var bytes = Bytes("depot.xls");
        var result = bytes.AsSpan().IndexOf((ReadOnlySpan<byte>)[3, 0, 0, 0, 0, 0, 0xFF, 0xFF]);
        (bytes[result], bytes[result + 2]) = (2, 23);
        Assert.Contains("#REF!", Refusal(() => Read(bytes)[1].OptionalText(Limit)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unopened()
    {
        var bytes = Bytes("depot.xlsx");
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), 2_000_000_000);
        Assert.Contains("unpacks to over", Refusal(() => Read(bytes)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("depot.xls")]
    [InlineData("depot.xlsx")]
    public void A_workbook_cut_short_is_refused(string file) =>
        Assert.Contains("damaged", Refusal(() => Read(Bytes(file)[..1500])), StringComparison.Ordinal);

    private static byte[] Bytes(string file) =>
        File.ReadAllBytes(Path.Combine(Scratch.Project, "tests", "Railkeep.Cli.Tests", "Tables", "Workbooks", file));

    private static Table Read(byte[] bytes) => new InputFolder().ReadTable(new TableSource("book") { Content = bytes }, Name, Time, Date, Limit);

    private static string Refusal(Func<object?> read) => Assert.Throws<InputException>(read).Message;
}
