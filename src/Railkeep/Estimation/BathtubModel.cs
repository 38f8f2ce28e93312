using System.Runtime.CompilerServices;
using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>One way to fail, sized by the failures that it expects of the records, which they fix almost apart from its shape.</summary>
/// <param name="Failures">0 for a term that is absent.</param>
internal readonly record struct HazardTerm(double Failures, double Shape, double LogPrior);

/// <summary>A term for each <see cref="FailureMode"/>.</summary>
[InlineArray(BathtubModel.Modes)]
internal struct HazardTerms
{
    private HazardTerm first;
}

/// <summary>The prior and the likelihood of a <see cref="Bathtub"/> law for one part's records. The failures in each bin of age are Poisson counts.</summary>
internal sealed class BathtubModel
{
    public const int Modes = 3;

    // No term is smaller or larger than e to this power, so that every law can be worked with.
    private const double LogSizeLimit = 60;

    // A fit that is worse than all but this share of true laws' fits is a misfit.
    private const double MisfitChance = 0.001;

    private readonly LifeRecord record;
    private readonly AgeBins bins;
    private readonly bool unknownAges;
    private readonly Func<Habits, BathtubPrior> priorOf;
    private BathtubPrior prior;

    public BathtubModel(LifeRecord record)
    {
        var covered = record.AgeCovered();
        (this.record, unknownAges, Reach) = (record, record.UsesUnknownAges, Math.Max(record.Interval ?? 0, covered));
        bins = new AgeBins(record.Sample, Reach, covered);

        // Half a failure stands in for none. Where the records are short beside the guess's life, the guess sets the level.
        var usage = record.UsageAtKnownAge + (unknownAges ? record.UsageAtUnknownAge : 0) + (record.Guess?.Quantile(0.5) ?? 0);
        var (level, guess) = (Math.Max(0.5, record.Failures) * Reach / usage, record.Guess is { } typed ? Nearest(typed, Reach) : null);
        priorOf = habits => new BathtubPrior(level, guess, record.GuessSpread, habits);
        prior = priorOf(Habits.Usual);
    }

    public double Reach { get; }

    public long Failures => record.Failures;

    /// <summary>From the records alone, so that neither the unit nor a part's name or place in the table changes the draws.</summary>
    public int Seed =>
        bins.Failures.Take(bins.Count).Aggregate((int)record.Sample.Survivors, (seed, count) => unchecked((seed * 31) + (int)count)) & int.MaxValue;

    /// <summary>Puts the prior of other habits in the place of the usual one.</summary>
    public void Assume(Habits habits) => prior = priorOf(habits);

    public HazardTerm Draw(FailureMode mode, Random random)
    {
        var (logSize, shape) = prior.Draw(mode, random);
        return Math.Abs(logSize) is < LogSizeLimit or double.PositiveInfinity
            ? new(Math.Exp(logSize + bins.LogTotal(shape)), shape, Math.Log(prior.Density(mode, logSize, shape)))
            : Draw(mode, random);
    }

    /// <summary>A term that is present, with a prior of minus infinity where it is impossible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HazardTerm Term(FailureMode mode, double failures, double shape)
    {
        var logSize = failures > 0 && BathtubPrior.Allows(mode, shape) ? LogSize(failures, shape) : double.NaN;
        return new(failures, shape, Math.Abs(logSize) < LogSizeLimit ? Math.Log(prior.Density(mode, logSize, shape)) : double.NegativeInfinity);
    }

    /// <summary>The same term under the prior that is now assumed.</summary>
    public HazardTerm Revalued(FailureMode mode, HazardTerm term) =>
        term with
        {
            LogPrior = Math.Log(prior.Density(mode, LogSize(term.Failures, term.Shape), term.Shape)),
        };

    /// <summary>
    /// The log-likelihood of the records under each choice of a mode's habits, against the prior now assumed. It is the logarithm of the mean,
    /// over laws from the posterior, of the ratio of the two priors.
    /// </summary>
    public double[] Support(FailureMode mode, IReadOnlyList<HazardTerms> laws)
    {
        var terms = laws.Select(law => law[(int)mode])
            .Select(term => (Size: LogSize(term.Failures, term.Shape), term.Shape, Now: Math.Exp(term.LogPrior)))
            .ToArray();
        return
        [
            .. Habits
                .Choices(mode)
                .Select(choice => priorOf(choice.Habits))
                .Select(other => Math.Log(terms.Average(term => other.Density(mode, term.Size, term.Shape) / term.Now))),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogLikelihood(in HazardTerms terms)
    {
        var sum = unknownAges ? AtUnknownAges(Law(terms)) : 0;
        if (bins.IsEmpty)
        {
            return sum;
        }

        Span<double> expected = stackalloc double[bins.Failures.Length];
        foreach (var term in terms)
        {
            sum -= term.Failures;
            if (term.Failures > 0)
            {
                bins.Spread(term.Failures, term.Shape, expected);
            }
        }

        return sum + bins.LogFit(expected);
    }

    public Bathtub Law(in HazardTerms terms)
    {
        double Size(HazardTerm term) => term.Failures * Math.Exp(-bins.LogTotal(term.Shape));
        return new Bathtub(Reach, Size(terms[0]), terms[0].Shape, Size(terms[1]), Size(terms[2]), terms[2].Shape);
    }

    /// <summary>
    /// Pearson's χ² for each degree of freedom, over some ten runs of bins, where the failures' ages depart from these laws beyond chance; otherwise 1.
    /// </summary>
    public double Misfit(IReadOnlyList<HazardTerms> laws)
    {
        var expected = new double[bins.Failures.Length];
        foreach (var terms in laws)
        {
            foreach (var term in terms)
            {
                bins.Spread(term.Failures / laws.Count, term.Shape, expected);
            }
        }

        var enough = Math.Max(8, expected.Sum() / 12);
        var (chiSquare, runs, seen, due) = (0.0, 0, 0.0, 0.0);
        for (var i = 0; i < bins.Count; i++)
        {
            (seen, due) = (seen + bins.Failures[i], due + expected[i]);
            if (due >= enough && expected.Skip(i + 1).Sum() >= enough / 2 || i == bins.Count - 1)
            {
                (chiSquare, runs, seen, due) = (chiSquare + ((seen - due) * (seen - due) / due), runs + 1, 0, 0);
            }
        }

        // Of five parameters the records seldom fix more than three.
        var freedom = runs - 3;
        return freedom > 0 && chiSquare > MathNet.Numerics.Distributions.ChiSquared.InvCDF(freedom, 1 - MisfitChance) ? chiSquare / freedom : 1;
    }

    // The Weibull law, in reaches, with the same age at H = 1 and the same ratio of the ages by which a tenth and nine tenths have failed.
    private static Weibull Nearest(LifeLaw life, double reach) =>
        new(Math.Log(Math.Log(0.1) / Math.Log(0.9)) / Math.Log(life.Quantile(0.9) / life.Quantile(0.1)), life.AgeAtCumulativeHazard(1) / reach);

    private double LogSize(double failures, double shape) => Math.Log(failures) - bins.LogTotal(shape);

    // A Poisson count at the long-run rate.
    private double AtUnknownAges(Bathtub life)
    {
        var rate = life.LongRunRate(record.Repair, record.Interval ?? (record.Repair == RepairKind.Minimal ? Reach : null));
        return (record.FailuresAtUnknownAge * Math.Log(rate * Reach)) - (rate * record.UsageAtUnknownAge);
    }
}
