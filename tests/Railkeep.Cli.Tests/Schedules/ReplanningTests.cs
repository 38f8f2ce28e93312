using MathNet.Numerics.Distributions;
using Railkeep.Calendars;
using Railkeep.Scheduling;

namespace Railkeep.Cli.Tests.Schedules;

public class ReplanningTests
{
    private static readonly DateTime Midnight = new(2027, 1, 4);
    private static readonly ScheduledLevel[] Levels = [new("TO-3", 10_000, 12, "shop"), new("TR-1", 40_000, 36, "shop")];

    [Theory]
    [InlineData(7, 0, 0.9)]
    [InlineData(30, 0, 0.9)]
    [InlineData(30, 0.1, 0.96)]
    public void With_usual_scatter_nine_in_ten_of_the_next_fortnights_visits_keep_their_day(int gap, double tolerance, double leastUse)
    {
        var random = new Random(1);
        var usage = Enumerable.Range(0, 40).Select(i => new[] { 250.0 * i, (250.0 * i) + (10_000 * (i % 4)) }).ToArray();
        var problem = Depot(3, usage) with
        {
            Series = [new("series", 40, 30, [.. Levels.Select(level => level with { UsageTolerance = tolerance * level.Interval })])],
            KeepsReserve = true,
            HeldEarly = ScheduleProblem.UsualHeldEarly,
        };
        var (schedule, soon, kept) = (Solve(problem), 0, 0);
        for (var round = 0; round < 4; round++)
        {
            problem = Run(problem, schedule, gap, random);
            schedule = Solve(problem);
            var now = schedule.Visits.Concat(schedule.Changes!.Dropped).ToDictionary(visit => visit.Id);
            var promised = problem.Previous.Where(old => old.Start >= problem.From && old.Start < problem.From.AddDays(14)).ToList();
            var held = promised.ToLookup(old =>
                schedule.Visits.Any(visit => (visit.Vehicle, visit.Level, visit.Start.Date) == (old.Vehicle, old.Level, old.Start.Date))
            );
            Assert.All(held[false], old => Assert.NotNull(now[old.Id].WhyMoved));
            Assert.Equal((promised.Count, held[true].Count(), 0), (schedule.Changes.Soon, schedule.Changes.SoonKept, schedule.Changes.Missed));
            Assert.Empty(RosterAge.Warnings(problem, null));
            (soon, kept) = (soon + promised.Count, kept + held[true].Count());
        }

        Assert.True(soon > 80 && kept >= 0.9 * soon, $"{kept} of {soon}");
        Assert.InRange(schedule.Figures.BaseIntervalUsed!.Value, leastUse, 1);
    }

    [Fact]
    public void A_missed_repair_keeps_its_identity_and_is_shown_as_moving_later()
    {
        // Planned a day early, for the 7th. Sixteen days on it is still not done, and the next TO-3 is nearer in time.
        var first = Solve(Depot(1, [8_000, 38_000]) with { MarginDays = 1 });
        var later = Depot(1, [16_000, 46_000]) with { Start = new(2027, 1, 20), Previous = first.Visits };
        var again = Solve(later);
        var repair = again.Visits[0];
        Assert.Equal(("TR-1", first.Visits[0].Id, Midnight.AddDays(3), later.From), (repair.Level, repair.Id, repair.PreviousStart, repair.Start));
        Assert.Contains("missed", repair.WhyMoved!.ToString(), StringComparison.Ordinal);
        Assert.Equal(1, again.Changes!.Missed);
    }

