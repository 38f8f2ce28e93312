using Railkeep.Reports.Documents;
using Railkeep.Scheduling;

namespace Railkeep.Reports.Schedules;

internal static class ScheduleReport
{
    private const int FirstVisits = 15;
    private const double FullUse = 0.98,
        SteadyShare = 0.9;

    public static Document Write(string name, ScheduleProblem problem, Schedule schedule, bool proposed, Units units) =>
        new($"Schedule of visits: {name}")
        {
            Decision = [.. Decision(problem, schedule, proposed)],
            Cautions = [.. ProblemRules.LimitWarnings(schedule.PastLimits, schedule.LimitOverruns)],
            IsAdverse = PassesLimits(schedule) || schedule.Late.Count > 0,
            Signers = Imprint.UsualSigners,
            Figures =
            [
                new($"Visits", $"{schedule.Visits.Count}", $"in {problem.Days:day|days}"),
                new($"Late visits", $"{schedule.Late.Count}", $"{schedule.WhenDue.Late} if each came when due"),
                new($"Base interval used", $"{schedule.Figures.BaseIntervalUsed:%}", $"on average"),
                new(
                    $"Most vehicles in at once",
                    $"{schedule.Figures.MostOut}",
                    $"traffic can spare {problem.Series.Sum(series => Math.Max(0, series.Vehicles - series.Required))}"
                ),
            ],
            Tables =
            [
                .. schedule.LimitOverruns.Count > 0
                    ? [ScheduleTables.Overruns(schedule.LimitOverruns.Take(FirstVisits), units, $"The first vehicles to pass a limit")]
                    : Array.Empty<Grid>(),
                .. schedule.Late.Count > 0 ? [ScheduleTables.Late(schedule, units, brief: true)] : Array.Empty<Grid>(),
                .. schedule.Visits.Count > 0 ? [ScheduleTables.Visits(schedule.Visits.Take(FirstVisits), $"The first visits")] : Array.Empty<Grid>(),
                .. schedule.Shops.Count > 0 ? [ScheduleTables.Shops(schedule)] : Array.Empty<Grid>(),
            ],
            Evidence = Evidence(problem, schedule, units),
            Assumptions =
            [
                $"Each vehicle runs its daily usage evenly, and none while it is at a visit. Replan from a newer roster when usage drifts.",
                $"A visit may come early by {problem.Early:%} of its own interval, or earlier where it takes the place of the last lower visit. A higher visit includes the lower ones.",
                .. problem.HeldEarly > problem.Early
                    ? [$"To keep its day in the first {ScheduleProblem.FirmDays:day|days}, a visit may come early by {problem.HeldEarly:%}."]
                    : Array.Empty<Message>(),
                $"A visit takes its level's mean hours, with those of the tasks that it holds.",
                $"Work pauses outside shifts and on holidays, and the vehicle keeps its bay.",
                $"Bay time is kept for the mean amount of unplanned work. Vehicles under unplanned repair are not counted against traffic here.",
                $"A separate check has passed this schedule for windows, due points, bays, shifts, closures, pinned visits and traffic.",
            ],
        };

    private static bool PassesLimits(Schedule schedule) => schedule.PastLimits.Count + schedule.LimitOverruns.Count > 0;

    private static Message Span(double days) =>
        days is > 0 and < 2 ? (Message)$"{Math.Ceiling(24 * days):hour|hours}" : $"{Math.Round(days, 1):day|days}";

