using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>One law fitted to a sample by maximum likelihood. Bounds and tests are worked out when first read.</summary>
public sealed class LawFit
{
    private readonly LifeSample sample;
    private readonly Summit top;
    private readonly FitOptions options;

    internal LawFit(LifeSample sample, LawKind kind, Summit top, FitOptions options) =>
        (this.sample, Law, this.top, this.options) = (sample, kind, top, options);

    public LawKind Law { get; }

    /// <summary>The fitted law, ready for a policy. Null where nothing has failed, so that the life has only a lower bound.</summary>
    public LifeLaw? Life => Failures == 0 ? null : field ??= Laws.Create(Law, Values);

    /// <summary>The scale is infinite where nothing has failed.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Named(Values);

    /// <summary>From the observed information; 0 for a fixed shape.</summary>
    public IReadOnlyDictionary<string, double> StandardErrors => Named(Errors);

    /// <summary>Between the estimates of the two parameters; 0 if only one was fitted.</summary>
    public double Correlation =>
        top.SpreadVariance == 0
            ? 0
            : (Law.HasShape() ? -1 : 1)
                * (top.Covariance + (ScaleSlope * top.SpreadVariance))
                / Math.Sqrt(top.Variance(ScaleSlope) * top.SpreadVariance);

    public IReadOnlyDictionary<string, BoundedValue> Bounds =>
        field ??= Named<BoundedValue>(
            Law switch
            {
                LawKind.Exponential => [Age(_ => 0)],
                LawKind.Lognormal or LawKind.Normal => [Limits.Of(_ => 0), Limits.LogSpread.Map(Math.Exp)],
                _ => [Shape, Age(spread => Law.ScaleOffset(spread))],
            }
        );

    public double Confidence => options.Confidence;

    /// <summary>True for likelihood-ratio bounds, which are used below 100 failures; false for bounds from the standard errors.</summary>
    public bool LikelihoodRatioBounds => Failures < RatioBounds.FewFailures;

    public bool ShapeFixed => options.Shape is not null;

    /// <summary>The age by which a tenth of the parts have failed.</summary>
    public BoundedValue B10 => field ??= Quantile(0.1);

    public BoundedValue MeanLife => field ??= Age(spread => Law.MeanOffset(spread));

    public double LogLikelihood => Failures == 0 ? 0 : top.LogLikelihood;

    /// <summary>Akaike's criterion with the correction for small samples; lower is better. Infinite where the sample is too small for it.</summary>
    public double Aicc => sample.Size > Fitted + 1 ? Aic + (2 * Fitted * (Fitted + 1) / (sample.Size - Fitted - 1)) : double.PositiveInfinity;

    public long Failures => sample.Failures;

    public long Survivors => sample.Survivors;

    /// <summary>Null unless at least five parts were watched, all from new to failure, and the shape was fitted.</summary>
    public GoodnessOfFit? GoodnessOfFit => sample.IsComplete && Failures >= 5 && !ShapeFixed ? field ??= GoodnessOfFit.Test(sample, Law, top) : null;

    internal double Aic => (2 * Fitted) - (2 * LogLikelihood);

    /// <summary>What laws are ranked by. On three parts only the exponential law has an AICc, and it would win whatever the records.</summary>
    internal double Score => sample.Size > 3 ? Aicc : Aic;

    internal BoundedValue Shape =>
        options.Shape is { } shape ? new(shape, shape, shape) : Limits.LogSpread.Map(spread => Math.Exp(Law.ShapePower() * spread));

    private int Fitted => top.SpreadVariance == 0 ? 1 : 2;

    private double ScaleSlope => Law.ScaleOffset(1);

    private double[] Values =>
        options.Shape is { } shape
            ? [shape, Failures == 0 ? double.PositiveInfinity : Law.Parameters(top.Location, top.LogSpread)[1]]
            : Law.Parameters(top.Location, top.LogSpread);

    private double[] Errors =>
        (Law, Values, Math.Sqrt(top.Variance(ScaleSlope)), Math.Sqrt(top.SpreadVariance)) switch
        {
            (LawKind.Exponential, var values, var location, _) => [values[0] * location],
            (LawKind.Lognormal or LawKind.Normal, var values, var location, var spread) => [location, values[1] * spread],
            var (_, values, location, spread) => [values[0] * Math.Abs(Law.ShapePower()) * spread, values[1] * location],
        };

    private FitBounds Limits =>
        field ??= new FitBounds(Law, top, LikelihoodRatioBounds ? new Likelihood(sample, Law, options.Cancellation) : null, Confidence);

    /// <summary>Fits one law.</summary>
    /// <exception cref="NoAnswerException">The likelihood has no finite maximum.</exception>
    public static LawFit Of(LifeSample sample, LawKind law, FitOptions? options = null) => LawFitter.Fit(sample, law, options ?? FitOptions.Default);

    /// <summary>The age by which this share of the parts has failed.</summary>
    public BoundedValue Quantile(double share)
    {
        Bound.Probability.Check(share);
        return Age(spread => Law.QuantileOffset(spread, share));
    }

    /// <summary>The same with bounds from the standard errors, which are quick enough to draw a band.</summary>
    internal BoundedValue RoughQuantile(double share) =>
        new FitBounds(Law, top, null, Confidence).Of(spread => Law.QuantileOffset(spread, share)).Map(ToAge);

    /// <summary>S(age) as it was fitted, so without the normal law's cut at zero.</summary>
    internal double Survival(double age) =>
        Law == LawKind.Normal ? Math.Exp(LogSpace.NormalTail((age - top.Location) / Math.Exp(top.LogSpread))) : Life!.Survival(age);

    internal LawEvidence Evidence(string source) => new(source, (int)Math.Min(Failures, int.MaxValue), Errors, Correlation);

    // With no failures, the summit holds the location's one-sided lower bound.
    private BoundedValue Age(Func<double, double> offset) =>
        Failures == 0
            ? new BoundedValue(double.PositiveInfinity, ToAge(top.Location + offset(top.LogSpread)), double.PositiveInfinity)
            : Limits.Of(offset).Map(ToAge);

    private double ToAge(double onAxis) => Law.InLogs() ? Math.Exp(onAxis) : Math.Max(0, onAxis);

    private Dictionary<string, T> Named<T>(T[] values) => Laws.ParameterNames(Law).Zip(values).ToDictionary();
}
