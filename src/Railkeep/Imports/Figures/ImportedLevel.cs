using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;
using Railkeep.Imports.Usage;
using Railkeep.Messages;

namespace Railkeep.Imports.Figures;

/// <summary>A level as the depot really works it.</summary>
/// <param name="Current">Today's interval.</param>
/// <param name="Hours">The mean stay, less the mending of defects; null where the exports do not show it, like the cost.</param>
/// <param name="VisitCost">The mean cost of a visit, its tasks included.</param>
internal sealed record ImportedLevel(string Series, string Name, double Current, double? Hours, double? VisitCost, int Visits)
{
    private const int FewestGaps = 5,
        MostPoints = 600;

    /// <summary>An interval this near a multiple of the level below is that multiple.</summary>
    private const double NestingSlack = 0.02;

    /// <summary>The last year's intervals stand for today's where they differ from the earlier ones by more than this.</summary>
    private const double ChangeOfPractice = 0.1;

    /// <summary>The intervals that were seen whole, from one visit to the next. With few, <see cref="Current"/> is the usage per visit.</summary>
    public int Intervals { get; init; }

    /// <summary>Eight intervals in ten lie within this.</summary>
    public ValueRange? Usual { get; init; }

    /// <summary>The interval before the last year, where it was another.</summary>
    public double? Earlier { get; init; }

    /// <summary>Set where the visits keep to the calendar much better than to usage.</summary>
    public double? Days { get; init; }

    /// <summary>A sample of the intervals, each at its end.</summary>
    internal IReadOnlyList<(DateTime When, double Usage)> Points { get; init; } = [];

    /// <summary>A higher visit includes the lower ones, so a level's interval runs between visits of that level or any above.</summary>
    public static List<ImportedLevel> Of(string series, IReadOnlyList<WatchedVehicle> vehicles, Visits visits, FleetTimeline timeline)
    {
        List<ImportedLevel> levels = [];
        var usage = vehicles.Sum(vehicle => vehicle.Usage(timeline.From, timeline.Until));
        foreach (var (k, name) in visits.Levels.Index())
        {
            var (hours, cost, count, atOrAbove) = (new Average(), new Average(), 0, 0);
            foreach (var all in visits.ByVehicle)
            {
                foreach (ref var visit in CollectionsMarshal.AsSpan(all))
                {
                    (atOrAbove, count) = (atOrAbove + (visit.Level >= k ? 1 : 0), count + (visit.Level == k ? 1 : 0));
                    hours.Add(visit.Level == k ? visit.Hours : double.NaN);
                    cost.Add(visit.Level == k && visit.Cost > 0 ? visit.Cost : double.NaN);
                }
            }

            // The last year's gaps are gathered from the back of the arrays, and the earlier ones from the front.
            var gaps = Gaps(visits, k);
            var total = gaps.Count();
            var (usages, spans, split, back) = (new double[total], new double[total], 0, total);
            foreach (var gap in gaps)
            {
                var at = gap.When > timeline.Until - Year.Days ? --back : split++;
                (usages[at], spans[at]) = (gap.Usage, gap.Days);
            }

            var (lately, earlier) = (usages[split..], usages[..split]);
            var changed =
                Math.Min(lately.Length, earlier.Length) >= 4 * FewestGaps && Math.Abs((Median(lately) / Median(earlier)) - 1) > ChangeOfPractice;
            var (sample, days) = changed ? (lately, spans[split..]) : (usages, spans);
            var interval = sample.Length >= FewestGaps ? Median(sample) : Math.Max(usage / Math.Max(1, atOrAbove), sample.DefaultIfEmpty().Max());
            var byCalendar = !timeline.InDays && sample.Length >= 4 * FewestGaps && Spread(days) < 0.6 * Spread(sample);
            levels.Add(
                new(
                    series,
                    name,
                    Rounded(interval, levels.LastOrDefault()?.Current, sample.Length),
                    hours.Mean > 0 ? hours.Mean - MendingWithin(visits, k) : null,
                    cost.Mean,
                    count
                )
                {
                    Intervals = total,
                    Usual =
                        sample.Length >= FewestGaps
                            ? new(Ranked(sample, sample.Length / 10), Ranked(sample, sample.Length - 1 - (sample.Length / 10)))
                            : null,
                    Earlier = changed ? Numerals.Round(Median(earlier), 3) : null,
                    Days = byCalendar ? Math.Max(1, Math.Round(Median(days))) : null,
                    Points = [.. gaps.Where((_, i) => i % (1 + (total / MostPoints)) == 0).Select(gap => (DateTime.FromOADate(gap.When), gap.Usage))],
                }
            );
        }

        return levels;
    }

    private static IEnumerable<(double When, double Usage, double Days)> Gaps(Visits visits, int level)
    {
        foreach (var all in visits.ByVehicle)
        {
            for (int i = 0, last = -1; i < all.Count; i++)
            {
                if (all[i].Level >= level && last >= 0 && all[i].Usage > all[last].Usage)
                {
                    yield return (all[i].Start, all[i].Usage - all[last].Usage, all[i].Start - all[last].Start);
                }

                last = all[i].Level >= level ? i : last;
            }
        }
    }

    // A plan adds the mending of defects to a visit's hours, so the part of it that the stays already hold is taken out of them.
    // That is the slope of a stay against its mending: 0 where the two go on side by side, and 1 where one follows the other.
    private static double MendingWithin(Visits visits, int level)
    {
        var timed = visits.ByVehicle.SelectMany(own => own).Where(visit => visit.Level == level && visit.Hours > 0);
        if (!timed.Any(visit => visit.Mending > 0))
        {
            return 0;
        }

        var (stay, mending) = (timed.Average(visit => visit.Hours), timed.Average(visit => visit.Mending));
        var slope = timed.Sum(visit => (visit.Hours - stay) * (visit.Mending - mending)) / timed.Sum(visit => Math.Pow(visit.Mending - mending, 2));
        return slope > 0 ? Math.Min(Math.Min(slope, 1) * mending, stay - timed.Min(visit => visit.Hours)) : 0;
    }

    // What would stand at this index if the values were sorted. It reorders them.
    private static double Ranked(double[] values, int index) => ArrayStatistics.OrderStatisticInplace(values, index + 1);

    // The median, since a visit that was never written down doubles one interval.
    private static double Median(double[] values) => (Ranked(values, values.Length / 2) + Ranked(values, (values.Length - 1) / 2)) / 2;

    private static double Spread(double[] values) => (Ranked(values, values.Length * 3 / 4) - Ranked(values, values.Length / 4)) / Median(values);

    // Rules set round intervals that nest; the figure found differs from them by the depot's scatter.
    private static double Rounded(double interval, double? below, int gaps)
    {
        if (
            below is { } lower
            && Math.Max(2, Math.Round(interval / lower)) * lower is var nested
            && ((gaps < FewestGaps && interval > 1.5 * lower) || Math.Abs((interval / nested) - 1) <= NestingSlack)
        )
        {
            return nested;
        }

        // A higher level cannot come more often than the one that it includes.
        interval = Math.Max(interval, 1.05 * below ?? 0.01);
        return Numerals.Round(interval, Math.Abs((Numerals.Round(interval, 2) / interval) - 1) <= 0.015 ? 2 : 3);
    }
}
