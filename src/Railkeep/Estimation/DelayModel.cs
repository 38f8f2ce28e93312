using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>
/// The prior and the likelihood of a component's delays. A point of the unit cube stands for a delay law and a chance of detection, so that
/// the prior is uniform. The rate of defects has Jeffreys' prior, and is integrated out.
/// </summary>
/// <remarks>
/// After earlier gaps of length P, the failures by the usage t since an inspection are k·r·Σ qⁿ·(J(t + nP) - J(nP)), and the defects found
/// after T are k·r²·Σ qⁿ·(T + nP - J(T + nP)), n ≥ 0. All the counts are Poisson and independent.
/// </remarks>
internal sealed class DelayModel
{
    public const int Dimensions = 5;

    // Defects missed so often that this share is left no longer count.
    private const double Forgotten = 2e-3;

    // Gaps are pooled where their lengths, and those of the gaps before them, lie within these factors.
    private const double LikeLengths = 1.1;
    private const double LikeBefore = 1.6;
    private const int AgeBins = 8;
    private const double NoneLeft = 1e-9;

    private static readonly double[] LogNodes = [.. Enumerable.Range(0, GridDelay.MostNodes).Select(i => Math.Log(GridDelay.Node(i)))];

    private readonly double unit;
    private readonly double? detection;
    private readonly (double Length, double Before, int Gaps, int? Found)[] pools;
    private readonly (double From, double To, double Before, int Count)[] failures;

    /// <param name="detection">Null where it is not known.</param>
    public DelayModel(InspectionRecord record, double? detection)
    {
        (unit, this.detection, Events) = (record.Usual, detection, record.Found + record.Failures);
        double Class(double length, double factor) => Math.Round(Math.Log(Math.Max(length / unit, 0.1), factor));
        var alike = record
            .Gaps.GroupBy(gap => Class(gap.Before, LikeBefore))
            .Select(gaps => (Gaps: gaps, Before: gaps.Average(gap => gap.Before)))
            .ToList();
        pools =
        [
            .. from one in alike
            from gaps in one.Gaps.GroupBy(gap => (Open: gap.Found is null, Class(gap.Length, gap.Found is null ? LikeBefore : LikeLengths)))
            select (gaps.Average(gap => gap.Length), one.Before, gaps.Count(), gaps.Key.Open ? null : gaps.Sum(gap => gap.Found)),
        ];
        var width = unit / AgeBins;
        failures =
        [
            .. from one in alike
            from bin in one.Gaps.SelectMany(gap => gap.Failures).GroupBy(age => Math.Ceiling(age / width))
            select ((bin.Key - 1) * width, bin.Key * width, one.Before, bin.Count()),
        ];
    }

    /// <summary>Failures and defects found, together.</summary>
    public int Events { get; }

    /// <summary>The account at a point, with one defect per unit of usage.</summary>
    public DefectFlow At(double[] point)
    {
        static double Between(double low, double high, double share) => low * Math.Pow(high / low, share);

        // A Weibull delay, in usual intervals. Half the time some failures give no warning at all.
        var (shape, logScale) = (Between(0.7, 5, point[0]), Math.Log(Between(0.1, 12, point[1])));
        var sudden = Math.Pow(Math.Max(0, (2 * point[2]) - 1), 2);

        // Inspections hide the delays that are longer than their interval. So half the time a further hazard sets in just there.
        var hidden = point[3] < 0.5 ? 0 : Between(0.3, 100, (2 * point[3]) - 1);
        Span<double> shares = stackalloc double[GridDelay.MostNodes];
        var last = 0;
        for (; last < shares.Length - 1; last++)
        {
            var past = Math.Max(0, GridDelay.Node(last) - 1);
            var left = (1 - sudden) * Math.Exp(-Math.Exp(shape * (LogNodes[last] - logScale)) - (hidden * past * past));
            if (left < NoneLeft)
            {
                break;
            }

            shares[last] = 1 - left;
        }

        shares[last] = 1;

        // Unless it is given, detection is perfect half the time, and otherwise from 0.5 to 1.
        return new DefectFlow(1, new GridDelay(unit, [.. shares[..(last + 1)]]), detection ?? Math.Min(1, 0.5 + point[4]));
    }

    public double LogLikelihood(double[] point)
    {
        var flow = At(point);
        var (sum, exposure) = (0.0, 0.0);
        foreach (var (length, before, gaps, found) in pools)
        {
            var (failed, seen) = Expected(flow, 0, length, before);
            exposure += gaps * (failed + (found is null ? 0 : seen));
            sum += found > 0 ? found.Value * Math.Log(Math.Max(seen, NoneLeft * unit)) : 0;
        }

        foreach (var (from, to, before, count) in failures)
        {
            sum += count * Math.Log(Math.Max(Expected(flow, from, to, before).Failed, NoneLeft * unit));
        }

        return sum - ((Events + 0.5) * Math.Log(exposure));
    }

    /// <summary>The failures and defects found that the whole record would hold, at one defect per unit of usage.</summary>
    public double Exposure(DefectFlow flow) =>
        pools.Sum(pool =>
            Expected(flow, 0, pool.Length, pool.Before) is var (failed, seen) ? pool.Gaps * (failed + (pool.Found is null ? 0 : seen)) : 0
        );

    /// <summary>The failures of one part that an account of its defects expects in some gaps.</summary>
    public static double Failures(DefectFlow flow, IEnumerable<InspectionGap> gaps) =>
        flow.Rate * gaps.Sum(gap => Expected(flow, 0, gap.Length, gap.Before).Failed);

    // The failures between two usages since an inspection, and the defects that an inspection at the second would find.
    private static (double Failed, double Found) Expected(DefectFlow flow, double from, double to, double before)
    {
        var (failed, found, chance) = (0.0, 0.0, flow.Detection);
        for (var (weight, back) = (1.0, 0.0); weight > Forgotten; weight *= 1 - chance, back += before)
        {
            var reached = flow.Delay.Failures(to + back);
            failed += weight * (reached - flow.Delay.Failures(from + back));
            found += weight * (to + back - reached);
        }

        return (chance * failed, chance * chance * found);
    }
}
