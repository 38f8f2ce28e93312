using MathNet.Numerics.Distributions;
using Railkeep.Numerics;

namespace Railkeep.Status;

/// <summary>One unit's failures and risk, inside a group and outside it.</summary>
internal readonly record struct RatePair(int In, double RiskIn, int Out, double RiskOut);

/// <summary>A group's rate over that of the rest.</summary>
/// <param name="Score">The signed root of the likelihood-ratio statistic, which is taken to follow Student's law since the scatter is estimated.</param>
internal readonly record struct RateRatio(double Ratio, double Score, int Freedom)
{
    /// <summary>Of so high a score, if the group were no worse.</summary>
    public double Chance => Freedom > 0 && Score > 0 ? StudentT.CDF(0, 1, Freedom, -Score) : 1;
}

/// <summary>Tests of a group's rate in which the units may differ among themselves, so that a depot is not blamed for the vehicles that it happens to have.</summary>
internal static class RateTests
{
    private const int Rounds = 12;

    // Stands for a rate of 0, which has no logarithm.
    private const double LeastRate = 1e-12;

    /// <summary>For units that lie on one side: negative binomial counts, whose variance m + v·m² is estimated within the two sides.</summary>
    public static RateRatio Between(RatePair[] pairs)
    {
        (int Failures, double Risk)[] inside = [.. pairs.Where(pair => pair.RiskIn > 0).Select(pair => (pair.In, pair.RiskIn))],
            outside = [.. pairs.Where(pair => pair.RiskOut > 0).Select(pair => (pair.Out, pair.RiskOut))],
            both = [.. inside, .. outside];
        if (inside.Length == 0 || outside.Length == 0 || both.Length <= 2)
        {
            return default;
        }

        double variance = 0,
            own = 0,
            others = 0,
            common = 0;
        for (var round = 0; round < Rounds; round++)
        {
            (own, others, common) = (Rate(inside, variance * own), Rate(outside, variance * others), Rate(both, variance * common));
            double excess = 0,
                weight = 0;
            for (var i = 0; i < both.Length && round < Rounds / 2; i++)
            {
                var mean = both[i].Risk * (i < inside.Length ? own : others);
                var (miss, damping) = (both[i].Failures - mean, (1 + (variance * mean)) * (1 + (variance * mean)));
                excess += ((miss * miss * both.Length / (both.Length - 2)) - both[i].Failures) / damping;
                weight += mean * mean / damping;
            }

            // The last rounds hold the variance, and settle the rates.
            variance = weight > 0 ? Math.Max(0, excess / weight) : variance;
        }

        var gain = Gain(inside, own, common, variance) + Gain(outside, others, common, variance);
        return new(own / others, Math.Sign(own - others) * Math.Sqrt(2 * Math.Max(0, gain)), both.Length - 2);
    }

    /// <summary>For units that lie on both sides, each held against itself: of its failures, those inside are binomial, with any excess scatter allowed for.</summary>
    public static RateRatio Within(RatePair[] pairs)
    {
        var units = Array.FindAll(pairs, pair => pair is { RiskIn: > 0, RiskOut: > 0 } && pair.In + pair.Out > 0);
        double log = 0,
            scatter = 1;
        for (var round = 0; round < Rounds && units.Length > 1; round++)
        {
            var (ratio, slope, bend, squares) = (Math.Exp(log), 0.0, 0.0, 0.0);
            foreach (var (failed, risk, others, otherRisk) in units)
            {
                var share = ratio * risk / ((ratio * risk) + otherRisk);
                var miss = failed - ((failed + others) * share);
                (slope, bend, squares) = (slope + miss, bend + ((failed + others) * share * (1 - share)), squares + (miss * miss));
            }

            (log, scatter) = (log + Math.Clamp(slope / bend, -1, 1), Math.Max(1, squares / bend * units.Length / (units.Length - 1)));
        }

        var gain = units.Sum(unit =>
            (unit.In * log) - ((unit.In + unit.Out) * Math.Log(((Math.Exp(log) * unit.RiskIn) + unit.RiskOut) / (unit.RiskIn + unit.RiskOut)))
        );
        return double.IsFinite(gain) ? new(Math.Exp(log), Math.Sign(log) * Math.Sqrt(2 * Math.Max(0, gain) / scatter), units.Length - 1) : default;
    }

    // A step towards the root of Σ (n − rate·risk)/(1 + v·rate·risk).
    private static double Rate((int Failures, double Risk)[] units, double damping)
    {
        var (failures, risks) = (0.0, 0.0);
        foreach (var (failed, risk) in units)
        {
            (failures, risks) = (failures + (failed / (1 + (damping * risk))), risks + (risk / (1 + (damping * risk))));
        }

        return Math.Max(LeastRate, failures) / risks;
    }

    private static double Gain((int Failures, double Risk)[] units, double rate, double common, double variance)
    {
        double Height(int failures, double mean) =>
            (failures * Math.Log(mean)) - (variance > 0 ? (failures + (1 / variance)) * LogSpace.Log1p(variance * mean) : mean);
        return units.Sum(unit => Height(unit.Failures, rate * unit.Risk) - Height(unit.Failures, common * unit.Risk));
    }
}
