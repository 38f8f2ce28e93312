using System.Runtime.InteropServices;
using Railkeep.Imports.Rows;

namespace Railkeep.Imports.Wording;

/// <summary>
/// The exports' texts as sentences of numbered words. Texts that differ only in case, punctuation or long numbers are one sentence,
/// so the work of labelling grows with the clerks' ways of saying things and not with the orders.
/// </summary>
internal sealed class Corpus
{
    private const int MostWords = 60;

    private readonly Pool<string> words = new();

    // A sentence is kept as a string of two characters for each word, which a dictionary can look up without making one.
    private readonly Pool<string> sentences = new();
    private readonly int[] sentenceOfText;

    public Corpus(IReadOnlyList<string> texts, RailwayVocabulary vocabulary, CancellationToken cancellation)
    {
        sentenceOfText = new int[texts.Count];
        Span<char> token = stackalloc char[Tokens.Longest];
        Span<int> sentence = stackalloc int[MostWords];
        for (var i = 0; i < texts.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = 0;
            for (var position = 0; count < MostWords && Tokens.Next(texts[i], ref position, token, out _) is var length and > 0;)
            {
                sentence[count++] = DepotExports.Intern(words, token[..length]);
            }

            sentenceOfText[i] = DepotExports.Intern(sentences, MemoryMarshal.Cast<int, char>(sentence[..count]));
        }

        Roles = [.. words.Values.Select(vocabulary.RoleOf)];
    }

    public IReadOnlyList<string> Words => words.Values;

    /// <summary>Of each word.</summary>
    public WordRole[] Roles { get; }

    public int Count => sentences.Count;

    public ReadOnlySpan<int> this[int sentence] => MemoryMarshal.Cast<char, int>(sentences[sentence].AsSpan());

    public int SentenceOf(int text) => sentenceOfText[text];

    /// <summary>The roles of all of a sentence's words together.</summary>
    public WordRole RolesIn(int sentence)
    {
        var roles = WordRole.None;
        foreach (var word in this[sentence])
        {
            roles |= Roles[word];
        }

        return roles;
    }

    /// <summary>The language of most of the words: en, uk or ru. Ukrainian wins where no letter tells the two apart.</summary>
    public string Language()
    {
        int Count(string letters) => words.Values.Count(word => word.AsSpan().ContainsAny(letters));
        var worded = words.Values.Where(word => word.Length > 2 && !Tokens.IsNumber(word)).ToList();
        return 2 * worded.Count(word => Stems.IsCyrillic(word[0])) <= worded.Count ? "en"
            : Count("ыэъё") > Count("іїєґ") ? "ru"
            : "uk";
    }
}
