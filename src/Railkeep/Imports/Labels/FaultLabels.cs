using Railkeep.Imports.Rows;
using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>The component of each wording: by its code, else the user's rules, else the vocabulary, else a frequent term.</summary>
internal sealed class FaultLabels
{
    /// <summary>An engineer can check this many groups, and each still has failures enough to say something.</summary>
    private const int MostComponents = 60,
        MostTerms = 25,
        MostCodes = 500;

    private readonly DepotExports exports;
    private readonly FaultWords words;
    private readonly FrequentTerms frequent;
    private readonly Dictionary<int, (string Component, LabelRule? Rule)> codes = [];
    private readonly Dictionary<string, string?> renamed = new(Names.Comparer);
    private readonly Dictionary<(string, int), string?> settled = [];

    /// <param name="failures">How many failures, and planned orders on one part, have each wording.</param>
    public FaultLabels(
        DepotExports exports,
        FaultWords words,
        RailwayVocabulary vocabulary,
        IReadOnlyList<LabelRule> rules,
        int[] failures,
        string language
    )
    {
        (this.exports, this.words) = (exports, words);
        var faults = Enumerable
            .Range(0, failures.Length)
            .Where(wording => failures[wording] > 0)
            .Select(wording => (Words: exports.Wordings[wording], Orders: failures[wording]))
            .ToList();
        ReadCodes(faults, rules);
        var uncoded = faults
            .Where(fault => !codes.ContainsKey(fault.Words.Code))
            .AggregateBy(fault => words.Corpus.SentenceOf(fault.Words.Text), 0, (sum, fault) => sum + fault.Orders)
            .ToDictionary();
        frequent = new FrequentTerms(words, uncoded, MostTerms);
        if (RareComponents(uncoded, vocabulary, rules, language) is { Count: > 0 } rare)
        {
            // An order whose part is too rare to stand alone may say something else that is not.
            words.Demote(rare);
            frequent = new FrequentTerms(words, uncoded, MostTerms);
            RareComponents(uncoded, vocabulary, rules, language).ToList().ForEach(pair => renamed[pair.Key] = pair.Value);
        }

        // A rule whose words are a component's name renames it, or merges it with another.
        foreach (var rule in rules.Where(rule => rule.Component is not null))
        {
            renamed[rule.Words] = rule.Component == LabelRule.NoComponent ? null : rule.Component;
        }

        var texts = faults
            .Where(fault => !codes.ContainsKey(fault.Words.Code))
            .DistinctBy(fault => words.Corpus.SentenceOf(fault.Words.Text))
            .ToDictionary(fault => words.Corpus.SentenceOf(fault.Words.Text), fault => fault.Words.Text);
        foreach (var (word, sentence, orders) in frequent.Unassigned(sentence => Worded(sentence).Component is null))
        {
            Unassigned.Add(new LabelRule(word), RuleSource.Unassigned, orders, exports.Texts[texts[sentence]]);
        }
    }

    public RuleTally Unassigned { get; } = new();

    /// <summary>The component is null for the remainder.</summary>
    public (string? Component, string Words, RuleSource Source) Of(OrderWords wording) =>
        codes.TryGetValue(wording.Code, out var code)
            ? (
                Final(code.Component, code.Rule is null ? 1 : 0),
                code.Rule?.Words ?? exports.Texts[wording.Code],
                code.Rule is null ? RuleSource.Code : RuleSource.Yours
            )
            : Worded(words.Corpus.SentenceOf(wording.Text));

    public (string? Component, string Words, RuleSource Source) Worded(int sentence) =>
        (frequent.Of(sentence) is { } term && Final(term.Component!, 3) is not null ? term : words.Best(sentence)) switch
        {
            { Component: { } component, Precision: Precision.Own } own => (component, own.Words, RuleSource.Yours),
            { Component: { } component } found => (
                Final(component, 3),
                found.Words,
                found.Precision == Precision.Frequent ? RuleSource.Frequent : RuleSource.Vocabulary
            ),
            _ => (null, "", RuleSource.Unassigned),
        };

    /// <summary>The component that a task works on, which may be one that only the failures' own words have named.</summary>
    public string? OfTask(int sentence) =>
        Worded(sentence).Component
        ?? words.Unexplained(sentence).Select(term => frequent.Named(term.Stem)).OfType<string>().Select(name => Final(name, 3)).FirstOrDefault();

