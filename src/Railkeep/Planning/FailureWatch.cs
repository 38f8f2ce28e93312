using MathNet.Numerics;

namespace Railkeep.Planning;

/// <summary>The failures that a plan expects in a year, and the count that would show it to be wrong.</summary>
public sealed record FailureWatch
{
    internal const double FalseAlarm = 0.01;

    private const int MostRisen = 5;

    private FailureWatch(string series, string? component, double? today, double expected) =>
        (Series, Component, Today, Expected, ReviewAt) = (series, component, today, expected, Unlikely(expected));

    public string Series { get; }

    /// <summary>Null for all of them together.</summary>
    public string? Component { get; }

    /// <summary>Under today's practice; null where that is not costed.</summary>
    public double? Today { get; }

    public double Expected { get; }

    /// <summary>The least count that chance alone would reach in under one year in a hundred.</summary>
    public double ReviewAt { get; }

    /// <summary>For each series: all its failures, each guarded component, and the few others whose failures the plan makes dearest.</summary>
    public static IReadOnlyList<FailureWatch> Of(Study study, Plan plan) =>
        [.. study.Series.SelectMany((series, i) => Of(series, plan.Proposed!.Series[i], plan.Current?.Series[i]))];

    // The Poisson chance of n or more is the regularised lower gamma function P(n, mean), which falls as n grows.
    internal static double Unlikely(double mean)
    {
        var (likely, unlikely) = (0.0, Math.Ceiling(mean + (4 * Math.Sqrt(mean)) + 4));
        while (Math.Floor((likely + unlikely) / 2) is var middle && middle > likely && middle < unlikely)
        {
            (likely, unlikely) = SpecialFunctions.GammaLowerRegularized(middle, mean) < FalseAlarm ? (likely, middle) : (middle, unlikely);
        }

        return unlikely;
    }

    private static IEnumerable<FailureWatch> Of(VehicleSeries series, SeriesPlan proposed, SeriesPlan? today)
    {
        var (tasks, parts) = (proposed.Cycle.Tasks, series.Cycle.Components);
        double Yearly(int task) => proposed.AnnualUsage * tasks[task].FailureRate;
        double? Before(int task) => today?.AnnualUsage * today?.Cycle.Tasks[task].FailureRate;
        var all = Enumerable.Range(0, tasks.Count).ToList();
        var guarded = all.FindAll(task => parts[task] is { Critical: true } or { Limit: not null } or { MaxFailureRate: not null });
        var risen = all.Except(guarded)
            .Where(task => Yearly(task) > Before(task))
            .OrderByDescending(task => (Yearly(task) - Before(task)) * parts[task].FailureCost)
            .Take(MostRisen);
        return
        [
            new(series.Name, null, today is null ? null : all.Sum(Before), all.Sum(Yearly)),
            .. guarded.Concat(risen).Select(task => new FailureWatch(series.Name, tasks[task].Component, Before(task), Yearly(task))),
        ];
    }
}
