namespace Railkeep.Depots;

/// <summary>How many levels of a depot's chain must be held, and whether that is within reach. It takes no memory to find out.</summary>
/// <param name="Top">The most vehicles present in any state that is held.</param>
internal readonly record struct ChainSize(int Top, double States, bool IsSolvable)
{
    private const double MostStates = 300_000;
    private const double MostWaitSteps = 1e9;

    public static ChainSize Of(Depot depot)
    {
        var top = LastLikelyLevel(depot);
        var (busy, queued) = (Math.Min(top, depot.Bays), Math.Max(0, top - depot.Bays));
        var block = PhaseCounts.Ways(depot.Phases, busy);
        var states = PhaseCounts.Ways(depot.Phases + 1, busy) + (queued * block);
        var waitSteps = (queued + 1.0) * block * depot.Phases * ((queued / 2.0) + busy);

        // The chance of a whole job with no arrival must not underflow.
        var inRange = depot.Phases * Math.Log(1 + (depot.Load / depot.Phases)) < 600;
        return new ChainSize(top, states, depot.Phases == 1 || (states <= MostStates && waitSteps <= MostWaitSteps && inRange));
    }

    /// <summary>True where the chain can be solved at dozens of loads while the user waits. It takes about seven sweeps for each bay.</summary>
    public static bool IsQuick(Depot depot) =>
        depot.Phases == 1 || (Of(depot.AtLoad(depot.Bays)) is { IsSolvable: true } size && size.States * (30 + (7 * depot.Bays)) <= 5e7);

    /// <summary>The depot with as many of its phases as leave it quick to solve, and ten at most: more change little.</summary>
    public static Depot Simplified(Depot depot) =>
        Enumerable.Range(1, Math.Min(10, depot.Phases)).Reverse().Select(phases => depot with { Phases = phases }).First(IsQuick);

    // Exponential bay times give the longest queues, so a level that is out of reach with them is out of reach with any number of phases.
    private static int LastLikelyLevel(Depot depot)
    {
        // An unlimited queue is held until the phases have forgotten how it began; its geometric tail does the rest.
        // Near a full load it wanders about √bays levels in the time of one job, and under a lighter one the higher levels are too rare to matter.
        var last = depot.Room ?? depot.Bays + (depot.Phases == 1 ? 0 : 24 + (int)Math.Min(4 * depot.Bays, 16 * Math.Sqrt(depot.Bays)));
        var belowPeak = 0.0;
        for (var level = 1; level < last; level++)
        {
            belowPeak = Math.Min(0, belowPeak + Math.Log(depot.ArrivalsWith(level - 1) * depot.Hours / Math.Min(level, depot.Bays)));
            if (belowPeak < (depot.Phases == 1 ? -700 : -100))
            {
                return level;
            }
        }

        return last;
    }
}
