using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Railkeep.Depots;

/// <summary>Splits series of the same length where their level changes, by the Wilcoxon rank-sum test applied at every split.</summary>
internal static class ChangePoints
{
    public const int ShortestStretch = 30;

    // The chance of splitting a steady log.
    private const double Significance = 0.01;

    /// <summary>The indexes at which a new stretch begins, in order. A NaN is a missing value.</summary>
    public static IEnumerable<int> Find(IReadOnlyList<double[]> series, int from, int to, CancellationToken cancellation)
    {
        // A change that is later undone hardly shows in the whole, so overlapping halves, quarters and eighths are tried too, more strictly.
        for (var parts = 1; parts <= 8 && (to - from) / parts >= 2 * ShortestStretch; parts *= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            var (width, windows) = ((to - from) / parts, (2 * parts) - 1);
            var starts = Enumerable.Range(0, windows).Select(i => from + (int)((long)i * (to - from - width) / Math.Max(1, windows - 1)));
            var (at, score) = starts.SelectMany(start => series.Select(values => Strongest(values, start, width))).MaxBy(split => split.Score);
            if (ChanceOf(score, width) * series.Count * windows * 2 * parts < Significance)
            {
                return [.. Find(series, from, at, cancellation), at, .. Find(series, at, to, cancellation)];
            }
        }

        return [];
    }

    /// <summary>Moves each split to the best place between its neighbours, and drops one that they leave without support.</summary>
    public static List<int> Refine(IReadOnlyList<double[]> series, IEnumerable<int> splits)
    {
        List<int> edges = [0, .. splits, series[0].Length];
        for (var i = 1; i < edges.Count - 1; i++)
        {
            var width = edges[i + 1] - edges[i - 1];
            (edges[i], var score) = series.Select(values => Strongest(values, edges[i - 1], width)).MaxBy(split => split.Score);
            if (ChanceOf(score, width) * series.Count >= Significance)
            {
                edges.RemoveAt(i);
                i = Math.Max(0, i - 2);
            }
        }

        return edges;
    }

    private static (int At, double Score) Strongest(double[] values, int start, int width)
    {
        var window = values.AsSpan(start, width).ToArray();
        var ranks = window.Where(double.IsFinite).Ranks();
        var (count, middle) = ((double)ranks.Length, (ranks.Length + 1) / 2.0);

        // The ranks' own variance allows for ties.
        var variance = ranks.Sum(rank => (rank - middle) * (rank - middle)) / (count - 1);
        var (best, sum, seen) = ((At: start + (width / 2), Score: 0.0), 0.0, 0);
        for (var i = 0; i < width - ShortestStretch && variance > 0; i++)
        {
            sum += double.IsFinite(window[i]) ? ranks[seen++] - middle : 0;
            if (
                Math.Min(seen, count - seen) >= ShortestStretch
                && Math.Abs(sum) / Math.Sqrt(variance * seen * (count - seen) / count) is var score
                && score > best.Score
            )
            {
                best = (start + i + 1, score);
            }
        }

        return best;
    }

    // The chance that the largest of all the splits' scores is this large in a steady series (Miller and Siegmund, 1982).
    private static double ChanceOf(double score, int width) =>
        score < 2
            ? 1
            : Normal.PDF(0, 1, score) * (((score - (1 / score)) * 2 * Math.Log((width - ShortestStretch) / (double)ShortestStretch)) + (4 / score));
}
