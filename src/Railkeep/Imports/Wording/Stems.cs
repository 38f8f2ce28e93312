namespace Railkeep.Imports.Wording;

/// <summary>
/// A light stemmer for the nouns and adjectives of English, Ukrainian and Russian. A stem need not be a word: it only has to be the same for
/// all forms of one, in the text and in the vocabulary. The two Slavic languages share their stems, since clerks mix them.
/// </summary>
internal static class Stems
{
    private const int Shortest = 3;

    // Longest first, in the letters that Fold leaves.
    private static readonly string[] Endings = "ами ями ого его ому ему ими ах ях ам ям ом ем ов ев ив их им а я о е у ю и".Split(' ');

    public static bool IsCyrillic(char letter) => letter is >= '\u0400' and <= '\u04FF';

    public static string Of(string word) => IsCyrillic(word[0]) ? Slavic(Fold(word)) : English(word);

    /// <summary>One letter for those that the two languages, or a keyboard without the one or the other, exchange.</summary>
    public static string Fold(string word) =>
        string.Concat(
            word.Where(letter => letter is not ('ь' or 'ъ' or '.'))
                .Select(letter =>
                    letter switch
                    {
                        'і' or 'ї' or 'й' or 'ы' => 'и',
                        'є' or 'э' or 'ё' => 'е',
                        'ґ' => 'г',
                        _ => letter,
                    }
                )
        );

    /// <summary>True where one letter is missing, added, wrong, or exchanged with its neighbour.</summary>
    public static bool OneSlipApart(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        if (one.Length < other.Length)
        {
            return OneSlipApart(other, one);
        }

        var same = one.CommonPrefixLength(other);
        return one.Length - other.Length == 1
            ? one[(same + 1)..].SequenceEqual(other[same..])
            : one.Length == other.Length
                && same < one.Length
                && (
                    one[(same + 1)..].SequenceEqual(other[(same + 1)..])
                    || (one[same] == other[same + 1] && one[same + 1] == other[same] && one[(same + 2)..].SequenceEqual(other[(same + 2)..]))
                );
    }

    private static string English(string word) =>
        word.TrimEnd('.') switch
        {
            { Length: <= Shortest } tiny => tiny,

            // A wheel has flats; a battery is flat.
            "flats" => "flats",
            "teeth" => "tooth",
            "feet" => "foot",
            [.. var stem, 'i', 'e', 's'] when stem is not "bog" => stem + "y",
            [.., 'x', 'e', 's'] or [.., 'c' or 's', 'h', 'e', 's'] or [.., 's', 's', 'e', 's'] => word.TrimEnd('.')[..^2],
            [.. var stem, not ('s' or 'u' or 'i') and var last, 's'] => stem + last,
            var whole => whole,
        };

    private static string Slavic(string word)
    {
        while (Array.Find(Endings, ending => word.Length - ending.Length >= Shortest && word.EndsWith(ending, StringComparison.Ordinal)) is { } found)
        {
            word = word[..^found.Length];
        }

        return word switch
        {
            // An adjective's -н-: паливний and паливо.
            [_, _, _, .., not ('а' or 'я' or 'о' or 'е' or 'у' or 'ю' or 'и'), 'н'] => Slavic(word[..^1]),

            // The vowel that comes and goes, and к that turns to ц: форсунок, форсунки and форсунці.
            [_, _, _, .., 'о' or 'е', 'к' or 'ц'] => word[..^2] + 'к',
            [_, _, _, .., 'о' or 'е', 'л'] => word[..^2] + 'л',
            [_, _, _, .., 'ц'] => word[..^1] + 'к',
            _ => word,
        };
    }
}
