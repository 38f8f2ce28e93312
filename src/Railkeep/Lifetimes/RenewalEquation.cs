using System.Numerics.Tensors;
using MathNet.Numerics.Integration;

namespace Railkeep.Lifetimes;

/// <summary>
/// Solves M(t) = F(t) + ∫ F(t - s) dM(s) with M straight between grid points and F averaged exactly over each cell.
/// The grid is halved, and Richardson's extrapolation removes the leading errors, until two results agree.
/// </summary>
internal static class RenewalEquation
{
    // A part this share of the sum no longer changes it.
    private const double LastPart = 1e-14;

    // The tolerance is relative to the failures expected, but to no fewer than this.
    private const double LeastCount = 1e-3;

    private const double Tolerance = 1e-7;
    private const double MostWork = 2e10;
    private const int MostCells = 1 << 22;

    private static readonly GaussLegendreRule FarRule = new(0, 1, 3);
    private static readonly GaussLegendreRule NearRule = new(0, 1, 10);

    /// <summary>M - F, which is smoother than M, on an even grid from 0 to the end. The upper three quarters meet the tolerance.</summary>
    public static double[] Solve(LifeLaw life, double end)
    {
        var quartiles = life.Quantile(0.75) - life.Quantile(0.25);
        var reach = Math.Min(1, life.AgeAtCumulativeHazard(36) / end);
        var cells = (int)Math.Clamp(Math.Ceiling(10 * end / quartiles), 96, MostCells + 1);
        var orders = ErrorOrders(life.PowerAtZero);
        List<double[]> coarser = [];
        for (var split = 1; (double)cells * split is var fine && fine <= MostCells && fine * fine * reach <= MostWork; split *= 2)
        {
            List<double[]> finer = [OnGrid(life, end, cells, split)];
            for (var k = 0; k < Math.Min(coarser.Count, orders.Length); k++)
            {
                var gain = Math.Pow(2, orders[k]) - 1;
                finer.Add([.. finer[k].Zip(coarser[k], (better, worse) => better + ((better - worse) / gain))]);
            }

            if (
                coarser.Count > 1
                && Enumerable
                    .Range(cells / 4, cells - (cells / 4) + 1)
                    .All(i =>
                        Math.Abs(finer[^1][i] - coarser[^1][i])
                        <= Tolerance * Math.Max(LeastCount, finer[^1][i] + life.FailureProbability(end * i / cells))
                    )
            )
            {
                return finer[^1];
            }

            coarser = finer;
        }

        throw new NoAnswerException(
            $"The renewal function of {life} did not converge at a usage of about {end:2}. Check the law's unit, or use minimal repair."
        );
    }

    // A smooth law errs by h² and h⁴; F ~ t^β at zero adds h^(1 + kβ) and h^(2 + kβ).
    private static double[] ErrorOrders(double power) =>
        double.IsInteger(power) || power > 3
            ? [2, 4]
            :
            [
                .. new[] { 2, 4, 1 + power, 1 + (2 * power), 1 + (3 * power), 2 + power }
                    .Select(order => Math.Round(order, 9))
                    .Distinct()
                    .Order()
                    .Take(4),
            ];

    private static double[] OnGrid(LifeLaw life, double end, int cells, int split)
    {
        var count = cells * split;
        var width = end / count;
        var reach = (int)Math.Min(count, (life.AgeAtCumulativeHazard(36) / width) + 2);
        var averages = Enumerable.Range(0, reach).Select(cell => AverageOfF(life, cell, width)).ToArray();

        // With F̄ the cell averages: ΔM_i·(1 - F̄_0) = ΔF_i + Σ_k ΔM_(i-k)·(F̄_k - F̄_(k-1)). The kernel is stored backwards for the dot product.
        var kernel = Enumerable.Range(1, reach - 1).Select(k => averages[k] - averages[k - 1]).Reverse().ToArray();
        var rises = new double[count];
        var later = new double[cells + 1];
        double failed = 0,
            renewals = 0;
        for (var i = 0; i < count; i++)
        {
            var terms = Math.Min(i, kernel.Length);
            var next = i < reach ? life.FailureProbability((i + 1) * width) : failed;
            var carried = terms == 0 ? 0 : TensorPrimitives.Dot<double>(rises.AsSpan(i - terms, terms), kernel.AsSpan(kernel.Length - terms));
            rises[i] = (next - failed + carried) / (1 - averages[0]);
            (failed, renewals) = (next, renewals + rises[i]);
            if ((i + 1) % split == 0)
            {
                later[(i + 1) / split] = renewals - failed;
            }
        }

        return later;
    }

    private static double AverageOfF(LifeLaw life, int cell, double width)
    {
        if (cell > 0)
        {
            return Average(life, cell * width, width, cell < 16 ? NearRule : FarRule);
        }

        // F may be steep without bound at zero, so the first cell is taken in halves, quarters and so on.
        double sum = 0,
            part = 1;
        for (var share = 0.5; part > LastPart * sum; share /= 2)
        {
            part = share * Average(life, share * width, share * width, NearRule);
            sum += part;
        }

        return sum;
    }

    private static double Average(LifeLaw life, double start, double width, GaussLegendreRule rule)
    {
        double sum = 0;
        for (var i = 0; i < rule.Order; i++)
        {
            sum += rule.GetWeight(i) * life.FailureProbability(start + (width * rule.GetAbscissa(i)));
        }

        return sum;
    }
}
