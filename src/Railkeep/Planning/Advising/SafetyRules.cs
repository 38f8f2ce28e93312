using Railkeep.Cycles;
using Railkeep.Numerics;

namespace Railkeep.Planning;

/// <summary>
/// A critical component never runs to failure, and may not fail more often than today. A max_failure_rate takes the place of today's rate,
/// and must be met by the upper 95% bound. Either way the rule becomes a window of intervals, which has a lower end where work brings early failures.
/// </summary>
internal static class SafetyRules
{
    private const double ScanStep = 1.1;
    private const double ShortestScanned = 1e-3;
    private const double LivesScanned = 20;

    // Rates this close are equal, as those of a law without wear are at any interval.
    private const double SameRate = 1 + 1e-9;

    public static bool Guards(Component part) => part.Critical || part.MaxFailureRate is not null;

    /// <summary>The critical components for which there is no rate to keep and no limit.</summary>
    public static IEnumerable<Message> Unsettled(VehicleSeries series)
    {
        var parts = series.Cycle.Components.Where(part => part is { Critical: true, Limit: null, MaxFailureRate: null, IsFurtherShare: false });
        if (parts.Where(part => Baseline.Given(series, part) is null).Select(part => part.Name).ToList() is [_, ..] names)
        {
            yield return $"These are critical, but the study does not say how often they are done today, so there is no failure rate to keep: {names}. Give each a current interval, a limit or a max_failure_rate.";
        }
    }

    /// <summary>Null where no interval meets the component's max_failure_rate.</summary>
    public static IntervalWindow? WindowOf(VehicleSeries series, Component part, LifeDraws draws)
    {
        if (!Guards(part))
        {
            return IntervalWindow.Open;
        }

        var (shortest, longest) = Scanned(series, part);
        if (part.MaxFailureRate is { } most)
        {
            bool Meets(double interval) => draws.UpperRate(interval) <= most;
            var start = Scan(shortest, longest).FirstOrDefault(Meets);
            var window = start > 0 ? Around(start, Meets, shortest, longest) : (IntervalWindow?)null;
            return window is { } open && open.To == longest && !part.Critical && Meets(TaskCost.Never) ? open with { To = TaskCost.Never } : window;
        }

        // Where today's interval breaks the limit, the limit is the rule.
        if (Baseline.Given(series, part) is not { } today || today > part.Limit)
        {
            return new IntervalWindow(0, longest);
        }

        double Rate(double interval) => TaskCost.FailureRate(part.Life, part.Repair, interval);
        return Around(today, interval => Rate(interval) <= Rate(today) * SameRate, Math.Min(shortest, today), Math.Max(longest, today));
    }

    public static NoAnswerException Unmet(VehicleSeries series, Component part, LifeDraws draws)
    {
        var (shortest, longest) = Scanned(series, part);
        return new(
            $"No interval keeps {part.Name} within its max_failure_rate of {part.MaxFailureRate:exact}. The least upper bound that its level allows is {Scan(shortest, longest).Min(draws.UpperRate):2} failures per unit of usage. Allow the task at a lower level, gather more records, or check the rate."
        );
    }

    private static (double Shortest, double Longest) Scanned(VehicleSeries series, Component part)
    {
        double Most(Level level) => Math.Min(level.Max, series.Fleet.Calendar.UsageIn(level));
        var (own, top) = (series.Cycle.Levels[series.Cycle.LevelOf(part)], Most(series.Cycle.Levels[^1]));
        var median = part.Life.Quantile(0.5);
        var shortest = Math.Max(own.Min, ShortestScanned * Math.Min(Most(own), median));
        return (shortest, Math.Max(shortest, part.Critical ? Math.Max(top, part.Limit ?? 0) : Math.Max(top, LivesScanned * median)));
    }

    private static IEnumerable<double> Scan(double from, double to)
    {
        var factor = from < to ? ScanStep : 1 / ScanStep;
        for (var interval = from; from < to ? interval < to : interval > to; interval *= factor)
        {
            yield return interval;
        }

        yield return to;
    }

    // The unbroken run of intervals around one that meets the rule.
    private static IntervalWindow Around(double start, Func<double, bool> meets, double shortest, double longest)
    {
        double? End(double far)
        {
            var inside = start;
            foreach (var interval in Scan(start, far))
            {
                if (!meets(interval))
                {
                    return Roots.Boundary(meets, inside, interval);
                }

                inside = interval;
            }

            return null;
        }

        return new(End(shortest) ?? 0, End(longest) ?? longest);
    }
}
