using Railkeep.Reports.Documents;
using Railkeep.Scheduling;

namespace Railkeep.Reports.Schedules;

internal static class ScheduleTables
{
    public static IEnumerable<Grid> Sheets(ScheduleProblem problem, Schedule schedule, Units units) =>
        [
            Visits(schedule.Visits, $"Visits")
                .Date($"Due", visit => visit.Due)
                .Number($"Base interval used", visit => visit.BaseIntervalUsed, "%")
                .Text($"Id", visit => visit.Id)
                .Number($"Revision", visit => visit.Revision),
            Late(schedule, units, brief: false),
            .. schedule.LimitOverruns.Count > 0 ? [Overruns(schedule.LimitOverruns, units, $"Limits passed")] : Array.Empty<Grid>(),
            Visits(schedule.Visits.OrderBy(visit => visit.Vehicle, StringComparer.Ordinal), $"By vehicle"),
            Visits(schedule.Visits.OrderBy(visit => visit.Shop, StringComparer.Ordinal).ThenBy(visit => visit.Bay), $"By bay"),
            Load(problem, schedule),
            Shops(schedule),
            .. schedule.Changes is null ? [] : new[] { Changes(schedule) },
        ];

    public static Grid<Visit> Visits(IEnumerable<Visit> visits, Message? caption) =>
        Grid.Of(visits, caption)
            .Text($"Vehicle", visit => visit.Vehicle)
            .Text($"Level", visit => visit.Level)
            .Text($"Shop", visit => visit.Shop)
            .Number($"Bay", visit => visit.Bay)
            .Date($"Start", visit => visit.Start)
            .Date($"End", visit => visit.End)
            .Number($"Interval used", visit => Math.Round(visit.IntervalUsed, 3), "%")
            .When(visits.Any(visit => visit.Pinned), grid => grid.Words($"Note", visit => visit.Pinned ? (Message)$"pinned" : null));

    public static Grid Late(Schedule schedule, Units units, bool brief) =>
        Grid.Of(schedule.Late, $"Late visits")
            .Text($"Vehicle", late => late.Vehicle)
            .Text($"Level", late => late.Level)
            .Date($"Due", late => late.Due, brief ? "day" : null)
            .Date($"Start", late => late.Start, brief ? "day" : null)
            .Number($"Days late", late => late.DaysLate, ".2")
            .When(!brief, grid => grid.Number(units.InUsage($"Overrun"), late => late.UsageOver))
            .Words($"Reason", late => late.Reason);

    public static Grid Overruns(IEnumerable<LimitOverrun> overruns, Units units, Message? caption) =>
        Grid.Of(overruns, caption)
            .Text($"Vehicle", overrun => overrun.Vehicle)
            .Text($"Component", overrun => overrun.Component)
            .Text($"Level", overrun => overrun.Level)
            .Number(units.InUsage($"Limit"), overrun => overrun.Limit, "exact")
            .Date($"Reached", overrun => overrun.From, "day")
            .Number(units.InUsage($"Overrun"), overrun => overrun.UsageOver, "3");

    public static Grid Levels(ScheduleProblem problem, Units units) =>
        Grid.Of(problem.Series.SelectMany(series => series.Levels, (series, level) => (Series: series.Name, Level: level)), $"The cycle followed")
            .When(problem.Series.Count > 1, grid => grid.Text($"Series", row => row.Series))
            .Text($"Level", row => row.Level.Name)
            .Quantity($"Interval", row => units.Due(row.Level.Interval < ScheduledLevel.NoUsageLimit ? row.Level.Interval : null, row.Level.MaxDays))
            .When(HasTolerance(problem), grid => grid.Quantity($"Late after", row => Allowed(row.Level, units)))
            .Number($"Bay hours", row => row.Level.Hours);

    public static bool HasTolerance(ScheduleProblem problem) =>
        problem.Series.Any(series => series.Levels.Any(level => level.UsageTolerance + level.DaysTolerance > 0));

    public static Grid Shops(Schedule schedule) =>
        Grid.Of(schedule.Shops, $"Shops")
            .Text($"Shop", shop => shop.Name)
            .Number($"Bays", shop => shop.Bays)
            .Number($"Planned visits take", shop => shop.PlannedShare, "%")
            .Number($"Kept for unplanned work", shop => shop.Bays == 0 ? 0 : shop.KeptBays / shop.Bays, "%")
            .Words($"Bays for unplanned work only", shop => $"{shop.UnplannedOnly}");

    public static Grid Changes(Schedule schedule)
    {
        var changed = schedule
            .Visits.Where(visit => visit.PreviousStart != visit.Start || visit.WhyMoved is not null)
            .Select(visit => (Visit: visit, Was: visit.PreviousStart, Now: (DateTime?)visit.Start))
            .Concat(schedule.Changes!.Dropped.Select(old => (Visit: old, Was: (DateTime?)old.Start, Now: (DateTime?)null)));
        return Grid.Of(changed.OrderBy(change => change.Visit.Start), $"Changes")
            .Text($"Vehicle", change => change.Visit.Vehicle)
            .Text($"Level", change => change.Visit.Level)
            .Date($"Previous start", change => change.Was)
            .Date($"Start", change => change.Now)
            .Words($"Reason", change => change.Visit.WhyMoved);
    }

    /// <summary>For each day, the mean and the greatest number of these visits that are going on.</summary>
    public static (double Mean, int Most)[] Daily(ScheduleProblem problem, IEnumerable<Visit> visits)
    {
        var days = new (double Mean, int Most)[problem.Days];
        var (present, since) = (0, 0.0);
        foreach (var (time, step) in visits.SelectMany(visit => new[] { (visit.Start, 1), (visit.End, -1) }).Order())
        {
            var now = Math.Clamp((time - problem.From).TotalDays, 0, problem.Days);
            for (var day = (int)since; day < now && now > since; day++)
            {
                days[day] = (days[day].Mean + (present * (Math.Min(now, day + 1) - Math.Max(since, day))), Math.Max(days[day].Most, present));
            }

            (present, since) = (present + step, now);
        }

        return days;
    }

    private static Message Allowed(ScheduledLevel level, Units units) =>
        units.Due(level.Interval < ScheduledLevel.NoUsageLimit ? level.Interval + level.UsageTolerance : null, level.MaxDays + level.DaysTolerance);

    private static Grid<int> Load(ScheduleProblem problem, Schedule schedule)
    {
        var all = Daily(problem, schedule.Visits);
        var grid = Grid.Of(Enumerable.Range(0, problem.Days), $"Daily load")
            .Date($"Day", day => problem.From.AddDays(day), "day")
            .Number($"Most vehicles in at once", day => all[day].Most);
        return schedule.Shops.Aggregate(
            grid,
            (sofar, shop) =>
            {
                var own = Daily(problem, schedule.Visits.Where(visit => visit.Shop == shop.Name));
                return sofar.Number($"{shop.Name}: mean bays taken", day => own[day].Mean);
            }
        );
    }
}
