namespace Railkeep.Imports.Wording;

/// <summary>Words that name a component.</summary>
/// <param name="Component">Null for words that name none, and hide the shorter phrases within them.</param>
internal sealed record Phrase(string Words, string? Component, Precision Precision)
{
    public string[] Stems { get; } =
    [.. Tokens.Of(Words).Where(word => !Tokens.IsNumber(word.Token)).Select(word => Wording.Stems.Of(word.Token)).Where(stem => stem.Length > 0)];
}

/// <summary>A stem at its place in a sentence.</summary>
internal readonly record struct Term(string Stem, int Word, WordReading Reading);

/// <param name="Covers">A bit for each term of the sentence that the phrase takes.</param>
/// <param name="Flaws">Guessed words, gaps and turns of order.</param>
internal readonly record struct PhraseMatch(Phrase Phrase, ulong Covers, int Flaws)
{
    public int First => System.Numerics.BitOperations.TrailingZeroCount(Covers);
}

/// <summary>Finds known phrases in a sentence: in order with at most one word between, or side by side in any order.</summary>
internal sealed class PhraseBook(IEnumerable<Phrase> phrases)
{
    private const int MostTerms = 64;

    private readonly Dictionary<string, Phrase[]> byFirstStem = phrases
        .Where(phrase => phrase.Stems.Length > 0)
        .GroupBy(phrase => phrase.Stems[0])
        .ToDictionary(group => group.Key, group => group.ToArray());

    public static List<Term> Terms(ReadOnlySpan<int> sentence, WordReading?[] readings)
    {
        List<Term> terms = new(sentence.Length);
        foreach (var word in sentence)
        {
            foreach (var stem in readings[word]?.Stems ?? [])
            {
                if (terms.Count < MostTerms)
                {
                    terms.Add(new Term(stem, word, readings[word]!));
                }
            }
        }

        return terms;
    }

    /// <summary>
    /// The match that names the component. Between equals, the owner wins over what it owns: English puts it first ("compressor valve"),
    /// Ukrainian and Russian last ("клапан компресора").
    /// </summary>
    public static PhraseMatch? Best(List<PhraseMatch> matches)
    {
        PhraseMatch? best = null;
        static (Precision, int, int) Worth(PhraseMatch match) => (match.Phrase.Precision, match.Phrase.Stems.Length, -match.Flaws);
        foreach (var match in matches.Where(match => match.Phrase.Component is not null))
        {
            var order = best is { } held ? Worth(match).CompareTo(Worth(held)) : 1;
            var owns =
                order == 0 && Stems.IsCyrillic(match.Phrase.Stems[0][0]) && ((best!.Value.Covers << 1) & match.Covers & ~best.Value.Covers) != 0;
            best = order > 0 || owns ? match : best;
        }

        return best;
    }

    /// <summary>In the order of the sentence, without those that lie within a longer one or that the user's rule overrides.</summary>
    public List<PhraseMatch> Find(List<Term> terms)
    {
        List<PhraseMatch> matches = [];
        for (var at = 0; at < terms.Count; at++)
        {
            Seek(terms, at, terms[at].Stem, matches);
            foreach (var guess in terms[at].Reading.Guesses)
            {
                Seek(terms, at, guess, matches);
            }
        }

        static bool Hides(PhraseMatch outer, PhraseMatch inner) =>
            (outer.Covers & inner.Covers) == inner.Covers
            && (outer.Covers != inner.Covers || (outer.Phrase.Precision == Precision.Own && inner.Phrase.Precision != Precision.Own));
        return matches.Count < 2 ? matches : [.. matches.Where(inner => !matches.Exists(outer => Hides(outer, inner))).OrderBy(match => match.First)];
    }

    private void Seek(List<Term> terms, int at, string stem, List<PhraseMatch> matches)
    {
        foreach (var phrase in byFirstStem.GetValueOrDefault(stem) ?? [])
        {
            if (Match(phrase, terms, at) is { } match)
            {
                matches.Add(match);
            }
        }
    }

    private static PhraseMatch? Match(Phrase phrase, List<Term> terms, int at)
    {
        var length = phrase.Stems.Length;
        var (covers, guessed, inOrder, previous) = (1UL << at, terms[at].Stem == phrase.Stems[0] ? 0 : 1, true, at);
        var borneOut = guessed == 0 || terms[at].Reading.GuessStands;
        for (var k = 1; k < length; k++)
        {
            var found = -1;

            // Nearest first, and after before before: +1, -1, +2, -2 …
            for (var step = 1; step <= 2 * length && found < 0; step++)
            {
                var place = previous + (step % 2 == 1 ? (step + 1) / 2 : -step / 2);
                var free = place >= 0 && place < terms.Count && (covers & (1UL << place)) == 0;
                found = free && (terms[place].Stem == phrase.Stems[k] || terms[place].Reading.Guesses.Contains(phrase.Stems[k])) ? place : -1;
            }

            if (found < 0)
            {
                return null;
            }

            var exact = terms[found].Stem == phrase.Stems[k];
            (covers, guessed, inOrder, previous) = (covers | (1UL << found), guessed + (exact ? 0 : 1), inOrder && found > previous, found);
            borneOut |= exact || terms[found].Reading.GuessStands;
        }

        var span = 64 - System.Numerics.BitOperations.LeadingZeroCount(covers) - System.Numerics.BitOperations.TrailingZeroCount(covers);
        var gaps = span - length;

        // A lone letter, as in "w/pump", counts only in its place.
        var strict = guessed > 0 || phrase.Stems.Any(stem => stem.Length == 1);
        return borneOut && gaps <= (inOrder && !strict ? 1 : 0) && (inOrder || phrase.Stems.All(stem => stem.Length > 1))
            ? new PhraseMatch(phrase, covers, guessed + gaps + (inOrder ? 0 : 1))
            : null;
    }
}
