namespace Railkeep.Scheduling.Search;

/// <summary>One vehicle's rules: when it falls due, and how early and how late it may come.</summary>
internal sealed partial class VehicleRules
{
    /// <summary>In ticks: a due point this near a tick is on it.</summary>
    public const double Rounding = 1e-7;

    private const double Never = 1e15,
        Creep = 1e-10,
        DaysBetweenVisits = 3,
        MostDaysOverdue = 60;

    // Days of running that scatter by a quarter, independently, add up to 0.25 √days. The reserve is 1.2 of these, over a month at most.
    private const double ReservePerRootDay = 1.2 * 0.25,
        DaysBetweenPlans = 30;

    private readonly Timeline time;
    private readonly double early;
    private readonly double heldEarly;
    private readonly int rest;
    private readonly int firmUntil;
    private readonly bool keepsReserve;

    public VehicleRules(int index, RosterVehicle vehicle, IEnumerable<Visit> previous, Site site)
    {
        var problem = site.Problem;
        (Index, Vehicle, time, early) = (index, vehicle, site.Time, problem.Early);
        (heldEarly, keepsReserve) = (Math.Max(early, problem.HeldEarly), problem.KeepsReserve);
        firmUntil = time.Now + (ScheduleProblem.FirmDays * time.PerDay);
        Series = problem.Series.Index().First(series => series.Item.Name == vehicle.Series).Index;
        var levels = problem.LevelsOf(vehicle);

        // A vehicle in store creeps, so that every due point is finite. If it is overdue, it has only just become so.
        var perDay = Math.Max(vehicle.UsagePerDay, Creep * levels.Min(level => level.Interval));
        var longestOverdue = perDay > vehicle.UsagePerDay ? 1 : Never;
        double Reserve(ScheduledLevel level)
        {
            var days = level.Interval / perDay;
            var needed = (ReservePerRootDay * Math.Sqrt(Math.Min(days, DaysBetweenPlans))) - (level.UsageTolerance / perDay);
            return keepsReserve ? Math.Clamp(needed, 0, early * days) : 0;
        }

        Levels =
        [
            .. levels.Select(
                (level, k) =>
                    new TimedLevel(
                        level,
                        Array.Find(site.Places, place => place.Shop?.Name == (level.Hours > 0 ? level.Shop : null))!,
                        (int)Math.Ceiling((level.Hours * time.PerHour) - Rounding),
                        level.Interval / perDay * time.PerDay,
                        Math.Min(Never, level.MaxDays * time.PerDay ?? Never),
                        k == 0 || levels[0].Hours == 0 ? 1 : Math.Clamp((level.Hours - levels[k - 1].Hours) / levels[0].Hours, 1, 20)
                    )
                    {
                        UsageGrace = level.UsageTolerance / perDay * time.PerDay,
                        DayGrace = level.DaysTolerance * time.PerDay,
                        Reserve = Reserve(level) * time.PerDay,
                    }
            ),
        ];
        double ShareLeft(int k) => 1 - (vehicle.UsageSince[k] / levels[k].Interval);
        First = new Standing(
            time.Now,
            [.. Levels.Select((timed, k) => time.Now + Math.Max(-longestOverdue - timed.UsageGrace, timed.UsageTicks * ShareLeft(k)))],
            [.. Levels.Select((timed, k) => time.Now + timed.DayTicks - (timed.Level.MaxDays is null ? 0 : vehicle.DaysSince![k] * time.PerDay))],
            Levels
        );
        Previous =
        [
            .. previous
                .Where(old => old.Start >= problem.From && time.At(old.Start) < time.End)
                .Select(old => (levels.FindIndex(level => level.Name == old.Level), (int)time.At(old.Start))),
        ];
        Margin = (int)Math.Round(problem.MarginDays * time.PerDay);
        rest = (int)Math.Clamp(Levels[0].Ticks * (1 - early) / 2, 1, DaysBetweenVisits * time.PerDay);
    }

