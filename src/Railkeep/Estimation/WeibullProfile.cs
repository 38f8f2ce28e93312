using System.Buffers;
using System.Numerics.Tensors;

namespace Railkeep.Estimation;

/// <summary>
/// The Weibull fit to exact ages. For a shape β the best scale is (A(β)/r)^(1/β), with A = Σ age^β - Σ entry^β and r failures,
/// which leaves one concave function of β to climb. Ages are divided by the oldest, so that no power overflows.
/// </summary>
internal static class WeibullProfile
{
    // A block's ages and powers stay in the first-level cache.
    private const int Block = 1024;
    private const int LargeSample = 1 << 15;
    private const double LeastShape = 1e-3;
    private const double MostShape = 1e14;
    private const double FinalStep = 1e-6;

    /// <summary>Null where the shape runs off to zero or infinity.</summary>
    public static LikelihoodPeak? Find(LifeSample sample, double? fixedShape = null)
    {
        // The condensed sample serves unless the law turns out narrow beside its bins.
        if (
            sample.Failed.Length + sample.Survived.Length > LargeSample
            && sample.BinBits is { } bits
            && FindExactly(sample.Condensed, fixedShape) is { } top
            && Math.ScaleB(Math.Exp(-top.LogSpread), -bits) < 0.05
        )
        {
            return top;
        }

        return FindExactly(sample, fixedShape);
    }

    private static LikelihoodPeak? FindExactly(LifeSample sample, double? fixedShape)
    {
        var rented = ArrayPool<double>.Shared.Rent(sample.Failed.Length + sample.Survived.Length + sample.Entered.Length);
        try
        {
            return Find(sample, fixedShape, rented);
        }
        finally
        {
            ArrayPool<double>.Shared.Return(rented);
        }
    }

    private static LikelihoodPeak? Find(LifeSample sample, double? fixedShape, Span<double> room)
    {
        var (oldest, failures) = (sample.OldestAge, sample.Failed.Total);
        var failed = Logs(sample.Failed, oldest, ref room);
        var survived = Logs(sample.Survived, oldest, ref room);
        var entered = Logs(sample.Entered, oldest, ref room);
        var meanLog = (sample.Failed.Counts is { } counts ? TensorPrimitives.Dot(failed, counts) : TensorPrimitives.Sum(failed)) / failures;
        double shape = fixedShape ?? -2 / meanLog,
            low = 0,
            high = double.PositiveInfinity;
        for (var pass = 0; pass < 200 && shape is > LeastShape and < MostShape; pass++)
        {
            (double Plain, double First, double Second) sums = default;
            AddPowers(failed, sample.Failed.Counts, shape, 1, ref sums);
            AddPowers(survived, sample.Survived.Counts, shape, 1, ref sums);
            AddPowers(entered, sample.Entered.Counts, shape, -1, ref sums);
            var mean = sums.First / sums.Plain;
            var variance = (sums.Second / sums.Plain) - (mean * mean);

            // Newton's step in ln β, kept within the bracket that the slope's signs have shown.
            var slope = 1 + (shape * (meanLog - mean));
            var step = fixedShape is null ? slope / (1 + (shape * shape * variance)) : 0;
            if (Math.Abs(step) < FinalStep)
            {
                var change = shape * step;
                shape += change;
                var location = (Math.Log(sums.Plain / failures) + (change * (mean + (change * variance / 2)))) / shape;
                var spreadVariance = fixedShape is null ? 1 / (failures * (1 + (shape * shape * variance))) : 0;
                var lever = mean + (change * variance) - location;
                return new LikelihoodPeak(
                    location + Math.Log(oldest),
                    -Math.Log(shape),
                    failures * (Math.Log(shape / oldest) + ((shape - 1) * meanLog) - (shape * location) - 1),
                    (1 / (shape * shape * failures)) + (lever * lever * spreadVariance),
                    -lever * spreadVariance,
                    spreadVariance
                );
            }

            (low, high) = slope > 0 ? (shape, high) : (low, shape);
            shape *= Math.Exp(Math.Clamp(step, -1.5, 1.5));
            shape =
                shape > low && shape < high ? shape
                : low == 0 ? high / 4
                : double.IsInfinity(high) ? 4 * low
                : Math.Sqrt(low * high);
        }

        return null;
    }

    private static ReadOnlySpan<double> Logs(Ages ages, double oldest, ref Span<double> room)
    {
        var logs = room[..ages.Length];
        room = room[ages.Length..];
        for (var start = 0; start < logs.Length; start += Block)
        {
            var block = logs.Slice(start, Math.Min(Block, logs.Length - start));
            TensorPrimitives.Multiply(ages.Values.Slice(start, block.Length), 1 / oldest, block);
            TensorPrimitives.Log(block, block);
        }

        return logs;
    }

    // Adds Σ w·x^k·e^(βx) for k = 0, 1, 2.
    private static void AddPowers(
        ReadOnlySpan<double> logs,
        double[]? counts,
        double shape,
        int sign,
        ref (double Plain, double First, double Second) sums
    )
    {
        Span<double> room = stackalloc double[Math.Min(Block, logs.Length)];
        for (var start = 0; start < logs.Length; start += Block)
        {
            var block = logs.Slice(start, Math.Min(Block, logs.Length - start));
            var powers = room[..block.Length];
            TensorPrimitives.Multiply(block, shape, powers);
            TensorPrimitives.Exp(powers, powers);
            if (counts is not null)
            {
                TensorPrimitives.Multiply(powers, counts.AsSpan(start, block.Length), powers);
            }

            sums.Plain += sign * TensorPrimitives.Sum<double>(powers);
            TensorPrimitives.Multiply(powers, block, powers);
            sums.First += sign * TensorPrimitives.Sum<double>(powers);
            sums.Second += sign * TensorPrimitives.Dot(powers, block);
        }
    }
}
