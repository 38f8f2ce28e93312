using System.Text;

namespace Railkeep.Files.Text;

/// <summary>Judges a guess at a one-byte encoding by the words that it gives.</summary>
internal static class CodePages
{
    // Ukrainian and Russian letters from common to rare. Their shares fall by about the same factor at each step.
    private const string ByFrequency = "оаниетрсвілкмпдузябьгчыйхжцшюїщфєэёъґ";

    // All in units of log probability.
    private const double CommonestLetter = 2.3,
        EachStep = 0.11,
        NoLetter = 9,
        CaseSlip = 4,
        ClearLead = 10,
        Punctuation = 5;

    // Text has a capital within a word or a stray sign now and then; bytes read in the wrong encoding have them in every few letters.
    private const double GarbledShare = 0.12;
    private const int MostWords = 300,
        LongestWord = 40,
        BytesSearched = 1 << 20;

    /// <summary>The other Cyrillic encodings that old depot systems write.</summary>
    public static IReadOnlyList<string> Rivals { get; } = ["koi8-u", "cp866", "x-mac-cyrillic", "iso-8859-5"];

    /// <summary>The name of an encoding in which the text reads clearly better than in Windows-1251; or null.</summary>
    public static string? BetterFit(ReadOnlySpan<byte> bytes)
    {
        // Accents and signs stand alone among ASCII; Cyrillic letters come in runs.
        var words = Words(bytes).FindAll(word => word.Count(code => code > 127) >= 2 && !word.Any(code => char.IsAsciiLetter((char)code)));
        var (name, oddness) = Rivals.Select(name => (name, Oddness: Oddness(words, TextEncoding.Named(name)))).MinBy(rival => rival.Oddness);
        return oddness < Oddness(words, TextEncoding.Cyrillic) - ClearLead && !IsGarbled(words, TextEncoding.Named(name)) ? name : null;
    }

    /// <summary>A word by which the user can check the guess, where it is open to doubt. Windows-1252 always is, as any Latin code page passes for it.</summary>
    public static string? DoubtfulWord(ReadOnlySpan<byte> bytes, Encoding guess)
    {
        var words = Words(bytes).FindAll(word => word.Length > 1 && guess.GetString(word).Any(char.IsLetter));
        return words.Count > 0 && (guess.CodePage != TextEncoding.Cyrillic.CodePage || IsGarbled(words, guess)) ? guess.GetString(words[0]) : null;
    }

    private static bool IsPunctuation(char sign) => sign is '№' or '«' or '»' or '’' or '–' or '—' or '°' or '\u00A0';

    private static bool IsGarbled(List<byte[]> words, Encoding encoding)
    {
        static bool IsSlip(string word, int i) =>
            (!char.IsAscii(word[i]) && !IsPunctuation(word[i]) && !ByFrequency.Contains(char.ToLowerInvariant(word[i]), StringComparison.Ordinal))
            || (i > 0 && char.IsLower(word[i - 1]) && char.IsUpper(word[i]))
            || (i > 0 && word[i] is '«' or '№' or '°' && char.IsLetter(word[i - 1]))
            || (i > 0 && word[i - 1] == '»' && char.IsLetter(word[i]));
        var slips = words.Select(encoding.GetString).Sum(word => Enumerable.Range(0, word.Length).Count(i => IsSlip(word, i)));
        return slips > Math.Max(1, GarbledShare * words.Sum(word => word.Length));
    }

    // Minus the log probability of the words' letters.
    private static double Oddness(List<byte[]> words, Encoding encoding)
    {
        double oddness = 0;
        foreach (var word in words.Select(encoding.GetString))
        {
            for (var i = 0; i < word.Length; i++)
            {
                var rank = ByFrequency.IndexOf(char.ToLowerInvariant(word[i]), StringComparison.Ordinal);
                oddness +=
                    char.IsAscii(word[i]) ? 0
                    : rank >= 0 ? CommonestLetter + (EachStep * rank)
                    : IsPunctuation(word[i]) ? Punctuation
                    : NoLetter;
                oddness += i > 0 && char.IsLower(word[i - 1]) && char.IsUpper(word[i]) ? CaseSlip : 0;
            }
        }

        return oddness;
    }

    // Each different word counts once, or one odd name in every row would outweigh the rest.
    private static List<byte[]> Words(ReadOnlySpan<byte> bytes)
    {
        static bool InWord(byte code) => code > 127 || char.IsAsciiLetter((char)code);
        var start = Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) - LongestWord);
        bytes = bytes.Slice(start, Math.Min(BytesSearched, bytes.Length - start));
        HashSet<string> seen = [];
        List<byte[]> words = [];
        for (int from = 0, to = 0; from < bytes.Length && words.Count < MostWords; from = ++to)
        {
            while (to < bytes.Length && to - from < LongestWord && InWord(bytes[to]))
            {
                to++;
            }

            if (!Ascii.IsValid(bytes[from..to]) && seen.Add(Encoding.Latin1.GetString(bytes[from..to])))
            {
                words.Add(bytes[from..to].ToArray());
            }
        }

        return words;
    }
}
