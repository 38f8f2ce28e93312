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
        Random = 0.85;

    private const int FewestGaps = 8;

    /// <summary>For each group that has gaps enough; a negative group is none.</summary>
    public static Dictionary<int, double> Scatter(DepotExports exports, Func<ExportedOrder, int> groupOf)
    {
        Dictionary<int, (int Count, double Sum, double Squares)> gaps = [];
        Dictionary<int, double> last = [];
        foreach (var vehicle in exports.Vehicles.All)
        {
            last.Clear();
            foreach (var order in vehicle.Orders)
            {
                var group = groupOf(order);
                if (group >= 0 && last.TryGetValue(group, out var before) && order.Day - before is var gap and > 0)
                {
                    ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(gaps, group, out _);
                    sums = (sums.Count + 1, sums.Sum + gap, sums.Squares + (gap * gap));
                }

                last[group] = order.Day;
            }
        }

        return gaps.Where(pair => pair.Value.Count >= FewestGaps)
            .ToDictionary(
                pair => pair.Key,
                pair => Math.Sqrt(Math.Max(0, (pair.Value.Count * pair.Value.Squares / (pair.Value.Sum * pair.Value.Sum)) - 1))
            );
    }
}