    [Fact]
    public void An_overdue_repair_is_passed_over_neither_by_its_own_short_visits_nor_by_others()
    {
        var crowded = Depot(1, [1_000, 40_100], [9_900, 9_900], [9_700, 9_700], [9_500, 9_500]) with { Days = 10 };
        var first = Solve(crowded).Visits[0];
        Assert.Equal(("0", "TR-1", Midnight, false), (first.Vehicle, first.Level, first.Start, first.Pinned));

        var shut = Depot(1, [9_000, 39_500]) with
        {
            Series = [new("series", 40, 30, [Levels[0], Levels[1] with { Shop = "heavy" }])],
            Shops = [new("shop", 1, Shift.RoundTheClock), new("heavy", 1, Shift.RoundTheClock)],
            Closures = [new("heavy", Midnight, Midnight.AddDays(45))],
        };
        var after = Solve(shut).Visits.First(visit => visit.Start > Midnight.AddDays(2));
        Assert.Equal(("TR-1", Midnight.AddDays(45)), (after.Level, after.Start));
    }

    [Fact]
    public void A_tolerance_is_spent_only_on_avoiding_lateness_and_the_checker_knows_it()
    {
        var strict = Depot(1, [9_900, 9_900], [9_900, 9_900], [7_000, 7_000]) with { Days = 10 };
        var loose = strict with { Series = [new("series", 40, 30, [Levels[0] with { UsageTolerance = 1_000 }, Levels[1]])] };
        var schedule = Solve(loose);
        Assert.Single(Solve(strict).Late);
        Assert.Empty(schedule.Late);
        Assert.Equal(Midnight.AddDays(6), schedule.Visits[^1].Start);
        Assert.Contains(ScheduleChecker.Faults(strict, schedule), fault => fault.Contains("the late list", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(30, 0, "30 days later")]
    [InlineData(4, 0, "4 days later")]
    [InlineData(0, 1_500, "3 days sooner")]
    public void A_roster_of_another_day_is_seen_against_the_previous_schedule(int days, double more, string words)
    {
        var usage = Enumerable.Range(0, 10).Select(i => new[] { 9_900 - (900.0 * i), 15_000 }).ToArray();
        var first = Depot(3, usage);
        var next = Depot(3, [.. usage.Select(since => new[] { since[0] + more, since[1] + more })]) with
        {
            Start = first.Start.AddDays(days),
            Previous = Solve(first).Visits,
        };
        Assert.Contains(words, Assert.Single(RosterAge.Warnings(next, null)).ToString(), StringComparison.Ordinal);
    }

    private static Schedule Solve(ScheduleProblem problem) => Scheduler.Solve(problem, 0.1, cancellation: TestContext.Current.CancellationToken);

    private static ScheduleProblem Depot(int bays, params double[][] usage) =>
        new(
            DateOnly.FromDateTime(Midnight),
            60,
            [new("series", 40, 30, Levels)],
            [new("shop", bays, Shift.RoundTheClock)],
            [.. usage.Select((since, i) => new RosterVehicle($"{i}", "series", 500, since))]
        );

    // The depot works to the schedule, while each vehicle's day scatters by a quarter.
    private static ScheduleProblem Run(ScheduleProblem problem, Schedule schedule, int days, Random random)
    {
        RosterVehicle After(RosterVehicle vehicle)
        {
            var (usage, pace) = (vehicle.UsageSince.ToArray(), 0.0);
            var own = schedule.Visits.Where(visit => visit.Vehicle == vehicle.Name).ToList();
            for (var hour = 0; hour < 24 * days; hour++)
            {
                pace = hour % 24 == 0 ? Math.Max(0, Normal.Sample(random, 500, 125)) / 24 : pace;
                var inside = own.Find(visit => visit.Start <= problem.From.AddHours(hour) && problem.From.AddHours(hour) < visit.End);
                usage = inside is null ? [usage[0] + pace, usage[1] + pace] : [0, inside.Level == "TR-1" ? 0 : usage[1]];
            }

            return vehicle with { UsageSince = usage };
        }

        var until = problem.From.AddDays(days);
        var begun = schedule.Visits.Where(visit => visit.Start < until && visit.End > until);
        return problem with
        {
            Start = problem.Start.AddDays(days),
            Roster = [.. problem.Roster.Select(After)],
            Previous = schedule.Visits,
            Pinned = [.. begun.Select(visit => new PinnedVisit(visit.Vehicle, visit.Level, visit.Start))],
        };
    }
}
