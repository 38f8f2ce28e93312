using System.Runtime.InteropServices;
using Railkeep.Lifetimes;
using Railkeep.Numerics;
using Railkeep.Records;

namespace Railkeep.Estimation;

internal enum LevelVerdict
{
    /// <summary>The log cannot tell.</summary>
    Unclear,

    /// <summary>The failures follow the visits of one level.</summary>
    Clear,

    /// <summary>The failures are many and follow no level's visits. Any of them may still be what keeps the part young.</summary>
    NoAgeing,
}

/// <summary>What a log says about which level of visit restores a component.</summary>
/// <param name="Chances">
/// For each of the log's levels, that it is the lowest to restore the component. With the chance of none, they add to 1.
/// </param>
internal sealed record RestoringLevel(string Component, int Failures, IReadOnlyList<double> Chances, double ChanceOfNone)
{
    public const double ClearChance = 0.9;
    private const int ManyFailures = 20;

    /// <summary>An index into the log's levels.</summary>
    public int Likeliest => Chances.Index().MaxBy(level => level.Item).Index;

    public LevelVerdict Verdict =>
        Chances[Likeliest] >= ClearChance ? LevelVerdict.Clear
        : Failures >= ManyFailures && ChanceOfNone > Chances[Likeliest] ? LevelVerdict.NoAgeing
        : LevelVerdict.Unclear;
}

/// <summary>
/// Compares the likelihood of each component's failures with its age reset at each level in turn, and at none.
/// With n_k failures in the usage E_k spent in age bin k, a hazard that is r_k there is Π (r_k / r̄)^n_k times as likely as a steady one, where
/// r̄ = Σ E_k·r_k / Σ E_k. The rate itself drops out, and usage at an unknown age counts as 1, so levels compare fairly though they know the
/// ages over different usage. A level's evidence is the mean of that ratio over the hazards that a restored part may have.
/// </summary>
internal static class RestoringLevels
{
    // Bins of a twelfth of the level's mean stretch, up to twice that stretch, and one beyond.
    private const int BinsPerInterval = 12;
    private const int Bins = (2 * BinsPerInterval) + 1;

    // The prior chance that a restored part shows no ageing within today's interval, because the visit comes before it wears.
    private const double HiddenWear = 0.3;
    private const double EarlyShape = 0.6;

    private static readonly double[][] Hazards = [.. AgeingHazards()];

    /// <summary>One for each of a checked log's components, in its order; none where the log has no whole visits.</summary>
    /// <param name="intervals">Each level's interval today, where it is known from elsewhere.</param>
    public static IReadOnlyList<RestoringLevel> Of(WorkLog log, IReadOnlyList<double?>? intervals = null)
    {
        if (log.Visits == 0)
        {
            return [];
        }

        var rules = new LogRules(_ => RepairKind.Minimal) { Intervals = intervals ?? [] };
        var evidence = new double[log.Levels.Count][];
        Chunks.For(evidence.Length, level => evidence[level] = LogEvidence(log, new VisitSpans(log, level, rules)));
        var failures = new int[log.Components.Count];
        foreach (var vehicle in log.Vehicles)
        {
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                if (order.Event == WorkEvent.Failure)
                {
                    failures[log.Slots[order.Slot]]++;
                }
            }
        }

        return
        [
            .. log.Components.Select(
                (name, i) =>
                {
                    var most = Math.Max(0, evidence.Max(level => level[i]));
                    List<double> weights = [.. evidence.Select(level => Math.Exp(level[i] - most)), Math.Exp(-most)];
                    var total = weights.Sum();
                    return new RestoringLevel(name, failures[i], [.. weights.SkipLast(1).Select(weight => weight / total)], weights[^1] / total);
                }
            ),
        ];
    }

    // Each bin's mean hazard, for H(x) = early·x^0.6 + random·x + wear·x^shape, with the age x in intervals.
    private static IEnumerable<double[]> AgeingHazards() =>
        from shape in (double[])[1.5, 2, 2.7, 3.5, 4.7, 6.3, 8]
        from wear in (double[])[0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 0.995]
        from earlyShare in (double[])[0, 0, 0.4, 0.9]
        let early = earlyShare * (1 - wear)
        let cumulative = (Func<double, double>)(
            age => (early * Math.Pow(age, EarlyShape)) + ((1 - wear - early) * age) + (wear * Math.Pow(age, shape))
        )
        select Enumerable
            .Range(0, Bins)
            .Select(bin => cumulative((bin + 1.0) / BinsPerInterval) - cumulative((double)bin / BinsPerInterval))
            .ToArray();

    // For each component, the log of how much likelier its failures are if this level restores it than if none does.
    private static double[] LogEvidence(WorkLog log, VisitSpans spans)
    {
        if (spans.Counts.Count == 0)
        {
            return new double[log.Components.Count];
        }

        // Weighted by length, so that the stretches which the log's end cuts short count for little.
        var width = spans.Counts.Sum(span => span.Count * span.Age * span.Age) / spans.Counts.Sum(span => span.Count * span.Age) / BinsPerInterval;
        var usage = new double[Bins];
        foreach (var (entry, age, count) in spans.Counts)
        {
            for (var bin = 0; bin < Bins; bin++)
            {
                usage[bin] += count * Math.Max(0, (bin == Bins - 1 ? age : Math.Min(age, (bin + 1) * width)) - Math.Max(entry, bin * width));
            }
        }

        var logRatios = Array.ConvertAll(
            Hazards,
            hazard =>
            {
                var mean = Dot(hazard, usage) / usage.Sum();
                return Array.ConvertAll(hazard, rate => Math.Log(rate / mean));
            }
        );
        return Array.ConvertAll(
            FailuresByAge(log, spans, width),
            counts =>
            {
                var logs = Array.ConvertAll(logRatios, ratios => Dot(ratios, counts));
                var most = Math.Max(0, logs.Max());
                return most + Math.Log((HiddenWear * Math.Exp(-most)) + ((1 - HiddenWear) * logs.Average(each => Math.Exp(each - most))));
            }
        );
    }

    // In order, so that the last digits are the same on every processor.
    private static double Dot(double[] one, double[] other)
    {
        var sum = 0.0;
        for (var i = 0; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    // A fault that is found at a visit shows when the part was looked at, and not when it failed, so it is not counted.
    private static double[][] FailuresByAge(WorkLog log, VisitSpans spans, double width)
    {
        double[][] counts = [.. log.Components.Select(_ => new double[Bins])];
        List<double> visits = [];
        foreach (var vehicle in spans.Vehicles)
        {
            // The visits come first, in order of usage.
            visits.Clear();
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Log.Orders))
            {
                if (order.IsVisit)
                {
                    visits.Add(order.Usage);
                }
                else if (
                    order.Event == WorkEvent.Failure
                    && order.Usage >= vehicle.From
                    && vehicle.SpanOf(order.Usage) is >= 0 and var span
                    && !(Rising.CountUpTo(visits, order.Usage) is > 0 and var passed && visits[passed - 1] == order.Usage)
                )
                {
                    counts[log.Slots[order.Slot]][(int)Math.Min(Bins - 1, (order.Usage - vehicle.Renewals[span]) / width)]++;
                }
            }
        }

        return counts;
    }
}
