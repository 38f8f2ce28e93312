using Railkeep.Imports.Rows;
using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>What an order is, before its component is sought.</summary>
/// <param name="Words">What decided it: a status, a type of order, or the words of the user's rule.</param>
internal readonly record struct OrderKind(OrderEvent Event, string Words, RuleSource Source, bool Happened = true);

/// <summary>
/// Tells planned work from failures and other orders. Words such as "corrective" mean the same everywhere. Codes such as PM01 do not,
/// so a code is judged by what its orders say, and where they say nothing, by whether they come regularly.
/// </summary>
internal sealed class OrderKinds
{
    private const WordRole Complaint = WordRole.Symptom | WordRole.Failure;

    private readonly DepotExports exports;
    private readonly FaultWords faults;
    private readonly Corpus corpus;
    private readonly Func<int, LevelMention?> mention;
    private readonly OwnKinds own;
    private readonly Dictionary<int, OrderKind?> types = [];
    private readonly OrderEvent?[] said;
    private readonly bool[] heard;

    /// <param name="orders">How many orders have each wording.</param>
    /// <param name="mention">The level that a sentence names.</param>
    public OrderKinds(DepotExports exports, FaultWords faults, Func<int, LevelMention?> mention, OwnKinds own, int[] orders)
    {
        (this.exports, this.faults, corpus, this.mention, this.own) = (exports, faults, faults.Corpus, mention, own);
        (said, heard) = (new OrderEvent?[corpus.Count], new bool[corpus.Count]);
        Dictionary<int, long[]> votes = [];
        foreach (var (wording, words) in exports.Wordings.Values.Index().Where(pair => orders[pair.Index] > 0))
        {
            var tally = votes.GetValueOrDefault(words.Kind) ?? (votes[words.Kind] = new long[5]);
            tally[(int?)Said(words) ?? 3] += orders[wording];
            tally[4] += (Roles(words.Text) & WordRole.Symptom) != 0 ? orders[wording] : 0;
        }

        var scatter = new Lazy<Dictionary<int, double>>(() => Regularity.Scatter(exports, order => exports.Wordings[order.Wording].Kind));
        foreach (var (type, tally) in votes)
        {
            types[type] = type == 0 ? null : Judge(type, tally, scatter);
        }
    }

    /// <summary>The types of order that neither their words nor their dates explain.</summary>
    public List<string> Unexplained { get; } = [];

    public OrderKind Of(OrderWords words)
    {
        var rule = own.Find(words);
        var (status, type) = (Roles(words.Status), Roles(words.Kind));
        var overruled = own.OfValue(words.Status)?.Event is not null;
        if (!overruled && ((status | type) & WordRole.Cancelled) != 0)
        {
            return new(
                OrderEvent.Other,
                exports.Texts[(status & WordRole.Cancelled) != 0 ? words.Status : words.Kind],
                RuleSource.Vocabulary,
                Happened: false
            );
        }

        var kind =
            rule is not null ? new(rule.Event ?? OrderEvent.Planned, rule.Words, RuleSource.Yours)
            : types[words.Kind] is { } typed && (Said(words) != OrderEvent.Other || IsLevel(words.Kind)) ? typed
            : Said(words) == OrderEvent.Other ? new(OrderEvent.Other, WordOf(words.Text, WordRole.Other), RuleSource.Vocabulary)
            : new OrderKind(Said(words) ?? Unsaid(words), "", RuleSource.Inferred);

        if (
            kind is { Event: OrderEvent.Planned, Source: not RuleSource.Yours }
            && (Roles(words.Text) & WordRole.Cancelled) != 0
            && corpus[corpus.SentenceOf(words.Text)].Length <= 3
        )
        {
            return new(OrderEvent.Other, exports.Texts[words.Text], RuleSource.Vocabulary, Happened: false);
        }

        // A failure has happened as soon as it is reported; a visit only once it has begun.
        return kind.Event is not (OrderEvent.Failure or OrderEvent.Defect) && !overruled && IsWaiting(words)
            ? new(OrderEvent.Other, exports.Texts[words.Status], RuleSource.Vocabulary, Happened: false)
            : kind;
    }

    public bool IsWaiting(OrderWords words) =>
        Roles(words.Status) is var status && (status & WordRole.Done) == 0 && (words.Unstarted || (status & WordRole.Waiting) != 0);

    private WordRole Roles(int text) => corpus.RolesIn(corpus.SentenceOf(text));

    private string WordOf(int text, WordRole role) =>
        corpus.Words[Array.Find(corpus[corpus.SentenceOf(text)].ToArray(), word => (corpus.Roles[word] & role) != 0)].TrimEnd('.');

    private bool IsLevel(int text) => mention(corpus.SentenceOf(text)) is { IsCoded: true };

    // With no type and no telling words, an order is a failure, so that none is lost. A list of planned work has a job plan in its place.
    private static OrderEvent Unsaid(OrderWords words) => words.Plan != 0 ? OrderEvent.Planned : OrderEvent.Failure;