    private static IEnumerable<Message> Decision(ScheduleProblem problem, Schedule schedule, bool proposed)
    {
        var (figures, quality, last) = (schedule.Figures, schedule.Quality, problem.Start.AddDays(problem.Days - 1));
        if (PassesLimits(schedule))
        {
            yield return $"This schedule does not keep to the components' limits. Do not work to it until that is settled.";
        }

        yield return figures.Late == 0 && PassesLimits(schedule)
            ? (Message)$"The cycle calls for {figures.Visits:visit|visits} from {problem.Start} to {last}."
        : figures.Late == 0 ? (Message)$"Make {figures.Visits:visit|visits} from {problem.Start} to {last}. None is late."
        : $"Make {figures.Visits:visit|visits} from {problem.Start} to {last}. This is the least bad schedule found: it has {figures.Late:late visit|late visits}, the worst by {Span(schedule.Late.Max(late => late.DaysLate))}.";
        yield return proposed ? (Message)$"It follows the proposed cycle and bays." : $"It follows today's cycle and bays.";
        if (figures.Late > 0)
        {
            yield return $"Stand the late vehicles down from their due dates, or get leave to run them.";
        }

        if (schedule.Late.Any(late => late.Start is null && problem.Series.All(series => series.Levels[0].Name != late.Level)))
        {
            yield return $"A vehicle that waits for an overdue repair gets no lower visits. If it has leave to run, pin them.";
        }

        if (quality.LateAtLeast > 0)
        {
            yield return figures.Late == quality.LateAtLeast
                ? (Message)$"No schedule has fewer late visits."
                : $"Even in an empty depot there would be {quality.LateAtLeast:late visit|late visits}.";
        }

        if (figures.Late > quality.LateAtLeast)
        {
            yield return $"More bays or shifts, a wider early window or a longer search may bring fewer late visits.";
        }

        if (figures.BaseIntervalUsed is { } used)
        {
            yield return $"On average, vehicles run {used:%} of the base interval, which is the lowest level's. No schedule can gain more than {quality.Gap:%} of it.";
        }

        if (quality.ProvedGap is { } gap)
        {
            yield return gap == 0
                ? (Message)
                    $"It is proved the best: no schedule that keeps the rules has a lower penalty for lateness, moves, lost usage and crowding."
                : $"It is proved that no schedule which keeps the rules cuts the penalty for lateness, moves, lost usage and crowding by more than {Math.Ceiling(1_000 * gap) / 1_000:%}.";
        }

        if (problem.KeepsReserve && !ScheduleTables.HasTolerance(problem) && figures.BaseIntervalUsed < FullUse)
        {
            yield return $"Visits come a little early so that their dates hold. If your rules allow a tolerance on the intervals, give it in the levels to win that back.";
        }

        if (schedule.WhenDue.Late != figures.Late || schedule.WhenDue.DaysLate != figures.DaysLate)
        {
            yield return figures.DaysLate == 0
                ? (Message)
                    $"Bringing each in when due would give {schedule.WhenDue.Late:late visit|late visits} and {Span(schedule.WhenDue.DaysLate)} of lateness in all."
                : $"Bringing each in when due would give {schedule.WhenDue.Late:late visit|late visits} and {Span(schedule.WhenDue.DaysLate)} of lateness in all, against {Span(figures.DaysLate)} here.";
        }

        if (schedule.WhenDue.DaysLate < figures.DaysLate)
        {
            yield return $"This schedule spreads the delay, so that fewer vehicles are very late. The depot needs more bays or vehicles to keep its cycle.";
        }

        if (schedule.Changes is { } changes)
        {
            yield return $"Against the previous schedule: {changes.Kept} kept, {changes.Retimed} at another hour of the same day, {changes.Moved} moved, {changes.Added} added and {changes.Dropped.Count} dropped.";
        }

        if (schedule.Changes is { Soon: > 0 } firm)
        {
            yield return $"Visits of the first {ScheduleProblem.FirmDays:day|days} that keep their day: {firm.SoonKept} of {firm.Soon}.";
            if (firm.SoonKept < SteadyShare * firm.Soon && !problem.KeepsReserve && problem.MarginDays == 0)
            {
                yield return $"To hold more dates next time, turn on steady dates in the study's schedule, or give the levels a tolerance.";
            }
        }

        if (schedule.Changes is { Missed: > 0 })
        {
            var over = problem.Previous.Where(old => Identities.IsOver(problem, old)).Select(old => old.Id).ToHashSet();
            var missed = schedule.Visits.Where(visit => over.Contains(visit.Id) && visit.Start >= problem.From);
            yield return $"These visits were missed, and are booked again: {missed.Select(visit => (Message)$"{visit.Vehicle} ({visit.Level})").ToList()}.";
        }

        if (quality.StoppedByClock)
        {
            yield return $"The time limit cut the search short, so another run may give another schedule.";
        }
    }

    private static IEnumerable<Block> Evidence(ScheduleProblem problem, Schedule schedule, Units units)
    {
        if (schedule.Changes is not null)
        {
            yield return ScheduleTables.Changes(schedule);
        }

        if (schedule.Late.Count > 0)
        {
            yield return new Folded($"Late visits in full", [ScheduleTables.Late(schedule, units, brief: false)]);
        }

        if (schedule.LimitOverruns.Count > FirstVisits)
        {
            yield return new Folded($"Limits passed", [ScheduleTables.Overruns(schedule.LimitOverruns, units, null)]);
        }

        yield return ScheduleTables.Levels(problem, units);
        var charts = new ScheduleCharts(problem, schedule);
        List<Block> blocks =
        [
            .. schedule.Shops.Count > 0 ? [new Heading($"By bay"), .. charts.ByBay()] : Array.Empty<Block>(),
            new Heading($"Daily load"),
            .. charts.Loads(),
            new Heading($"By vehicle"),
            .. charts.ByVehicle(),
            new Heading($"Week by week"),
            .. schedule
                .Visits.GroupBy(visit => Math.Max(0, (visit.Start - problem.From).Days) / 7)
                .Select(week => new Folded(
                    $"From {problem.Start.AddDays(7 * week.Key)}: {week.Count():visit|visits}",
                    [ScheduleTables.Visits(week, null)]
                )),
        ];
        foreach (var block in blocks)
        {
            yield return block;
        }
    }
}
