using Railkeep.Cycles;

namespace Railkeep.Cards;

/// <summary>A task at every nth visit of a level or a higher one.</summary>
/// <param name="Anchor">The lowest level that always holds it, from whose visits the count starts; null if there is none.</param>
/// <param name="Interval">The level's, in usage.</param>
internal sealed record Rotation(int Level, long Every, int? Anchor, double Interval);

/// <summary>Sorts a series' components for one level's cards: those that a rule puts there, and those that are there or missing by a guess.</summary>
internal sealed class LevelTasks
{
    /// <param name="operations">The series' own.</param>
    public LevelTasks(CycleProblem problem, RepairCycle cycle, int level, IReadOnlyList<Operation> operations, bool proposed)
    {
        var rows = operations.ToLookup(operation => operation.Component);
        var names = problem.Levels.Select(one => one.Name).ToList();
        foreach (var (task, part) in cycle.Tasks.Zip(problem.Components))
        {
            // A task at every third TO-3 is on the cards of TO-3 and of the higher levels that can take that visit's place.
            var own = names.IndexOf(task.Level ?? part.Level ?? names[0]);
            var always = cycle.Levels[level].WorkList.Contains(part.Name);
            var due = always || (task.Interval is not null && own <= level);
            if (part.LevelIsInferred || part is { StaysAtLevel: true, Level: null })
            {
                var named = rows[part.Name].Where(row => row.Level is not null).Select(row => names.IndexOf(row.Level!)).Where(k => k >= 0).ToList();
                if (named.Count > 0)
                {
                    due = always = named.Min() <= level;
                }
                else if (rows[part.Name].Any() || part.Critical || part.Limit is not null)
                {
                    // It is known to be a task, or it matters too much to be left off, and it may belong to any level.
                    Guessed.Add(part.Name);
                }
                else if (due)
                {
                    Unconfirmed.Add(part.Name);
                    due = false;
                }
            }
            else if (!proposed && part is { Current: null, StaysAtLevel: false } && problem.LevelOf(part) <= level)
            {
                Guessed.Add(part.Name);
            }

            if (due)
            {
                Due[part.Name] = (part.Count, part.Limit, always ? null : task);
            }

            if (due && !always)
            {
                Rotations[part.Name] = RotationOf(task, own, cycle);
            }
        }
    }

    public Dictionary<string, (int Count, double? Limit, PlannedTask? Occasional)> Due { get; } = [];

    public Dictionary<string, Rotation> Rotations { get; } = [];

    public List<string> Guessed { get; } = [];

    public List<string> Unconfirmed { get; } = [];

    // Where today's intervals do not nest, the task comes sooner and never later: at the last visit within its interval, and at each top one.
    private static Rotation RotationOf(PlannedTask task, int level, RepairCycle cycle)
    {
        var (levels, interval) = (cycle.Levels.ToList(), cycle.Levels[level].Interval);
        int? anchor = levels.FindIndex(one => one.WorkList.Contains(task.Component)) is >= 0 and var holding ? holding
            : task.Interval < levels[^1].Interval ? levels.Count - 1
            : null;
        return new Rotation(level, task.Every ?? Math.Max(1, (long)(task.Interval!.Value / interval)), anchor, interval);
    }
}
