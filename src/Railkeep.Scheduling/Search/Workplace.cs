using Railkeep.Calendars;

namespace Railkeep.Scheduling.Search;

/// <summary>
/// Bays that are alike to the search. A bay that a closure or a pin names is a lane of its own, so that any load within a lane's size can be
/// given bays.
/// </summary>
/// <param name="Kept">True for bays that are kept for unplanned work.</param>
internal sealed record Lane(int Index, int[] Bays, bool Kept);

/// <summary>A shop's calendar and bays, or the place of work that needs neither.</summary>
internal sealed class Workplace
{
    private readonly int[] worked;
    private readonly List<int> openTicks = [];

    public Workplace(int index, ScheduledShop? shop, ScheduleProblem problem, Timeline time, int firstLane)
    {
        (Index, Shop, worked) = (index, shop, new int[time.Length + 1]);
        var shift = shop?.Shift ?? Shift.RoundTheClock;
        HashSet<DateOnly> holidays = shop is null ? [] : [.. problem.Holidays];
        for (var tick = 0; tick < time.Length; tick++)
        {
            var middle = time.Time(tick + 0.5);
            var shifted = middle.AddHours(-shift.StartHour);
            if (
                shifted.TimeOfDay.TotalHours < shift.HoursPerDay
                && ((int)shifted.DayOfWeek + 6) % 7 < shift.DaysPerWeek
                && !holidays.Contains(DateOnly.FromDateTime(middle))
            )
            {
                openTicks.Add(tick);
            }

            worked[tick + 1] = openTicks.Count;
        }

        var hours = problem
            .Series.SelectMany(series => series.Levels)
            .Where(level => level.Shop == shop?.Name)
            .Select(level => level.Hours)
            .DefaultIfEmpty()
            .ToList();
        var bays = shop?.Bays ?? Math.Max(1, problem.Roster.Count / 10);

        // Planned work keeps a bay, or half of the only one, however much unplanned work there is.
        KeptBays = shop is null ? 0 : Math.Min(shop.UnplannedBays, bays - Math.Min(1, bays / 2.0));

        // A period holds two of the longest jobs, so that the room kept back never bars one.
        PeriodDays = 7 * (int)Math.Clamp(Math.Ceiling(2 * hours.Max() / (168 * shift.Share * Math.Max(0.5, bays - KeptBays))), 1, 200);
        CrowdPrice =
            Prices.Crowd
            / (Math.Max(1, bays - KeptBays) * Math.Max(1, hours.Where(one => one > 0).DefaultIfEmpty().Min() * time.PerHour / shift.Share));
        Lanes = shop is null ? [] : [.. Divide(shop, problem).Select((lane, i) => new Lane(firstLane + i, lane.Bays, lane.Kept))];
    }

    public int Index { get; }

    public ScheduledShop? Shop { get; }

    public Lane[] Lanes { get; }

    public double KeptBays { get; }

    public int PeriodDays { get; }

    /// <summary>Of two vehicles that are here together for one tick.</summary>
    public double CrowdPrice { get; }

    /// <summary>True where part of a bay is kept back, beyond the whole ones.</summary>
    public bool IsRationed => !double.IsInteger(KeptBays);

    public bool IsOpen(int tick) => worked[tick + 1] > worked[tick];

    public int Worked(int from, int until) => Math.Max(0, worked[Math.Min(until, worked.Length - 1)] - worked[Math.Min(from, worked.Length - 1)]);

    /// <summary>When work that begins at a tick is done; -1 if that is beyond the timeline.</summary>
    public int Finish(int start, int work) =>
        work == 0 ? start
        : worked[start] + work <= openTicks.Count ? openTicks[worked[start] + work - 1] + 1
        : -1;

    private IEnumerable<(int[] Bays, bool Kept)> Divide(ScheduledShop shop, ScheduleProblem problem)
    {
        bool IsHere(PinnedVisit pin) => problem.Series.Any(series => series.Levels.Any(level => level.Name == pin.Level && level.Shop == shop.Name));
        var named = problem
            .Closures.Where(closure => closure.Shop == shop.Name)
            .Select(closure => closure.Bay)
            .Concat(problem.Pinned.Where(IsHere).Select(pin => pin.Bay))
            .ToHashSet();
        var bays = Enumerable.Range(1, shop.Bays).ToList();
        var kept = bays.OrderBy(bay => (named.Contains(bay), -bay)).Take((int)KeptBays).ToHashSet();
        return bays.GroupBy(bay => (Kept: kept.Contains(bay), Own: named.Contains(bay) ? bay : 0))
            .OrderBy(lane => lane.Key)
            .Select(lane => (lane.ToArray(), lane.Key.Kept));
    }
}
