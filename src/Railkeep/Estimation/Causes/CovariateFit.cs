using MathNet.Numerics.LinearAlgebra;
using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>
/// A Weibull law under proportional hazards, H(t | x) = H₀(t)·exp(β·x), in which each covariate stretches or shortens the whole life.
/// Tests and bounds are worked out when first read.
/// </summary>
public sealed class CovariateFit
{
    // Fewer failures than this for each effect give estimates that are too large and tests that pass too easily.
    private const int FailuresForEffect = 10;

    // The effects of two covariates whose estimates correlate by more than this are hard to tell apart.
    private const double CloseCorrelation = 0.9;
    private const double Unlikely = 0.01;

    // Keeps the scale of a law for a remote value within what a law allows.
    private const double FarthestLogScale = 30;

    private readonly FitOptions options;

    private CovariateFit(LifeRows rows, IReadOnlyList<Covariate> covariates, LawKind law, FitOptions options)
    {
        (this.options, Law, Covariates) = (options, law, covariates);
        (Failures, Survivors) = Count(rows);
        Design =
            Failures > 0
                ? new HazardDesign(rows, covariates, options.Cancellation)
                : throw new NoAnswerException(
                    $"Nothing has failed, so no effect can be estimated. For a lower bound on the life, use --shape alone."
                );
        var (likelihood, shape) = (Design.Likelihood, law == LawKind.Exponential ? 1 : options.Shape);
        if (likelihood.Terms.Count + Design.Unfailed.Count == 0)
        {
            throw new NoAnswerException(Design.Reasons.Values.First());
        }

        if (
            Design.Unfailed.FirstOrDefault(group =>
                Enumerable.Range(0, rows.Length).All(row => rows.Failed[row] || group.Value(row)) && IsAlone(group.Key)
            ) is
            { Key: { } mark }
        )
        {
            throw new NoAnswerException(
                $"{mark.Covariate.Name} tells exactly which parts failed, so its effect has no finite estimate. If it is written down after a failure, it is no cause: try --modes. Otherwise fit its groups with --by and --shape."
            );
        }

        var start = CreateVector.Dense<double>([
            shape ?? 1,
            Math.Log((double)Failures / (Failures + Survivors)),
            .. new double[likelihood.Terms.Count],
        ]);
        Top =
            HazardPeak.Find(likelihood, start, HazardPeak.AllBut(likelihood.Size, shape is null ? [] : [0]))
            ?? throw new NoAnswerException(
                $"With these covariates the likelihood has no finite maximum: there are too few failures for them, or together they tell exactly which parts failed. Leave out a covariate, or fix the Weibull shape with --shape."
            );
        Tests = new EffectTests(Design, Top, shape is not null, Confidence);
        Effects = [.. Design.Terms.Select(term => new CovariateEffect(this, term))];

        // A small group that has not failed, in a table of failures, is no such mark.
        bool IsAlone(CovariateTerm term) =>
            Survivors >= FailuresForEffect && Design.Unfailed.Keys.Count(other => other.Covariate == term.Covariate) == 1;
    }

    public LawKind Law { get; }

    /// <summary>Of H₀: the law at the first word of each covariate, and where every quantity is 0, which may lie far outside the records.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Named(Shape.Value, Math.Exp(LogScale(AtZero * Top.Theta)));

    public IReadOnlyDictionary<string, double> StandardErrors
    {
        get
        {
            var (slope, level) = (AtZero, AtZero * Top.Theta);
            slope[0] = -level / Shape.Value;
            return Named(Math.Sqrt(Top.Covariance[0, 0]), Math.Exp(LogScale(level)) * Math.Sqrt(slope * Top.Covariance * slope) / Shape.Value);
        }
    }

    /// <summary>The law at the first word of each covariate and at the mean of each quantity.</summary>
    public LifeLaw TypicalLife => LawAt(0);

    /// <summary>In the order of the covariates, and within one in the order of its words.</summary>
    public IReadOnlyList<CovariateEffect> Effects { get; }

    public WearOut WearOut => options.Shape is null && Law == LawKind.Weibull ? WearOut.Judge(Shape, Failures) : new(AgeEffect.Assumed, Shape);

    public double LogLikelihood => Top.Height;

    public double Confidence => options.Confidence;

    public long Failures { get; }

    public long Survivors { get; }

    public IReadOnlyList<Message> Warnings => field ??= [.. Design.Reasons.Values, .. Doubts()];

