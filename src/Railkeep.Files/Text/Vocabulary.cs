using Railkeep.Messages;

namespace Railkeep.Files.Text;

/// <summary>The words that stand for each value of a choice, in any letter case. A value's first word is the one that messages offer.</summary>
/// <param name="entries">Each value with its words, separated by "|".</param>
internal sealed class Vocabulary<T>(params (T Value, string Words)[] entries)
{
    public IReadOnlyList<(T Value, string Words)> Entries => entries;

    public IReadOnlyList<string> Names
    {
        get
        {
            List<string> names = [];
            foreach (var (_, words) in entries)
            {
                names.Add(words.Split('|', 2)[0]);
            }

            return [.. names.Distinct()];
        }
    }

    // Each word's entry. A command uses few of the vocabularies that it declares, so this waits until it is needed.
    private Dictionary<string, int> Meanings => field ??= FindMeanings();

    public bool TryRead(ReadOnlySpan<char> word, out T value)
    {
        var isKnown =
            Meanings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var entry)
            || (Words.Fold(word.ToString()) is { Length: > 0 } folded && !word.StartsWith('-') && Meanings.TryGetValue(folded, out entry));
        value = isKnown ? entries[entry].Value : default!;
        return isKnown;
    }

    public T Read(string word) => TryRead(word, out var value) ? value : throw new InputException(Refuse(word));

    public Message Refuse(string word) => $"\"{word}\" is not known here. {Spelling.Suggest(word, Names)}";

    private Dictionary<string, int> FindMeanings()
    {
        Dictionary<string, int> meanings = new(StringComparer.OrdinalIgnoreCase);
        for (var entry = 0; entry < entries.Length; entry++)
        {
            foreach (var word in entries[entry].Words.Split('|'))
            {
                meanings[word] = meanings[Words.Fold(word)] = entry;
            }
        }

        return meanings;
    }
}
