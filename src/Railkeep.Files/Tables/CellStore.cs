namespace Railkeep.Files.Tables;

/// <summary>
/// A column's text in pages, so that millions of rows cost no objects and growth copies nothing. Names, dates and words repeat, so cells are
/// kept as two-byte codes until the column has shown many different ones; later pages pack their text end to end.
/// </summary>
internal sealed class CellStore
{
    private const int PageBits = 12,
        PageRows = 1 << PageBits,
        MostCoded = 1 << 15;

    private readonly List<Page> pages = [];
    private readonly List<string> words = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> codes = new Dictionary<string, int>().GetAlternateLookup<
        ReadOnlySpan<char>
    >();

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int row]
    {
        get
        {
            var (page, slot) = (pages[row >> PageBits], row & (PageRows - 1));
            return page.Codes is { } coded ? words[coded[slot]] : page.Text.AsSpan(page.Ends[slot], page.Ends[slot + 1] - page.Ends[slot]);
        }
    }

    public bool IsTyped(int row) => pages[row >> PageBits].Typed[row & (PageRows - 1)];

    public string Shared(int row) => words[pages[row >> PageBits].Codes is { } coded ? coded[row & (PageRows - 1)] : Code(this[row])];

    public void Add(ReadOnlySpan<char> cell, bool isTyped)
    {
        var slot = Count++ & (PageRows - 1);
        if (slot == 0)
        {
            pages.Add(
                words.Count < MostCoded
                    ? new Page { Codes = new ushort[PageRows] }
                    : new Page
                    {
                        Ends = new int[PageRows + 1],
                        Text = new char[pages[^1].Ends is [.., var length] ? length + (length / 32) : PageRows],
                    }
            );
        }

        var page = pages[^1];
        page.Typed[slot] = isTyped;
        if (page.Codes is { } coded)
        {
            // A cell often repeats the one above it, which saves looking it up.
            coded[slot] = slot > 0 && cell.SequenceEqual(words[coded[slot - 1]]) ? coded[slot - 1] : (ushort)Code(cell);
            return;
        }

        var end = page.Ends[slot + 1] = page.Ends[slot] + cell.Length;
        if (end > page.Text.Length)
        {
            page.Text = [.. page.Text, .. new char[cell.Length + (end / 2)]];
        }

        cell.CopyTo(page.Text.AsSpan(page.Ends[slot]));
    }

    /// <summary>False only if no cell passes the test, which the few different words of a long column can show quickly.</summary>
    public bool MayHold(Predicate<string> test) => pages is [.., { Codes: null }] || words.Exists(test);

    public void RemoveLast()
    {
        if ((--Count & (PageRows - 1)) == 0)
        {
            pages.RemoveAt(pages.Count - 1);
        }
    }

    private int Code(ReadOnlySpan<char> cell)
    {
        if (!codes.TryGetValue(cell, out var code))
        {
            words.Add(cell.ToString());
            codes.Dictionary[words[^1]] = code = words.Count - 1;
        }

        return code;
    }

    private sealed class Page
    {
        public bool[] Typed { get; } = new bool[PageRows];

        public ushort[]? Codes { get; init; }

        public int[] Ends { get; init; } = [];

        public char[] Text { get; set; } = [];
    }
}
