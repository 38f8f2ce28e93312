using Railkeep.Numerics;

namespace Railkeep.Planning.FromRecords;

/// <summary>A count that is Poisson about one of some equally likely means.</summary>
internal static class PoissonMixture
{
    // No log holds so many failures, and beyond it the tails are slow to compute.
    private const double MostMean = 1e7;

    /// <summary>The narrowest range of counts that leaves at most half of the remaining chance on each side.</summary>
    public static ValueRange Range(IReadOnlyList<double> means, double confidence) =>
        new(Quantile(means, (1 - confidence) / 2), Quantile(means, (1 + confidence) / 2));

    // The least count with at least this chance of not being passed, by doubling and then halving.
    private static double Quantile(IReadOnlyList<double> means, double chance)
    {
        bool Covers(double count) => means.Average(mean => Math.Exp(LogSpace.GammaTail(count + 1, Math.Min(mean, MostMean)))) >= chance;
        var (below, enough) = (-1.0, Math.Ceiling(Math.Min(means.Order().ElementAt(means.Count / 2), MostMean)));
        while (!Covers(enough) && enough < 2 * MostMean)
        {
            (below, enough) = (enough, (2 * enough) + 1);
        }

        while (enough - below > 1 && Math.Floor((below + enough) / 2) is var middle)
        {
            (below, enough) = Covers(middle) ? (below, middle) : (middle, enough);
        }

        return enough;
    }
}
