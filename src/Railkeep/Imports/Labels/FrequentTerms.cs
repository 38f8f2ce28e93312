using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>Names components from the words that a depot's own failures often use and the vocabulary lacks.</summary>
internal sealed class FrequentTerms
{
    private const int FewestOrders = 3;
    private const double LeastShare = 0.002,
        Faithful = 0.9;

    private readonly Dictionary<int, Phrase> chosen = [];
    private readonly List<TermUse> terms;

    /// <param name="failures">How many failures have each sentence.</param>
    /// <param name="room">The most components to add.</param>
    public FrequentTerms(FaultWords words, IReadOnlyDictionary<int, int> failures, int room)
    {
        Dictionary<string, TermUse> uses = [];
        var (all, named, unnamed) = (0L, 0L, 0L);
        foreach (var (sentence, count) in failures)
        {
            var found = words.Best(sentence);
            all += count;
            named += found?.Precision > Precision.Broad ? count : 0;
            unnamed += found?.Precision > Precision.Common ? 0 : count;
            foreach (var term in words.Unexplained(sentence))
            {
                var use = uses.GetValueOrDefault(term.Stem) ?? (uses[term.Stem] = new TermUse(term.Stem));
                use.Add(words.Corpus.Words[term.Word].TrimEnd('.'), sentence, count, found);
            }
        }

        terms = [.. uses.Values.OrderBy(use => use.Stem, StringComparer.Ordinal)];
        var least = Math.Max(FewestOrders, LeastShare * all);
        long Open(TermUse use) => use.Open.Where(entry => !chosen.ContainsKey(entry.Sentence)).Sum(entry => (long)entry.Orders);

        // Greedy, so that "tooth" counts only where "bucket" has not already named the order. A count can only fall, so a stale one is a bound.
        var queue = new PriorityQueue<TermUse, (long, string)>(
            terms.Where(use => !use.IsAside(named, unnamed)).Select(use => (use, (-Open(use), use.Stem))),
            Comparer<(long, string)>.Create(
                (one, other) => one.Item1 != other.Item1 ? one.Item1.CompareTo(other.Item1) : string.CompareOrdinal(one.Item2, other.Item2)
            )
        );
        while (queue.TryDequeue(out var use, out var bound) && bound.Item1 < 0)
        {
            if (Open(use) is var open && open < -bound.Item1)
            {
                queue.Enqueue(use, (-open, use.Stem));
            }
            else if (use.Companion is { } || (open >= least && room-- > 0))
            {
                var phrase = new Phrase(
                    use.Spelling,
                    use.Companion ?? char.ToUpperInvariant(use.Spelling[0]) + use.Spelling[1..],
                    Precision.Frequent
                );

                // A word that often stands alone is a part in its own right, and says more than the system that is named beside it.
                var takesBroad = use.Companion is null && 2 * open >= use.Broad.Sum(entry => (long)entry.Orders);
                use.Open.Concat(takesBroad ? use.Broad : []).ToList().ForEach(entry => chosen.TryAdd(entry.Sentence, phrase));
            }
        }
    }

    public string? Named(string stem) => chosen.Values.FirstOrDefault(phrase => phrase.Stems is [var only] && only == stem)?.Component;

    public Phrase? Of(int sentence) => chosen.GetValueOrDefault(sentence);

    /// <summary>The words of the sentences that are left with no component.</summary>
    public IEnumerable<(string Word, int Sentence, int Orders)> Unassigned(Func<int, bool> isLeft) =>
        terms.SelectMany(use => use.Open.Where(entry => isLeft(entry.Sentence)).Select(entry => (use.Spelling, entry.Sentence, entry.Orders)));

    private sealed class TermUse(string stem)
    {
        private readonly Dictionary<string, long> spellings = [];

        public string Stem => stem;

        /// <summary>Its sentences that name no component, or only a common piece.</summary>
        public List<(int Sentence, int Orders)> Open { get; } = [];

        public List<(int Sentence, int Orders)> Broad { get; } = [];

        /// <summary>Its orders that name a particular component, by that component.</summary>
        public Dictionary<string, long> Beside { get; } = [];

        public string Spelling =>
            field ??= spellings.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal).First().Key;

        /// <summary>The one component that it nearly always goes with, as "flashover" does with the traction motor.</summary>
        public string? Companion =>
            Beside.Count > 0
            && Beside.MaxBy(pair => pair.Value) is var (component, orders)
            && orders >= Math.Max(FewestOrders, Faithful * Beside.Values.Sum())
            && orders >= Open.Concat(Broad).Sum(entry => (long)entry.Orders)
                ? component
                : null;

        public void Add(string spelling, int sentence, int orders, Phrase? found)
        {
            spellings[spelling] = spellings.GetValueOrDefault(spelling) + orders;
            if (found is not { Precision: > Precision.Common, Component: { } component })
            {
                Open.Add((sentence, orders));
                return;
            }

            if (found.Precision == Precision.Broad)
            {
                Broad.Add((sentence, orders));
                return;
            }

            Beside[component] = Beside.GetValueOrDefault(component) + orders;
        }

        /// <summary>True for a remark such as "warranty", which is as common beside many components as it is without one.</summary>
        public bool IsAside(long named, long unnamed) =>
            Beside.Count >= 3 && Companion is null && 2.0 * Beside.Values.Sum() / named > (double)Open.Sum(entry => (long)entry.Orders) / unnamed;
    }
}
