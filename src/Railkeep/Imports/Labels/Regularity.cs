using System.Runtime.InteropServices;
using Railkeep.Imports.Rows;

namespace Railkeep.Imports.Labels;

/// <summary>
/// How regularly a group of orders comes to each vehicle: the coefficient of variation of the gaps. Failures come at random, which gives 1.
/// A level gives about 0.35, since higher visits take the place of some of its own.
/// </summary>
internal static class Regularity
{
    public const double Regular = 0.6,
        Random = 0.75;

    private const int FewestGaps = 8,
        MostGaps = 5_000;

    /// <summary>A gap over this many medians is a time in store or a missing export. Without such gaps, random orders give about 0.9.</summary>
    private const double LongestGap = 5;

    /// <summary>For each group that has gaps enough; a negative group is none.</summary>
    public static Dictionary<int, double> Scatter(DepotExports exports, Func<ExportedOrder, int> groupOf)
    {
        Dictionary<int, List<double>> gaps = [];
        Dictionary<int, double> last = [];
        foreach (var vehicle in exports.Vehicles.All)
        {
            last.Clear();
            foreach (var order in vehicle.Orders)
            {
                var group = groupOf(order);
                if (
                    group >= 0
                    && last.TryGetValue(group, out var before)
                    && order.Day - before is var gap and > 0
                    && (CollectionsMarshal.GetValueRefOrAddDefault(gaps, group, out _) ??= []) is { Count: < MostGaps } sample
                )
                {
                    sample.Add(gap);
                }

                last[group] = order.Day;
            }
        }

        return gaps.Where(pair => pair.Value.Count >= FewestGaps).ToDictionary(pair => pair.Key, pair => Variation(pair.Value));
    }

    private static double Variation(List<double> gaps)
    {
        var longest = LongestGap * gaps.Order().ElementAt(gaps.Count / 2);
        gaps.RemoveAll(gap => gap > longest);
        var mean = gaps.Average();
        return Math.Sqrt(gaps.Average(gap => (gap - mean) * (gap - mean))) / mean;
    }
}
