namespace Railkeep.Scheduling.Search;

/// <summary>Everything that a vehicle may do next, for a search that must miss nothing.</summary>
internal sealed partial class VehicleRules
{
    /// <summary>The starts that the rules allow a level, from one tick to before another.</summary>
    public IEnumerable<int> Starts(Standing standing, int level, int from, int until)
    {
        var earliest = Earliest(standing, level);
        var held = Previous.Length > 0 ? Math.Min(earliest, Earliest(standing, level, heldEarly)) : earliest;
        for (var start = Math.Max(from, held); start < until && standing.HighestOverdue(start) <= level; start++)
        {
            if (start >= earliest || (start < firmUntil && KeepsDay(level, start)))
            {
                yield return start;
            }
        }
    }

    /// <summary>The levels, from the lowest, that may still come before the end. The due points of those above them change nothing.</summary>
    public int LevelsInPlay(Standing standing)
    {
        var (levels, lead) = (0, Levels[0].Ticks);
        for (var k = 0; k < Levels.Length; k++)
        {
            var opens = Math.Min(standing.ByUsage[k] - (heldEarly * Levels[k].UsageTicks), standing.ByDays[k] - (heldEarly * Levels[k].DayTicks));

            // A level that is due with the one below bars that one, even where it cannot come itself.
            var bars = k > 0 && levels == k && standing.Due(k) <= time.End + lead + (heldEarly * Levels[k - 1].Ticks) + 1;
            levels = bars || Math.Min(opens, standing.Due(k) - (k > 0 ? lead : 0)) <= time.End + 1 ? k + 1 : levels;
        }

        return Pins.Count == 0 ? levels : Math.Max(levels, Pins.Max(pin => pin.Level) + 1);
    }
}
