namespace Railkeep.Scheduling;

/// <summary>A vehicle that the schedule lets run past a component's limit, at its worst.</summary>
public sealed record LimitOverrun
{
    private const double Tolerance = 1e-6;

    private LimitOverrun() { }

    public string Vehicle { get; private init; } = "";

    public string Component { get; private init; } = "";

    /// <summary>Of the visit that holds the task.</summary>
    public string Level { get; private init; } = "";

    public double Limit { get; private init; }

    /// <summary>When the vehicle first reaches the limit; the schedule's start if it is already past it.</summary>
    public DateTime From { get; private init; }

    /// <summary>The most usage beyond the limit within the horizon, if the vehicle keeps running.</summary>
    public double UsageOver { get; private init; }

    /// <summary>Follows each vehicle's usage through its visits to the horizon's end.</summary>
    internal static List<LimitOverrun> Of(ScheduleProblem problem, IEnumerable<Visit> visits)
    {
        var own = visits.ToLookup(visit => visit.Vehicle);
        return
        [
            .. problem
                .Roster.SelectMany(vehicle => Of(problem, vehicle, own[vehicle.Name]))
                .GroupBy(overrun => (overrun.Vehicle, overrun.Component))
                .Select(times => times.First() with { UsageOver = times.Max(overrun => overrun.UsageOver) })
                .OrderBy(overrun => overrun.From),
        ];
    }

    private static IEnumerable<LimitOverrun> Of(ScheduleProblem problem, RosterVehicle vehicle, IEnumerable<Visit> visits)
    {
        var levels = problem.LevelsOf(vehicle);
        var (usage, clock) = (vehicle.UsageSince.ToArray(), problem.From);
        foreach (var visit in visits.OrderBy(visit => visit.Start).Append(null))
        {
            var run = Math.Max(0, ((visit?.Start ?? problem.Until) - clock).TotalDays) * vehicle.UsagePerDay;
            foreach (var (k, level) in levels.Index())
            {
                // A vehicle that stands, in the depot or in store, runs nothing past a limit.
                foreach (var task in level.Limits.Where(task => run > 0 && usage[k] + run > task.MostUsage + (Tolerance * task.Limit)))
                {
                    yield return new LimitOverrun
                    {
                        Vehicle = vehicle.Name,
                        Component = task.Component,
                        Level = level.Name,
                        Limit = task.Limit,
                        From = clock.AddDays(Math.Max(0, task.MostUsage - usage[k]) / vehicle.UsagePerDay),
                        UsageOver = usage[k] + run - task.MostUsage,
                    };
                }

                usage[k] += run;
            }

            Array.Clear(usage, 0, levels.FindIndex(level => level.Name == visit?.Level) + 1);
            clock = visit?.End > clock ? visit.End : clock;
        }
    }
}
