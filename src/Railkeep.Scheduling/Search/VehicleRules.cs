namespace Railkeep.Scheduling.Search;

/// <summary>A visit in ticks.</summary>
/// <param name="Lane">Null where it takes no bay.</param>
internal readonly record struct Stay(int Level, int Start, int End, Lane? Lane, bool Pinned = false);

/// <summary>A level as one vehicle meets it.</summary>
/// <param name="UsageTicks">The running time in which the vehicle uses up the interval.</param>
/// <param name="Weight">The bay hours that the level adds to the one below, in base visits; 1 at least.</param>
internal sealed record TimedLevel(ScheduledLevel Level, Workplace Place, int Work, double UsageTicks, double DayTicks, double Weight)
{
    public double Ticks => Math.Min(UsageTicks, DayTicks);
}

/// <summary>A vehicle after a visit: when each level will fall due, by usage and by days, if it runs on.</summary>
internal sealed record Standing(int Free, double[] ByUsage, double[] ByDays)
{
    public double Due(int level) => Math.Min(ByUsage[level], ByDays[level]);

    /// <summary>When the first of the levels up to this one falls due.</summary>
    public double FirstDue(int level) => level == 0 ? Due(0) : Math.Min(Due(level), FirstDue(level - 1));
}

/// <summary>One vehicle's rules: when it falls due, how early it may come, and what a visit at a given time costs.</summary>
internal sealed class VehicleRules
{
    /// <summary>In ticks: a due point this near a tick is on it.</summary>
    public const double Rounding = 1e-7;

    private const double Never = 1e15,
        Creep = 1e-10,
        DaysBetweenVisits = 3,
        MostDaysOverdue = 60;

    private readonly Timeline time;
    private readonly double early;
    private readonly int rest;

    public VehicleRules(int index, RosterVehicle vehicle, IEnumerable<Visit> previous, Site site)
    {
        var problem = site.Problem;
        (Index, Vehicle, time, early) = (index, vehicle, site.Time, problem.Early);
        Series = problem.Series.Index().First(series => series.Item.Name == vehicle.Series).Index;
        var levels = problem.Series[Series].Levels.ToList();

        // A vehicle in store creeps, so that every due point is finite. If it is overdue, it has only just become so.
        var perDay = Math.Max(vehicle.UsagePerDay, Creep * levels.Min(level => level.Interval));
        var longestOverdue = perDay > vehicle.UsagePerDay ? 1 : Never;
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
            ),
        ];
        double ShareLeft(int k) => 1 - (vehicle.UsageSince[k] / levels[k].Interval);
        First = new Standing(
            time.Now,
            [.. Levels.Select((timed, k) => time.Now + Math.Max(-longestOverdue, timed.UsageTicks * ShareLeft(k)))],
            [.. Levels.Select((timed, k) => time.Now + timed.DayTicks - (timed.Level.MaxDays is null ? 0 : vehicle.DaysSince![k] * time.PerDay))]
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
                    : (usage[k] + (usage[k] + Rounding >= start ? stay.End - start : 0), days[k]);
        }

        return new Standing(stay.End, usage, days);
    }

    public double Used(Standing standing, int level, int tick) =>
        1 - Math.Min((standing.ByUsage[level] - tick) / Levels[level].UsageTicks, (standing.ByDays[level] - tick) / Levels[level].DayTicks);

    /// <summary>The last start that is not late.</summary>
    public int Latest(Standing standing, int level) => (int)Math.Clamp(Math.Floor(standing.FirstDue(level) + Rounding), -1, time.End - 1);

    /// <summary>The first start allowed: within the level's own window, or in place of the last lower visit before it falls due.</summary>
    public int Earliest(Standing standing, int level)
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
                Math.Min(standing.ByUsage[k] - (early * Levels[k].UsageTicks), standing.ByDays[k] - (early * Levels[k].DayTicks))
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

    /// <summary>The lateness and the usage thrown away of the levels that a visit covers.</summary>
    public double Cost(Standing standing, int level, int start)
    {
        var cost = Overdue(standing, 0, level + 1, start);

        // The margin is there to be spent on keeping a previous visit.
        var intrusion = Margin == 0 || Previous.Contains((level, start)) ? 0 : Prices.WithinMargin;
        for (var k = 0; k <= level; k++)
        {
            var unused = 1 - Used(standing, k, start + Margin);
            cost += Levels[k].Weight * (unused >= 0 ? unused : intrusion * Math.Min(-unused, Margin / Levels[k].Ticks));
        }

        return cost;
    }

    public double Overdue(Standing standing, int fromLevel, int belowLevel, int tick)
    {
        var cost = 0.0;
        for (var k = fromLevel; k < belowLevel; k++)
        {
            if (standing.Due(k) is var due && due + Rounding < tick)
            {
                var days = (tick - Math.Max(due, time.Now - (MostDaysOverdue * time.PerDay))) / time.PerDay;
                cost += Prices.Late(Math.Max(0, days)) * (due < time.Horizon ? 1 : Prices.PastHorizon);
            }
        }

        return cost;
    }

    /// <summary>For the previous schedule's visits from the day after one visit to the day of the next, which keeps at most one of them.</summary>
    public double Moves(int? lastStart, int level, int start)
    {
        var cost = 0.0;
        foreach (var old in Previous)
        {
            var day = old.Start / time.PerDay;
            if (day <= start / time.PerDay && !(day <= lastStart / time.PerDay))
            {
                cost +=
                    old.Level != level || day != start / time.PerDay ? Prices.Moved
                    : old.Start != start ? Prices.Retimed
                    : 0;
            }
        }

        return cost;
    }

    /// <summary>Of making no further visit.</summary>
    public double Closing(Standing standing, int? lastStart) => Overdue(standing, 0, Levels.Length, time.End) + Moves(lastStart, -1, time.End);

    public double Cost(IEnumerable<Stay> stays)
    {
        var (standing, cost, last) = (First, 0.0, (int?)null);
        foreach (var stay in stays)
        {
            cost += Cost(standing, stay.Level, stay.Start) + Moves(last, stay.Level, stay.Start);
            (standing, last) = (After(standing, stay), stay.Start);
        }

        return cost + Closing(standing, last);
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
