using System.Runtime.InteropServices;
using Railkeep.Imports.Rows;
using Railkeep.Numerics;

namespace Railkeep.Imports.Usage;

/// <summary>The times that one vehicle stood in the depot, with overlapping orders joined.</summary>
/// <param name="orders">In order of time. Their times must not change afterwards.</param>
internal sealed class DepotStays(List<ExportedOrder> orders)
{
    // The stays take almost half the memory of the orders, and are quick to find again, so the collector may have them between uses.
    private readonly WeakReference<Joined?> kept = new(null);

    public IEnumerable<(double Start, double End)> All => Stays is var stays ? stays.Starts.Zip(stays.Ends) : [];

    private Joined Stays
    {
        get
        {
            if (!kept.TryGetTarget(out var stays))
            {
                kept.SetTarget(stays = Join());
            }

            return stays;
        }
    }

    /// <summary>The days between two times that the vehicle was not in the depot.</summary>
    public double Running(double from, double to) => to - from - (Stood(to) - Stood(from));

    /// <summary>The days in the depot before a time.</summary>
    public double Stood(double time)
    {
        var (starts, ends, before) = Stays;
        var index = Rising.CountUpTo(starts, time) - 1;
        return index < 0 ? 0 : before[index] + Math.Min(time, ends[index]) - starts[index];
    }

    private Joined Join()
    {
        var stays = new Joined(new(orders.Count), new(orders.Count), new(orders.Count));
        var (starts, ends, before) = stays;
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

        return stays;
    }

    /// <param name="Before">The days stood before each stay.</param>
    private sealed record Joined(List<double> Starts, List<double> Ends, List<double> Before);
}
