using Railkeep.Imports.Rows;

namespace Railkeep.Imports.Labels;

internal enum RuleSource
{
    /// <summary>The user wrote or changed it.</summary>
    Yours,
    Code,
    Vocabulary,
    Frequent,

    /// <summary>Judged from what the orders of this type say, and how regularly they come.</summary>
    Inferred,

    /// <summary>A common word of the failures that have no component.</summary>
    Unassigned,
}

/// <summary>Orders with these words, or with this type, status, job plan or code, are of this kind, level or component. Null leaves that part as found.</summary>
internal sealed record LabelRule(string Words, OrderEvent? Event = null, string? Level = null, string? Component = null)
{
    /// <summary>As a component: the words name no part.</summary>
    public const string NoComponent = "-";

    internal bool IsOfKind => Event is not null || Level is not null;
}

/// <summary>A rule as it worked on these exports.</summary>
/// <param name="Samples">The commonest texts of its orders.</param>
internal sealed record RuleUse(
    string Words,
    OrderEvent? Event,
    string? Level,
    string? Component,
    RuleSource Source,
    int Orders,
    IReadOnlyList<string> Samples
);

/// <summary>The user's label for one order, which is found by its number and vehicle, or else by its vehicle, start and text.</summary>
internal sealed record Correction(string Order, string Vehicle, DateTime? Start, string Text, OrderEvent Event, string? Level, string? Component);

/// <summary>Counts the orders of each rule, and keeps samples of them.</summary>
internal sealed class RuleTally
{
    private const int Samples = 3;

    private readonly Dictionary<(LabelRule, RuleSource), Entry> entries = [];

    public void Add(LabelRule rule, RuleSource source, int orders, string text)
    {
        var entry = entries.GetValueOrDefault((rule, source)) ?? (entries[(rule, source)] = new Entry());
        entry.Orders += orders;
        if (text.Length > 0 && (entry.Texts.Count < Samples || orders > entry.Texts[^1].Orders))
        {
            entry.Texts =
            [
                .. entry
                    .Texts.Append((text, orders))
                    .OrderByDescending(sample => sample.Item2)
                    .DistinctBy(sample => sample.Item1, Names.Comparer)
                    .Take(Samples),
            ];
        }
    }

    /// <summary>The busiest first.</summary>
    public IEnumerable<RuleUse> Uses() =>
        entries
            .Select(pair => (Rule: pair.Key.Item1, Source: pair.Key.Item2, Entry: pair.Value))
            .Select(use => new RuleUse(
                use.Rule.Words,
                use.Rule.Event,
                use.Rule.Level,
                use.Rule.Component,
                use.Source,
                use.Entry.Orders,
                [.. use.Entry.Texts.Select(sample => sample.Text)]
            ))
            .OrderByDescending(use => use.Orders)
            .ThenBy(use => use.Words, StringComparer.Ordinal);

    private sealed class Entry
    {
        public int Orders { get; set; }

        public List<(string Text, int Orders)> Texts { get; set; } = [];
    }
}
