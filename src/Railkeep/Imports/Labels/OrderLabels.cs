using System.Runtime.InteropServices;
using Railkeep.Imports.Rows;
using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>Gives every order its kind, and its level or its component.</summary>
internal sealed class OrderLabels
{
    private const int MostUnassigned = 50;

    private readonly DepotExports exports;
    private readonly FaultWords faults;
    private readonly FaultLabels parts;
    private readonly Func<string, string?> levelKey;
    private readonly IReadOnlyList<string> knownLevels;
    private readonly string?[] ruleOfWording;
    private readonly Dictionary<(OrderEvent, string?, string?), OrderLabel> made = [];

    /// <param name="knownLevels">The levels' names in the study so far, whose spelling stays.</param>
    /// <param name="language">For the components' names; null for that of the texts.</param>
    public OrderLabels(
        DepotExports exports,
        RailwayVocabulary vocabulary,
        IReadOnlyList<LabelRule> rules,
        IReadOnlyList<string> knownLevels,
        string? language,
        CancellationToken cancellation
    )
    {
        (this.exports, this.knownLevels, ruleOfWording) = (exports, knownLevels, new string?[exports.Wordings.Count]);
        rules.SelectMany(rule => (string[])[rule.Words, rule.Component ?? ""]).ToList().ForEach(text => exports.Texts.Add(text));
        exports.Tasks.ForEach(task => (_, _) = (exports.Texts.Add(task.Level), exports.Texts.Add(task.Text)));
        var corpus = new Corpus(exports.Texts.Values, vocabulary, cancellation);
        Language = language ?? corpus.Language();
        var (orders, sentences) = (new int[exports.Wordings.Count], new long[corpus.Count]);
        foreach (var vehicle in exports.Vehicles.All)
        {
            vehicle.Orders.ForEach(order => orders[order.Wording]++);
        }

        foreach (var (wording, words) in exports.Wordings.Values.Index())
        {
            sentences[corpus.SentenceOf(words.Text)] += orders[wording];
            sentences[corpus.SentenceOf(words.Code)] += orders[wording];
        }

        exports.Tasks.ForEach(task => sentences[corpus.SentenceOf(exports.Texts.Add(task.Text))]++);
        faults = new FaultWords(corpus, sentences, vocabulary, rules, Language);
        var (finder, mentions) = (new LevelFinder(corpus), new Dictionary<int, LevelMention?>());
        LevelMention? Mention(int sentence) => mentions.TryGetValue(sentence, out var known) ? known : mentions[sentence] = finder.Find(sentence);
        levelKey = words => Mention(corpus.SentenceOf(exports.Texts.Add(words)))?.Key;
        var own = new OwnKinds(exports, corpus, rules, levelKey);
        var judge = new OrderKinds(exports, faults, Mention, own, orders);
        var kinds = exports.Wordings.Values.Select((words, wording) => orders[wording] > 0 ? judge.Of(words) : default).ToArray();
        int[] Count(OrderEvent what) => [.. orders.Select((count, wording) => kinds[wording].Event == what ? count : 0)];
        var levels = new VisitLevels(exports, faults, Mention, Count(OrderEvent.Planned));
        cancellation.ThrowIfCancellationRequested();
        var visits = new string?[kinds.Length];
        foreach (var wording in Enumerable.Range(0, kinds.Length).Where(wording => orders[wording] > 0 && kinds[wording].Event == OrderEvent.Planned))
        {
            var found = levels.Of(wording);
            var rule =
                own.Find(exports.Wordings[wording]) is { Level: not null } direct ? direct
                : found is { } level ? own.ByLevel.GetValueOrDefault(level.Key)
                : null;
            visits[wording] = rule?.Level ?? found?.Name;
            kinds[wording] =
                rule is not null ? new(rule.Event ?? OrderEvent.Planned, rule.Words, RuleSource.Yours)
                : found?.Name is { } name ? new(OrderEvent.Planned, name, RuleSource.Inferred)
                : kinds[wording];
        }

        parts = new FaultLabels(
            exports,
            faults,
            vocabulary,
            rules,
            [.. orders.Select((count, at) => kinds[at].Event != OrderEvent.Other && visits[at] is null ? count : 0)],
            Language
        );
        var tally = new RuleTally();
        rules.ToList().ForEach(rule => tally.Add(rule, RuleSource.Yours, 0, ""));
        var labels = kinds
            .Select((kind, wording) => orders[wording] > 0 ? Label(wording, kind, visits[wording], orders[wording], rules, tally) : default)
            .ToArray();
        foreach (var vehicle in exports.Vehicles.All)
        {
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                order.Label = labels[order.Wording];
            }
        }