    private OrderEvent? Said(OrderWords words)
    {
        var sentence = corpus.SentenceOf(words.Text);
        if (!heard[sentence])
        {
            (said[sentence], heard[sentence]) = (Said(sentence), true);
        }

        return words.Plan != 0 && (Roles(words.Plan) & WordRole.Failure) != 0 ? OrderEvent.Failure
            : words.Plan != 0 && (said[sentence] is null || mention(corpus.SentenceOf(words.Plan)) is not null) ? OrderEvent.Planned
            : said[sentence] ?? (words.Code != 0 ? OrderEvent.Failure : null);
    }

    private OrderEvent? Said(int sentence)
    {
        var (roles, level) = (corpus.RolesIn(sentence), mention(sentence));

        // "Leak after TO-3" is a failure, and "TO-3, leak repaired" a visit. "Replace pump P1" names no level at all.
        var lead = corpus[sentence][..(level?.First ?? 0)].ToArray().Aggregate(WordRole.None, (all, word) => all | corpus.Roles[word]);
        if (
            level is { IsCoded: true }
            && (lead & (Complaint | WordRole.Action)) == 0
            && (level.First == 0 || faults.Best(sentence) is null || (lead & WordRole.Planned) != 0)
        )
        {
            return OrderEvent.Planned;
        }

        var part = faults.Best(sentence);
        return (roles & Complaint) != 0 ? OrderEvent.Failure
            : (roles & WordRole.Other) != 0 && ((roles & WordRole.Action) == 0 || part is null) ? OrderEvent.Other
            : (roles & WordRole.Planned) != 0 || (level is not null && (part is null || (roles & WordRole.Action) == 0)) ? OrderEvent.Planned
            : part is not null ? OrderEvent.Failure
            : null;
    }

    /// <param name="tally">Its orders by what their words say: other, planned, failure, nothing; and last, those with a symptom.</param>
    private OrderKind? Judge(int type, long[] tally, Lazy<Dictionary<int, double>> scatter)
    {
        var (name, roles, level) = (exports.Texts[type], Roles(type), mention(corpus.SentenceOf(type)));
        var (other, planned, failed, silent, complaints) = (tally[0], tally[1], tally[2], tally[3], tally[4]);
        double all = other + planned + failed + silent;
        OrderKind Known(OrderEvent what) => new(what, name, RuleSource.Vocabulary);
        OrderKind Inferred(OrderEvent what) => new(what, name, RuleSource.Inferred);
        level = Names.Key(name).StartsWith("PM", StringComparison.Ordinal) && level?.First == 0 && name.Length <= 4 ? null : level;
        var isCode = name.Any(char.IsAsciiDigit) && level is not { IsCoded: true } && !name.Contains(' ', StringComparison.Ordinal);
        // What is "found" is a fault. Whether a visit found it is settled order by order.
        if ((!isCode && (roles & WordRole.Failure) != 0) || (roles & WordRole.Found) != 0)
        {
            return Known(OrderEvent.Failure);
        }

        // In railway rules ТО-4 is wheel turning and ТО-5 is laying up: neither comes in a cycle.
        if (level?.Key is "TO4" or "TO5" || (!isCode && level is not { IsCoded: true } && (roles & WordRole.Other) != 0))
        {
            return Known(OrderEvent.Other);
        }

        // Some depots call unplanned work "current repair", and some number their types of order as others do their levels.
        // On wagons ТР-2 is unplanned.
        if (
            level is not null
            && (complaints >= 0.4 * all || failed >= 0.5 * all)
            && scatter.Value.GetValueOrDefault(type, double.NaN) > Regularity.Random
        )
        {
            return Inferred(OrderEvent.Failure);
        }

        if ((level is not null && complaints < 0.4 * all) || (!isCode && (roles & WordRole.Planned) != 0))
        {
            return Known(OrderEvent.Planned);
        }

        if (Math.Min(planned, complaints) > 0.15 * all)
        {
            return null;
        }

        if (Math.Max(other, planned) >= Math.Max(failed, 0.3 * all))
        {
            return Inferred(planned >= other ? OrderEvent.Planned : OrderEvent.Other);
        }

        if (complaints >= 0.2 * all)
        {
            return Inferred(OrderEvent.Failure);
        }

        if (scatter.Value.GetValueOrDefault(type, double.NaN) < Regularity.Regular)
        {
            return Inferred(OrderEvent.Planned);
        }

        // SAP's usual set-up, for want of better evidence.
        if (Names.Key(name) is "PM1" or "PM2")
        {
            return Inferred(Names.Key(name) == "PM1" ? OrderEvent.Failure : OrderEvent.Planned);
        }

        if (failed >= 0.3 * all || scatter.Value.ContainsKey(type))
        {
            return Inferred(OrderEvent.Failure);
        }

        // The third of "A", "B" and "C" may be too rare to show its rhythm.
        if (
            name.Length <= 4
            && scatter.Value.Any(pair => pair.Value < Regularity.Regular && exports.Texts[pair.Key] is var kin && Stems.OneSlipApart(kin, name))
        )
        {
            return Inferred(OrderEvent.Planned);
        }

        Unexplained.Add(name);
        return Inferred(OrderEvent.Other);
    }
}
