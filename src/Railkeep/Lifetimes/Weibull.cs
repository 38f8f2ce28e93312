using MathNet.Numerics;
using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>H(t) = (t/scale)^shape. The part wears out if the shape is above 1.</summary>
public sealed class Weibull(double shape, double scale) : LifeLaw
{
    // Under this the difference of log-gammas cancels, and its series takes over.
    private const double SeriesBelow = 2e-3;

    public double Shape { get; } = Bound.Positive.Check(shape);

    public double Scale { get; } = Bound.Positive.Check(scale);

    public override LawKind Kind => LawKind.Weibull;

    public override double Mean => Scale * Math.Exp(SpecialFunctions.GammaLn(1 + (1 / Shape)));

    public override double StandardDeviation => Mean * Math.Sqrt(LogSpace.Expm1(LogMomentRatio(1 / Shape)));

    internal override double HazardPeak => Shape > 1 ? double.PositiveInfinity : 0;

    internal override double FinalHazard =>
        Shape > 1 ? double.PositiveInfinity
        : Shape < 1 ? 0
        : 1 / Scale;

    internal override double PowerAtZero => Shape;

    internal override double[] Values => [Shape, Scale];

    public static Weibull FromMeanAndDeviation(double mean, double deviation)
    {
        var variation = Variation(mean, deviation);

        // Exactly 1, or rounding would decide whether the part wears out.
        var inverseShape = variation == 1 ? 1 : Roots.OfRising(x => LogMomentRatio(x) - LogSpace.Log1p(variation * variation), variation);
        return new Weibull(1 / inverseShape, variation == 1 ? mean : mean * Math.Exp(-SpecialFunctions.GammaLn(1 + inverseShape)));
    }

    internal override LifeLaw Scaled(double factor) => new Weibull(Shape, Scale * factor);

    private protected override double CumulativeHazardAt(double age) => Math.Pow(age / Scale, Shape);

    private protected override double LogHazardAt(double age) => Math.Log(Shape / Scale) + LogPower(age / Scale, Shape - 1);

    private protected override double AgeAt(double cumulativeHazard) => Scale * Math.Pow(cumulativeHazard, 1 / Shape);

    // ln(1 + CV²) = ln Γ(1 + 2x) - 2 ln Γ(1 + x), x = 1/shape. The terms cancel for a narrow law, where Σ (-x)^n ζ(n)(2^n - 2)/n takes over.
    private static double LogMomentRatio(double x) =>
        x > SeriesBelow
            ? SpecialFunctions.GammaLn(1 + (2 * x)) - (2 * SpecialFunctions.GammaLn(1 + x))
            : x * x * (1.6449340668482264 - (x * (2.4041138063191885 - (x * (3.7881313179889835 - (x * 6.22156653086022))))));
}
