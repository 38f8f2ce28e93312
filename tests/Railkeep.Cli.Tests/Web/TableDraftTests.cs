using System.Text;
using Railkeep.Files.Cycles;
using Railkeep.Files.Editing;
using Railkeep.Files.Output;
using Railkeep.Files.Records;
using Railkeep.Files.Schedules;
using Railkeep.Files.Tables;
using Railkeep.Web.Tables;

namespace Railkeep.Cli.Tests.Web;

public sealed class TableDraftTests : IDisposable
{
    private const string Export =
        "Звіт депо\r\n\r\nВузол;Примітка;Середнє, км\r\n\"Насос\" ; \"a;b\";1 200,5\r\n\r\nФільтр;\"два\r\nрядки\";300\r\nРеле;;50";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("windows-1251", "")]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "\uFEFF")]
    public void An_edit_keeps_the_encoding_the_delimiter_and_every_other_row(string encoding, string mark)
    {
        byte[] Bytes(string text) => Encoding.GetEncoding(encoding).GetBytes(mark + text);
        var draft = Draft(Bytes(Export));

        Assert.Equal([4, 6, 8], draft.Rows.Select(row => row.Line));
        Assert.Equal(new Dictionary<int, string> { [0] = "component", [2] = "mean" }, draft.Guessed);
        Assert.Equal(Bytes(Export.Replace(";300", ";0,25", StringComparison.Ordinal)), draft.WithCell(6, 2, draft.AsNumber("0.25")));
        Assert.Equal(Bytes(Export.Replace("Реле;", "\"Реле; \"\"Ї\"\"\";", StringComparison.Ordinal)), draft.WithCell(8, 0, "Реле; \"Ї\""));
        Assert.Equal(Bytes(Export.Replace("Фільтр;\"два\r\nрядки\";300\r\n", "", StringComparison.Ordinal)), draft.WithoutRow(6));
        Assert.Equal(Bytes(Export.Replace(", км", ", км;limit", StringComparison.Ordinal)), draft.WithCell(3, 3, "limit"));
        Assert.Equal([4, 6, 8, 9], Draft(draft.WithNewRow()).Rows.Select(row => row.Line));
    }

    [Theory]
    [InlineData("1,5", "1.5")]
    [InlineData("12 000", "12000")]
    [InlineData("1.234", "1.2340")]
    [InlineData("many", "many")]
    public void A_typed_number_is_written_with_one_reading(string typed, string written) =>
        Assert.Equal(written, Draft("component,mean\nA,2.5\n"u8.ToArray()).AsNumber(typed));

    [Fact]
    public void What_the_file_could_not_hold_or_would_misread_is_refused()
    {
        Assert.Throws<InputException>(() => Draft("component,mean\nA,2.5\n"u8.ToArray()).AsNumber("1,500"));
        Assert.Throws<InputException>(() => Draft(Encoding.GetEncoding(1251).GetBytes(Export)).WithCell(8, 0, "Kühler"));
    }

    [Fact]
    public void An_edited_workbook_becomes_a_csv_file_beside_it()
    {
        var book = Workbook.Write([
            new Sheet(
                "Parts",
                ["component", "note", "mean"],
                [null, null, null],
                [
                    ["Pump", "a;b", 2.125],
                    ["Fan", null, 7.0],
                ]
            ),
        ]);
        File.WriteAllBytes(scratch["parts.xlsx"], book);
        var drafts = new FileDrafts(scratch.Root);
        var slot = new TableSlot(ComponentTable.Kind, new(scratch.Root), drafts);

        slot.Use(scratch["parts.xlsx"]);
        slot.Type(3, 2, "7,5");
        drafts.Save();

        Assert.Equal(scratch["parts.csv"], slot.Source!.Path);
        Assert.Equal("component;note;mean\r\nPump;\"a;b\";2.1250\r\nFan;;7.5\r\n", File.ReadAllText(scratch["parts.csv"]));
        Assert.Equal(book, File.ReadAllBytes(scratch["parts.xlsx"]));
    }

    [Fact]
    public void A_wrong_guess_can_be_moved_or_withdrawn()
    {
        var slot = new TableSlot(ComponentTable.Kind, new(scratch.Root), new FileDrafts(scratch.Root));
        slot.Use(scratch.Write("c.csv", "component,mean,Ресурс,limit\nA,1,2,3\n"));

        slot.Map(2, "mean");
        slot.Map(3, "");

        Assert.Equal(new Dictionary<int, string> { [0] = "component", [2] = "mean" }, slot.Draft!.Guessed);
    }

    [Fact]
    public void Every_preview_knows_its_readers_aliases()
    {
        static IEnumerable<string> Guess(TableKind kind, string header) =>
            new TableDraft(new TableSource("t.csv"), Encoding.UTF8.GetBytes(header), kind.Columns)
                .Guessed.OrderBy(pair => pair.Key)
                .Select(pair => pair.Value);

        Assert.Equal(["time"], Guess(LifetimeTables.Kind, "Наработка, км;x"));
        Assert.Equal(["vehicle", "usage_per_day", "TR-1"], Guess(RosterTable.KindWith(["TR-1"]), "Тепловоз;Добовий пробіг;Пробіг від ПР-1"));
        Assert.Equal(["vehicle", "odometer", "component"], Guess(LogTables.Kind, "Локомотив;Пробіг;Вузол"));
        Assert.Equal(["unit", "usage"], Guess(WearTable.Kind, "Номер;Пробіг"));
        Assert.Equal(["type", "life"], Guess(OtherTable.Kind, "Тип;life\nWire;weibull:shape=2,5,scale=18"));
    }

    private static TableDraft Draft(byte[] bytes) => new(new TableSource("c.csv"), bytes, ComponentTable.Columns);
}
