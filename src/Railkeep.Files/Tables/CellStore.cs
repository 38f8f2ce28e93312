namespace Railkeep.Files.Tables;

/// <summary>
/// A column's text in pages, so that millions of rows cost no objects and growth copies nothing. Names, dates and words repeat, so cells are
/// kept as two-byte codes until the column has shown many different ones; later pages hold their text end to end, and are packed when full.
/// Once all are added, several threads may read the cells' text.
/// </summary>
internal sealed class CellStore
{
    // A page's text stays off the heap for large objects, whose garbage is seldom collected.
    private const int PageBits = 10,
        PageRows = 1 << PageBits,
        MostCoded = 1 << 15,
        MostOpen = 4;

    private readonly List<Page> pages = [];
    private readonly List<string> words = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> codes = new Dictionary<string, int>().GetAlternateLookup<
        ReadOnlySpan<char>
    >();

    // Rows are read in order, so only the last few packed pages that were asked for stay open.
    private readonly Page?[] open = new Page?[MostOpen];
    private int opened;

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int row]
    {
        get
        {
            var (page, slot) = (pages[row >> PageBits], row & (PageRows - 1));
            return page.Codes is { } coded ? words[coded[slot]] : (page.Text ?? Open(page))[slot];
        }
    }

    public bool IsTyped(int row) => pages[row >> PageBits].Typed?[row & (PageRows - 1)] == true;

    public string Shared(int row) => words[pages[row >> PageBits].Codes is { } coded ? coded[row & (PageRows - 1)] : Code(this[row])];

    public void Add(ReadOnlySpan<char> cell, bool isTyped)
    {
        var slot = Count++ & (PageRows - 1);
        if (slot == 0)
        {
            AddPage();
        }

        var page = pages[^1];
        if (isTyped || page.Typed is not null)
        {
            (page.Typed ??= new bool[PageRows])[slot] = isTyped;
        }

        if (page.Codes is { } coded)
        {
            // A cell often repeats the one above it, which saves looking it up.
            coded[slot] = slot > 0 && cell.SequenceEqual(words[coded[slot - 1]]) ? coded[slot - 1] : (ushort)Code(cell);
            return;
        }

        if (page.Packed is { } packed)
        {
            // The rows after this one were taken back.
            (page.Text, page.Packed) = (TextRun.Unpack(packed, PageRows), null);
            Array.ForEach(open, other => other?.Close());
            Array.Clear(open);
        }

        page.Text!.Count = slot;
        page.Text.Add(cell);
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

    private void AddPage()
    {
        var letters = PageRows;
        if (pages is [.., { Text: { } text, Packed: null } full])
        {
            (letters, full.Packed) = (text.Letters + (text.Letters / 8), text.Pack());
            full.Close();
        }

        pages.Add(words.Count < MostCoded ? new Page { Codes = new ushort[PageRows] } : new Page { Text = new(PageRows, letters) });
    }

    private TextRun Open(Page page)
    {
        var text = page.Text = TextRun.Unpack(page.Packed!, PageRows);
        Interlocked.Exchange(ref open[Interlocked.Increment(ref opened) & (MostOpen - 1)], page)?.Close();
        return text;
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
        public bool[]? Typed { get; set; }

        public ushort[]? Codes { get; init; }

        public TextRun? Text { get; set; }

        public byte[]? Packed { get; set; }

        public void Close() => Text = Packed is null ? Text : null;
    }
}
