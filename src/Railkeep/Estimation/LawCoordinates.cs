using MathNet.Numerics;
using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>
/// Every law as a location and the logarithm of a spread σ, on the axis of ln(age), or of age itself for the normal law.
/// Weibull and log-logistic: ln scale and σ = 1/shape. Gamma: ln mean and σ = 1/√shape. The exponential law is the Weibull with σ = 1.
/// </summary>
internal static class LawCoordinates
{
    public static bool InLogs(this LawKind kind) => kind != LawKind.Normal;

    public static bool HasShape(this LawKind kind) => kind is LawKind.Weibull or LawKind.Gamma or LawKind.LogLogistic;

    /// <summary>ln shape = this × ln σ.</summary>
    public static double ShapePower(this LawKind kind) => kind == LawKind.Gamma ? -2 : -1;

    public static double[] Parameters(this LawKind kind, double location, double logSpread) =>
        kind switch
        {
            LawKind.Exponential => [Math.Exp(location)],
            LawKind.Lognormal or LawKind.Normal => [location, Math.Exp(logSpread)],
            _ => [Math.Exp(kind.ShapePower() * logSpread), Math.Exp(location + kind.ScaleOffset(logSpread))],
        };

    /// <summary>How far the scale lies above the location.</summary>
    public static double ScaleOffset(this LawKind kind, double logSpread) => kind == LawKind.Gamma ? 2 * logSpread : 0;

    /// <summary>How far the age by which a share has failed lies above the location.</summary>
    public static double QuantileOffset(this LawKind kind, double logSpread, double share) =>
        kind switch
        {
            LawKind.Gamma => GammaQuantile(Math.Exp(-2 * logSpread), share) + (2 * logSpread),
            _ => Math.Exp(logSpread) * kind.StandardQuantile(share),
        };

    /// <summary>The z at which the standard law has failed by this share, which is also the height on its probability paper.</summary>
    public static double StandardQuantile(this LawKind kind, double share) =>
        kind switch
        {
            LawKind.Lognormal or LawKind.Normal => LogSpace.InverseNormalTail(LogSpace.Log1p(-share)),
            LawKind.LogLogistic => Math.Log(share / (1 - share)),
            _ => Math.Log(-LogSpace.Log1p(-share)),
        };

    /// <summary>How far the mean lies above the location.</summary>
    public static double MeanOffset(this LawKind kind, double logSpread) =>
        (kind, Math.Exp(logSpread)) switch
        {
            (LawKind.Weibull, var spread) => SpecialFunctions.GammaLn(1 + spread),
            (LawKind.Lognormal, var spread) => spread * spread / 2,
            (LawKind.LogLogistic, var spread) => spread < 1 ? Math.Log(Math.PI * spread / Math.Sin(Math.PI * spread)) : double.PositiveInfinity,
            _ => 0,
        };

    // As a logarithm. Near zero P(a, x) = x^a/Γ(a + 1), which still holds where x itself would underflow.
    private static double GammaQuantile(double shape, double share) =>
        (Math.Log(share) + SpecialFunctions.GammaLn(shape + 1)) / shape is var small and < -40
            ? small
            : Math.Log(Roots.OfRising(x => LogSpace.GammaHead(shape, x) - Math.Log(share), shape));
}
