using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Railkeep.Estimation;

/// <summary>A column of ages, each standing for one part or for a count of them.</summary>
internal sealed class Ages(ReadOnlyMemory<double> values, double[]? counts)
{
    // Below this the lives are taken as all alike.
    private const double LeastVariance = 1e-10;

    private readonly (double Least, double Most) range = Range(values.Span);

    public static Ages None { get; } = new(default, null);

    public ReadOnlySpan<double> Values => values.Span;

    /// <summary>Null where each age stands for one part.</summary>
    public double[]? Counts => counts;

    public int Length => values.Length;

    public double Total { get; } = counts?.Sum() ?? values.Length;

    public double Least => range.Least;

    public double Most => range.Most;

    public double CountAt(int index) => counts is null ? 1 : counts[index];

    public double Sum(Func<double, double> term)
    {
        var ages = Values;
        double sum = 0;
        for (var i = 0; i < ages.Length; i++)
        {
            sum += CountAt(i) * term(ages[i]);
        }

        return sum;
    }

    public Ages Sorted()
    {
        var (ages, weights) = (values.ToArray(), (double[]?)counts?.Clone());
        if (weights is null && Length > 1 << 16)
        {
            return new Ages(SortByDigits(ages), null);
        }

        Array.Sort(ages, weights);
        return new Ages(ages, weights);
    }

    public Ages Map(Func<double, double> change) => new(Array.ConvertAll(values.ToArray(), age => change(age)), counts);

    /// <summary>
    /// Replaces the ages in each bin by two with the same count, mean, variance and skew (Gauss's rule). A bin is 2^-bits of its age wide at most,
    /// and the sum of a function that varies on the relative scale s changes by about (2^-bits/s)⁴/4000 a part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ages Condensed(int bits)
    {
        // The leading bits of a positive double rise with it, so they number the bins without a logarithm.
        var shift = 52 - bits;
        var first = BitConverter.DoubleToInt64Bits(Least) >> shift;
        var bins = (BitConverter.DoubleToInt64Bits(Most) >> shift) - first + 1;
        if (Length < 1000 || bins > Length)
        {
            return this;
        }

        var moments = new (double Count, double First, double Second, double Third)[bins];
        var all = MemoryMarshal.Cast<double, long>(Values);
        var (mask, unit) = ((1L << shift) - 1, Math.ScaleB(1.0, -shift));
        for (var i = 0; i < all.Length; i++)
        {
            var (offset, count) = ((all[i] & mask) * unit, counts is null ? 1 : counts[i]);
            ref var bin = ref moments[(all[i] >> shift) - first];
            bin.Count += count;
            bin.First += count * offset;
            bin.Second += count * offset * offset;
            bin.Third += count * offset * offset * offset;
        }

        return GaussNodes(moments, bin => BitConverter.Int64BitsToDouble((first + bin) << shift));
    }

    // Positive doubles are in the order of their bits, so a radix sort serves. On a million ages it takes a fraction of a comparison sort's time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] SortByDigits(double[] ages)
    {
        const int digitBits = 11,
            mask = (1 << digitBits) - 1;
        var (spare, starts) = (new double[ages.Length], new int[mask + 2]);
        for (var shift = 0; shift < 64; shift += digitBits, (ages, spare) = (spare, ages))
        {
            Array.Clear(starts);
            foreach (var age in ages)
            {
                starts[((BitConverter.DoubleToInt64Bits(age) >> shift) & mask) + 1]++;
            }

            for (var digit = 0; digit <= mask; digit++)
            {
                starts[digit + 1] += starts[digit];
            }

            foreach (var age in ages)
            {
                spare[starts[(BitConverter.DoubleToInt64Bits(age) >> shift) & mask]++] = age;
            }
        }

        return ages;
    }

    private static Ages GaussNodes((double Count, double First, double Second, double Third)[] moments, Func<int, double> edge)
    {
        List<double> nodes = [],
            weights = [];
        for (var i = 0; i < moments.Length; i++)
        {
            var (count, first, second, third) = moments[i];
            if (count == 0)
            {
                continue;
            }

            var (start, width, mean) = (edge(i), edge(i + 1) - edge(i), first / count);
            var variance = (second / count) - (mean * mean);
            if (variance < LeastVariance)
            {
                nodes.Add(start + (width * mean));
                weights.Add(count);
                continue;
            }

            var lean = ((third / count) - (3 * mean * variance) - (mean * mean * mean)) / (2 * variance);
            var reach = Math.Sqrt((lean * lean) + variance);
            nodes.AddRange(start + (width * (mean + lean - reach)), start + (width * (mean + lean + reach)));
            weights.AddRange(count * (reach + lean) / (2 * reach), count * (reach - lean) / (2 * reach));
        }

        return new Ages(nodes.ToArray(), [.. weights]);
    }

    // Passes over all the rows are compiled in full at once: a run of the tool ends before the runtime would get round to it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Most) Range(ReadOnlySpan<double> ages)
    {
        var (least, most) = (new Vector<double>(double.PositiveInfinity), Vector<double>.Zero);
        var whole = MemoryMarshal.Cast<double, Vector<double>>(ages);
        foreach (var block in whole)
        {
            (least, most) = (Vector.Min(least, block), Vector.Max(most, block));
        }

        var (low, high) = (least[0], most[0]);
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            (low, high) = (Math.Min(low, least[lane]), Math.Max(high, most[lane]));
        }

        foreach (var age in ages[(whole.Length * Vector<double>.Count)..])
        {
            (low, high) = (Math.Min(low, age), Math.Max(high, age));
        }

        return (low, high);
    }
}
