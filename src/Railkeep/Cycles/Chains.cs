using Railkeep.Messages;

namespace Railkeep.Cycles;

/// <summary>One level's interval in a chain.</summary>
/// <param name="Steps">The interval, in steps, of the nearest level at or below it that usage brings; 0 if there is none.</param>
internal readonly record struct Link(long Steps, double Interval);

/// <summary>One level's interval, with those of the next level that it allows and that still reach the top.</summary>
/// <param name="Count">The ways to the top.</param>
/// <param name="Number">Its own among all of one problem's, from 0.</param>
internal sealed record Branching(double Interval, double Count, Branching[] Above, int Number);

/// <summary>
/// The allowed chains of intervals: the lowest a multiple of the step, each higher one 2 or more times the one below, all within their ranges.
/// A level that the calendar brings need only lie between its neighbours.
/// </summary>
internal sealed class Chains
{
    private const long MostLinks = 20_000_000;
    private const double MostSteps = 1e17;

    private readonly (long Least, long Most)[] ranges;
    private readonly double[][] byCalendar;
    private readonly Dictionary<(int Level, Link Link), Branching> counts = [];
    private long links;

    /// <param name="longest">Each level's longest interval, which limits may have brought below its max.</param>
    public Chains(IReadOnlyList<Level> levels, IReadOnlyList<double> longest, double step, FleetCalendar? calendar)
    {
        Step = step;
        long Least(Level level) => Math.Max(1, (long)Math.Ceiling(Math.Min(level.Min / step / TaskCost.Slack, MostSteps)));
        long Most(double interval) => (long)Math.Floor(Math.Min(interval / step * TaskCost.Slack, MostSteps));
        ranges = [.. levels.Select((level, i) => (Least(level), level.ByDaysAlone ? 0 : Most(longest[i])))];
        byCalendar = [.. levels.Select((level, i) => Array.FindAll(calendar?.Intervals(level) ?? [], usage => usage <= longest[i] * TaskCost.Slack))];

        // No interval can pass half the longest of the level above, or all of it where the calendar may bring that level.
        for (var level = ranges.Length - 2; level >= 0; level--)
        {
            var above = byCalendar[level + 1] is [.., var last] ? Most(last) : 0;
            ranges[level].Most = Math.Min(ranges[level].Most, Math.Max(above, ranges[level + 1].Most / 2));
        }

        Ground = BranchingAt(0, default);
    }

    public double Step { get; }

    public double Count => Ground.Count;

    /// <summary>Below the lowest level, with an interval of 0.</summary>
    public Branching Ground { get; }

    /// <summary>How many different intervals the levels take between them.</summary>
    public int DistinctIntervals => counts.Count;

    /// <summary>Round steps from near a fiftieth of the lowest level's max downwards, for narrow ranges that the first one misses.</summary>
    public static IEnumerable<double> RoundSteps(double max)
    {
        var steps = Enumerable
            .Range((int)Math.Floor(Math.Log10(max)) - 5, 6)
            .SelectMany(power => (double[])[Round(1, power), Round(2, power), Round(5, power)])
            .ToList();
        var nearest = steps.MinBy(step => Math.Abs(Math.Log(50 * step / max)));
        return steps.Where(step => step <= nearest).Reverse().Take(8);

        static double Round(int digit, int power) => Numerals.Round(digit * Math.Pow(10, power), 1);
    }

    public static InputException TooMany(double step) =>
        new($"A step of {step:exact} allows too many cycles to try them all. Use a larger step, or narrow the levels' ranges.");

    // With only the calendar below it a level has nothing to nest with, so it takes a power of ten steps that leaves it some dozens of choices.
    private static long RoundStride(long steps) => (long)Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, steps / 20))));

    // Rounded, so that three steps of 0.1 are 0.3.
    private double Interval(long steps) => double.IsInteger(Step) ? steps * Step : Numerals.Round(steps * Step, 14);

    private IEnumerable<Link> Candidates(int level, Link below)
    {
        var stride = below.Steps > 0 || level == 0 ? Math.Max(1, below.Steps) : RoundStride(ranges[level].Most - ranges[level].Least);
        var least = Math.Max(ranges[level].Least, (long)Math.Min(below.Interval / Step * TaskCost.Slack, MostSteps) + 1);
        for (var steps = (least + stride - 1) / stride * stride; steps <= ranges[level].Most; steps += stride)
        {
            yield return new(steps, Interval(steps));
        }

        foreach (var usage in byCalendar[level])
        {
            if (usage > below.Interval * TaskCost.Slack)
            {
                yield return below with
                {
                    Interval = usage,
                };
            }
        }
    }

    private Branching BranchingAt(int level, Link below)
    {
        List<Branching> above = [];
        double count = level == ranges.Length ? 1 : 0;
        foreach (var link in level == ranges.Length ? [] : Candidates(level, below))
        {
            if (++links > MostLinks || counts.Count > MostLinks / 20)
            {
                throw TooMany(Step);
            }

            if (!counts.TryGetValue((level, link), out var next))
            {
                counts[(level, link)] = next = BranchingAt(level + 1, link);
            }

            if (next.Count > 0)
            {
                above.Add(next);
                count += next.Count;
            }
        }

        return new Branching(below.Interval, count, [.. above], counts.Count);
    }
}
