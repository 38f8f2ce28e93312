using System.Numerics;
using System.Runtime.CompilerServices;
using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>
/// A sample as failures and exposure in some thirty bins of age, so that its likelihood costs the same for any number of rows.
/// With Y(t) parts under watch at age t, the hazard (t/R)^p expects ∫ Y d(t/R)^p failures in a bin; that is tabulated against p.
/// Late entry and censoring enter only through Y.
/// </summary>
internal sealed class AgeBins
{
    public const double LeastPower = 0.3;
    public const double MostPower = 20;

    private const double PowerStep = 0.04;
    private const int BinsCovered = 20;
    private const int BinsBeyond = 10;

    // Within a bin, Y is taken as constant over each of this many slices.
    private const int Slices = 8;

    private static readonly int Powers = (int)((MostPower - LeastPower) / PowerStep) + 2;

    private readonly double[] shares;
    private readonly double[] logTotals = new double[Powers];

    /// <param name="covered">The age up to which the bins are fine.</param>
    public AgeBins(LifeSample sample, double reach, double covered)
    {
        var edges = Edges(covered > 0 ? covered : reach, sample.OldestAge);
        var (watched, width) = (new double[edges.Length - 1], Vector<double>.Count);
        Count = watched.Length / Slices;
        var bins = (Count + width - 1) / width * width;
        AddWatched(edges, watched, [(sample.Failed, 1), (sample.Survived, 1), (sample.Entered, -1)]);
        (Failures, shares) = (new double[bins], new double[Powers * bins]);
        for (var i = 0; i < sample.Failed.Length; i++)
        {
            Failures[SliceOf(edges, sample.Failed.Values[i]) / Slices] += sample.Failed.CountAt(i);
        }

        IsEmpty = !watched.Any(count => count > 0);
        if (!IsEmpty)
        {
            Tabulate(Array.ConvertAll(edges, edge => edge / reach), watched);
        }
    }

    public int Count { get; }

    /// <summary>In each bin, the youngest first. Empty bins beyond the count fill out the last vector.</summary>
    public double[] Failures { get; }

    /// <summary>True where no part was watched at a known age.</summary>
    public bool IsEmpty { get; }

    /// <summary>The logarithm of all the failures that the hazard (t/R)^power expects of the sample.</summary>
    public double LogTotal(double power)
    {
        var (row, beyond) = Locate(power);
        return logTotals[row] + (beyond * (logTotals[row + 1] - logTotals[row]));
    }

    /// <summary>All the failures that a law with the same reach expects of the sample.</summary>
    public double Expected(Bathtub life) =>
        IsEmpty
            ? 0
            : (life.Early * Math.Exp(LogTotal(life.EarlyShape)))
                + (life.Random * Math.Exp(LogTotal(1)))
                + (life.Wear * Math.Exp(LogTotal(life.WearShape)));

    /// <summary>Spreads a number of failures over the bins as the hazard of this power would, and adds them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(double failures, double power, Span<double> expected)
    {
        var (row, beyond) = Locate(power);
        var rows = shares.AsSpan(row * expected.Length, 2 * expected.Length);
        var (lower, upper) = (failures * (1 - beyond), failures * beyond);
        for (var i = 0; i < expected.Length; i += Vector<double>.Count)
        {
            var added = (lower * new Vector<double>(rows[i..])) + (upper * new Vector<double>(rows[(expected.Length + i)..]));
            (new Vector<double>(expected[i..]) + added).CopyTo(expected[i..]);
        }
    }

    /// <summary>Σ failures·ln(expected). A part that fails as it comes under watch may leave its bin with no exposure, and is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogFit(ReadOnlySpan<double> expected)
    {
        var sum = Vector<double>.Zero;
        for (var i = 0; i < expected.Length; i += Vector<double>.Count)
        {
            var (seen, due) = (new Vector<double>(Failures, i), new Vector<double>(expected[i..]));
            var counts = Vector.GreaterThan(seen, Vector<double>.Zero) & Vector.GreaterThan(due, Vector<double>.Zero);
            sum += counts == Vector<long>.Zero ? Vector<double>.Zero : seen * Vector.Log(Vector.ConditionalSelect(counts, due, Vector<double>.One));
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Row, double Beyond) Locate(double power)
    {
        var position = (power - LeastPower) * (1 / PowerStep);
        var row = double.ConvertToIntegerNative<int>(position);
        return (row, position - row);
    }

    // The slices' edges. The last fine bin ends just past the age covered, where planned work cuts many lives short. No edge is a round share
    // of that age, so that rounding cannot move a failure to another bin when the unit changes.
    private static double[] Edges(double covered, double oldest)
    {
        var top = covered * (1 + (Math.PI / 10_000));
        var ratio = Math.Max(1.0 + (1.3 / BinsCovered), Math.Pow(1.001 * oldest / top, 1.0 / BinsBeyond));
        List<double> edges =
        [
            .. Enumerable.Range(0, (BinsCovered * Slices) + 1).Select(i => top * Math.Pow(i / (double)(BinsCovered * Slices), 1.3)),
        ];
        while (edges[^1] < oldest || edges.Count % Slices != 1)
        {
            edges.Add(edges[^1] * Math.Pow(ratio, 1.0 / Slices));
        }

        return [.. edges];
    }

    private static int SliceOf(double[] edges, double age)
    {
        var found = Array.BinarySearch(edges, age);
        return Math.Max(0, (found < 0 ? ~found : found) - 1);
    }

    // The mean of Y over each slice. A life's end counts in all the slices below it, and in its own by the share that it passed.
    private static void AddWatched(double[] edges, double[] watched, (Ages Ages, int Sign)[] columns)
    {
        var ends = new double[watched.Length];
        foreach (var (ages, sign) in columns)
        {
            for (var i = 0; i < ages.Length; i++)
            {
                var slice = SliceOf(edges, ages.Values[i]);
                ends[slice] += sign * ages.CountAt(i);
                watched[slice] += sign * ages.CountAt(i) * (ages.Values[i] - edges[slice]) / (edges[slice + 1] - edges[slice]);
            }
        }

        var older = 0.0;
        for (var slice = watched.Length - 1; slice >= 0; slice--)
        {
            (watched[slice], older) = (Math.Max(0, watched[slice] + older), older + ends[slice]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(double[] edges, double[] watched)
    {
        var hazards = Array.ConvertAll(edges, edge => Math.Pow(edge, LeastPower));
        var growth = Array.ConvertAll(edges, edge => Math.Pow(edge, PowerStep));
        for (var row = 0; row < Powers; row++)
        {
            var bins = shares.AsSpan(row * Failures.Length, Failures.Length);
            var total = 0.0;
            for (var slice = 0; slice < watched.Length; slice++)
            {
                var expected = watched[slice] * (hazards[slice + 1] - hazards[slice]);
                bins[slice / Slices] += expected;
                total += expected;
                hazards[slice] *= growth[slice];
            }

            hazards[^1] *= growth[^1];
            logTotals[row] = Math.Log(total);
            foreach (ref var bin in bins)
            {
                bin /= total;
            }
        }
    }
}
