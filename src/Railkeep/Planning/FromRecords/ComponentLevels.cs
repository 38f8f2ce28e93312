using MathNet.Numerics.Statistics;
using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Messages;
using Railkeep.Records;

namespace Railkeep.Planning.FromRecords;

/// <summary>Settles which level's visits renew each of a series' components, or which may, from the table and else from the log.</summary>
internal sealed class ComponentLevels
{
    // A level with less chance than this is not carried into the plan.
    private const double LeastChance = 0.02;

    // Intervals that differ by less than this share are taken for the same one, kept loosely.
    private const double Looseness = 0.2;
    private const int FewestGaps = 3;

    private readonly IReadOnlyList<Level> levels;
    private readonly WorkLog log;
    private readonly Dictionary<string, RestoringLevel> evidence;
    private readonly HashSet<string> selfRenewed;

    public ComponentLevels(IReadOnlyList<Level> levels, SeriesHistory history)
    {
        (this.levels, log) = (levels, history.Log);
        evidence = history.Restoring.ToDictionary(part => part.Component, Names.Comparer);
        selfRenewed = LogLevels.SelfRenewed(log);
    }

    /// <summary>True where the table leaves the level open and nothing but the failures can tell it.</summary>
    public bool IsOpen(Component part) =>
        part is { Level: null, Current: null, IsInspection: false }
        && !selfRenewed.Contains(part.Name)
        && (part.AwaitsLife || evidence.GetValueOrDefault(part.Name)?.Failures > 0)
        && (log.Visits > 0 || part.StaysAtLevel);

    /// <summary>
    /// The levels that may restore an open component, the likeliest first, with chances that add to 1. That none does is never among them:
    /// a part that shows no ageing may be one that a visit keeps young.
    /// </summary>
    public List<(int Level, double Chance)> Plausible(Component part)
    {
        var chances = evidence.GetValueOrDefault(part.Name)?.Chances;

        // A part with a limit is taken to be restored within it.
        var allowed = Enumerable.Range(0, levels.Count).Where(level => level == 0 || !(levels[level].Current > part.Limit));
        var all = Normalised(allowed.Select(level => (level, Math.Max(chances?[level] ?? 1, double.Epsilon))));
        return Normalised(all.Where(level => level.Chance >= LeastChance).OrderByDescending(level => level.Chance));
    }

    /// <summary>The lowest level whose visits renew a component that is not open; null where only its own rows do.</summary>
    public int? Given(Component part)
    {
        var lowest = part.Level is { } name ? CycleProblem.IndexOf(levels, name) : 0;
        if (selfRenewed.Contains(part.Name) && (part.Level is null || !part.StaysAtLevel))
        {
            return null;
        }

        // The table's level is the lowest at which the task can be done. Today it may be done at a higher one.
        return Enumerable
            .Range(0, levels.Count)
            .LastOrDefault(level => level > lowest && levels[level].Current <= part.Current * (1 + Looseness), lowest);
    }

    /// <summary>Fills in what the log shows of today's practice, where the table is silent.</summary>
    public Component WithPractice(Component part, ComponentLives lives)
    {
        if (lives.Level is { } renewing)
        {
            return part.StaysAtLevel
                ? part with
                {
                    Level = part.Level ?? levels[renewing].Name,
                }
                : part with
                {
                    Current = part.Current ?? levels[renewing].Current,
                };
        }

        if (lives.LastGaps.Count < FewestGaps || part.Current is not null)
        {
            return part;
        }

        var gap = lives.LastGaps.Median();
        if (part.StaysAtLevel)
        {
            var nearest = levels.MinBy(level => Math.Abs(Math.Log(gap / (level.Current ?? level.Max))))!;
            return part with { Level = part.Level ?? nearest.Name };
        }

        // The interval of the highest level that it keeps to, or else a multiple of its own level's.
        var own = part.Level is { } name ? CycleProblem.IndexOf(levels, name) : 0;
        double?[] kept =
        [
            .. levels.Skip(own).Reverse().Select(level => level.Current),
            Math.Round(gap / levels[own].Current ?? 0) * levels[own].Current,
        ];
        return levels[own].Current is null
            ? part
            : part with
            {
                Current = Array.Find(kept, interval => Math.Abs((gap / interval ?? 0) - 1) < Looseness) ?? Numerals.Round(gap, 3),
            };
    }

    private static List<(int Level, double Chance)> Normalised(IEnumerable<(int Level, double Chance)> chances)
    {
        var all = chances.ToList();
        var total = all.Sum(level => level.Chance);
        return all.ConvertAll(level => (level.Level, level.Chance / total));
    }
}
