using Railkeep.Imports.Rows;
using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>The level of each wording of planned work. It may stand in the type of order, the job plan or the text.</summary>
internal sealed class VisitLevels
{
    private const int FewestVisits = 3,
        MostPlans = 40,
        SpellingsRead = 500;

    private readonly DepotExports exports;
    private readonly FaultWords faults;
    private readonly LevelFinder finder;
    private readonly Func<int, LevelMention?> mention;
    private readonly Dictionary<int, (LevelMention Level, int Text)> plans = [];
    private readonly Dictionary<int, LevelMention?> remainders = [];
    private readonly Pool<string> keys = new();
    private readonly List<Candidate> candidates = [];
    private readonly int[] levelOfWording;

    /// <param name="planned">How many planned orders have each wording.</param>
    public VisitLevels(DepotExports exports, FaultWords faults, Func<int, LevelMention?> mention, int[] planned)
    {
        (this.exports, this.faults, finder, this.mention) = (exports, faults, new LevelFinder(faults.Corpus), mention);
        var wordings = Enumerable.Range(0, planned.Length).Where(wording => planned[wording] > 0).ToList();
        NamePlans(wordings.Select(wording => (exports.Wordings[wording], planned[wording])));
        levelOfWording = new int[planned.Length];
        Array.Fill(levelOfWording, -1);
        foreach (var wording in wordings)
        {
            if (Find(exports.Wordings[wording]) is var (level, text))
            {
                if ((levelOfWording[wording] = keys.Add(level.Key)) == candidates.Count)
                {
                    candidates.Add(new Candidate());
                }

                candidates[levelOfWording[wording]].Add(level, exports.Texts[text], planned[wording], NamesPart(level, text));
            }
        }

        // "Bogie overhaul" beside A and B exams is work on a part; in a substation's log, "transformer overhaul" may be all there is.
        var scatter = Regularity.Scatter(exports, order => levelOfWording[order.Wording]);
        var hasWholeVisits = candidates.Exists(level => !level.NamesPart && level.Orders >= FewestVisits);
        foreach (var (index, level) in candidates.Index().Where(pair => !pair.Item.IsCoded))
        {
            var irregular = scatter.GetValueOrDefault(index, double.NaN);
            level.IsRejected =
                level.Orders < FewestVisits
                || irregular > Regularity.Random
                || (level.NamesPart && (hasWholeVisits || !(irregular < Regularity.Regular)));
        }

        foreach (var level in candidates.Where(level => !level.IsRejected).OrderByDescending(level => level.Orders).Skip(MostPlans))
        {
            level.IsRejected = true;
        }
    }

    /// <summary>The name is null for planned work that makes no level.</summary>
    public (string Key, string? Name)? Of(int wording) =>
        levelOfWording[wording] is var index and >= 0 ? (keys[index], candidates[index].IsRejected ? null : candidates[index].Name) : null;

    private LevelMention? In(int text) => text == 0 ? null : mention(faults.Corpus.SentenceOf(text));

    private LevelMention Whole(int text) => new(LevelFinder.KeyOf(exports.Texts[text]), 0, -1, false);

    private bool NamesPart(LevelMention level, int text) =>
        !level.IsCoded && faults.Best(faults.Corpus.SentenceOf(text)) is { Precision: >= Precision.Broad };

    private (LevelMention Level, int Text)? Find(OrderWords words)
    {
        if (In(words.Kind) is { IsCoded: true } typed)
        {
            return (typed, words.Kind);
        }

        if (plans.TryGetValue(words.Plan, out var plan))
        {
            return plan;
        }

        if (
            ((int[])[words.Plan, words.Text, words.Kind])
                .Where(text => In(text) is not null)
                .OrderByDescending(text => In(text)!.IsCoded)
                .FirstOrDefault()
            is var named
                and > 0
        )
        {
            return (In(named)!, named);
        }

        // A type that is more than "planned" is the level's own name, unless it is one of SAP's codes for all planned work.
        var sentence = faults.Corpus.SentenceOf(words.Kind);
        var isGeneral =
            words.Kind == 0
            || Names.Key(exports.Texts[words.Kind]) is [_, 'M', >= '0' and <= '9']
            || Remainder(sentence) is null
                && faults.Corpus[sentence].Length > 0
                && exports.Texts[words.Kind].Length > 1
                && faults.Corpus.Words[faults.Corpus[sentence][^1]].Length > 1;
        return !isGeneral ? (Whole(words.Kind), words.Kind)
            : Remainder(faults.Corpus.SentenceOf(words.Text)) is { } rest ? (rest, words.Text)
            : null;
    }

    private LevelMention? Remainder(int sentence) =>
        remainders.TryGetValue(sentence, out var known) ? known : remainders[sentence] = finder.Remainder(sentence);

    // A job plan groups its orders whatever their texts say, and takes the name that most of them give it.
    private void NamePlans(IEnumerable<(OrderWords Words, int Orders)> planned)
    {
        var groups = planned.Where(order => order.Words.Plan != 0).GroupBy(order => order.Words.Plan).ToList();
        foreach (var group in groups)
        {
            var said = group
                .Where(order => In(order.Words.Text) is not null)
                .GroupBy(order => In(order.Words.Text)!.Key)
                .Select(same => (same.MaxBy(order => order.Orders).Words.Text, Orders: same.Sum(order => order.Orders)))
                .OrderByDescending(same => same.Orders)
                .ToList();
            var isClear =
                said is [var first, ..]
                && first.Orders >= 0.8 * said.Sum(same => same.Orders)
                && 4 * first.Orders >= group.Sum(order => order.Orders);
            if (In(group.Key) is { IsCoded: true } coded)
            {
                plans[group.Key] = (coded, group.Key);
            }
            else if (isClear && (In(said[0].Text)!.IsCoded || groups.Count > MostPlans))
            {
                plans[group.Key] = (In(said[0].Text)!, said[0].Text);
            }
            else if (groups.Count <= MostPlans && said.Count(same => In(same.Text)!.IsCoded) < 2)
            {
                plans[group.Key] = (Whole(group.Key), group.Key);
            }
        }
    }

    private sealed class Candidate
    {
        private readonly Dictionary<string, long> spellings = [];
        private int read;

        public long Orders { get; private set; }

        public bool IsCoded { get; private set; }

        public bool NamesPart { get; private set; } = true;

        public bool IsRejected { get; set; }

        public string Name => field ??= spellings.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal).First().Key;

        public void Add(LevelMention level, string text, int orders, bool namesPart)
        {
            (Orders, IsCoded, NamesPart) = (Orders + orders, IsCoded || level.IsCoded, NamesPart && namesPart);
            if (read++ < SpellingsRead && LevelFinder.Spelling(text, level) is var spelling)
            {
                spellings[spelling] = spellings.GetValueOrDefault(spelling) + orders;
            }
        }
    }
}
