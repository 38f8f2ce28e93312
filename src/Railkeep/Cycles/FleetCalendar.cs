using Railkeep.Messages;

namespace Railkeep.Cycles;

/// <summary>
/// Turns days into usage, so that one optimiser serves both kinds of level. A visit every d days comes vehicles × 365/d times a year,
/// just as a visit at the usage that the mean vehicle runs in d days, its time in reserve and in the depot included.
/// </summary>
/// <param name="UsagePerDay">Of a vehicle that runs.</param>
/// <param name="RunningShare">The share of the fleet that runs.</param>
internal sealed record FleetCalendar(double UsagePerDay, double RunningShare)
{
    private const int Digits = 12;

    // A calendar level is shortened only to periods that a depot would write in its rules.
    private static readonly double[] RoundDays = [1, 2, 3, 4, 5, 7, 10, 14, 21, 30, 45, 60, 90, 120, 180, 270, 365, 545, 730, 1095, 1460, 1825, 2920];

    /// <summary>What the mean vehicle runs in the level's max_days; infinite where it has none.</summary>
    public double UsageIn(Level level) => level.MaxDays is { } days ? UsageIn(days) : TaskCost.Never;

    /// <summary>The intervals at which the calendar may bring the level, shortest first. They need not nest with the other levels'.</summary>
    public double[] Intervals(Level level) =>
        level.ByDaysAlone ? [.. RoundDays.Where(days => days < level.MaxDays).Select(UsageIn), UsageIn(level)]
        : UsageIn(level) is var usage && usage >= level.Min && usage <= level.Max ? [usage]
        : [];

    /// <summary>The days between visits at this interval; null where usage brings them.</summary>
    public double? Days(Level level, double interval) =>
        interval == UsageIn(level) ? level.MaxDays
        : level.ByDaysAlone ? Numerals.Round(interval / UsagePerDay / RunningShare, Digits - 2)
        : null;

    private double UsageIn(double days) => Numerals.Round(days * UsagePerDay * RunningShare, Digits);
}
