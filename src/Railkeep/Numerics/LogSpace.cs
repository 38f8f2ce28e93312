using MathNet.Numerics;

namespace Railkeep.Numerics;

/// <summary>Special functions as logarithms, which stay right in tails where the plain values underflow.</summary>
internal static class LogSpace
{
    // A continued fraction has converged when its factor is this near 1.
    private const double LastFactor = 1e-15;

    // A term this share of the sum no longer changes it.
    private const double LastTerm = 1e-17;

    // Under this, eˣ − 1 − x cancels, and its series is exact to the last digit.
    private const double SeriesBelow = 1e-3;

    public const double LogRootTwoPi = 0.91893853320467274178;

    /// <summary>ln(1 + x). The framework's version loses small x.</summary>
    public static double Log1p(double x)
    {
        // Kahan's form: the rounding error of 1 + x cancels in the ratio.
        var sum = 1 + x;
        return sum == 1 ? x
            : double.IsInfinity(sum) ? sum
            : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>e^x - 1. The framework's version loses small x.</summary>
    public static double Expm1(double x)
    {
        var power = Math.Exp(x);
        return power == 1 ? x
            : Math.Abs(x) > 1 ? power - 1
            : (power - 1) * (x / Math.Log(power));
    }

    /// <summary>e^x - 1 - x, by its series where the terms would cancel.</summary>
    public static double ExpBeyondLine(double x) =>
        Math.Abs(x) > SeriesBelow ? Expm1(x) - x : x * x * (0.5 + (x * (1 + (x * (0.25 + (x / 20)))) / 6));

    /// <summary>ln(1 - e^x) for x ≤ 0.</summary>
    public static double Complement(double x) => x > -0.7 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    /// <summary>ln(1 + e^x).</summary>
    public static double OnePlusExp(double x) => x > 0 ? x + Log1p(Math.Exp(-x)) : Log1p(Math.Exp(x));

    /// <summary>ln P(Z > z) for a standard normal Z.</summary>
    public static double NormalTail(double z) =>
        z switch
        {
            < 0 => Log1p(-0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2)),
            < 20 => Math.Log(0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2)),
            _ => (-0.5 * z * z) - LogRootTwoPi - NormalHazard(z),
        };

    /// <summary>ln(φ(z)/P(Z > z)), by Laplace's continued fraction in the far tail.</summary>
    public static double NormalHazard(double z)
    {
        if (z < 20)
        {
            return (-0.5 * z * z) - LogRootTwoPi - NormalTail(z);
        }

        var fraction = z;
        for (var k = 12; k >= 1; k--)
        {
            fraction = z + (k / fraction);
        }

        return Math.Log(fraction);
    }

    /// <summary>The z at which <see cref="NormalTail"/> has the given value.</summary>
    public static double InverseNormalTail(double logTail) =>
        logTail switch
        {
            > -0.7 => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(-2 * Expm1(logTail)),
            > -600 => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * Math.Exp(logTail)),
            double.NegativeInfinity => double.PositiveInfinity,
            _ => Roots.OfRising(z => logTail - NormalTail(z), Math.Sqrt(-2 * logTail)),
        };

    /// <summary>ln Q(a, x), the upper regularised gamma function. Q(n + 1, m) is also P(Poisson(m) ≤ n).</summary>
    public static double GammaTail(double a, double x) =>
        x <= 0 ? 0
        : double.IsPositiveInfinity(x) ? double.NegativeInfinity
        : x < a + 1 ? Complement(GammaKernel(a, x) + Math.Log(GammaSeries(a, x)))
        : GammaKernel(a, x) - Math.Log(GammaFraction(a, x));

    /// <summary>ln P(a, x), the lower regularised gamma function.</summary>
    public static double GammaHead(double a, double x) =>
        x <= 0 ? double.NegativeInfinity
        : x < a + 1 ? GammaKernel(a, x) + Math.Log(GammaSeries(a, x))
        : Complement(GammaTail(a, x));

    /// <summary>ln of the hazard of a gamma law with unit scale, for x > 0.</summary>
    public static double GammaHazard(double a, double x) =>
        x < a + 1 ? GammaKernel(a, x) - Math.Log(x) - GammaTail(a, x) : Math.Log(GammaFraction(a, x) / x);

    /// <summary>ln P(Poisson(mean) = count).</summary>
    public static double Poisson(double count, double mean) =>
        count == 0 ? -mean : (count * Math.Log(mean)) - mean - SpecialFunctions.GammaLn(count + 1);

    // ln(x^a·e^-x/Γ(a)). For a huge shape its terms would cancel, and Stirling's series takes them out.
    private static double GammaKernel(double a, double x) =>
        a < 1e6
            ? (a * Math.Log(x)) - x - SpecialFunctions.GammaLn(a)
            : (Math.Log(a) / 2) - LogRootTwoPi - (1 / (12 * a)) - (a * ExpBeyondLine(Math.Log(x / a)));

    // Σ x^n/(a(a+1)…(a+n)); with x < a + 1 the terms fall from the start.
    private static double GammaSeries(double a, double x)
    {
        double term = 1 / a,
            sum = term;
        for (var n = 1.0; term > LastTerm * sum; n++)
        {
            term *= x / (a + n);
            sum += term;
        }

        return sum;
    }

    // Legendre's fraction x + 1 - a - 1(1 - a)/(x + 3 - a - …), by Lentz's method; it converges for x ≥ a + 1.
    private static double GammaFraction(double a, double x)
    {
        double value = x + 1 - a,
            upper = value,
            lower = 0,
            change = 0;
        for (var n = 1.0; Math.Abs(change - 1) > LastFactor; n++)
        {
            var (numerator, denominator) = (n * (a - n), x + (2 * n) + 1 - a);
            lower = 1 / (denominator + (numerator * lower));
            upper = denominator + (numerator / upper);
            change = upper * lower;
            value *= change;
        }

        return value;
    }
}
