using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Status;

/// <summary>What a part's age is counted from. Each has a rate of failures of its own, which may change with that age.</summary>
internal enum PartClock : byte
{
    /// <summary>No renewal is on record, so the part may be as old as its vehicle.</summary>
    Odometer,
    SinceRenewal,

    /// <summary>The first days after a failure, in which a poor repair shows.</summary>
    AfterFailure,
}

/// <summary>A stretch of usage in which nothing was done to a part.</summary>
/// <param name="Origin">The usage at which its clock stood at 0.</param>
/// <param name="Work">The vehicle's row that tells of the last work on it; -1 for none.</param>
internal readonly record struct PartSpell(int Vehicle, double From, double To, double Origin, int Work, PartClock Clock, bool Failed);

/// <summary>Follows one component of one series through its rows and the visits that renew it.</summary>
internal sealed class PartSpells
{
    private const double RepeatDays = 14;

    // Wear between visits that come more often than this cannot pass for anything else.
    private const double LeastDaysBetweenVisits = 30;

    private readonly ScreenedFleet fleet;
    private readonly SeriesTrack track;
    private readonly int[] vehicles;
    private readonly (double Usage, int Row)[][][] visits;
    private readonly int lowest,
        highest;

    public PartSpells(ScreenedFleet fleet, int series)
    {
        (this.fleet, track) = (fleet, fleet.Series[series]);
        vehicles = [.. Enumerable.Range(0, fleet.Vehicles.Length).Where(i => fleet.Vehicles[i].Series == series && fleet.Vehicles[i].Pace > 0)];
        visits = [.. Enumerable.Range(0, track.Levels.Count + 1).Select(level => Array.ConvertAll(vehicles, i => fleet.Vehicles[i].Visits(level)))];
        var (counts, days) = (
            Array.ConvertAll(visits, rows => rows.Sum(own => own.Length)),
            track.Vehicles.Sum(one => one.DaysWatched(fleet.Days[0], fleet.Days[^1]))
        );
        lowest = Array.FindIndex(counts, count => count * LeastDaysBetweenVisits <= days);
        highest = Array.FindLastIndex(counts, count => count > 0);
    }

    public void Follow(int component, List<PartSpell> spells)
    {
        // Where the table does not say what renews a part, its repair and the heaviest visit are both taken to.
        var part = track.Series.Cycle.Components.FirstOrDefault(one => Names.Same(one.Name, track.Components[component]));
        var level = part?.Level is { } name ? Names.Find(track.Levels, one => one.Name, name) : null;
        var renewing = visits[Math.Max(0, Math.Max(lowest, level ?? highest))];
        var slots = Enumerable.Range(0, track.Log.Slots.Count).Where(slot => track.Log.Slots[slot] == component).ToArray();
        for (var i = 0; i < vehicles.Length; i++)
        {
            foreach (var slot in slots)
            {
                Follow(vehicles[i], slot, renewing[i], level is not null, level is null || part!.Repair == RepairKind.Renew, spells);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(int index, int slot, (double Usage, int Row)[] renewing, bool visitsAreSure, bool repairRenews, List<PartSpell> spells)
    {
        var vehicle = fleet.Vehicles[index];
        var rows = CollectionsMarshal.AsSpan(vehicle.Log.Orders);
        var (reached, end) = (vehicle.Usages[0], vehicle.Usages[^1]);
        var (clock, origin, work) = (PartClock.Odometer, track.Log.ByDate ? vehicle.Log.Start : 0, -1);
        var (failedAt, failedOn) = (double.NegativeInfinity, double.NegativeInfinity);
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Close(double usage, bool failed)
        {
            (failed, usage) = (failed && usage > vehicle.Usages[0] && usage <= end, Math.Min(usage, end));
            var settled = failedAt + (RepeatDays * vehicle.Pace);
            if (settled > reached && (usage > reached || failed))
            {
                spells.Add(new(index, reached, Math.Min(usage, settled), failedAt, work, PartClock.AfterFailure, failed && usage <= settled));
                (reached, failed) = (Math.Min(usage, settled), failed && usage > settled);
            }

            if (usage > reached || failed)
            {
                spells.Add(new(index, reached, usage, origin, work, clock, failed));
                reached = usage;
            }
        }

        for (int own = vehicle.FirstRowOf(slot), visit = 0; ;)
        {
            var hasOwn = own < rows.Length && rows[own].Slot == slot;
            if (!hasOwn && visit == renewing.Length)
            {
                Close(end, failed: false);
                return;
            }

            if (!hasOwn || (visit < renewing.Length && renewing[visit].Usage < rows[own].Usage))
            {
                Close(renewing[visit].Usage, failed: false);
                (clock, origin, work) = (PartClock.SinceRenewal, renewing[visit].Usage, visitsAreSure ? renewing[visit].Row : work);
                visit++;
                continue;
            }

            ref readonly var row = ref rows[own];
            var failed = row.Event == WorkEvent.Failure;

            // Orders within a day of each other are for one failure.
            Close(row.Usage, failed && !(row.Day - failedOn < 1));
            (clock, origin) = !failed || repairRenews ? (PartClock.SinceRenewal, row.Usage) : (clock, origin);
            (failedAt, failedOn) = failed ? (row.Usage, row.Day) : (failedAt, failedOn);
            work = own++;
        }
    }
}
