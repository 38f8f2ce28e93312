using System.Numerics.Tensors;

namespace Railkeep.Estimation;

/// <summary>A column of ages, each standing for one part or for a count of them.</summary>
internal sealed class Ages(ReadOnlyMemory<double> values, double[]? counts)
{
    public static Ages None { get; } = new(default, null);

    public ReadOnlySpan<double> Values => values.Span;

    /// <summary>Null where each age stands for one part.</summary>
    public double[]? Counts => counts;

    public int Length => values.Length;

    public double Total { get; } = counts is null ? values.Length : TensorPrimitives.Sum(counts.AsSpan());

    public double Least => Length == 0 ? double.PositiveInfinity : TensorPrimitives.Min(Values);

    public double Most => Length == 0 ? 0 : TensorPrimitives.Max(Values);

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
        Array.Sort(ages, weights);
        return new Ages(ages, weights);
    }

    public Ages Map(Func<double, double> change) => new(Array.ConvertAll(values.ToArray(), age => change(age)), counts);

    public Ages EveryNth(int stride)
    {
        var picked = Enumerable.Range(0, (Length + stride - 1) / stride).Select(i => i * stride);
        return new Ages(picked.Select(i => Values[i]).ToArray(), counts is null ? null : [.. picked.Select(CountAt)]);
    }

    /// <summary>
    /// Replaces the values in each bin of this width by two with the same count, mean, variance and skew (Gauss's rule).
    /// The sum of a function that varies on the scale s then changes by about (width/s)⁴/4000 a part.
    /// </summary>
    public Ages Condensed(double width)
    {
        var (least, bins) = Length < 1000 ? (0, double.NaN) : (Least, Math.Floor((Most - Least) / width) + 1);
        if (!(bins < Length / 2.0))
        {
            return this;
        }

        var moments = new (double Count, double First, double Second, double Third)[(int)bins];
        var all = Values;
        for (var i = 0; i < all.Length; i++)
        {
            var (place, count) = ((all[i] - least) / width, CountAt(i));
            var offset = place - (int)place;
            ref var bin = ref moments[(int)place];
            bin = (bin.Count + count, bin.First + (count * offset), bin.Second + (count * offset * offset), bin.Third + (count * offset * offset * offset));
        }

        List<double> nodes = [], weights = [];
        foreach (var (index, bin) in moments.Index().Where(bin => bin.Item.Count > 0))
        {
            var mean = bin.First / bin.Count;
            var variance = (bin.Second / bin.Count) - (mean * mean);
            if (variance < 1e-10)
            {
                nodes.Add(least + (width * (index + mean)));
                weights.Add(bin.Count);
                continue;
            }

            var lean = ((bin.Third / bin.Count) - (3 * mean * variance) - (mean * mean * mean)) / (2 * variance);
            var reach = Math.Sqrt((lean * lean) + variance);
            nodes.AddRange(least + (width * (index + mean + lean - reach)), least + (width * (index + mean + lean + reach)));
            weights.AddRange(bin.Count * (reach + lean) / (2 * reach), bin.Count * (reach - lean) / (2 * reach));
        }

        return new Ages(nodes.ToArray(), [.. weights]);
    }
}
