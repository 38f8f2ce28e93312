namespace Railkeep.Lifetimes;

/// <summary>
/// M(t) for one law. Each fourfold span of usage gets its own table, solved when first needed, so that short and long
/// usages are both well resolved. Once M has settled on its asymptote t/mean + (CV² - 1)/2, that takes over.
/// </summary>
internal sealed class RenewalFunction(LifeLaw life)
{
    // Relative; within it the table has met its asymptote.
    private const double LineTolerance = 2e-7;

    // While this few have failed, second failures are too rare to count.
    private const double SecondFailureShare = 1e-7;

    private const int Stencil = 8;

    private readonly double median = life.Quantile(0.5);

    // Below this age a second failure changes M by under 1e-7 of itself.
    private readonly double firstFailuresOnly = life.Quantile(SecondFailureShare);
    private readonly double mean = life.Mean;
    private readonly double offset = (Math.Pow(life.StandardDeviation / life.Mean, 2) - 1) / 2;
    private readonly Dictionary<int, double[]?> tables = [];
    private readonly Lock gate = new();

    public double At(double usage)
    {
        if (usage <= firstFailuresOnly || double.IsPositiveInfinity(usage))
        {
            return life.CumulativeHazard(usage);
        }

        var span = (int)Math.Ceiling(Math.Log2(usage / median) / 2);
        return Table(span) is { } table
            ? life.FailureProbability(usage) + Math.Max(0, Interpolate(table, usage / End(span) * (table.Length - 1)))
            : (usage / mean) + offset;
    }

    private static double Interpolate(double[] table, double position)
    {
        var first = Math.Clamp((int)position - (Stencil / 2) + 1, 0, table.Length - Stencil);
        Span<double> values = stackalloc double[Stencil];
        table.AsSpan(first, Stencil).CopyTo(values);
        var x = position - first;

        // Neville's scheme.
        for (var order = 1; order < Stencil; order++)
        {
            for (var i = 0; i < Stencil - order; i++)
            {
                values[i] += (x - i) * (values[i + 1] - values[i]) / order;
            }
        }

        return values[0];
    }

    private double End(int span) => Math.ScaleB(median, 2 * span);

    /// <summary>M - F on an even grid up to the span's end; null where the asymptote holds.</summary>
    private double[]? Table(int span)
    {
        lock (gate)
        {
            if (!tables.TryGetValue(span, out var table))
            {
                tables[span] = table = span > 1 && HasSettled(span - 1) ? null : RenewalEquation.Solve(life, End(span));
            }

            return table;
        }
    }

    private bool HasSettled(int span)
    {
        if (!double.IsFinite(offset))
        {
            return false;
        }

        if (Table(span) is not { } table)
        {
            return true;
        }

        return Enumerable
            .Range(table.Length / 2, table.Length / 2)
            .All(i =>
            {
                var usage = End(span) * i / (table.Length - 1);
                return Math.Abs(life.FailureProbability(usage) + table[i] - (usage / mean) - offset) < LineTolerance * usage / mean;
            });
    }
}
