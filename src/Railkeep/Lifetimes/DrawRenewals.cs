using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>
/// The renewal functions of many draws, to about 0.5%, which is far inside their spread. <see cref="RenewalEquation"/> would take a thousand
/// times as long. Each fourfold span of usage has its table, solved when first needed by the same scheme on one coarse grid.
/// </summary>
internal sealed class DrawRenewals(IReadOnlyList<Bathtub> draws)
{
    private const int Cells = 64;

    // Beyond this many lives, times CV² if that is over 1, M(t) is taken to run straight.
    private const double LivesToSettle = 5;

    // Below this H, 1 - e^-H is taken by its series, to keep its digits.
    private const double SmallHazard = 1e-4;

    // The first cell, where F may rise without bound, is averaged at ages u⁴ of its width, for this many even steps of u.
    private const int FirstCellSteps = 8;

    // ln(t/end) at the ends and middles of the cells, and then within the first cell.
    private static readonly double[] LogAges =
    [
        .. Enumerable.Range(1, 2 * Cells).Select(i => Math.Log(i / (2.0 * Cells))),
        .. Enumerable.Range(1, FirstCellSteps).Select(i => Math.Log(Math.Pow((double)i / FirstCellSteps, 4) / Cells)),
    ];

    private static readonly double[] Ages = [.. LogAges.Select(Math.Exp)];

    private readonly ConcurrentDictionary<int, Lazy<double[][]>> tables = new();

    public double Mean(double usage) =>
        usage is > 0 and < double.PositiveInfinity ? Interpolate(Table(usage, out var at)[^1], at) : Math.Max(0, usage);

    /// <summary>Of one draw, at a positive and finite usage.</summary>
    public double Of(int draw, double usage) => Interpolate(Table(usage, out var position)[draw], position);

    public double[] Each(double usage)
    {
        var each = new double[draws.Count];
        if (usage is not (> 0 and < double.PositiveInfinity))
        {
            Array.Fill(each, Math.Max(0, usage));
            return each;
        }

        var table = Table(usage, out var position);
        for (var i = 0; i < each.Length; i++)
        {
            each[i] = Interpolate(table[i], position);
        }

        return each;
    }

    // Lagrange's cubic. It is linear in the table, so the mean's curve is exactly the mean of the draws' curves.
    private static double Interpolate(double[] row, double position)
    {
        var i = Math.Min((int)position, Cells - 2);
        var x = position - i;
        var outer = x * (x - 1) * (((x + 1) * row[i + 2]) - ((x - 2) * row[i - 1])) / 6;
        return outer + ((x + 1) * (x - 2) * (((x - 1) * row[i]) - (x * row[i + 1])) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Solve(Bathtub life, double end)
    {
        var row = new double[Cells + 1];
        var variance = life.CumulativeHazard(end / 4) > LivesToSettle ? Math.Pow(life.StandardDeviation / life.Mean, 2) : 0;
        if (variance > 0 && end / 4 > LivesToSettle * life.Mean * Math.Max(1, variance))
        {
            for (var i = 0; i <= Cells; i++)
            {
                row[i] = (end * i / Cells / life.Mean) + ((variance - 1) / 2);
            }

            return row;
        }

        Span<double> failed = stackalloc double[LogAges.Length];
        FailureProbabilities(life, end, failed);

        // With F̄ the cell averages: ΔM_i·(1 - F̄_0) = ΔF_i + Σ_k ΔM_(i-k)·(F̄_k - F̄_(k-1)). The kernel is stored backwards for the dot product.
        Span<double> kernel = stackalloc double[Cells];
        Span<double> rises = stackalloc double[Cells];
        var first = FirstCellAverage(failed[(2 * Cells)..]);
        var before = first;
        for (var k = 1; k < Cells; k++)
        {
            var average = (failed[(2 * k) - 1] + (4 * failed[2 * k]) + failed[(2 * k) + 1]) / 6;
            (kernel[^k], before) = (average - before, average);
        }

        for (var i = 0; i < Cells; i++)
        {
            var carried = i == 0 ? 0 : Vectors.Dot(rises[..i], kernel[^i..]);
            rises[i] = (failed[(2 * i) + 1] - (i == 0 ? 0 : failed[(2 * i) - 1]) + carried) / (1 - first);
            row[i + 1] = row[i] + rises[i];
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FailureProbabilities(Bathtub life, double end, Span<double> failed)
    {
        var span = end / life.Reach;
        var (early, random, wear) = (life.Early * Math.Pow(span, life.EarlyShape), life.Random * span, life.Wear * Math.Pow(span, life.WearShape));

        // The ages number a multiple of eight, and so fill vectors of any width.
        for (var i = 0; i < failed.Length; i += Vector<double>.Count)
        {
            var logAges = new Vector<double>(LogAges, i);
            var hazard = (random * new Vector<double>(Ages, i)) + (wear * Vectors.Exp(life.WearShape * logAges));
            hazard += early > 0 ? early * Vectors.Exp(life.EarlyShape * logAges) : Vector<double>.Zero;
            var (series, whole) = (hazard * (Vector<double>.One - (hazard / 2)), Vector<double>.One - Vectors.Exp(-hazard));
            Vector.ConditionalSelect(Vector.LessThan(hazard, Vector.Create(SmallHazard)), series, whole).CopyTo(failed[i..]);
        }
    }

    // Simpson's rule for ∫ F(u⁴)·4u³ du, divided by the same rule for F = 1 so that it cannot pass 1.
    private static double FirstCellAverage(ReadOnlySpan<double> failed)
    {
        var (sum, total) = (0.0, 0.0);
        for (var i = 1; i <= FirstCellSteps; i++)
        {
            var weight = i * i * i * (i == FirstCellSteps ? 1 : 2 + (2 * (i % 2)));
            (sum, total) = (sum + (weight * failed[i - 1]), total + weight);
        }

        return sum / total;
    }

    /// <summary>A row for each draw, and last their mean. The first span, from 0.4 to 1.6 reaches, holds most intervals that a plan may take.</summary>
    private double[][] Table(double usage, out double position)
    {
        var firstEnd = 1.6 * draws[0].Reach;
        var span = (int)Math.Ceiling(Math.Log2(usage / firstEnd) / 2);
        position = usage / Math.ScaleB(firstEnd, 2 * span) * Cells;
        return tables.TryGetValue(span, out var table) ? table.Value : tables.GetOrAdd(span, Unsolved(Math.ScaleB(firstEnd, 2 * span))).Value;
    }

    private Lazy<double[][]> Unsolved(double end) => new(() => SolveAll(end));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] SolveAll(double end)
    {
        var (rows, share) = (new double[draws.Count + 1][], 1.0 / draws.Count);
        var mean = rows[^1] = new double[Cells + 1];
        for (var draw = 0; draw < rows.Length - 1; draw++)
        {
            var row = rows[draw] = Solve(draws[draw], end);
            for (var i = 0; i <= Cells; i++)
            {
                mean[i] += share * row[i];
            }
        }

        return rows;
    }
}