    // A name can be folded into its system, join a code, and then be renamed by the user.
    private string? Final(string component, int steps)
    {
        if (!settled.TryGetValue((component, steps), out var name))
        {
            name = component == LabelRule.NoComponent ? null : component;
            for (var step = 0; step < steps && name is not null && renamed.TryGetValue(name, out var next); step++)
            {
                name = next;
            }

            settled[(component, steps)] = name;
        }

        return name;
    }

    private void ReadCodes(List<(OrderWords Words, int Orders)> faults, IReadOnlyList<LabelRule> rules)
    {
        var groups = faults.Where(fault => fault.Words.Code != 0).GroupBy(fault => fault.Words.Code).ToList();
        var all = faults.Sum(fault => (long)fault.Orders);
        Dictionary<string, List<string>> claims = [];
        foreach (var group in groups.Count <= MostCodes ? groups : [])
        {
            var (code, orders, sentence) = (exports.Texts[group.Key], group.Sum(fault => (long)fault.Orders), words.Corpus.SentenceOf(group.Key));
            var rule = rules.LastOrDefault(rule => rule.Component is not null && Names.Same(rule.Words, code));
            var named = group
                .AggregateBy(fault => words.Best(words.Corpus.SentenceOf(fault.Words.Text))?.Component ?? "", 0L, (sum, fault) => sum + fault.Orders)
                .Where(pair => pair.Key.Length > 0)
                .OrderByDescending(pair => pair.Value)
                .ToList();

            // "MISC" says nothing, and neither does a failure class that the whole fleet shares.
            var isVague = (words.Corpus.RolesIn(sentence) & WordRole.Unspecified) != 0 && words.Best(sentence) is null;
            if (rule is null && (isVague || (groups.Count == 1 && named.Count > 2) || (orders > 0.8 * all && named.Count > 2)))
            {
                continue;
            }

            codes[group.Key] = (rule?.Component ?? code, rule);
            var bulk = named.Sum(pair => pair.Value);
            var meant = named.Where(pair => pair.Value >= Math.Max(2, 0.15 * bulk)).Select(pair => pair.Key).Append(words.Best(sentence)?.Component);
            foreach (var component in meant.OfType<string>().Distinct())
            {
                (claims.GetValueOrDefault(component) ?? (claims[component] = [])).Add(code);
            }
        }

        // Orders that lack a code join the code whose orders say the same, so that one component is not two.
        foreach (var (component, claimants) in claims.Where(claim => claim.Value.Distinct(Names.Comparer).Count() == 1))
        {
            renamed[component] = claimants[0];
        }
    }

    // The rarest components join their systems, and then the remainder, until few enough are left.
    private Dictionary<string, string?> RareComponents(
        Dictionary<int, int> uncoded,
        RailwayVocabulary vocabulary,
        IReadOnlyList<LabelRule> rules,
        string language
    )
    {
        var named = vocabulary.Entries.Where(entry => entry.Names.Count > 0).ToDictionary(entry => entry.Names["en"]);
        var systems = named
            .Values.Where(entry => entry.System is not null && (!entry.Critical || named[entry.System].Critical))
            .ToDictionary(entry => entry.Names[language], entry => named[entry.System!].Names[language]);
        var weights = named.Values.ToDictionary(entry => entry.Names[language], entry => entry.Critical ? 2 : 1);
        var kept = rules.Select(rule => rule.Component).OfType<string>().ToHashSet();
        var counts = uncoded
            .Select(pair => ((frequent.Of(pair.Key) ?? words.Best(pair.Key))?.Component, pair.Value))
            .Where(pair => pair.Component is not null && !renamed.ContainsKey(pair.Component))
            .AggregateBy(pair => pair.Component!, 0L, (sum, pair) => sum + pair.Value)
            .ToDictionary();
        Dictionary<string, string?> rare = [];
        while (counts.Count > MostComponents && counts.Where(pair => !kept.Contains(pair.Key)).ToList() is [_, ..] free)
        {
            var (rarest, orders) = free.OrderBy(pair => pair.Value * weights.GetValueOrDefault(pair.Key, 1))
                .ThenBy(pair => pair.Key, StringComparer.Ordinal)
                .First();
            counts.Remove(rarest);
            var system = rare[rarest] = systems.GetValueOrDefault(rarest) is { } whole && !rare.ContainsKey(whole) ? whole : null;
            if (system is not null)
            {
                counts[system] = counts.GetValueOrDefault(system) + orders;
            }
        }

        return rare.ToDictionary(pair => pair.Key, pair => pair.Value is { } system && rare.TryGetValue(system, out var above) ? above : pair.Value);
    }
}
