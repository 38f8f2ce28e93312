namespace Railkeep.Imports.Wording;

/// <summary>How well a phrase tells the component. Where an order's words hold several, the highest wins.</summary>
internal enum Precision : byte
{
    /// <summary>What any system has, such as a hose or a valve.</summary>
    Common,

    /// <summary>A whole system, such as the engine.</summary>
    Broad,

    /// <summary>A term that the vocabulary lacks and these orders often use.</summary>
    Frequent,
    Specific,
    Own,
}

/// <summary>What a word says of an order, apart from its component.</summary>
[Flags]
internal enum WordRole
{
    None = 0,

    /// <summary>It says nothing of what was done to what: "left", "due", "driver".</summary>
    Filler = 1,
    Symptom = 1 << 1,

    /// <summary>Work on a part, planned or not: "replace".</summary>
    Action = 1 << 2,
    Failure = 1 << 3,
    Planned = 1 << 4,
    Other = 1 << 5,

    /// <summary>A noun that a level's name is built on: "exam".</summary>
    Visit = 1 << 6,

    /// <summary>Letters that make a level with a number after them: "TO".</summary>
    LevelCode = 1 << 7,

    /// <summary>Letters that are a level by themselves: "КР".</summary>
    Level = 1 << 8,

    /// <summary>The unit of a level's interval: "day" in "92-day inspection".</summary>
    Period = 1 << 9,
    Cancelled = 1 << 10,
    Waiting = 1 << 11,
    Done = 1 << 12,

    /// <summary>A failure code that names nothing: "misc".</summary>
    Unspecified = 1 << 13,

    /// <summary>It names a level by itself, or with a noun: "annual".</summary>
    Periodic = 1 << 14,

    /// <summary>Someone came upon the fault: "found".</summary>
    Found = 1 << 15,

    /// <summary>Before a visit's name, it puts the fault at that visit: "during".</summary>
    During = 1 << 16,

    /// <summary>It puts the fault after a visit, or before the next: "since".</summary>
    After = 1 << 17,

    /// <summary>It puts the fault on the road: "driver".</summary>
    Running = 1 << 18,
}

/// <param name="Names">By the code of a language.</param>
/// <param name="System">The English name of the broad entry that it belongs to, if any.</param>
/// <param name="Critical">True where its failure usually bears on safety.</param>
internal sealed record VocabularyEntry(
    IReadOnlyDictionary<string, string> Names,
    Precision Precision,
    string? System,
    bool Critical,
    IReadOnlyList<string> Phrases
);

/// <summary>The trade's words for components and for kinds of work.</summary>
internal sealed class RailwayVocabulary
{
    // Codes and states are matched letter for letter; other words by their stems.
    private const WordRole Literal = WordRole.LevelCode | WordRole.Level;

    private readonly Dictionary<string, WordRole> byStem = [];
    private readonly Dictionary<string, WordRole> byWord = [];

    public RailwayVocabulary(IReadOnlyList<VocabularyEntry> entries, IEnumerable<(WordRole Role, string Word)> words)
    {
        Entries = entries;
        foreach (var (role, word) in words)
        {
            var (index, key) = (role & Literal) != 0 || word.Length <= 3 ? (byWord, word) : (byStem, Stems.Of(word));
            index[key] = index.GetValueOrDefault(key) | role;
        }
    }

    public IReadOnlyList<VocabularyEntry> Entries { get; }

    public WordRole RoleOf(string token)
    {
        var word = token.TrimEnd('.');
        return word.Length == 0 || Tokens.IsNumber(word)
            ? WordRole.None
            : byWord.GetValueOrDefault(word) | (word.Length > 3 ? byStem.GetValueOrDefault(Stems.Of(word)) : WordRole.None);
    }
}
