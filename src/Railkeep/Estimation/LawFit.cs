using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>One law fitted to a sample by maximum likelihood. Bounds and tests are worked out when first read.</summary>
public sealed class LawFit
{
    private readonly LifeSample sample;
    private readonly LikelihoodPeak top;
    private readonly FitOptions options;

    internal LawFit(LifeSample sample, FitFamily family, LikelihoodPeak top, FitOptions options) =>
        (this.sample, Family, this.top, this.options) = (sample, family, top, options);

    public LawKind Law => Family.Kind;

    /// <summary>The fitted law, ready for a policy. Null where nothing has failed, so that the life has only a lower bound.</summary>
    public LifeLaw? Life => Failures == 0 ? null : field ??= Laws.Create(Law, Values).SeenUpTo(OldestAge);

    /// <summary>The scale is infinite where nothing has failed.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Named(Values);

    /// <summary>From the observed information; 0 for a fixed shape.</summary>
    public IReadOnlyDictionary<string, double> StandardErrors => Named(Errors);

    /// <summary>Between the estimates of the two parameters; 0 if only one was fitted.</summary>
    public double Correlation =>
        top.SpreadVariance == 0
            ? 0
            : (Family.HasShape ? -1 : 1)
                * (top.Covariance + (Family.ScaleSlope * top.SpreadVariance))
                / Math.Sqrt(top.Variance(Family.ScaleSlope) * top.SpreadVariance);

    public IReadOnlyDictionary<string, BoundedValue> Bounds =>
        field ??= Named<BoundedValue>(
            Family.HasShape ? [Shape, Age(spread => Family.ScaleSlope * spread)]
            : Family.OnlyShape is not null ? [Age(_ => 0)]
            : [Limits.Of(_ => 0), Limits.LogSpread.Map(Math.Exp)]
        );

    public double Confidence => options.Confidence;

    /// <summary>True for likelihood-ratio bounds, which are used below 100 failures; false for bounds from the standard errors.</summary>
    public bool LikelihoodRatioBounds => Failures < RatioBounds.FewFailures;

    public bool ShapeFixed => options.Shape is not null;

    /// <summary>The age by which a tenth of the parts have failed.</summary>
    public BoundedValue B10 => field ??= Quantile(0.1);

    public BoundedValue MeanLife => field ??= Age(spread => Family.MeanOffset(spread));

    public double LogLikelihood => Failures == 0 ? 0 : top.LogLikelihood;

    /// <summary>Akaike's criterion with the correction for small samples; lower is better. Infinite where the sample is too small for it.</summary>
    public double Aicc => sample.Size > Fitted + 1 ? Aic + (2 * Fitted * (Fitted + 1) / (sample.Size - Fitted - 1)) : double.PositiveInfinity;

    public long Failures => sample.Failures;

    public long Survivors => sample.Survivors;

    /// <summary>The greatest age on record. What the law says of greater ages is a guess.</summary>
    public double OldestAge => sample.OldestAge;

    /// <summary>Null unless at least five parts were watched, all from new to failure, and the shape was fitted.</summary>
    public GoodnessOfFit? GoodnessOfFit =>
        sample.IsComplete && Failures >= 5 && !ShapeFixed ? field ??= GoodnessOfFit.Test(sample, Family, top) : null;

    internal FitFamily Family { get; }

    internal double Aic => (2 * Fitted) - (2 * LogLikelihood);

    /// <summary>What laws are ranked by. On three parts only the exponential law has an AICc, and it would win whatever the records.</summary>
    internal double Score => sample.Size > 3 ? Aicc : Aic;

    internal BoundedValue Shape =>
        options.Shape is { } shape ? new(shape, shape, shape) : Limits.LogSpread.Map(spread => Math.Exp(Family.ShapePower * spread));

    private int Fitted => top.SpreadVariance == 0 ? 1 : 2;

    private double[] Values =>
        options.Shape is { } shape
            ? [shape, Failures == 0 ? double.PositiveInfinity : Family.Parameters(top.Location, top.LogSpread)[1]]
            : Family.Parameters(top.Location, top.LogSpread);

    private double[] Errors => Family.Errors(Values, Math.Sqrt(top.Variance(Family.ScaleSlope)), Math.Sqrt(top.SpreadVariance));

    private FitBounds Limits =>
        field ??= new FitBounds(Family, top, LikelihoodRatioBounds ? new Likelihood(sample, Family, options.Cancellation) : null, Confidence);

    /// <summary>Fits one law.</summary>
    /// <exception cref="NoAnswerException">The likelihood has no finite maximum.</exception>
    public static LawFit Of(LifeSample sample, LawKind law, FitOptions? options = null) =>
        LawFitter.Fit(sample, FitFamily.Of(law), options ?? FitOptions.Default);

    /// <summary>The age by which this share of the parts has failed.</summary>
    public BoundedValue Quantile(double share)
    {
        Bound.Probability.Check(share);
        return Age(spread => Family.QuantileOffset(spread, share));
    }

    /// <summary>The same with bounds from the standard errors, which are quick enough to draw a band.</summary>
    internal BoundedValue RoughQuantile(double share) =>
        new FitBounds(Family, top, null, Confidence).Of(spread => Family.QuantileOffset(spread, share)).Map(ToAge);

    /// <summary>S(age) as it was fitted, so without the normal law's cut at zero.</summary>
    internal double Survival(double age) => Family.Survival(top)(age);

    internal LawEvidence Evidence(string source) => new(source, (int)Math.Min(Failures, int.MaxValue), Errors, Correlation);

    // With no failures, the peak holds the location's one-sided lower bound.
    private BoundedValue Age(Func<double, double> offset) =>
        Failures == 0
            ? new BoundedValue(double.PositiveInfinity, ToAge(top.Location + offset(top.LogSpread)), double.PositiveInfinity)
            : Limits.Of(offset).Map(ToAge);

    private double ToAge(double onAxis) => Family.InLogs ? Math.Exp(onAxis) : Math.Max(0, onAxis);

    private Dictionary<string, T> Named<T>(T[] values) => Laws.ParameterNames(Law).Zip(values).ToDictionary();
}
