using System.Globalization;
using System.Text;
using Railkeep.Files;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Cli.Tests.Tables;

public sealed class LargeTableTests : IDisposable
{
    private static readonly TableColumn Name = new("name"),
        Note = new("note");

    private readonly Scratch scratch = new();

    [Fact]
    public void A_file_of_too_many_rows_is_refused_by_every_reader_and_nothing_is_written()
    {
        File.WriteAllBytes(scratch["t.csv"], Repeated("time\n", "1\n", 20_002_000));
        foreach (var command in (string[])["fit @t.csv", "history @t.csv", "import @t.csv --out @depot"])
        {
            scratch.Run(command).Refused(2, "t.csv", "over 20,000,000 rows. Split it, say by depot");
        }

        Assert.False(Directory.Exists(scratch["depot"]));
    }

    [Fact]
    public void Empty_lines_and_the_lines_of_a_quoted_cell_are_no_rows()
    {
        // Two lines in three are not rows, which leaves 7 million of 21.
        using var file = new MemoryStream(Repeated("note\n", "\"a\nb\"\n\n", 7_000_000));
        LargeText.CheckRows(file, "t.csv");
        Assert.Equal(0, file.Position);
    }

    [Theory]
    [InlineData("utf-8", "Паливний насос", true)]
    [InlineData("windows-1251", "Паливний насос", true)]
    [InlineData("windows-1251", "Fuel pump", false)]
    public void A_large_file_stays_on_disk_if_its_head_shows_its_encoding(string encoding, string usual, bool stays)
    {
        var row = $"{usual},{new string('x', 2_000)}\n";
        var path = scratch.Write("t.csv", $"name,note\n{string.Concat(Enumerable.Repeat(row, 8_500))}Дизель,\"two\nlines\"\nend,1\n", encoding);
        var content = new InputFolder().Open(path);
        Assert.Equal(stays, content.Bytes.Length < content.Length);
        Assert.Equal(Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path))), content.Sha256);

        var table = new InputFolder().ReadTable(new TableSource(path) { Opened = content }, Name, Note);
        Assert.Equal((8_502, usual, "Дизель", "two\nlines"), (table.Count, table[0].Text(Name), table[8_500].Text(Name), table[8_500].Text(Note)));
        Assert.Equal(8_504, table[8_501].Line);
    }

    [Fact]
    public void A_file_that_changes_between_two_passes_is_refused()
    {
        File.WriteAllBytes(scratch["t.csv"], Repeated("name,note\n", "pump,1\n", 2_500_000));
        var source = new TableSource(scratch["t.csv"]) { Opened = new InputFolder().Open(scratch["t.csv"]) };
        File.AppendAllText(scratch["t.csv"], "fan,2\n");
        Assert.Contains(
            "was changed",
            Assert.Throws<InputException>(() => new InputFolder().ReadTable(source, Name, Note)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_open_quotation_mark_far_down_is_reported_at_its_line()
    {
        File.WriteAllBytes(scratch["t.csv"], [.. Repeated("name,note\n", "pump,a note of some length\n", 50_000), .. "fan,\"open\nfan,2\n"u8]);
        var fault = Assert.Throws<InputException>(() => new InputFolder().ReadTable(new TableSource(scratch["t.csv"]), Name, Note));
        Assert.Equal(50_002, fault.Place!.Line);
    }

    [Fact]
    public void Packed_cells_read_back_as_a_plain_list_would_after_rows_are_taken_back()
    {
        var (random, store, plain) = (new Random(1), new CellStore(), new List<string>());
        for (var step = 0; step < 70_000; step++)
        {
            plain.Add(
                FormattableString.Invariant(
                    $"{step}{"-.,: /"[step % 6]}{(step % 3_001 == 0 ? "é𝄞" : "")}{new string('x', step % 9_001 == 0 ? 300 : 0)}"
                )
            );
            store.Add(plain[^1], isTyped: false);
            for (var back = step % 5_000 == 4_999 ? random.Next(2_500) : 0; back > 0; back--)
            {
                store.RemoveLast();
                plain.RemoveAt(plain.Count - 1);
            }

            var row = step % 100 == 0 ? random.Next(plain.Count) : plain.Count - 1;
            Assert.True(store[row].SequenceEqual(plain[row]));
        }

        Assert.Equal(plain, Enumerable.Range(0, store.Count).AsParallel().AsOrdered().Select(row => store[row].ToString()));
    }

    [Fact]
    public void The_quick_reading_of_a_date_agrees_with_the_full_one_on_damaged_dates_too()
    {
        var random = new Random(1);
        string[] forms = ["yyyy-MM-dd", "yyyy-MM-dd HH:mm", "yyyy-MM-ddTHH:mm:ss", "dd.MM.yyyy", "dd.MM.yyyy HH:mm:ss"];
        var quick = 0;
        for (var i = 0; i < 20_000; i++)
        {
            var text = DateTime.UnixEpoch.AddSeconds(random.Next()).ToString(forms[i % forms.Length], CultureInfo.InvariantCulture).ToCharArray();
            text[random.Next(text.Length)] = "0123456789-.: T/"[random.Next(16)];
            if (DateText.Plain(text) is { } date)
            {
                // A space in front takes the long way.
                Assert.Equal(new DateText(date, date), DateText.Read([' ', .. text]));
                quick++;
            }
        }

        Assert.InRange(quick, 3_000, 17_000);
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] Repeated(string header, string row, int times) =>
        Encoding.ASCII.GetBytes(new StringBuilder(header).Insert(header.Length, row, times).ToString());
}