    public int Index { get; }

    public RosterVehicle Vehicle { get; }

    public int Series { get; }

    public TimedLevel[] Levels { get; }

    public int Margin { get; }

    public Standing First { get; }

    /// <summary>In order of time.</summary>
    public List<Stay> Pins { get; } = [];

    /// <summary>True where its only pin is not the user's, but an overdue repair that was booked before all else.</summary>
    public bool IsUrgent { get; set; }

    public (int Level, int Start)[] Previous { get; }

    public Standing After(Standing before, Stay stay)
    {
        var (usage, days) = ((double[])before.ByUsage.Clone(), (double[])before.ByDays.Clone());
        var start = Math.Max(stay.Start, time.Now);
        for (var k = 0; k < Levels.Length; k++)
        {
            // A vehicle in the depot does not run, which puts off the higher levels that are not yet overdue.
            (usage[k], days[k]) =
                k <= stay.Level
                    ? (stay.End + Levels[k].UsageTicks, stay.End + Levels[k].DayTicks)
                    : (usage[k] + (usage[k] + Levels[k].UsageGrace + Rounding >= start ? stay.End - start : 0), days[k]);
        }

        return new Standing(stay.End, usage, days, Levels);
    }

    public double Used(Standing standing, int level, int tick) =>
        1 - Math.Min((standing.ByUsage[level] - tick) / Levels[level].UsageTicks, (standing.ByDays[level] - tick) / Levels[level].DayTicks);

    /// <summary>The last start that is not late.</summary>
    public int Latest(Standing standing, int level) => (int)Math.Clamp(Math.Floor(standing.FirstDeadline(level) + Rounding), -1, time.End - 1);

    /// <summary>The last start at or before a time.</summary>
    public int StartBy(double tick) => (int)Math.Clamp(Math.Floor(tick + Rounding), -1, time.End - 1);

    /// <summary>The first start allowed to a visit that keeps the day of a previous one.</summary>
    public int EarliestHeld(Standing standing, int level, int previous) => Earliest(standing, level, previous < firmUntil ? heldEarly : early);

    /// <summary>The first start allowed: within the level's own window, or in place of the last lower visit before it falls due.</summary>
    public int Earliest(Standing standing, int level) => Earliest(standing, level, early);

    private int Earliest(Standing standing, int level, double share)
    {
        // A heavy repair is wasted if the level above falls due with it in the same shop, since that one covers it.
        var sharesShop = level > 0 && level + 1 < Levels.Length && Levels[level + 1].Place == Levels[level].Place;
        if (sharesShop && standing.Due(level + 1) <= standing.Due(level) + Rounding)
        {
            return time.End;
        }

        // However narrow, a window holds the last whole tick before its due point.
        double Opens(int k) =>
            Math.Min(
                Math.Floor(standing.Due(k) + Rounding),
                Math.Min(standing.ByUsage[k] - (share * Levels[k].UsageTicks), standing.ByDays[k] - (share * Levels[k].DayTicks))
            );
        var opens = Opens(level);
        for (var lower = 0; lower < level; lower++)
        {
            opens = Math.Min(opens, Math.Max(Opens(lower), standing.Due(level) - Levels[0].Ticks));
        }

        var rested = ReferenceEquals(standing, First)
            ? standing.Free
            : Math.Clamp(Math.Floor(standing.Due(level)), standing.Free + 1, standing.Free + rest);
        return (int)Math.Clamp(Math.Ceiling(opens - Rounding), Math.Min(rested, time.End), time.End);
    }

    /// <summary>Each visit with the standing before it, and last the standing after them all.</summary>
    public IEnumerable<(Standing Before, Stay? Stay)> Replay(IEnumerable<Stay> stays)
    {
        var standing = First;
        foreach (var stay in stays)
        {
            yield return (standing, stay);
            standing = After(standing, stay);
        }

        yield return (standing, null);
    }
}
