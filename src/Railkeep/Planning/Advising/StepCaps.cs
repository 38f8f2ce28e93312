using Railkeep.Cycles;

namespace Railkeep.Planning;

/// <summary>
/// How far one step may take a series' intervals: to its stretch times the age that experience covers, or today's if that is longer.
/// </summary>
internal sealed class StepCaps
{
    // A task whose interval is within this factor of a level's is that level's work.
    private const double SameVisit = 1.25;

    /// <param name="today">With the guessed intervals too; null where today is not costed.</param>
    public StepCaps(VehicleSeries series, SeriesChoice? today)
    {
        var cycle = series.Cycle;
        var levels = cycle.Levels.Select(level => Baseline.Given(series, level)).ToList();
        var tasks = cycle.Components.Select((part, task) => today?.Tasks[task] ?? Baseline.Given(series, part)).ToList();
        bool IsAt(int task, int level) => tasks[task] / levels[level] is > 1 / SameVisit and < SameVisit;
        double Cap(double? reach, double? now) => Math.Max(series.Stretch * reach ?? TaskCost.Never, now ?? 0);

        TaskReaches = [.. cycle.Components.Select((part, task) => ReachOnRecord(part) ?? series.Experience.Covers(cycle, part, tasks[task]))];
        Tasks = [.. cycle.Components.Select((part, task) => Math.Max(Cap(TaskReaches[task], tasks[task]), levels[cycle.LevelOf(part)] ?? 0))];

        Proven = [.. tasks.Select((now, task) => series.Stretch is null ? TaskCost.Never : Math.Max(TaskReaches[task] ?? TaskCost.Never, now ?? 0))];

        // A level that was lengthened lately has no more behind it than the records of its tasks.
        double? Recorded(int level) => cycle.Components.Where((_, task) => IsAt(task, level)).Max(ReachOnRecord);
        var practised = cycle.Levels.Zip(levels, series.Experience.Covers);
        LevelReaches = [.. practised.Select((run, level) => Recorded(level) is { } age && age < run ? age : run)];

        // A task that a lower level could do is no work of a higher one just because the guess about today puts it there.
        bool IsWorkOf(Component part, int task, int level) =>
            cycle.LevelOf(part) == level
                ? tasks[task] is not TaskCost.Never && (part.Level is not null || tasks[task] is null || IsAt(task, level))
                : part.Current is not null && IsAt(task, level);
        WithoutWork =
        [
            .. levels.Select((now, level) => now is not null && !cycle.Components.Where((part, task) => IsWorkOf(part, task, level)).Any()),
        ];

        // What such a level is for is not in the study, so stretching it would look free.
        // Nor is the work by which a level restores an inspected part.
        bool IsHeld(int level) => WithoutWork[level] || cycle.Components.Any(part => part.RestoredAt.Contains(level));
        Held = [.. levels.Select((now, level) => IsHeld(level) && series.Stretch is not null ? now ?? TaskCost.Never : TaskCost.Never)];
        Levels = [.. levels.Select((now, level) => Math.Min(Held[level], Cap(LevelReaches[level], now)))];
    }

    /// <summary>Null where neither records nor today's practice give one.</summary>
    public IReadOnlyList<double?> TaskReaches { get; }

    public IReadOnlyList<double?> LevelReaches { get; }

    public IReadOnlyList<double> Tasks { get; }

    /// <summary>The tasks' caps if there were no stretch at all.</summary>
    public IReadOnlyList<double> Proven { get; }

    public IReadOnlyList<double> Levels { get; }

    public IReadOnlyList<bool> WithoutWork { get; }

    /// <summary>The caps of the levels whose work is not in the study, which no record can lift.</summary>
    public IReadOnlyList<double> Held { get; }

    public static double? ReachOnRecord(Component part) => part.Evidence?.Reach ?? part.Life.Posterior?.Reach;
}