    internal IReadOnlyList<Covariate> Covariates { get; }

    internal HazardDesign Design { get; }

    internal HazardPeak Top { get; }

    internal EffectTests Tests { get; }

    private BoundedValue Shape =>
        BoundedValue
            .Around(0, BoundedValue.Deviate(Confidence) * Math.Sqrt(Top.Covariance[0, 0]) / Top.Theta[0])
            .Map(log => Top.Theta[0] * Math.Exp(log));

    private Vector<double> AtZero => CreateVector.Dense<double>([0, 1, .. Design.Likelihood.Terms.Select(term => -term.Centre / term.Range)]);

    /// <param name="law">Weibull or exponential: the laws in which a ratio of hazards is also a ratio of lives.</param>
    /// <exception cref="NoAnswerException">No effect can be estimated, or the likelihood has no finite maximum.</exception>
    public static CovariateFit Of(LifeRows lives, IReadOnlyList<Covariate> covariates, LawKind law = LawKind.Weibull, FitOptions? options = null)
    {
        options ??= FitOptions.Default;
        if (
            covariates.Count == 0
            || covariates.Distinct().Count() < covariates.Count
            || covariates.Any(covariate => covariate.Length != lives.Length)
        )
        {
            throw new InputException($"Give at least one covariate, each once, and each with {lives.Length:value|values}.");
        }

        return law == LawKind.Weibull || (law == LawKind.Exponential && options.Shape is null)
            ? new(lives, covariates, law, options)
            : throw new InputException(
                $"Covariates need the Weibull law, or the exponential law with no --shape. Leave out --law, or fit each group with --by."
            );
    }

    /// <summary>The law of the part in one row.</summary>
    public LifeLaw LifeOf(int row) =>
        LawAt(Design.Likelihood.Terms.Select((term, k) => term.At(row) * Top.Theta[HazardLikelihood.FirstTerm + k]).Sum());

    internal static (long Failures, long Survivors) Count(LifeRows rows)
    {
        var failures =
            rows.Counts.Length == 0 ? rows.Failed.AsSpan().Count(true) : rows.Counts.Where((_, row) => rows.Failed[row]).Sum(count => (long)count);
        return (failures, (rows.Counts.Length == 0 ? rows.Length : rows.Counts.Sum(count => (long)count)) - failures);
    }

    /// <param name="shift">In ln H, from the typical part.</param>
    internal LifeLaw LawAt(double shift) =>
        Laws.Create(Law, [.. Named(Top.Theta[0], Math.Exp(Math.Clamp(LogScale(Top.Theta[1] + shift), -FarthestLogScale, FarthestLogScale))).Values]);

    private double LogScale(double level) => Design.Likelihood.LogUnit - (level / Top.Theta[0]);

    private Dictionary<string, double> Named(double shape, double scale) =>
        Laws.ParameterNames(Law).Zip(Law == LawKind.Weibull ? [shape, scale] : new[] { scale }).ToDictionary();

    private IEnumerable<Message> Doubts()
    {
        var terms = Design.Likelihood.Terms;
        if (Failures < FailuresForEffect * Math.Max(1, terms.Count))
        {
            yield return $"{Failures:failure is|failures are} too few for so many effects; each needs about {FailuresForEffect}. Take them as hints, and fit again as records grow.";
        }

        foreach (var covariate in Covariates.Where(covariate => Tests.ChanceOfSteadyEffect(covariate) < Unlikely / Covariates.Count))
        {
            yield return $"The effect of {covariate.Name} changes with age, so its ratio of lives is only an average. Before you set intervals by it, sort the parts into groups and fit each with --by.";
        }

        double Covariance(int i, int j) => Top.Covariance[HazardLikelihood.FirstTerm + i, HazardLikelihood.FirstTerm + j];
        var close =
            from i in Enumerable.Range(0, terms.Count)
            from j in Enumerable.Range(0, i)
            where
                terms[i].Covariate != terms[j].Covariate
                && Math.Abs(Covariance(i, j)) > CloseCorrelation * Math.Sqrt(Covariance(i, i) * Covariance(j, j))
            select (One: terms[j].Covariate, Other: terms[i].Covariate);
        foreach (var (one, other) in close.Distinct())
        {
            yield return $"{one.Name} and {other.Name} go so closely together that each may hide the other's effect. Fit with one of them at a time.";
        }
    }
}
