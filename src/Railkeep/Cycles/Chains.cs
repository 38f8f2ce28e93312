using Railkeep.Messages;

namespace Railkeep.Cycles;

/// <summary>The allowed chains of intervals: the lowest a multiple of the step, each higher one 2 or more times the one below, all within their ranges.</summary>
internal sealed class Chains
{
    private const long MostLinks = 20_000_000;

    private readonly (long Least, long Most)[] ranges;
    private readonly Dictionary<(int Level, long Steps), double> counts = [];
    private long links;

    /// <param name="longest">Each level's longest interval, which limits may have brought below its max.</param>
    public Chains(IReadOnlyList<Level> levels, IReadOnlyList<double> longest, double step)
    {
        Step = step;
        ranges =
        [
            .. levels.Select(
                (level, i) =>
                    (
                        Math.Max(1, (long)Math.Ceiling(Math.Min(level.Min / step / TaskCost.Slack, 1e17))),
                        (long)Math.Floor(Math.Min(longest[i] / step * TaskCost.Slack, 1e17))
                    )
            ),
        ];

        // No interval can pass half the longest of the level above.
        for (var level = ranges.Length - 2; level >= 0; level--)
        {
            ranges[level].Most = Math.Min(ranges[level].Most, ranges[level + 1].Most / 2);
        }

        Count = CountFrom(0, 1);
    }

    public double Step { get; }

    public double Count { get; }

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

    /// <summary>The intervals, in steps, that a level can take above a given one (1 for the lowest level) and still reach the top.</summary>
    public IEnumerable<long> Above(int level, long below)
    {
        for (var steps = First(level, below); steps <= ranges[level].Most; steps += below)
        {
            if (counts[(level, steps)] > 0)
            {
                yield return steps;
            }
        }
    }

    /// <summary>Rounded, so that three steps of 0.1 are 0.3.</summary>
    public double Interval(long steps) => double.IsInteger(Step) ? steps * Step : Numerals.Round(steps * Step, 14);

    private long First(int level, long below) => Math.Max(level == 0 ? 1 : 2, (ranges[level].Least + below - 1) / below) * below;

    private double CountFrom(int level, long below)
    {
        double count = 0;
        for (var steps = First(level, below); steps <= ranges[level].Most; steps += below)
        {
            if (++links > MostLinks || counts.Count > MostLinks / 20)
            {
                throw TooMany(Step);
            }

            if (!counts.TryGetValue((level, steps), out var above))
            {
                counts[(level, steps)] = above = level + 1 == ranges.Length ? 1 : CountFrom(level + 1, steps);
            }

            count += above;
        }

        return count;
    }
}
