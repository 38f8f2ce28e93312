using Railkeep.Imports.Rows;
using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>The user's rules about kinds of order and levels. A later rule wins over an earlier one.</summary>
internal sealed class OwnKinds
{
    private readonly DepotExports exports;
    private readonly Corpus corpus;
    private readonly List<LabelRule> rules;
    private readonly List<(LabelRule Rule, string[] Stems)> phrases;
    private readonly Dictionary<int, LabelRule?> byValue = [];
    private readonly Dictionary<int, LabelRule?> bySentence = [];

    /// <param name="levelOf">The key of the level that some words name, if they do.</param>
    public OwnKinds(DepotExports exports, Corpus corpus, IReadOnlyList<LabelRule> all, Func<string, string?> levelOf)
    {
        (this.exports, this.corpus, rules) = (exports, corpus, [.. all.Where(rule => rule.IsOfKind)]);

        // A rule about a level follows the level, and leaves alone the failures that only mention it.
        ByLevel = rules.GroupBy(rule => levelOf(rule.Words) ?? LevelFinder.KeyOf(rule.Words)).ToDictionary(group => group.Key, group => group.Last());
        phrases =
        [
            .. rules
                .Where(rule => levelOf(rule.Words) is null)
                .Select(rule => (rule, Tokens.Of(rule.Words).Select(word => Stems.Of(word.Token)).ToArray()))
                .Where(phrase => phrase.Item2.Length > 0),
        ];
    }

    public IReadOnlyDictionary<string, LabelRule> ByLevel { get; }

    /// <summary>The rule for a whole cell.</summary>
    public LabelRule? OfValue(int text) =>
        text == 0 || rules.Count == 0 ? null
        : byValue.TryGetValue(text, out var known) ? known
        : byValue[text] = rules.FindLast(rule => Names.Same(rule.Words, exports.Texts[text]));

    /// <summary>The more particular wins: a status, then words of the text, then the job plan, then the type.</summary>
    public LabelRule? Find(OrderWords words) =>
        rules.Count == 0 ? null
        : OfValue(words.Status) is { Event: OrderEvent.Other } dropped ? dropped
        : InText(corpus.SentenceOf(words.Text)) ?? OfValue(words.Plan) ?? OfValue(words.Kind);

    private LabelRule? InText(int sentence)
    {
        if (phrases.Count > 0 && !bySentence.ContainsKey(sentence))
        {
            string[] stems = [.. corpus[sentence].ToArray().Select(word => Stems.Of(corpus.Words[word]))];
            bySentence[sentence] = phrases.FindLast(phrase => stems.IndexOf(phrase.Stems) >= 0).Rule;
        }

        return bySentence.GetValueOrDefault(sentence);
    }
}