        var defects = new OrderLabel?[kinds.Length];
        DefectsByTime = new FoundDefects(exports, corpus, Mention).Relabel(
            wording => kinds[wording].Source != RuleSource.Yours,
            wording => defects[wording] ??= Label(OrderEvent.Defect, null, parts.Of(exports.Wordings[wording]).Component)
        );
        (Rules, Unassigned, Unexplained) = ([.. tally.Uses()], [.. parts.Unassigned.Uses().Take(MostUnassigned)], judge.Unexplained);
    }

    public string Language { get; }

    /// <summary>The orders that are taken for defects only because they were opened during a visit.</summary>
    public int DefectsByTime { get; }

    public Pool<string> Levels { get; } =
        new(
            EqualityComparer<string>.Create(
                (one, other) => LevelFinder.KeyOf(one!) == LevelFinder.KeyOf(other!),
                name => LevelFinder.KeyOf(name).GetHashCode(StringComparison.Ordinal)
            )
        );

    public Pool<string> Components { get; } = new(Names.Comparer);

    public IReadOnlyList<RuleUse> Rules { get; }

    public IReadOnlyList<RuleUse> Unassigned { get; }

    /// <summary>The types of order that could not be judged, and count as other work.</summary>
    public IReadOnlyList<string> Unexplained { get; }

    /// <summary>The words of the rule that gave an order its component, or else its kind.</summary>
    public string RuleOf(int wording) => ruleOfWording[wording] ?? "";

    public OrderLabel Label(OrderEvent what, string? level, string? component) =>
        new(
            what,
            (short)(
                level is null || what != OrderEvent.Planned
                    ? -1
                    : Levels.Add(knownLevels.FirstOrDefault(known => LevelFinder.KeyOf(known) == LevelFinder.KeyOf(level)) ?? level)
            ),
            (short)(component is null || what == OrderEvent.Other ? -1 : Components.Add(component))
        );

    /// <summary>The level and the component that a row of a task list names; -1 for one that is not known.</summary>
    public (int Level, int Component) Of(ExportedTask task)
    {
        var key = levelKey(task.Level) ?? LevelFinder.KeyOf(task.Level);
        bool IsLevel(string name) =>
            LevelFinder.KeyOf(name) == key
            || (exports.Texts.Indices.ContainsKey(name) && levelKey(name) == key)
            || Names.Same(name, task.Level)
            || Tokens.Of(name).Exists(word => word.Token.Length == 1 && LevelFinder.KeyOf(word.Token) == key);
        var component = Components.Indices.ContainsKey(task.Text) ? task.Text : parts.OfTask(faults.Corpus.SentenceOf(exports.Texts.Add(task.Text)));
        return (Levels.Values.ToList().FindIndex(IsLevel), component is null ? -1 : Components.Add(component));
    }

    /// <summary>The vocabulary's name for a component that is known by a code or by the user's name; empty if it has none.</summary>
    public string Meaning(string component) =>
        exports.Texts.Indices.TryGetValue(component, out var text) ? faults.Best(faults.Corpus.SentenceOf(text))?.Component ?? "" : "";

    private OrderLabel Label(int wording, OrderKind kind, string? level, int orders, IReadOnlyList<LabelRule> rules, RuleTally tally)
    {
        var words = exports.Wordings[wording];
        var text = exports.Texts[words.Text];
        LabelRule Own(string written, bool ofKind) =>
            rules.Last(rule => rule.Words == written && (ofKind ? rule.IsOfKind : rule.Component is not null));
        level = kind.Event == OrderEvent.Planned ? level : null;
        if (kind.Words.Length > 0)
        {
            tally.Add(
                kind.Source == RuleSource.Yours ? Own(kind.Words, true) : new LabelRule(kind.Words, kind.Event, level),
                kind.Source,
                orders,
                text
            );
        }

        var part = kind.Event == OrderEvent.Other || level is not null ? default : parts.Of(words);
        if (part.Component is not null && kind.Event is OrderEvent.Failure or OrderEvent.Defect)
        {
            tally.Add(
                part.Source == RuleSource.Yours ? Own(part.Words, false) : new LabelRule(part.Words, Component: part.Component),
                part.Source,
                orders,
                text
            );
        }

        ruleOfWording[wording] = part.Component is null ? kind.Words : part.Words;
        var key = (kind.Event, level, part.Component);
        return (made.TryGetValue(key, out var label) ? label : made[key] = Label(kind.Event, level, part.Component)) with
        {
            Happened = kind.Happened,
        };
    }
}
