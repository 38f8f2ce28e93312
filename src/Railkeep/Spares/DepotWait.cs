using System.Numerics.Tensors;

namespace Railkeep.Spares;

/// <summary>
/// The number of units that one depot lacks: those in its own repair or on their way to it, and its part of what the works owes.
/// A law is kept as its tails, P(number > k) for k = 0, 1, …, since a tail is also the waiting that one more unit saves.
/// </summary>
/// <param name="works">The chances of each number of units out of the works' stock.</param>
/// <param name="own">The tails of the number in its own repair or on the way.</param>
/// <param name="share">Of the flow to the works.</param>
/// <param name="urn">
/// Under lumpy removals the owed units are drawn from Pólya's urn, which starts with this weight: the works' mean over (dispersion - 1).
/// Infinite for Poisson removals, where the draw is binomial.
/// </param>
internal sealed class DepotWait(double[] works, double[] own, double share, double urn)
{
    // Σ over n ≥ reached of P(works = n) × the tails where n - reached are owed, and the sum of those chances.
    private double[] sums = [];
    private int length;
    private int reached = -1;
    private double mass;

    // For each k, the tail where 0, 1, 2… are owed.
    private double[][]? byOwed;

    /// <summary>The tails under a stock at the works. A falling sequence of stocks takes one step for each.</summary>
    public double[] Tails(int stock)
    {
        if (share == 0 || stock >= works.Length - 1)
        {
            return own;
        }

        var tails = double.IsFinite(urn) ? FromUrn(stock) : Binomial(stock);
        for (var k = 0; k < own.Length; k++)
        {
            tails[k] += Math.Max(0, 1 - mass) * own[k];
        }

        return tails;
    }

    // One more unit owed is this depot's with the chance `share`, so Horner's rule builds the sum from the top.
    private double[] Binomial(int stock)
    {
        if (reached < stock)
        {
            (sums, length, reached, mass) = (new double[own.Length + 16], own.Length, works.Length, 0);
        }

        for (; reached > stock; reached--)
        {
            length += share * (length == 0 ? mass : sums[length - 1]) > Lumps.Negligible / works.Length ? 1 : 0;
            if (length > sums.Length)
            {
                Array.Resize(ref sums, 2 * length);
            }

            var (chance, below) = (works[reached - 1], mass);
            for (var k = 0; k < length; k++)
            {
                (sums[k], below) = (sums[k] + (share * (below - sums[k])) + (k < own.Length ? chance * own[k] : 0), sums[k]);
            }

            mass += chance;
        }

        return sums[..length];
    }

    private double[] FromUrn(int stock)
    {
        byOwed ??= Draws();
        var chances = works.AsSpan(stock);
        mass = TensorPrimitives.Sum<double>(chances);
        var tails = new double[byOwed.Length];
        var k = 0;
        for (; k < tails.Length && (k <= own.Length || tails[k - 1] > Lumps.Negligible); k++)
        {
            tails[k] = TensorPrimitives.Dot<double>(chances, byOwed[k].AsSpan(0, chances.Length));
        }

        return tails[..k];
    }

    private double[][] Draws()
    {
        // taken[i][b] is the chance that i of b owed units are this depot's, and above[b] that more than the last i are.
        List<double[]> taken = [],
            tails = [];
        var above = Enumerable.Repeat(1.0, works.Length).ToArray();
        while (
            tails.Count <= own.Length
            || (tails.Count < works.Length + own.Length && TensorPrimitives.Dot<double>(works, tails[^1]) > Lumps.Negligible)
        )
        {
            var (k, row) = (taken.Count, new double[works.Length]);
            row[0] = k == 0 ? 1 : 0;
            for (var owed = 0; owed + 1 < row.Length; owed++)
            {
                var rising = k == 0 ? 0 : taken[k - 1][owed] * ((share * urn) + k - 1);
                row[owed + 1] = ((row[owed] * (((1 - share) * urn) + owed - k)) + rising) / (urn + owed);
            }

            taken.Add(row);
            TensorPrimitives.Subtract<double>(above, row, above);
            var tail = Array.ConvertAll(above, chance => Math.Max(0, chance));
            for (var i = Math.Max(0, k - own.Length + 1); i <= k; i++)
            {
                TensorPrimitives.MultiplyAdd<double>(taken[i], own[k - i], tail, tail);
            }

            tails.Add(tail);
        }

        return [.. tails];
    }
}
