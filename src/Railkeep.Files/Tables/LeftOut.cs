namespace Railkeep.Files.Tables;

/// <summary>The lines of one file or sheet that were not taken as rows, or were taken with a doubt, by their reason.</summary>
internal sealed class LeftOut(string file, InputFolder folder)
{
    private const int MostListed = 10_000,
        LongestQuote = 60;

    private readonly List<(int Line, string Text)> notes = [];
    private readonly List<int> headings = [];

    public List<int> Totals { get; } = [];

    public List<int> Unread { get; } = [];

    public List<int> LikeTotals { get; } = [];

    public List<int> Hashed { get; } = [];

    public void AddNote(int line, ReadOnlySpan<char> text) => notes.Add((line, text[..Math.Min(text.Length, LongestQuote)].ToString()));

    public void TakeLastNoteAsHeading()
    {
        headings.Add(notes[^1].Line);
        notes.RemoveAt(notes.Count - 1);
    }

    public void Warn()
    {
        Warn(Totals, lines => $"Lines that hold totals or the columns' numbers are left out: {lines}.");
        Warn(Unread, lines => $"Lines that repeat the header, or have nothing in the columns that are read, are left out: {lines}.");
        Warn(
            notes.ConvertAll(note => note.Line),
            lines => $"Lines that hold only a title, a note or a signature, such as \"{notes.Min().Text}\", are left out: {lines}."
        );
        Warn(headings, lines => $"Lines that hold only a name are taken to name the rows below them: {lines}.");
        Warn(LikeTotals, lines => $"Lines that are worded like totals, but do not add up, are read as rows: {lines}. Remove any that are totals.");
        Warn(Hashed, lines => $"Lines that start with # are read as rows like the rest: {lines}. Remove any that are not meant to count.");
    }

    private void Warn(List<int> lines, Func<List<Message>, Message> words)
    {
        if (lines.Count > 0)
        {
            folder.Warn(new Place(file), words([.. lines.Order().Take(MostListed).Select(line => (Message)$"{line:plain}")]));
        }
    }
}
