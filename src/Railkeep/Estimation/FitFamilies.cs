using MathNet.Numerics;
using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>The location is ln scale, and σ = 1/shape.</summary>
internal class WeibullFamily(LawKind kind) : FitFamily(kind)
{
    public override bool HasShape => true;

    public override double StandardQuantile(double share) => Math.Log(-LogSpace.Log1p(-share));

    public override double MeanOffset(double logSpread) => SpecialFunctions.GammaLn(1 + Math.Exp(logSpread));

    public override LogCurves Curves(double location, double logSpread) => Standardised(location, logSpread, z => z - Math.Exp(z), z => -Math.Exp(z));
}

/// <summary>The Weibull law with σ = 1.</summary>
internal sealed class ExponentialFamily() : WeibullFamily(LawKind.Exponential)
{
    public override bool HasShape => false;

    public override double? OnlyShape => 1;

    public override double[] Parameters(double location, double logSpread) => [Math.Exp(location)];

    public override double[] Errors(double[] parameters, double location, double logSpread) => [parameters[0] * location];

    public override double MeanOffset(double logSpread) => 0;
}

/// <summary>The location is ln scale, and σ = 1/shape.</summary>
internal sealed class LogLogisticFamily() : FitFamily(LawKind.LogLogistic)
{
    public override bool HasShape => true;

    public override double StandardQuantile(double share) => Math.Log(share / (1 - share));

    public override double MeanOffset(double logSpread) =>
        Math.PI * Math.Exp(logSpread) is var angle and < Math.PI ? Math.Log(angle / Math.Sin(angle)) : double.PositiveInfinity;

    public override LogCurves Curves(double location, double logSpread) =>
        Standardised(location, logSpread, z => z - (2 * LogSpace.OnePlusExp(z)), z => -LogSpace.OnePlusExp(z));
}

/// <summary>The lognormal law, and the plain normal one, not cut off at zero. The location is mu, and σ is sigma.</summary>
internal sealed class NormalFamily(LawKind kind) : FitFamily(kind)
{
    public override bool InLogs => Kind == LawKind.Lognormal;

    public override bool HasShape => false;

    public override double StandardQuantile(double share) => LogSpace.InverseNormalTail(LogSpace.Log1p(-share));

    public override double MeanOffset(double logSpread) => InLogs ? Math.Exp(2 * logSpread) / 2 : 0;

    public override LogCurves Curves(double location, double logSpread) =>
        Standardised(
            location,
            logSpread,
            z => (-0.5 * z * z) - LogSpace.LogRootTwoPi,
            z => double.IsNegativeInfinity(z) ? 0 : LogSpace.NormalTail(z)
        );
}

/// <summary>The location is ln mean, and σ = 1/√shape.</summary>
internal sealed class GammaFamily() : FitFamily(LawKind.Gamma)
{
    // A small shape can draw exactly zero, which has no logarithm.
    private const double ShortestLife = 1e-100;

    public override bool HasShape => true;

    public override double ShapePower => -2;

    public override double ScaleSlope => 2;

    /// <summary>The family has no standard law, and is drawn on Weibull's paper.</summary>
    public override double StandardQuantile(double share) => Weibull.StandardQuantile(share);

    public override double QuantileOffset(double logSpread, double share) => LogQuantile(Math.Exp(-2 * logSpread), share) + (2 * logSpread);

    public override double MeanOffset(double logSpread) => 0;

    public override double Stride(double logSpread) => Math.Exp(logSpread) + Math.Exp(2 * logSpread);

    public override bool Allows(double logSpread) => logSpread <= 20 && Math.Exp(-2 * logSpread) <= Gamma.MostShape;

    public override LogCurves Curves(double location, double logSpread)
    {
        // ln(k^k·e^-k/Γ(k)), by Stirling's series where its terms would cancel.
        var shape = Math.Exp(-2 * logSpread);
        var constant =
            shape < 1e3
                ? (shape * Math.Log(shape)) - shape - SpecialFunctions.GammaLn(shape)
                : -logSpread - LogSpace.LogRootTwoPi - (1 / (12 * shape));

        // Near zero F = x^shape/Γ(shape + 1), which a small shape keeps far from 0 even where x underflows.
        var headFactor = (shape * Math.Log(shape)) - SpecialFunctions.GammaLn(shape + 1);
        return new(
            y => constant - (shape * LogSpace.ExpBeyondLine(y - location)),
            y =>
                y - location < -100
                    ? LogSpace.Complement(headFactor + (shape * (y - location)))
                    : LogSpace.GammaTail(shape, shape * Math.Exp(y - location))
        );
    }

    // The test's law depends on the shape only slightly, so the nearest power of two serves.
    public override double TrialShape(double logSpread) => Math.Pow(2, Math.Clamp(Math.Round(-2 * logSpread / Math.Log(2)), -3, 4));

    public override double TrialLife(Random random, double shape) =>
        Math.Max(ShortestLife, MathNet.Numerics.Distributions.Gamma.Sample(random, shape, 1));

    // Near zero P(a, x) = x^a/Γ(a + 1), which still holds where x itself would underflow.
    private static double LogQuantile(double shape, double share) =>
        (Math.Log(share) + SpecialFunctions.GammaLn(shape + 1)) / shape is var small and < -40
            ? small
            : Math.Log(Roots.OfRising(x => LogSpace.GammaHead(shape, x) - Math.Log(share), shape));
}
