using Railkeep.Imports.Rows;
using Railkeep.Imports.Wording;
using Railkeep.Records;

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

                candidates[levelOfWording[wording]]
                    .Add(level, exports.Texts[text], planned[wording], SignOf(level, text, text == exports.Wordings[wording].Plan));
            }
        }

        // A level comes round again and again. One too rare to show that is believed by its name, or beside a level that does show it.
        var scatter = Regularity.Scatter(exports, order => levelOfWording[order.Wording]);
        var hasCycle = scatter.Any(level => level.Value < Regularity.Regular && candidates[level.Key].Sign != Sign.PartWork);
        foreach (var (index, level) in candidates.Index().Where(pair => pair.Item.Sign != Sign.RuleName))
        {
            var (irregular, isRepeated) = (scatter.GetValueOrDefault(index, double.NaN), level.Orders >= FewestVisits);
            level.IsRejected = level.Sign switch
            {
                Sign.Visit => irregular > Regularity.Random || !(isRepeated || (hasCycle && level.IsCoded)),
                Sign.Bare => irregular >= Regularity.Regular || (double.IsNaN(irregular) && !(hasCycle && isRepeated)),
                _ => hasCycle || !(irregular < Regularity.Regular),
            };
        }

        foreach (var level in candidates.Where(level => !level.IsRejected).OrderByDescending(level => level.Orders).Skip(MostPlans))
        {
            level.IsRejected = true;
        }
    }

    /// <summary>How well its words alone show that something is a level, the weakest first.</summary>
    private enum Sign
    {
        /// <summary>"Change brake pads".</summary>
        PartWork,

        /// <summary>"Bogie overhaul", "X2".</summary>
        Bare,

        /// <summary>"B exam", "minor service".</summary>
        Visit,

        /// <summary>"TO-3", as the railway's rules call it.</summary>
        RuleName,
    }

    /// <summary>The name is null for planned work that makes no level.</summary>
    public (string Key, string? Name)? Of(int wording) =>
        levelOfWording[wording] is var index and >= 0 ? (keys[index], candidates[index].IsRejected ? null : candidates[index].Name) : null;

    private LevelMention? In(int text) => text == 0 ? null : mention(faults.Corpus.SentenceOf(text));

    private LevelMention Whole(int text) => new(LevelFinder.KeyOf(exports.Texts[text]), 0, -1, false);

    private Sign SignOf(LevelMention level, int text, bool isPlan)
    {
        var sentence = faults.Corpus.SentenceOf(text);
        var roles = faults
            .Corpus[sentence]
            .ToArray()
            .Where((_, at) => level.Last < 0 || (at >= level.First && at <= level.Last))
            .Select(word => faults.Corpus.Roles[word]);
        var namesVisit = roles.Any(role => (role & (WordRole.Visit | WordRole.Periodic)) != 0 && (role & WordRole.Action) == 0);
        var namesPart = faults.Best(sentence) is not null;
        return level.IsCoded && (LevelNames.Rank(level.Key) ?? LevelNames.Rank(LevelFinder.Spelling(exports.Texts[text], level))) is not null
                ? Sign.RuleName
            : (namesVisit && level.IsCoded)
            || ((namesVisit || isPlan || level.IsCoded && level.First == 0) && !namesPart && !level.Key.StartsWith("PM", StringComparison.Ordinal))
                ? Sign.Visit
            : namesVisit || !(namesPart || (level.Last >= 0 && (faults.Corpus.RolesIn(sentence) & WordRole.Action) != 0 && In(text) is null))
                ? Sign.Bare
            : Sign.PartWork;
    }

    private (LevelMention Level, int Text)? Find(OrderWords words)
    {
        if (
            In(words.Kind) is { IsCoded: true } typed
            && (
                LevelNames.Rank(typed.Key) is not null
                || In(words.Text) is not { IsCoded: true }
                || faults.Corpus[faults.Corpus.SentenceOf(words.Kind)].Length > 2
            )
        )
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
            || Names.Key(exports.Texts[words.Kind]) is [.., 'M', >= '0' and <= '9']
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
            else if (isClear)
            {
                plans[group.Key] = (In(said[0].Text)!, said[0].Text);
            }
            else if (groups.Count <= MostPlans && said.Count(same => In(same.Text)!.IsCoded) < 2)
            {
                plans[group.Key] = (Whole(group.Key), group.Key);
            }
        }

        // Two plans whose texts both say "service" are still two levels.
        var alike = plans.Where(plan => !plan.Value.Level.IsCoded).GroupBy(plan => plan.Value.Level.Key).Where(same => same.Count() > 1);
        foreach (var (plan, _) in groups.Count <= MostPlans ? alike.SelectMany(same => same).ToList() : [])
        {
            plans[plan] = (Whole(plan), plan);
        }
    }

    private sealed class Candidate
    {
        private readonly Dictionary<string, long> spellings = [];
        private int read;

        public long Orders { get; private set; }

        public bool IsCoded { get; private set; }

        public Sign Sign { get; private set; }

        public bool IsRejected { get; set; }

        public string Name => field ??= spellings.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal).First().Key;

        public void Add(LevelMention level, string text, int orders, Sign sign)
        {
            (Orders, IsCoded, Sign) = (Orders + orders, IsCoded || level.IsCoded, sign > Sign ? sign : Sign);
            if (read++ < SpellingsRead && LevelFinder.Spelling(text, level) is var spelling)
            {
                spellings[spelling] = spellings.GetValueOrDefault(spelling) + orders;
            }
        }
    }
}
