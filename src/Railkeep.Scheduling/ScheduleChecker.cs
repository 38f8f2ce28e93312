namespace Railkeep.Scheduling;

/// <summary>Holds a finished schedule against the problem as stated. It works in dates and usage, and shares no code with the search.</summary>
internal sealed class ScheduleChecker(ScheduleProblem problem, Schedule schedule)
{
    private const double Slack = 1e-6;

    private readonly HashSet<DateOnly> holidays = [.. problem.Holidays];
    private readonly DateTime from = problem.Start.ToDateTime(TimeOnly.MinValue),
        until = problem.Start.AddDays(problem.Days).ToDateTime(TimeOnly.MinValue);

    private readonly HashSet<(string Vehicle, string Level, DateTime Day)> firm =
    [
        .. problem
            .Previous.Where(old => old.Start < problem.From.AddDays(ScheduleProblem.FirmDays))
            .Select(old => (old.Vehicle, old.Level, old.Start.Date)),
    ];

    /// <summary>Each broken rule, in words for a bug report.</summary>
    public static IEnumerable<string> Faults(ScheduleProblem problem, Schedule schedule) =>
        new ScheduleChecker(problem, schedule)
            .Rules()
            .Where(rule => !rule.Holds)
            .Select(rule => $"The schedule fails its check of {rule.Name} for {rule.Subject}");

    private static double Hours(DateTime start, DateTime end, DateTime from, DateTime until) =>
        Math.Max(0, ((end < until ? end : until) - (start > from ? start : from)).TotalHours);

    private IEnumerable<(string Name, string Subject, bool Holds)> Rules()
    {
        var (visits, late) = (schedule.Visits.ToLookup(visit => visit.Vehicle), schedule.Late.ToLookup(visit => visit.Vehicle));
        return
        [
            ("identifiers", "all", schedule.Visits.DistinctBy(visit => visit.Id).Count() == schedule.Visits.Count),
            ("names", "all", problem.Roster.Sum(vehicle => visits[vehicle.Name].Count()) == schedule.Visits.Count),
            .. problem.Roster.SelectMany(vehicle =>
                Vehicle(vehicle, [.. visits[vehicle.Name].OrderBy(visit => visit.Start)], [.. late[vehicle.Name]])
            ),
            .. problem.Shops.Zip(schedule.Shops, Shop).SelectMany(rules => rules),
            .. problem.Series.Select(series =>
                (
                    "traffic",
                    series.Name,
                    Traffic(series, [.. problem.Roster.Where(one => one.Series == series.Name).SelectMany(one => visits[one.Name])])
                )
            ),
        ];
    }

    private IEnumerable<(string, string, bool)> Vehicle(RosterVehicle vehicle, List<Visit> visits, List<LateVisit> late)
    {
        var levels = problem.LevelsOf(vehicle);
        var (usage, days, clock) = (vehicle.UsageSince.ToArray(), vehicle.DaysSince?.ToArray() ?? new double[levels.Count], from);
        double Used(int k) => Math.Max(usage[k] / levels[k].Interval, days[k] / levels[k].MaxDays ?? 0);
        double DaysLeft(int k, double usageSince, double daysSince) =>
            Math.Min((levels[k].Interval - usageSince) / Math.Max(vehicle.UsagePerDay, 1e-30), levels[k].MaxDays - daysSince ?? double.MaxValue);
        bool InWindow(int k, double early) => Used(k) > 1 - early - Slack || DaysLeft(k, usage[k], days[k]) < (1 / 24.0) + Slack;
        double DaysAllowed(int k) => DaysLeft(k, usage[k] - levels[k].UsageTolerance, days[k] - levels[k].DaysTolerance);
        bool Overdue(int upTo, double margin) => Enumerable.Range(0, upTo + 1).Any(k => DaysAllowed(k) < margin);
        void Pass(DateTime time, bool running)
        {
            var passed = Math.Max(0, (time - clock).TotalDays);
            (usage, days) = ([.. usage.Select(sum => sum + (running ? passed * vehicle.UsagePerDay : 0))], [.. days.Select(sum => sum + passed)]);
            clock = time > clock ? time : clock;
        }

        var pins = problem.Pinned.Where(pin => pin.Vehicle == vehicle.Name).ToList();
        foreach (var visit in visits)
        {
            var k = levels.FindIndex(level => level.Name == visit.Level);
            var shop = problem.Shops.FirstOrDefault(one => one.Name == levels[k].Shop && levels[k].Hours > 0);
            var pinned =
                pins.RemoveAll(pin =>
                    pin.Level == visit.Level
                    && pin.Start <= visit.Start
                    && Open(shop, pin.Start, visit.Start) < Slack
                    && (pin.Bay ?? visit.Bay) == visit.Bay
                ) > 0;
            yield return ("pins", vehicle.Name, pinned == visit.Pinned);
            yield return ("one place at a time", vehicle.Name, visit.Start < until && (visit.Start >= clock || (pinned && clock == from)));
            yield return (
                "shops",
                vehicle.Name,
                visit.Shop == shop?.Name && (shop is null ? visit.Bay is null : visit.Bay >= 1 && visit.Bay <= shop.Bays)
            );
            yield return ("working hours", vehicle.Name, Open(shop, visit.Start, visit.End) - levels[k].Hours is > -Slack and < 0.25 + Slack);
            yield return ("shifts", vehicle.Name, shop is null || Open(shop, visit.Start, visit.Start.AddMinutes(1)) > Slack);

            Pass(visit.Start, running: true);
            var early = Math.Max(problem.Early, firm.Contains((visit.Vehicle, visit.Level, visit.Start.Date)) ? problem.HeldEarly : 0);
            var merged = Enumerable.Range(0, k).Any(lower => InWindow(lower, early)) && DaysLeft(k, usage[k], days[k]) < DaysLeft(0, 0, 0) + Slack;
            yield return ("windows", vehicle.Name, pinned || merged || InWindow(k, early));
            var passesOver = Enumerable.Range(k + 1, levels.Count - k - 1).Any(higher => DaysAllowed(higher) < -Slack);
            yield return ("overdue repairs", vehicle.Name, pinned || !passesOver);
            var listed = late.RemoveAll(one => one.Start == visit.Start) > 0;
            yield return (
                "the late list",
                vehicle.Name,
                visit.Start < from ? !listed
                : listed ? Overdue(k, Slack)
                : !Overdue(k, -Slack)
            );
            Pass(visit.End, running: false);
            Array.Clear(usage, 0, k + 1);
            Array.Clear(days, 0, k + 1);
        }

        Pass(until, running: true);
        days = [.. days.Select(sum => sum - (clock - until).TotalDays)];
        yield return (
            "missed visits",
            vehicle.Name,
            late is [] ? !Overdue(levels.Count - 1, -Slack) : late is [{ Start: null }] && Overdue(levels.Count - 1, Slack)
        );
        yield return ("missed pins", vehicle.Name, pins.All(pin => Outside(pin, levels.First(level => level.Name == pin.Level))));
    }

