using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>ln f and ln S at a point on a law's axis.</summary>
internal readonly record struct LogCurves(Func<double, double> Density, Func<double, double> Tail);

/// <summary>
/// All that fitting needs to know of one family of laws. Each is a location and the logarithm of a spread σ, on the axis of ln(age), or of age
/// itself for the normal law. What is not overridden holds for a family in which z = (axis - location)/σ has one standard law.
/// </summary>
internal abstract class FitFamily(LawKind kind)
{
    public static FitFamily Weibull { get; } = new WeibullFamily(LawKind.Weibull);

    public static FitFamily LogLogistic { get; } = new LogLogisticFamily();

    /// <summary>In the order of <see cref="LawKind"/>.</summary>
    public static IReadOnlyList<FitFamily> All { get; } =
    [new ExponentialFamily(), Weibull, new GammaFamily(), new NormalFamily(LawKind.Lognormal), LogLogistic, new NormalFamily(LawKind.Normal)];

    public LawKind Kind => kind;

    public virtual bool InLogs => true;

    /// <summary>True where the parameters are a shape and a scale; otherwise the first is the location.</summary>
    public abstract bool HasShape { get; }

    /// <summary>The shape of a family that has no choice of one.</summary>
    public virtual double? OnlyShape => null;

    /// <summary>ln shape = this × ln σ.</summary>
    public virtual double ShapePower => -1;

    /// <summary>ln scale = location + this × ln σ.</summary>
    public virtual double ScaleSlope => 0;

    public static FitFamily Of(LawKind kind) =>
        All.FirstOrDefault(family => family.Kind == kind) ?? throw new ArgumentOutOfRangeException(nameof(kind));

    /// <summary>In the order of <see cref="Laws.ParameterNames"/>.</summary>
    public virtual double[] Parameters(double location, double logSpread) =>
        HasShape ? [Math.Exp(ShapePower * logSpread), Math.Exp(location + (ScaleSlope * logSpread))] : [location, Math.Exp(logSpread)];

    /// <summary>The parameters' standard errors, from those of the location or ln scale, and of ln σ.</summary>
    public virtual double[] Errors(double[] parameters, double location, double logSpread) =>
        HasShape ? [parameters[0] * Math.Abs(ShapePower) * logSpread, parameters[1] * location] : [location, parameters[1] * logSpread];

    /// <summary>The z at which the standard law has failed by this share, which is also the height on its probability paper.</summary>
    public abstract double StandardQuantile(double share);

    /// <summary>How far the age by which a share has failed lies above the location.</summary>
    public virtual double QuantileOffset(double logSpread, double share) => Math.Exp(logSpread) * StandardQuantile(share);

    /// <summary>How far the mean lies above the location.</summary>
    public abstract double MeanOffset(double logSpread);

    /// <summary>The change of location that moves the likelihood by about one part's worth.</summary>
    public virtual double Stride(double logSpread) => Math.Exp(logSpread);

    /// <summary>False for a spread at which the curves cannot be computed.</summary>
    public virtual bool Allows(double logSpread) => true;

    public abstract LogCurves Curves(double location, double logSpread);

    /// <summary>S(age) as it was fitted, so without the normal law's cut at zero.</summary>
    public Func<double, double> Survival(LikelihoodPeak peak) =>
        InLogs
            ? Laws.Create(Kind, Parameters(peak.Location, peak.LogSpread)).Survival
            : age => Math.Exp(LogSpace.NormalTail((age - peak.Location) / Math.Exp(peak.LogSpread)));

    /// <summary>The shape at which to simulate a test of fit; 1 where the test's law does not depend on it.</summary>
    public virtual double TrialShape(double logSpread) => 1;

    /// <summary>A random life from the standard law. Ages that are not in logs are moved well clear of zero.</summary>
    public virtual double TrialLife(Random random, double shape)
    {
        const double aboveZero = 1e-17;
        var z = StandardQuantile(random.NextDouble() + aboveZero);
        return InLogs ? Math.Exp(z) : 100 + z;
    }

    /// <summary>The curves of a standard law in z, moved and stretched.</summary>
    protected static LogCurves Standardised(double location, double logSpread, Func<double, double> density, Func<double, double> tail)
    {
        var rate = Math.Exp(-logSpread);
        return new(y => density((y - location) * rate) - logSpread, y => tail((y - location) * rate));
    }
}
