using System.Numerics;
using System.Runtime.CompilerServices;

namespace Railkeep.Numerics;

/// <summary>
/// Vector loops over short rows with no NaN, for the innermost work. The library's generic ones cannot be compiled ahead, and run unoptimised
/// for much of a short run.
/// </summary>
internal static class Vectors
{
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