    private bool Outside(PinnedVisit pin, ScheduledLevel level)
    {
        var shop = problem.Shops.FirstOrDefault(one => one.Name == level.Shop && level.Hours > 0);
        return Open(shop, pin.Start, until) < Slack || (pin.Start < from && Open(shop, pin.Start, from) > level.Hours - Slack);
    }

    private IEnumerable<(string, string, bool)> Shop(ScheduledShop shop, ShopUse use)
    {
        var visits = schedule.Visits.Where(visit => visit.Shop == shop.Name).OrderBy(visit => visit.Start).ToList();
        yield return (
            "bays",
            shop.Name,
            visits.GroupBy(visit => visit.Bay).All(bay => bay.Zip(bay.Skip(1)).All(pair => pair.First.End <= pair.Second.Start))
        );
        yield return (
            "closures",
            shop.Name,
            problem
                .Closures.Where(closure => closure.Shop == shop.Name)
                .All(closure =>
                    visits.All(visit => (closure.Bay ?? visit.Bay) != visit.Bay || Hours(visit.Start, visit.End, closure.From, closure.Until) == 0)
                )
        );
        yield return (
            "kept bays",
            shop.Name,
            use.KeptBays >= Math.Min(shop.UnplannedBays, shop.Bays - 1)
                && use.UnplannedOnly.Distinct().Count() == (int)use.KeptBays
                && visits.All(visit => visit.Pinned || !use.UnplannedOnly.Contains(visit.Bay ?? 0))
        );
        for (var start = from; start < until; start = start.AddDays(use.PeriodDays))
        {
            var end = start.AddDays(use.PeriodDays);
            var inside = visits
                .Where(visit => visit.Start < end && visit.End > start && !use.UnplannedOnly.Contains(visit.Bay ?? 0))
                .Select(visit => (visit.Pinned, Hours: Open(shop, visit.Start > start ? visit.Start : start, visit.End < end ? visit.End : end)))
                .ToList();
            yield return (
                "room for unplanned work",
                shop.Name,
                inside.All(visit => visit.Pinned || visit.Hours == 0)
                    || inside.Sum(visit => visit.Hours) <= ((shop.Bays - use.KeptBays) * Open(shop, start, end)) + Slack
            );
        }
    }

    private bool Traffic(ScheduledSeries series, List<Visit> visits)
    {
        var periods = problem.Traffic.Where(period => period.Series == series.Name).ToList();
        var events = visits
            .SelectMany(visit => new[] { (Time: visit.Start, Step: 1, visit.Pinned), (Time: visit.End, Step: -1, visit.Pinned) })
            .Concat(Enumerable.Range(0, problem.Days).Select(day => (Time: from.AddDays(day), Step: 0, Pinned: false)));
        int away = 0,
            chosen = 0;
        foreach (var moment in events.GroupBy(change => change.Time).OrderBy(moment => moment.Key))
        {
            (away, chosen) = (away + moment.Sum(change => change.Step), chosen + moment.Where(change => !change.Pinned).Sum(change => change.Step));
            var day = DateOnly.FromDateTime(moment.Key);
            var required = periods.FindLast(period => period.From <= day && day <= period.To)?.Required
                ?? Math.Min(series.Required, series.Vehicles - 1);
            if (chosen > 0 && series.Vehicles - away < required)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The hours that a shop works between two times.</summary>
    private double Open(ScheduledShop? shop, DateTime start, DateTime end)
    {
        if (shop is null)
        {
            return Math.Max(0, (end - start).TotalHours);
        }

        var hours = 0.0;
        for (var day = start.Date.AddDays(-2); day < end; day = day.AddDays(1))
        {
            var opens = day.AddSeconds(Math.Round(3600 * shop.Shift.StartHour));
            var closes = opens.AddSeconds(Math.Round(3600 * shop.Shift.HoursPerDay));
            for (var date = opens.Date; date < closes && ((int)day.DayOfWeek + 6) % 7 < shop.Shift.DaysPerWeek; date = date.AddDays(1))
            {
                hours += holidays.Contains(DateOnly.FromDateTime(date))
                    ? 0
                    : Hours(opens > start ? opens : start, closes < end ? closes : end, date, date.AddDays(1));
            }
        }

        return hours;
    }
}
