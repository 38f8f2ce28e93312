using Railkeep.Messages;

namespace Railkeep.Files.Text;

/// <summary>The words that stand for each value of a choice, in any letter case. A value's first word is the one that messages offer.</summary>
internal sealed class Vocabulary<T>
{
    private readonly Dictionary<string, T> meanings = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="entries">Each value with its words, separated by "|".</param>
    public Vocabulary(params (T Value, string Words)[] entries)
    {
        Entries = entries;
        List<string> names = [];
        foreach (var (value, words) in entries)
        {
            names.Add(words.Split('|')[0]);
            foreach (var word in words.Split('|'))
            {
                meanings[word] = meanings[Words.Fold(word)] = value;
            }
        }

        Names = [.. names.Distinct()];
    }

    public IReadOnlyList<(T Value, string Words)> Entries { get; }

    public IReadOnlyList<string> Names { get; }

    public bool TryRead(ReadOnlySpan<char> word, out T value) =>
        meanings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out value!)
        || (Words.Fold(word.ToString()) is { Length: > 0 } folded && !word.StartsWith('-') && meanings.TryGetValue(folded, out value!));

    public T Read(string word) => TryRead(word, out var value) ? value : throw new InputException(Refuse(word));

    public Message Refuse(string word) => $"\"{word}\" is not known here. {Spelling.Suggest(word, Names)}";
}
