using Railkeep.Cycles;
using Railkeep.Records;

namespace Railkeep.Planning.Adopting;

/// <summary>
/// The intervals that a series has really run. An adopted interval counts as experience only once the log shows that about ten lives have reached it.
/// </summary>
/// <param name="Levels">By name, in usage. What is not listed has no adopted interval, or none before it.</param>
internal sealed record Experience(IReadOnlyDictionary<string, double> Levels, IReadOnlyDictionary<string, double> Tasks)
{
    public const int LivesNeeded = 10;

    /// <summary>Visits are scheduled up to a tenth early, so a life of this share of its interval has run it.</summary>
    public const double Reached = 0.9;

    public static Experience None { get; } = new(new Dictionary<string, double>(), new Dictionary<string, double>());

    public static Experience Of(VehicleSeries series, IReadOnlyList<(DateOnly From, AdoptedSeries Plan)> plans)
    {
        Dictionary<string, double> levels = new(Names.Comparer),
            tasks = new(Names.Comparer);
        foreach (var level in series.Cycle.Levels.Where(level => !level.ByDaysAlone))
        {
            var steps = plans.SelectMany(plan => plan.Plan.Levels.Where(one => Names.Same(one.Name, level.Name)), (plan, step) => (plan, step));
            foreach (var ((from, plan), step) in steps)
            {
                var known = levels.TryGetValue(level.Name, out var earlier) ? earlier : step.Before ?? step.Interval;
                var isProven = step.Interval > known && LivesAt(series, plan, step, from) >= LivesNeeded;
                levels[level.Name] = isProven ? step.Interval : known;
            }
        }

        foreach (var task in plans.SelectMany(plan => plan.Plan.Tasks))
        {
            tasks.TryAdd(task.Name, task.Before ?? TaskCost.Never);
        }

        return new(levels, tasks);
    }

    /// <summary>The shortest life that has run a new interval. It is past the midway point, or the old practice would prove a small step.</summary>
    public static double Least(double before, double interval) => Math.Max(Reached * interval, (before + interval) / 2);

    /// <summary>The spans between a level's visits, or its tasks' renewals in a log without visits, that ran its adopted interval.</summary>
    public static int LivesAt(VehicleSeries series, AdoptedSeries plan, AdoptedLevel level, DateOnly from)
    {
        if (series.History?.Log is not { } log)
        {
            return 0;
        }

        var own = plan.Tasks.Where(task => task.Interval == level.Interval).Select(task => task.Name).DefaultIfEmpty("");
        var least = Least(level.Before ?? 0, level.Interval);
        return log.Visits > 0
            ? LivesAt(log, log.Vehicles, level.Name, isLevel: true, least, from, level.InDays)
            : own.Max(task => LivesAt(log, log.Vehicles, task, isLevel: false, least, from));
    }

    /// <summary>The lives of a level or a component that ran at least so far and ended after a day, or are still running.</summary>
    public static int LivesAt(
        WorkLog log,
        IEnumerable<VehicleLog> vehicles,
        string name,
        bool isLevel,
        double least,
        DateOnly from,
        bool inDays = false
    )
    {
        var (first, level) = (WorkOrder.DayOf(from.ToDateTime(default)), Names.Find(log.Levels, one => one, name));
        var slots = log.Slots.ConvertAll(component => Names.Same(log.Components[component], name));
        bool Renews(WorkOrder order) => isLevel ? order.Level >= level : order.Slot >= 0 && slots[order.Slot];
        var lives = 0;
        foreach (var vehicle in vehicles)
        {
            foreach (var place in vehicle.Orders.Where(Renews).GroupBy(order => order.Slot))
            {
                var marks = place.Select(order => (order.Day, order.Usage)).Append((Day: vehicle.EndDay, Usage: vehicle.End)).ToList();
                lives += marks
                    .Zip(marks.Skip(1), (start, end) => !(end.Day <= first) && (inDays ? end.Day - start.Day : end.Usage - start.Usage) >= least)
                    .Count(ran => ran);
            }
        }

        return lives;
    }

    /// <summary>Today's interval of a level, as far as experience covers it.</summary>
    public double? Covers(Level level, double? today) => today > Levels.GetValueOrDefault(level.Name, TaskCost.Never) ? Levels[level.Name] : today;

    public double? Covers(CycleProblem cycle, Component part, double? today) =>
        part.StaysAtLevel ? Covers(cycle.Levels[cycle.LevelOf(part)], today)
        : today > Tasks.GetValueOrDefault(part.Name, TaskCost.Never) ? Tasks[part.Name]
        : today;
}
