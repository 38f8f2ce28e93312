using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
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
    private readonly BathtubPrior prior;
    private readonly bool unknownAges;

    public BathtubModel(LifeRecord record)
    {
        var covered = record.AgeCovered();
        (this.record, unknownAges, Reach) = (record, record.UsesUnknownAges, Math.Max(record.Interval ?? 0, covered));
        bins = new AgeBins(record.Sample, Reach, covered);

        // Half a failure stands in for none. Where the records are short beside the guess's life, the guess sets the level.
        var usage = record.UsageAtKnownAge + (unknownAges ? record.UsageAtUnknownAge : 0) + (record.Guess?.Quantile(0.5) ?? 0);
        prior = new BathtubPrior(Reach, Math.Max(0.5, record.Failures) * Reach / usage, record.Guess, record.GuessSpread);
    }

    public double Reach { get; }

    public long Failures => record.Failures;

    /// <summary>From the records alone, so that neither the unit nor a part's name or place in the table changes the draws.</summary>
    public int Seed => bins.Failures.Aggregate((int)record.Sample.Survivors, (seed, count) => unchecked((seed * 31) + (int)count)) & int.MaxValue;

    public HazardTerm Draw(FailureMode mode, Random random)
    {
        var (logSize, shape) = prior.Draw(mode, random);
        return double.IsNegativeInfinity(logSize) ? new(0, shape, 0)
            : Math.Abs(logSize) < LogSizeLimit ? new(Math.Exp(logSize + bins.LogTotal(shape)), shape, prior.LogDensity(mode, logSize, shape))
            : Draw(mode, random);
    }

    /// <summary>A term that is present, with a prior of minus infinity where it is impossible.</summary>
    public HazardTerm Term(FailureMode mode, double failures, double shape) =>
        failures > 0 && BathtubPrior.Allows(mode, shape) && Math.Log(failures) - bins.LogTotal(shape) is var logSize and > -LogSizeLimit and < LogSizeLimit
            ? new(failures, shape, prior.LogDensity(mode, logSize, shape))
            : new(failures, shape, double.NegativeInfinity);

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

        for (var i = 0; i < expected.Length; i++)
        {
            // A part that fails as it comes under watch may leave its bin with no exposure.
            sum += bins.Failures[i] > 0 && expected[i] > 0 ? bins.Failures[i] * Math.Log(expected[i]) : 0;
        }

        return sum;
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
        for (var i = 0; i < expected.Length; i++)
        {
            (seen, due) = (seen + bins.Failures[i], due + expected[i]);
            if (due >= enough && expected.Skip(i + 1).Sum() >= enough / 2 || i == expected.Length - 1)
            {
                (chiSquare, runs, seen, due) = (chiSquare + ((seen - due) * (seen - due) / due), runs + 1, 0, 0);
            }
        }

        // Of five parameters the records seldom fix more than three.
        var freedom = runs - 3;
        return freedom > 0 && chiSquare > ChiSquared.InvCDF(freedom, 1 - MisfitChance) ? chiSquare / freedom : 1;
    }

    // The Poisson count at the long-run rate under planned work every T: H(T)/T for minimal repair, and F(T) over ∫ S dt to T for renewal.
    private double AtUnknownAges(Bathtub life)
    {
        const int steps = 8;
        var end = record.Repair == RepairKind.Minimal ? record.Interval ?? Reach : Math.Min(record.Interval ?? double.MaxValue, life.AgeAtCumulativeHazard(6));
        var rate = life.CumulativeHazard(end) / end;
        if (record.Repair == RepairKind.Renew)
        {
            // By the midpoint rule in √t.
            var alive = 0.0;
            for (var root = 0.5 / steps; root < 1; root += 1.0 / steps)
            {
                alive += life.Survival(end * root * root) * 2 * root * end / steps;
            }

            rate = life.FailureProbability(end) / alive;
        }

        return (record.FailuresAtUnknownAge * Math.Log(rate * Reach)) - (rate * record.UsageAtUnknownAge);
    }
}
