using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railkeep.Numerics;

/// <summary>
/// Vector loops over short rows with no NaN, for the innermost work. The library's generic ones cannot be compiled ahead, and run unoptimised
/// for much of a short run.
/// </summary>
internal static class Vectors
{
    private const double Ln2 = 0.6931471805599453;

    /// <summary>Infinite for an empty row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Least(ReadOnlySpan<double> row)
    {
        var (width, least) = (Vector<double>.Count, double.PositiveInfinity);
        if (row.Length < width)
        {
            foreach (var value in row)
            {
                least = double.MinNative(least, value);
            }

            return least;
        }

        var lanes = new Vector<double>(row[^width..]);
        for (var i = 0; i < row.Length - width; i += width)
        {
            lanes = Vector.MinNative(lanes, new Vector<double>(row.Slice(i, width)));
        }

        for (var lane = 0; lane < width; lane++)
        {
            least = double.MinNative(least, lanes[lane]);
        }

        return least;
    }

    /// <summary>Writes the lesser of each pair, and gives their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SumOfLesser(ReadOnlySpan<double> one, ReadOnlySpan<double> other, Span<double> lesser)
    {
        var (width, lanes, i) = (Vector<double>.Count, Vector<double>.Zero, 0);
        for (; i <= one.Length - width; i += width)
        {
            var least = Vector.MinNative(new Vector<double>(one.Slice(i, width)), new Vector<double>(other.Slice(i, width)));
            least.CopyTo(lesser.Slice(i, width));
            lanes += least;
        }

        var sum = Vector.Sum(lanes);
        for (; i < one.Length; i++)
        {
            sum += lesser[i] = double.MinNative(one[i], other[i]);
        }

        return sum;
    }

    /// <summary>e^x for x ≤ 0, to 1e-10: 2ⁿ·e^r for the nearest whole n, with e^r by its series. Below e^-700 it stays at that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        // Adding this rounds a double to a whole number, which its last bits then hold.
        const double rounder = 6_755_399_441_055_744;
        x = Vector.MaxNative(x, Vector.Create(-700.0));
        var shifted = (x * (1 / Ln2)) + Vector.Create(rounder);
        var rest = x - ((shifted - Vector.Create(rounder)) * Ln2);
        var series = Vector.Create(1.0 / 5040) + (rest * (Vector.Create(1.0 / 40_320) + (rest * (1.0 / 362_880))));
        series = Vector.Create(1.0 / 24) + (rest * (Vector.Create(1.0 / 120) + (rest * (Vector.Create(1.0 / 720) + (rest * series)))));
        series =
            Vector<double>.One + (rest * (Vector<double>.One + (rest * (Vector.Create(0.5) + (rest * (Vector.Create(1.0 / 6) + (rest * series)))))));
        return Vector.AsVectorDouble(Vector.AsVectorInt64(series) + (Vector.AsVectorInt64(shifted) << 52));
    }

    /// <summary>Σ a·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var (width, lanes, i) = (Vector<double>.Count, Vector<double>.Zero, 0);
        for (; i <= one.Length - width; i += width)
        {
            lanes += new Vector<double>(one.Slice(i, width)) * new Vector<double>(other.Slice(i, width));
        }

        var sum = Vector.Sum(lanes);
        for (; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }
}
