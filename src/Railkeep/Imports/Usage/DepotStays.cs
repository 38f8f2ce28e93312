using System.Runtime.InteropServices;
using Railkeep.Imports.Rows;
using Railkeep.Numerics;

namespace Railkeep.Imports.Usage;

/// <summary>The times that one vehicle stood in the depot, with overlapping orders joined.</summary>
internal sealed class DepotStays
{
    private readonly List<double> starts;
    private readonly List<double> ends;

    // The days stood before each stay.
    private readonly List<double> before;

    /// <param name="orders">In order of time.</param>
    public DepotStays(List<ExportedOrder> orders)
    {
        (starts, ends, before) = (new(orders.Count), new(orders.Count), new(orders.Count));
        foreach (ref var order in CollectionsMarshal.AsSpan(orders))
        {
            if (!order.Counts || !(order.Hours > 0))
            {
                continue;
            }

            if (ends.Count > 0 && order.Start <= ends[^1])
            {
                ends[^1] = Math.Max(ends[^1], order.End);
                continue;
            }

            before.Add(ends.Count == 0 ? 0 : before[^1] + ends[^1] - starts[^1]);
            starts.Add(order.Start);
            ends.Add(order.End);
        }
    }

    public IEnumerable<(double Start, double End)> All => starts.Zip(ends);

    /// <summary>The days between two times that the vehicle was not in the depot.</summary>
    public double Running(double from, double to) => to - from - (Stood(to) - Stood(from));

    /// <summary>The days in the depot before a time.</summary>
    public double Stood(double time)
    {
        var index = Rising.CountUpTo(starts, time) - 1;
        return index < 0 ? 0 : before[index] + Math.Min(time, ends[index]) - starts[index];
    }
}
