using System.Text;
using Railkeep.Files.Cycles;
using Railkeep.Files.Editing;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Cli.Tests.Tables;

public sealed class RowEditorTests
{
    private const string Noted =
        "# costs in krb, 2026 prices\ncomponent,mean,sd\nCrankcase hatch cover,210713,162243\nAir receiver oil drain,287336,221248.7\n"
        + "Cylinder set,73529,47794\nCoarse oil filter,50000,32500\n";

    private static readonly string[] Cells =
    [
        "Насос",
        "#1 set",
        "# note",
        "",
        " 12 ",
        "3\" pipe",
        "\"a;b,c\"",
        "\"say \"\"no\"\"\"",
        "\"two¶lines\"",
        "Total",
    ];
    private static readonly string[] Typed = ["x", "", "#2", "a;b,c|d", "\"quoted\"", "5\"", "two\nlines", "Ї"];
    private static readonly string[] Tops = ["", "# a note¶", "Звіт депо¶¶", "¶# one¶# two, three¶"];
    private static readonly string[] Endings = ["\n", "\r\n", "\r"];
    private static readonly string[] Encodings = ["utf-8", "utf-16", "utf-16BE", "windows-1251"];

    [Fact]
    public void Under_a_note_the_row_that_was_shown_is_the_one_removed()
    {
        var draft = Draft(Encoding.UTF8.GetBytes(Noted));
        var row = draft.Rows.Single(row => row[0] == "Cylinder set");
        Assert.Equal(5, row.Line);
        Assert.Equal(Noted.Replace("Cylinder set,73529,47794\n", "", StringComparison.Ordinal), Encoding.UTF8.GetString(draft.WithoutRow(row.Line)));
    }

    [Fact]
    public void After_any_edit_of_any_table_the_other_rows_come_back_byte_for_byte()
    {
        var random = new Random(14);
        T Any<T>(params T[] items) => items[random.Next(items.Length)];
        for (var trial = 0; trial < 300; trial++)
        {
            // Files that were pasted together mix the two usual line endings.
            var (delimiter, ending, encoding) = (Any(';', ',', '\t', '|'), Any(Endings), TextEncoding.Named(Any(Encodings)));
            var isMixed = ending != "\r" && random.Next(4) == 0;
            string Ended(string text) => text.Replace("¶", isMixed ? Any("\n", "\r\n") : ending, StringComparison.Ordinal);
            var mark = encoding.IsSingleByte || (encoding.CodePage == Encoding.UTF8.CodePage && Any(true, false)) ? "" : "\uFEFF";
            var top = mark + Ended(Any(Tops) + string.Join(delimiter, "component", "mean", "примітка", "id") + "¶");
            var rows = Enumerable
                .Range(0, random.Next(1, 7))
                .Select(id =>
                    (Gap: Ended(Any("", "", "¶")), Text: Ended(string.Join(delimiter, Any(Cells), Any(Cells), Any(Cells), $"r{id}")), End: Ended("¶"))
                )
                .ToArray();
            rows[^1].End = Any(rows[^1].End, "");
            string Whole(Range range) => string.Concat(rows[range].Select(row => row.Gap + row.Text + row.End));
            var bytes = encoding.GetBytes(top + Whole(..));
            var (draft, at) = (Draft(bytes), random.Next(rows.Length));
            var shown = draft.Rows.Single(row => row[3] == $"r{at}");
            var (before, after) = (encoding.GetBytes(top + Whole(..at) + rows[at].Gap), encoding.GetBytes(Whole((at + 1)..)));

            Assert.Equal([.. before, .. after], draft.WithoutRow(shown.Line));
            Assert.Equal(bytes, draft.WithNewRow()[..bytes.Length]);

            var (column, typed) = (random.Next(3), Any(Typed));
            var edited = draft.WithCell(shown.Line, column, typed);
            Assert.Equal(before, edited[..before.Length]);
            Assert.Equal(after, edited[^after.Length..]);
            Assert.Equal(
                shown.Cells.Select((cell, index) => index == column ? typed : cell),
                Draft(edited).Rows.Single(row => row[3] == $"r{at}").Cells
            );
        }
    }

    [Fact]
    public void A_change_that_cannot_be_proved_is_refused()
    {
        var swallowed = Draft("component,mean\n\"Pump,1\nFan,2\nRelay,3\n"u8.ToArray());
        Assert.Throws<InputException>(() => swallowed.WithoutRow(2));
        Assert.Throws<InputException>(() => swallowed.WithNewRow());
        Assert.Throws<InputException>(() => Draft([.. "component,mean\nPump,1\nK"u8, 0xFC, .. "hler,2\n"u8], "utf-8").WithoutRow(2));
    }

    private static TableDraft Draft(byte[] bytes, string? encoding = null) =>
        new(new TableSource("c.csv") { Encoding = encoding }, bytes, ComponentTable.Kind.Columns);
}
