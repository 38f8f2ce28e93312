using Railkeep.Calendars;
using Railkeep.Scheduling;

namespace Railkeep.Cli.Tests.Schedules;

public class SchedulerTests
{
    private static readonly DateOnly Monday = new(2027, 1, 4);
    private static readonly DateTime Midnight = new(2027, 1, 4);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_depot_gets_a_schedule_that_passes_the_checker(int seed)
    {
        var problem = RandomDepot(seed);
        var schedule = Solve(problem, 0.03);
        Assert.Empty(ScheduleChecker.Faults(problem, schedule));
        Assert.InRange(schedule.Quality.LateAtLeast, 0, Math.Min(schedule.Late.Count, schedule.WhenDue.Late));

        ScheduledLevel Loose(ScheduledLevel level) => level with { UsageTolerance = seed % 3 * 400, DaysTolerance = seed % 4 };
        RosterVehicle Drifted(RosterVehicle one, int i) => one with { UsageSince = [.. one.UsageSince.Select(sum => sum * (0.8 + (i % 5 * 0.1)))] };
        var again = problem with
        {
            Previous = schedule.Visits,
            Holidays = [Monday.AddDays(9)],
            Pinned = [],
            Series = [.. problem.Series.Select(series => series with { Levels = [.. series.Levels.Select(Loose)] })],
            Roster = [.. problem.Roster.Select(Drifted)],
            KeepsReserve = seed % 2 == 0,
            HeldEarly = seed % 2 == 0 ? ScheduleProblem.UsualHeldEarly : 0,
        };
        Assert.Empty(ScheduleChecker.Faults(again, Solve(again, 0.02)));
    }

    [Fact]
    public void A_lone_vehicle_comes_exactly_when_due_and_the_higher_level_replaces_the_lower()
    {
        // 500 km a day: 4 days to the first TO-3, and 20 days after its end to the TR-1.
        var visits = Solve(Depot(1, [8_000, 28_000]) with { Days = 40 }).Visits;
        Assert.Equal([("TO-3", Midnight.AddDays(4)), ("TR-1", Midnight.AddDays(24.5))], visits.Select(visit => (visit.Level, visit.Start)));
    }

    [Fact]
    public void A_margin_lets_a_vehicle_that_ran_more_keep_its_dates()
    {
        var first = Solve(Depot(1, [8_000, 8_000]) with { Days = 30, MarginDays = 1 });
        Assert.Equal([Midnight.AddDays(3), Midnight.AddDays(22.5)], first.Visits.Select(visit => visit.Start));
        Assert.Equal(2, Solve(Depot(1, [8_400, 8_400]) with { Days = 30, MarginDays = 1, Previous = first.Visits }).Changes!.Kept);
    }

    [Fact]
    public void Days_bring_in_a_vehicle_that_hardly_runs()
    {
        var problem = Depot(1, [0, 0]);
        problem = problem with
        {
            Series = [problem.Series[0] with { Levels = [problem.Series[0].Levels[0] with { MaxDays = 15 }, problem.Series[0].Levels[1]] }],
            Roster = [problem.Roster[0] with { UsagePerDay = 0, DaysSince = [5, 5] }],
            Days = 30,
        };
        Assert.Equal([Midnight.AddDays(10), Midnight.AddDays(25.5)], Solve(problem).Visits.Select(visit => visit.Start));
    }

