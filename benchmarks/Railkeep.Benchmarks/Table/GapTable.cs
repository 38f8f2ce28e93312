using Railkeep.Calendars;
using Railkeep.Scheduling;

namespace Railkeep.Benchmarks.Table;

/// <summary>How far the schedules of seeded small depots are from the best, before and after branch and price.</summary>
internal static class GapTable
{
    private const int Depots = 40,
        LongSeconds = 60;

    public static void Print(Bench _)
    {
        var solved = Enumerable.Range(0, Depots).Select(seed => Solve(Depot(seed))).ToList();
        void Row(string schedule, Func<(ScheduleQuality Usual, ScheduleQuality Long), double> gap) =>
            Bench.Row(schedule, $"{solved.Count(one => gap(one) > 0.01)} of {Depots}", $"{solved.Average(gap):P2}", $"{solved.Max(gap):P2}");

        Bench.Header("share of the penalty above the bound", "over 1%", "mean", "worst");
        Row("the search alone, against the longer run's bound", one => 1 - (one.Long.PenaltyAtLeast!.Value / one.Usual.SearchPenalty));
        Row("the schedule, as reported", one => one.Usual.ProvedGap!.Value);
        Row("the schedule, against the longer run's bound", one => 1 - (one.Long.PenaltyAtLeast!.Value / one.Usual.Penalty));
        Row("the longer run", one => one.Long.ProvedGap!.Value);
    }

    // With the usual time limit, and again with a longer one where that leaves a gap over 1%.
    private static (ScheduleQuality Usual, ScheduleQuality Long) Solve(ScheduleProblem problem)
    {
        var usual = Scheduler.Solve(problem).Quality;
        return (usual, usual.ProvedGap <= 0.01 ? usual : Scheduler.Solve(problem, LongSeconds).Quality);
    }

    // 4 to 12 vehicles for 30 to 60 days, in one or two bays, on shifts or round the clock, some with a closure or unplanned work.
    private static ScheduleProblem Depot(int seed)
    {
        var (random, start) = (new Random(seed), new DateOnly(2027, 1, 4));
        var (vehicles, bays) = (random.Next(4, 13), random.Next(1, 3));
        var shift = random.Next(3) switch
        {
            0 => Shift.RoundTheClock,
            1 => new Shift("two shifts", 16),
            _ => new Shift("weekdays", 12) { DaysPerWeek = 5 },
        };
        ScheduledLevel[] levels = [new("TO-3", 10_000, random.Next(6, 13), "shop"), new("TR-1", 50_000, random.Next(18, 37), "shop")];
        RosterVehicle Vehicle(int number)
        {
            var since = 9_500 * random.NextDouble();
            return new($"V{number}", "A", random.Next(350, 551), [since, since + (10_000 * random.Next(5))]);
        }

        var shut = start.AddDays(random.Next(5, 25)).ToDateTime(TimeOnly.MinValue);
        return new ScheduleProblem(
            start,
            random.Next(30, 61),
            [new("A", vehicles, vehicles - 2, levels)],
            [new("shop", bays, shift, random.Next(3) == 0 ? 0.2 : 0)],
            [.. Enumerable.Range(1, vehicles).Select(Vehicle)]
        )
        {
            Closures = random.Next(3) == 0 ? [new("shop", shut, shut.AddDays(2), 1)] : [],
        };
    }
}
