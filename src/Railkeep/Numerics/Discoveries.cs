using MathNet.Numerics;

namespace Railkeep.Numerics;

/// <summary>Findings among many tests.</summary>
internal static class Discoveries
{
    /// <summary>
    /// The p-value up to which tests pass, so that on average no more than the rate of them are false (Benjamini and Hochberg, 1995);
    /// -1 where none does.
    /// </summary>
    /// <param name="chances">The p-values. Those above the rate may be left out.</param>
    /// <param name="tests">How many were made.</param>
    public static double Threshold(IEnumerable<double> chances, int tests, double rate) =>
        chances.Order().Where((chance, i) => chance <= rate * (i + 1) / tests).LastOrDefault(-1);

    /// <summary>The chance that one with this share of the risk has so many of all the failures, or more.</summary>
    public static double ChanceOfShare(double failures, double all, double share) =>
        failures > 0 ? SpecialFunctions.BetaRegularized(failures, all - failures + 1, Math.Clamp(share, 0, 1)) : 1;
}