    [Fact]
    public void Work_pauses_over_a_weekend_and_a_holiday()
    {
        // Due on Saturday, so it starts in Friday's last hour. The other 11 hours take Tuesday and Wednesday morning.
        var shift = new Shift("days", 8) { DaysPerWeek = 5 };
        var problem = Depot(1, [7_500, 7_500]) with { Shops = [new("shop", 1, shift)], Holidays = [Monday.AddDays(7)] };
        var visit = Assert.Single(Solve(problem).Visits);
        Assert.Equal((new DateTime(2027, 1, 8, 15, 0, 0), new DateTime(2027, 1, 13, 11, 0, 0)), (visit.Start, visit.End));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void One_bay_wastes_as_little_as_the_best_of_all_orders(int seed)
    {
        var random = new Random(seed);
        int[] dues = [.. Enumerable.Range(0, 5).Select(_ => 96 + random.Next(30))];
        static int Least(int[] left, int before) =>
            left.Length == 0
                ? 0
                : left.Select(
                        (due, i) =>
                            Math.Min(due, before - 12) is var start && due - start <= 48
                                ? due - start + Least([.. left.Where((_, k) => k != i)], start)
                                : 10_000
                    )
                    .Min();

        var schedule = Solve(Depot(1, [.. dues.Select(due => new[] { 10_000 - (due * 500 / 24.0), 10_000 })]));
        Assert.Empty(schedule.Late);
        Assert.Equal(Least(dues, 1_000), schedule.Visits.Sum(visit => (visit.Due!.Value - visit.Start).TotalHours), 3);
        Assert.True(schedule.WhenDue.Late > 0);
    }

    [Fact]
    public void Each_obstacle_is_named_as_the_cause()
    {
        var one = Depot(1, [8_000, 8_000]);
        (ScheduleProblem Problem, LateCause Cause)[] cases =
        [
            (Depot(1, [10_500, 10_500]), LateCause.AlreadyOverdue),
            (Depot(0, [8_000, 8_000]), LateCause.NoBay),
            (Depot(1, [9_900, 9_900], [9_900, 9_900]), LateCause.NoBay),
            (one with { Closures = [new("shop", Midnight, Midnight.AddDays(6))] }, LateCause.Closure),
            (one with { Holidays = [.. Enumerable.Range(0, 6).Select(Monday.AddDays)] }, LateCause.ShopShut),
            (one with { Traffic = [new("series", Monday, Monday.AddDays(5), 20)] }, LateCause.Traffic),
        ];
        Assert.All(cases, known => Assert.Equal(known.Cause, Assert.Single(Solve(known.Problem).Late).Cause));
    }

    [Fact]
    public void The_checker_catches_each_kind_of_fault()
    {
        var problem = Depot(2, [8_000, 8_000], [8_000, 8_000]);
        var good = Solve(problem);
        var (first, second) = (good.Visits[0], good.Visits[1]);
        Schedule With(Visit visit) => good with { Visits = [visit, second] };
        Visit Shifted(int hours) => first with { Start = first.Start.AddHours(hours), End = first.End.AddHours(hours) };
        (string Rule, ScheduleProblem Problem, Schedule Schedule)[] cases =
        [
            ("of bays", problem, With(first with { Bay = second.Bay })),
            ("working hours", problem, With(first with { End = first.End.AddHours(-1) })),
            ("windows", problem, With(Shifted(-60))),
            ("the late list", problem, With(Shifted(30))),
            ("missed visits", problem, good with { Visits = [second] }),
            ("overdue repairs", Depot(2, [8_000, 41_000], [8_000, 41_000]), good),
            ("identifiers", problem, With(first with { Id = second.Id })),
            ("shifts", problem with { Holidays = [DateOnly.FromDateTime(first.Start)] }, good),
            ("closures", problem with { Closures = [new("shop", first.Start, first.End, first.Bay)] }, good),
            ("traffic", problem with { Traffic = [new("series", Monday, Monday.AddDays(9), 19)] }, good),
            ("missed pins", problem with { Pinned = [new("0", "TR-1", Midnight.AddDays(8))] }, good),
            ("kept bays", problem with { Shops = [problem.Shops[0] with { UnplannedBays = 1 }] }, good),
            ("room for unplanned", problem, good with { Shops = [good.Shops[0] with { KeptBays = 1.9 }] }),
        ];
        Assert.All(cases, bad =>
            Assert.Contains(ScheduleChecker.Faults(bad.Problem, bad.Schedule), fault => fault.Contains(bad.Rule, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void One_seed_gives_one_schedule_in_any_unit()
    {
        var problem = Depot(1, [8_000, 28_000], [8_100, 8_100], [7_900, 37_900], [7_000, 17_000]) with { Days = 50 };
        var halved = problem with
        {
            Series =
            [
                problem.Series[0] with
                {
                    Levels = [.. problem.Series[0].Levels.Select(level => level with { Interval = level.Interval / 2 })],
                },
            ],
            Roster =
            [
                .. problem.Roster.Select(vehicle =>
                    vehicle with
                    {
                        UsagePerDay = 250,
                        UsageSince = [.. vehicle.UsageSince.Select(usage => usage / 2)],
                    }
                ),
            ],
        };
        Assert.Equal(Solve(problem).Visits, Solve(halved).Visits);
    }

    private static Schedule Solve(ScheduleProblem problem, double seconds = 10) =>
        Scheduler.Solve(problem, seconds, cancellation: TestContext.Current.CancellationToken);

    private static ScheduleProblem Depot(int bays, params double[][] usage) =>
        new(
            Monday,
            10,
            [new("series", 20, 10, [new("TO-3", 10_000, 12, "shop"), new("TR-1", 40_000, 30, "shop")])],
            [new("shop", bays, Shift.RoundTheClock)],
            [.. usage.Select((since, i) => new RosterVehicle($"{i}", "series", 500, since))]
        );

    internal static ScheduleProblem RandomDepot(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        Shift AnyShift() => Any(Shift.RoundTheClock, new("days", 8.2) { DaysPerWeek = 5 }, new("nights", 12) { StartHour = 19.5, DaysPerWeek = 6 });
        ScheduledShop[] shops =
        [
            new("light", random.Next(2, 5), AnyShift(), Any(0, 0.4, 1.3, 7)),
            new("heavy", random.Next(0, 3), AnyShift(), Any(0, 0.2)),
        ];
        ScheduledSeries AnySeries(string name) =>
            new(
                name,
                10,
                Any(5, 8, 10),
                [
                    new("A", 5_000, Any(0, 6, 7.3), Any("light", "light", null), Any<double?>(null, 9)),
                    new("B", Any(15_000, 17_300), 20, "light", Any<double?>(null, 40)),
                    new("C", 60_000, Any(48, 96.5), "heavy"),
                ]
            );
        ScheduledSeries[] series = [AnySeries("one"), AnySeries("two")];
        var roster = Enumerable
            .Range(0, random.Next(2, 15))
            .Select(i =>
            {
                double[] usage = [.. series[i % 2].Levels.Select(level => 1.05 * level.Interval * random.NextDouble()).Order()];
                return new RosterVehicle($"{i}", series[i % 2].Name, Any(0, 300, 412.5, 650), usage)
                {
                    DaysSince = [.. usage.Select(since => since / 500)],
                };
            });
        return new ScheduleProblem(Monday.AddDays(random.Next(3)), random.Next(5, 50), series, shops, [.. roster])
        {
            Early = Any(0, 0.1, 0.1, 0.3),
            MarginDays = Any(0, 0, 0.7),
            Holidays = [Monday.AddDays(random.Next(20))],
            Closures =
            [
                new("light", Midnight.AddDays(random.Next(20)), Midnight.AddDays(21), 1),
                new("heavy", Midnight.AddDays(3), Midnight.AddDays(random.Next(4, 12))),
            ],
            Pinned = [new("0", "B", Midnight.AddDays(random.Next(-2, 25)), 2)],
            Traffic = [new("two", Monday.AddDays(10), Monday.AddDays(random.Next(10, 15)), Any(9, 10))],
        };
    }
}
