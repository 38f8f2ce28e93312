using System.Runtime.CompilerServices;

namespace Railkeep.Planning.Search;

/// <summary>
/// The mean queue of a shop that a finite fleet feeds, as a birth-and-death chain in the vehicles present. It is Erlang's chain with three changes.
/// Each step of the queue is worth κ vehicles, as in Pollaczek and Khinchine's formula. Planned arrivals are periodic, so that their count over
/// a cycle is a Brownian bridge, which takes p²q²/(2κ²·vehicles) off the logarithm of the chance of a queue q. And once the reserve has run out,
/// each further vehicle in the shop is one fewer running. With exponential work it is exact for a huge fleet, and for a fleet with no reserve.
/// </summary>
/// <param name="Load">Arrivals × bay hours, at full traffic.</param>
/// <param name="PlannedShare">p, the share of the load that is planned.</param>
/// <param name="Variability">κ = (1 + CV²)/2 of the bay times.</param>
internal readonly record struct FleetQueue(double Load, double PlannedShare, double Variability, int Running, int Reserve)
{
    // A state this share of the total no longer changes the queue.
    private const double LastWeight = 1e-13;

    /// <summary>Scaled up to the full traffic, as the simulation's costs are. The load must be below the bays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Mean(int bays)
    {
        double weight = 1,
            withFreeBay = 0,
            withQueue = 0,
            waiting = 0,
            drain = 0,
            bridged = 0;
        var steadiness = PlannedShare * PlannedShare / (Running + Reserve);

        // A queue that lasts for whole cycles has gained all that periodic arrivals can give: κ has lost their p²/2, and the rest of the noise
        // remains.
        var mostBridge = (1 - (Load / bays)) * ((Variability / (Variability - (PlannedShare * PlannedShare / 2))) - 1);

        var (perRunning, usuallyRelieved, bridgePerVehicle) = (1.0 / Running, Math.Min(Load, Reserve), steadiness / Variability);

        // States far below the load have no weight.
        for (var state = (int)Math.Max(0, Load - (8 * Math.Sqrt(Load))); weight > LastWeight * (withFreeBay + withQueue); state++)
        {
            // No value here is NaN, which spares the comparisons their test for it.
            var queue = Variability * Math.Max(0, state - bays);
            var present = Math.Min(state, bays) + queue;
            var relieved = double.MinNative(present, Reserve);
            var running = double.MaxNative(0, 1 - ((present - relieved) * perRunning));
            var pace = double.MaxNative(0, running - (steadiness * (double.MinNative(relieved, bays) - usuallyRelieved)));
            var bridge = double.MinNative(double.MinNative(pace, mostBridge), bridgePerVehicle * double.MaxNative(0, relieved - bays));
            if (state < bays)
            {
                withFreeBay += weight * running;
            }
            else
            {
                (withQueue, waiting) = (withQueue + (weight * running), waiting + (weight * queue));
                (drain, bridged) = (drain + (weight * (bays - (Load * pace))), bridged + (weight * Load * bridge));
            }

            weight *= Load * (pace - bridge) / Math.Min(state + 1, bays);
        }

        // The bridge shortens queues but turns no vehicle away, so the states with every bay busy gain the weight that keeps the flow in balance.
        var gain = drain > 0 ? 1 + (bridged / drain) : 1;
        return waiting > 0 ? gain * waiting / (withFreeBay + (gain * withQueue)) : 0;
    }
}
