using MathNet.Numerics.Integration;
using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>The life of a part that fails in any of some independent ways, so that its hazard is the sum of theirs.</summary>
public sealed class CombinedLife
{
    // The mean is summed in ln(age), between the ages at which H has these values.
    private const double FirstHazard = 1e-9,
        LastHazard = 40;

    // Where more than this share outlives the records, the mean rests on the laws more than on the records.
    private const double MostUnseen = 0.2;

    private readonly IReadOnlyList<LifeLaw> laws;

    internal CombinedLife(IReadOnlyList<LifeLaw> laws, double oldest)
    {
        this.laws = laws;
        double AgeAt(double hazard) => Roots.OfRising(age => laws.Sum(law => law.CumulativeHazard(age)) - hazard, oldest);
        var (first, last) = (Math.Max(AgeAt(FirstHazard), oldest * FirstHazard), AgeAt(LastHazard));
        double MeanUpTo(double end) =>
            end <= first
                ? end
                : first + SimpsonRule.IntegrateComposite(log => Math.Exp(log) * Survival(Math.Exp(log)), Math.Log(first), Math.Log(end), 4_000);
        (B10, MeanLife, MeanWithinRecords) = (AgeAt(-Math.Log(0.9)), MeanUpTo(last), MeanUpTo(Math.Min(last, oldest)));
        OutlivesRecords = Survival(oldest) > MostUnseen;
    }

    public double B10 { get; }

    public double MeanLife { get; }

    /// <summary>The mean if no part lived beyond the oldest on record: a lower bound that does not stretch the laws.</summary>
    public double MeanWithinRecords { get; }

    /// <summary>True where over a fifth of the parts outlive the oldest on record, so that <see cref="MeanLife"/> is a guess.</summary>
    public bool OutlivesRecords { get; }

    public double Survival(double age) => Math.Exp(-laws.Sum(law => law.CumulativeHazard(age)));
}

/// <summary>One way in which a part fails, fitted with the failures of the others as survivors.</summary>
public sealed class ModeFit
{
    internal ModeFit(GroupFit group, LifeLaw life, CombinedLife? without) => (Group, Life, Without) = (group, life, without);

    public string Name => Group.Name;

    /// <summary>Null where its failures fix no law.</summary>
    public LifeAnalysis? Analysis => Group.Analysis;

    /// <summary>The fitted law, or else a steady rate of its failures.</summary>
    public LifeLaw Life { get; }

    /// <summary>True where it is proved to come with age, so that planned renewal can prevent it.</summary>
    public bool IsPreventable => Analysis?.WearOut.Verdict == AgeEffect.WearsOut;

    /// <summary>The part's life if this mode were removed; null for the only one.</summary>
    public CombinedLife? Without { get; }

    internal GroupFit Group { get; }
}

/// <summary>A part's competing modes of failure: which of them planned work can prevent, and what removing each would gain.</summary>
public sealed class FailureModes
{
    /// <summary>The mode of a failure for which none is given.</summary>
    internal const string Unknown = "?";

    private const int MostModes = 50;

    private FailureModes(LifeRows lives, Covariate modes, LawKind law, FitOptions options, IProgress<double>? progress)
    {
        var codes = modes.Codes.Where((_, row) => lives.Failed[row] && lives.CountAt(row) > 0).Distinct().Order().ToList();
        if (codes.Count is 0 or > MostModes)
        {
            throw codes.Count == 0
                ? new NoAnswerException($"Nothing has failed, so there are no modes to fit. For a lower bound on the life, use --shape alone.")
                : new InputException($"There are over {MostModes} modes. Check that this column holds kinds of failure, and not notes.");
        }

        Sample = lives.Sample(_ => true);
        var groups = GroupFit.All(
            [.. codes.Select(code => (modes.Words[code], lives.Sample(_ => true, row => modes.Codes[row] == code)))],
            law,
            options,
            progress
        );
        var laws = groups.Select(group => group.Analysis?.Best.Life ?? LawFit.Of(group.Sample, LawKind.Exponential).Life!).ToList();
        CombinedLife? Without(int mode) => laws.Count > 1 ? new([.. laws.Where((_, other) => other != mode)], Sample.OldestAge) : null;
        (Modes, Combined, Confidence) = (
            [.. groups.Select((group, i) => new ModeFit(group, laws[i], Without(i)))],
            new(laws, Sample.OldestAge),
            options.Confidence
        );
    }

    /// <summary>In alphabetical order.</summary>
    public IReadOnlyList<ModeFit> Modes { get; }

    /// <summary>The life of the part with all its modes.</summary>
    public CombinedLife Combined { get; }

    public double Confidence { get; }

    public long Failures => Sample.Failures;

    public long Survivors => Sample.Survivors;

    public IReadOnlyList<Message> Warnings =>
        field ??= [.. Doubts(), .. FitWarning.Gather(Modes.SelectMany(OwnDoubts, (mode, doubt) => (mode.Name, doubt)))];

    internal LifeSample Sample { get; }

    /// <param name="modes">How the part in each row failed. That of a survivor is not read, and failures with none make a mode called "?".</param>
    /// <exception cref="NoAnswerException">No mode has a finite estimate.</exception>
    public static FailureModes Of(
        LifeRows lives,
        IReadOnlyList<string?> modes,
        LawKind law = LawKind.Weibull,
        FitOptions? options = null,
        IProgress<double>? progress = null
    )
    {
        LifeSample.CheckLengths(lives.Length, modes.Count, 0, 0);
        var named = Covariate.OfWords("", [.. modes.Select(mode => string.IsNullOrWhiteSpace(mode) ? Unknown : mode)]);
        return new(lives, named, law, options ?? FitOptions.Default, progress);
    }

    // A mode's own mean often lies beyond the records, and matters only in the sum.
    private static IEnumerable<FitWarning> OwnDoubts(ModeFit mode) =>
        mode.Analysis is null ? [new($"Its failures fix no law, so it is taken to come at a steady rate.")]
        : mode.Group.Sample.Failures < LifeAnalysis.EnoughFailures ? [FitWarning.FewFailures(mode.Group.Sample.Failures)]
        : [];

    private IEnumerable<Message> Doubts()
    {
        if (Modes.FirstOrDefault(mode => mode.Name == Unknown) is { } unknown)
        {
            yield return $"Failures with no mode: {unknown.Group.Sample.Failures}. They are fitted as the mode \"?\". If they belong to the others, those are worse than shown.";
        }

        if (Modes.Count > 1 && Sample.Windows.Count > 0)
        {
            yield return $"A part found failed between two ages is taken to have survived the other modes up to the middle, which is rough if the two are far apart.";
        }
    }
}
