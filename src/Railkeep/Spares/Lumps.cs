namespace Railkeep.Spares;

/// <summary>
/// Removals whose variance is d times their mean. They come in lumps at random times, with P(k units) = θᵏ/(k·ln d) and θ = 1 - 1/d,
/// so that the number in any stretch of time is negative binomial. With d = 1 they come singly, and it is Poisson.
/// </summary>
internal static class Lumps
{
    /// <summary>A chance below this is left out of a tail.</summary>
    public const double Negligible = 1e-13;

    /// <summary>The chances of each count from First on, as far as they matter.</summary>
    public static (int First, double[] Chances) Counts(double mean, double dispersion)
    {
        var extra = mean > 0 ? dispersion - 1 : 0;
        var reach = (10 * Math.Sqrt(mean * dispersion)) + 16;
        var first = (int)Math.Max(0, mean - reach);
        var weights = new double[(int)(mean + reach + (36 * extra)) - first + 1];
        double Ratio(int count) => (mean + (count * extra)) / ((1 + extra) * (count + 1));

        // Outwards from the mode, so that nothing underflows.
        var mode = (int)Math.Max(first, mean - extra) - first;
        weights[mode] = 1;
        for (var i = mode + 1; i < weights.Length; i++)
        {
            weights[i] = weights[i - 1] * Ratio(first + i - 1);
        }

        for (var i = mode; i > 0; i--)
        {
            weights[i - 1] = weights[i] / Ratio(first + i - 1);
        }

        var total = weights.Sum();
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] /= total;
        }

        return (first, weights);
    }

    /// <summary>The chance that a removal has 0, 1, 2… others of its lump before it: P(size > j) over the mean size.</summary>
    public static IEnumerable<double> Ahead(double dispersion)
    {
        var (ratio, extra) = (1 - (1 / dispersion), dispersion - 1);
        var (chance, power) = (extra > 0 ? Math.Log(dispersion) / extra : 1, 1 / dispersion);
        for (var size = 1; chance > Negligible && power > Negligible; size++, power *= ratio)
        {
            yield return chance;
            chance -= power / size;
        }
    }
}
