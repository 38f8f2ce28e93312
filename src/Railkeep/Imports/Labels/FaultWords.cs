using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>The phrases of the user's rules and of the vocabulary that each sentence holds.</summary>
internal sealed class FaultWords
{
    private readonly List<Phrase> phrases;
    private readonly PhraseMatch?[] best;
    private readonly bool[] sought;
    private PhraseBook book;

    /// <param name="orders">How many orders have each sentence.</param>
    public FaultWords(Corpus corpus, long[] orders, RailwayVocabulary vocabulary, IReadOnlyList<LabelRule> rules, string language)
    {
        Corpus = corpus;
        phrases =
        [
            .. rules
                .Where(rule => rule.Component is not null)
                .Reverse()
                .Select(rule => new Phrase(rule.Words, rule.Component == LabelRule.NoComponent ? null : rule.Component, Precision.Own)),
            .. vocabulary.Entries.SelectMany(entry =>
                entry.Phrases.Select(words => new Phrase(words, entry.Names.GetValueOrDefault(language), entry.Precision))
            ),
        ];
        var counts = new long[corpus.Words.Count];
        for (var sentence = 0; sentence < corpus.Count; sentence++)
        {
            foreach (var word in corpus[sentence])
            {
                counts[word] += orders[sentence];
            }
        }

        var known = phrases.SelectMany(phrase => Tokens.Of(phrase.Words)).Select(word => word.Token.TrimEnd('.'));
        Readings = WordReadings.Of(corpus, counts, [.. known.Where(word => word.Length > 0 && !Tokens.IsNumber(word)).Distinct()]);
        DropOtherMeanings(counts);
        (book, best, sought) = (new PhraseBook(phrases), new PhraseMatch?[corpus.Count], new bool[corpus.Count]);
    }

    public Corpus Corpus { get; }

    public WordReading?[] Readings { get; }

    public Phrase? Best(int sentence)
    {
        if (!sought[sentence])
        {
            (best[sentence], sought[sentence]) = (PhraseBook.Best(book.Find(PhraseBook.Terms(Corpus[sentence], Readings))), true);
        }

        return best[sentence]?.Phrase;
    }

    /// <summary>From now on the phrases of each of these components name its system, and no more precisely than the system's own do; or name nothing.</summary>
    public void Demote(IReadOnlyDictionary<string, string?> systems)
    {
        Phrase Demoted(Phrase phrase) =>
            phrase is { Component: { } name, Precision: < Precision.Own } && systems.TryGetValue(name, out var system)
                ? phrase with
                {
                    Component = system,
                    Precision = phrase.Precision > Precision.Broad ? Precision.Broad : phrase.Precision,
                }
                : phrase;
        book = new PhraseBook(phrases.Select(Demoted));
        Array.Clear(sought);
    }

    /// <summary>The words of a sentence that no phrase takes and that could name a part.</summary>
    public IEnumerable<Term> Unexplained(int sentence)
    {
        const int shortest = 3;
        var terms = PhraseBook.Terms(Corpus[sentence], Readings);
        var covered = book.Find(terms).Aggregate(0UL, (all, match) => all | match.Covers);
        return terms
            .Where((term, at) => (covered & (1UL << at)) == 0 && Corpus.Roles[term.Word] == WordRole.None && term.Stem.Length >= shortest)
            .Reverse()
            .DistinctBy(term => term.Word)
            .DistinctBy(term => term.Stem);
    }

    // "КП" is a wheelset in a locomotive depot and the contact wire on the line. It names the component that these orders speak of more.
    private void DropOtherMeanings(long[] counts)
    {
        var uses = Readings
            .Index()
            .SelectMany(word => (word.Item?.Stems ?? []).Select(stem => (stem, Count: counts[word.Index])))
            .AggregateBy(use => use.stem, 0L, (sum, use) => sum + use.Count)
            .ToDictionary();
        var alike = phrases.Where(phrase => phrase.Precision != Precision.Own).GroupBy(phrase => string.Join(' ', phrase.Stems)).ToList();
        var support = alike
            .Where(same => same.All(phrase => phrase.Component == same.First().Component))
            .AggregateBy(
                same => same.First().Component ?? "",
                0L,
                (sum, same) => sum + same.First().Stems.Select(stem => uses.GetValueOrDefault(stem)).DefaultIfEmpty().Min()
            )
            .ToDictionary();
        var meant = alike.Select(same => same.MaxBy(phrase => support.GetValueOrDefault(phrase.Component ?? ""))!).ToHashSet();
        phrases.RemoveAll(phrase => phrase.Precision != Precision.Own && !meant.Contains(phrase));
    }
}
