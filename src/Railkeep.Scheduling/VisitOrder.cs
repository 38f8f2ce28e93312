using Railkeep.Cards;

namespace Railkeep.Scheduling;

/// <summary>The work order of one scheduled visit: its level's operations, less those of the tasks whose turn it is not.</summary>
/// <param name="InDoubt">The components that are listed although the count of past visits does not settle that it is their turn.</param>
internal sealed record VisitOrder(Visit Visit, CardSet Cards, IReadOnlyList<Operation> Operations, IReadOnlySet<string> InDoubt)
{
    public bool ForSigning => Cards.ForSigning && Operations.Count > 0;

    /// <summary>In the order of the schedule's visits.</summary>
    public static IEnumerable<VisitOrder> Of(ScheduleProblem problem, Schedule schedule, IReadOnlyList<CardSet> sets)
    {
        var vehicles = problem.Roster.ToDictionary(vehicle => vehicle.Name, vehicle => (Vehicle: vehicle, Made: new List<int>()));
        foreach (var visit in schedule.Visits)
        {
            var (vehicle, made) = vehicles[visit.Vehicle];
            var levels = problem.Series.First(series => series.Name == vehicle.Series).Levels.ToList();
            var cards = sets.First(set => set.Series == vehicle.Series && set.Level == visit.Level);
            made.Add(levels.FindIndex(level => level.Name == visit.Level));
            var turns = cards.Rotations.ToDictionary(task => task.Key, task => IsTurn(task.Value, made, vehicle, levels, problem.Early));
            yield return new VisitOrder(
                visit,
                cards,
                [.. cards.Operations.Where(operation => operation.Component is null || turns.GetValueOrDefault(operation.Component, true) != false)],
                turns.Where(turn => turn.Value is null).Select(turn => turn.Key).ToHashSet()
            );
        }
    }

    /// <summary>Null where it depends on a count that is not known.</summary>
    /// <param name="made">The levels of the vehicle's visits in this schedule, this one last.</param>
    private static bool? IsTurn(Rotation task, List<int> made, RosterVehicle vehicle, List<ScheduledLevel> levels, double early)
    {
        if (task.Every == 1 || made[^1] >= task.Anchor)
        {
            return true;
        }

        if (task.Anchor is not { } anchor)
        {
            return null;
        }

        var (least, most) = made.Exists(level => level >= anchor) ? (0, 0) : VisitsBefore(task, anchor, vehicle, levels, early);
        var since = CountSince(made, task.Level, anchor);

        // The multiples of n from least + since to most + since.
        var turns = ((most + since) / task.Every) - ((least + since - 1) / task.Every);
        return turns == 0 ? false : least == most ? true : null;
    }

    private static int CountSince(IEnumerable<int> visits, int level, int anchor) =>
        visits.Reverse().TakeWhile(one => one < anchor).Count(one => one >= level);

    // The visits from the anchor's last to the start: as recorded, or else as many as the roster's usage between the two allows.
    private static (long Least, long Most) VisitsBefore(Rotation task, int anchor, RosterVehicle vehicle, List<ScheduledLevel> levels, double early)
    {
        var level = levels[task.Level];
        var intervals = (vehicle.UsageSince[anchor] - vehicle.UsageSince[task.Level]) / task.Interval;
        if (level.MaxDays is { } days)
        {
            var apart = levels[anchor].MaxDays is not null ? vehicle.DaysSince![anchor] - vehicle.DaysSince[task.Level]
                : vehicle.UsagePerDay > 0 ? intervals * task.Interval / vehicle.UsagePerDay
                : 0;
            intervals = Math.Max(intervals * task.Interval / level.Interval, apart / days);
        }

        var least = (long)Math.Round(Math.Clamp(intervals / (1 + (level.UsageTolerance / level.Interval)), 0, int.MaxValue));
        var most = (long)Math.Round(Math.Clamp(intervals / (1 - early), 0, int.MaxValue));
        if (!vehicle.PastVisits.Any(one => one >= anchor))
        {
            return (least, most);
        }

        // Fewer on record than the usage calls for may mean that one was never booked.
        var recorded = CountSince(vehicle.PastVisits, task.Level, anchor);
        return (recorded, recorded >= least ? recorded : most);
    }
}
