namespace Railkeep.Imports.Wording;

/// <summary>The stems that a word may stand for.</summary>
/// <param name="Stems">Its own, or those of the two words that it runs together.</param>
/// <param name="Guesses">Those that it would be if it were shortened or mistyped. Another word of the phrase must bear them out.</param>
/// <param name="GuessStands">True where a guess is safe with no other word to bear it out.</param>
internal sealed record WordReading(string[] Stems, string[] Guesses, bool GuessStands);

/// <summary>Reads each word of a corpus against the words of known phrases, with abbreviations and one slip of the hand.</summary>
internal static class WordReadings
{
    // Short words are one slip from many others: horn, torn, worn.
    private const int ShortestSlip = 6,
        ShortestAbbreviation = 3,
        TimesAsCommon = 4;

    /// <param name="counts">How many orders hold each word.</param>
    /// <param name="known">The words of every phrase that will be sought.</param>
    /// <returns>Null for a number.</returns>
    public static WordReading?[] Of(Corpus corpus, long[] counts, IEnumerable<string> known)
    {
        var spellings = known.Select(Stems.Fold).Zip(known.Select(Stems.Of), (word, stem) => (Word: word, Stem: stem)).Distinct().ToList();
        var stems = spellings.Select(spelling => spelling.Stem).ToHashSet();
        var starts = spellings
            .SelectMany(spelling =>
                Enumerable.Range(2, Math.Max(0, spelling.Word.Length - 2)).Select(length => (spelling.Word[..length], spelling.Stem))
            )
            .ToLookup(start => start.Item1, start => start.Stem);
        var nearStems = new Neighbours(stems);
        var usage = corpus
            .Words.Index()
            .Where(word => counts[word.Index] > 0 && !Tokens.IsNumber(word.Item))
            .AggregateBy(word => word.Item.TrimEnd('.'), 0L, (sum, word) => sum + counts[word.Index])
            .Where(word => word.Key.Length > 0)
            .ToDictionary();
        bool IsKnown(string word) => word.Length > 0 && Stems.Of(word) is { Length: > 0 } stem && stems.Contains(stem);
        var nearWords = new Neighbours(usage.Where(word => word.Value >= TimesAsCommon || IsKnown(word.Key)).Select(word => word.Key));
        var roles = corpus
            .Words.Index()
            .DistinctBy(word => word.Item.TrimEnd('.'))
            .ToDictionary(word => word.Item.TrimEnd('.'), word => corpus.Roles[word.Index]);

        WordReading? Read(string token, int index)
        {
            var word = token.TrimEnd('.');
            if (word.Length == 0 || Tokens.IsNumber(word) || Stems.Of(word) is not { Length: > 0 } stem)
            {
                return null;
            }

            if (stems.Contains(stem) && token[^1] != '.' || corpus.Roles[index] != WordRole.None || counts[index] == 0)
            {
                return new([stem], [], false);
            }

            var longer = word.Length >= ShortestAbbreviation || token[^1] == '.' ? starts[Stems.Fold(word)].Distinct().ToArray() : [];
            if (stems.Contains(stem))
            {
                return new([stem], longer, false);
            }

            if (word is [_, _, _, _, .., 'i', 'n', 'g'] && usage.GetValueOrDefault(word[..^3]) > usage[word])
            {
                return new([Stems.Of(word[..^3])], [], false);
            }

            if (RunTogether(word, IsKnown, part => roles.GetValueOrDefault(part) != WordRole.None) is var (first, second))
            {
                return new([Stems.Of(first), Stems.Of(second)], [], false);
            }

            // The file's own commoner spelling is the best witness, and also mends slips in words that the vocabulary lacks.
            var own = usage[word];
            var meant = nearWords.Of(word).Where(other => usage[other] >= TimesAsCommon * own || (usage[other] > own && own <= 2 && IsKnown(other)));
            if (word.Length >= 4 && longer.Length == 0 | token[^1] != '.' && meant.MaxBy(other => usage[other]) is { } commoner)
            {
                return new([Stems.Of(commoner)], longer, false);
            }

            var near = word.Length >= 3 ? nearStems.Of(stem).ToArray() : [];
            return longer.Length > 0
                ? new(
                    [stem],
                    [.. longer.Union(near)],
                    word.Length >= (token[^1] == '.' ? ShortestAbbreviation + 1 : ShortestSlip - 1) && !near.Except(longer).Any()
                )
                : new(
                    [stem],
                    near,
                    stem.Length >= ShortestSlip && (own <= 2 || stem.Length > ShortestSlip + 1 || near.Any(full => full.Length > stem.Length))
                );
        }

        return [.. corpus.Words.Select(Read)];
    }

    // "waterpump", or "hotbox" with its space lost. Both halves must be words, and one a part's.
    private static (string, string)? RunTogether(string word, Func<string, bool> isKnown, Func<string, bool> hasRole)
    {
        for (var cut = 3; cut <= word.Length - 3; cut++)
        {
            var (first, second) = (word[..cut], word[cut..]);
            if (word.Length > ShortestSlip && ((isKnown(first) && (isKnown(second) || hasRole(second))) || (hasRole(first) && isKnown(second))))
            {
                return (first, second);
            }
        }

        return null;
    }

    /// <summary>Finds the words one slip from a given one. Two such words are equal once a letter is dropped from one or both.</summary>
    private sealed class Neighbours(IEnumerable<string> words)
    {
        private readonly ILookup<string, string> byRemnant = words
            .SelectMany(word => Remnants(word).Select(remnant => (remnant, word)))
            .ToLookup(pair => pair.remnant, pair => pair.word);

        public IEnumerable<string> Of(string word) =>
            Remnants(word).SelectMany(remnant => byRemnant[remnant]).Distinct().Where(other => Stems.OneSlipApart(word, other));

        private static IEnumerable<string> Remnants(string word) => Enumerable.Range(0, word.Length).Select(at => word.Remove(at, 1)).Append(word);
    }
}
