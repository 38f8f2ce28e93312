namespace Railkeep.Scheduling.Search;

/// <summary>A visit in ticks.</summary>
/// <param name="Lane">Null where it takes no bay.</param>
/// <param name="Pinned">True where the search may not move it.</param>
internal readonly record struct Stay(int Level, int Start, int End, Lane? Lane, bool Pinned = false)
{
    public bool Covers(int tick) => Start <= tick && tick < End;
}

/// <summary>A level as one vehicle meets it.</summary>
/// <param name="UsageTicks">The running time in which the vehicle uses up the interval.</param>
/// <param name="Weight">The bay hours that the level adds to the one below, in base visits; 1 at least.</param>
internal sealed record TimedLevel(ScheduledLevel Level, Workplace Place, int Work, double UsageTicks, double DayTicks, double Weight)
{
    public double Ticks => Math.Min(UsageTicks, DayTicks);

    /// <summary>The tolerance on usage, as running time.</summary>
    public double UsageGrace { get; init; }

    public double DayGrace { get; init; }

    /// <summary>The running time kept in hand against the scatter of usage.</summary>
    public double Reserve { get; init; }
}

/// <summary>A vehicle after a visit: when each level will fall due, by usage and by days, if it runs on.</summary>
internal sealed record Standing(int Free, double[] ByUsage, double[] ByDays, TimedLevel[] Levels)
{
    public double Due(int level) => Math.Min(ByUsage[level], ByDays[level]);

    /// <summary>When its tolerance runs out, and it becomes late.</summary>
    public double Deadline(int level) => Math.Min(ByUsage[level] + Levels[level].UsageGrace, ByDays[level] + Levels[level].DayGrace);

    /// <summary>When the first of the levels up to this one falls due.</summary>
    public double FirstDue(int level) => level == 0 ? Due(0) : Math.Min(Due(level), FirstDue(level - 1));

    public double FirstDeadline(int level) => level == 0 ? Deadline(0) : Math.Min(Deadline(level), FirstDeadline(level - 1));

    /// <summary>When the first of them has only its reserve left.</summary>
    public double Aim(int level) =>
        Math.Min(Math.Min(ByUsage[level] - Levels[level].Reserve, ByDays[level]), level == 0 ? double.MaxValue : Aim(level - 1));

    /// <summary>The highest level that is late at a tick; -1 if none is.</summary>
    public int HighestOverdue(int tick)
    {
        var level = Levels.Length - 1;
        while (level >= 0 && Deadline(level) + VehicleRules.Rounding >= tick)
        {
            level--;
        }

        return level;
    }
}
