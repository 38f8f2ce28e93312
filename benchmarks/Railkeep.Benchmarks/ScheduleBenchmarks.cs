using BenchmarkDotNet.Attributes;
using Railkeep.Calendars;
using Railkeep.Scheduling;

namespace Railkeep.Benchmarks;

/// <summary>
/// An invented depot of 1,000 vehicles for a year, with both shops about four-fifths full. It prints the gain over bringing each in when due.
/// </summary>
public class ScheduleBenchmarks
{
    private const int Vehicles = 1_000;

    private readonly ScheduleProblem problem;
    private Schedule? schedule;

    public ScheduleBenchmarks()
    {
        var random = new Random(1);
        ScheduledLevel[] levels =
        [
            new("TO-3", 10_000, 12, "light"),
            new("TR-1", 40_000, 30, "light"),
            new("TR-2", 200_000, 96, "heavy"),
            new("TR-3", 400_000, 192, "heavy"),
        ];
        var roster = Enumerable
            .Range(0, Vehicles)
            .Select(i =>
            {
                var usage = (10_000 * random.Next(40)) + random.Next(9_500);
                return new RosterVehicle($"{i}", "diesels", random.Next(400, 490), [.. levels.Select(level => usage % level.Interval)]);
            });
        ScheduledShop[] shops = [new("light", 60, Shift.RoundTheClock, UnplannedBays: 26.7), new("heavy", 16, Shift.RoundTheClock)];
        problem = new ScheduleProblem(new DateOnly(2027, 1, 4), 365, [new("diesels", Vehicles, 920, levels)], shops, [.. roster]);
    }

    internal Schedule? Last => schedule;

    [Benchmark]
    public void ThousandVehiclesForAYear() => schedule = Scheduler.Solve(problem, seconds: 30);

    [GlobalCleanup]
    public void ShowGain() => Console.WriteLine($"// Scheduled: {schedule?.Figures}\n// When due:  {schedule?.WhenDue}\n// {schedule?.Quality}");
}
