namespace Railkeep.Scheduling.Search;

/// <summary>
/// Repairs that are overdue at the start take the first free bays before anything else is planned. Left to the search, a long job would wait
/// for ever, since any gap in a busy shop suits a short one better.
/// </summary>
internal static class OverdueRepairs
{
    public static void Book(Site site)
    {
        var now = site.Time.Now;
        var waiting = site
            .Vehicles.Where(rules => rules.Pins.Count == 0 && rules.Vehicle.UsagePerDay > 0 && rules.First.HighestOverdue(now) > 0)
            .OrderByDescending(rules => rules.First.HighestOverdue(now))
            .ThenBy(rules => rules.First.Deadline(rules.First.HighestOverdue(now)));
        foreach (var rules in waiting)
        {
            for (var start = now; start < site.Time.Horizon && !rules.IsUrgent; start++)
            {
                if (Fit(site, rules, start) is { } stay)
                {
                    rules.Pins.Add(stay with { Pinned = true });
                    rules.IsUrgent = true;
                    site.Base.Book(rules, stay, 1);
                }
            }
        }
    }

    // A higher repair that may already begin covers the overdue one, and saves a second stay.
    private static Stay? Fit(Site site, VehicleRules rules, int start)
    {
        var (standing, overdue) = (rules.First, rules.First.HighestOverdue(start));
        for (var level = rules.Levels.Length - 1; level >= overdue; level--)
        {
            var isNear = standing.Due(level) <= start + rules.Levels[0].Ticks && rules.Earliest(standing, level) <= start;
            if ((level == overdue || isNear) && site.Base.Fit(rules, level, start) is { } stay)
            {
                return stay;
            }
        }

        return null;
    }
}
