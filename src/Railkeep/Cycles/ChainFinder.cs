namespace Railkeep.Cycles;

/// <summary>Finds the chains that a problem allows, or names the range or limit that leaves none.</summary>
internal static class ChainFinder
{
    private const double WidestMaxOverCap = 4;

    public static Chains Find(CycleProblem problem)
    {
        var levels = problem.Levels;
        if (levels.Count is 0 or > CycleProblem.MostLevels)
        {
            throw new InputException($"A cycle has from 1 to {CycleProblem.MostLevels} levels, not {levels.Count}. Add or remove levels.");
        }

        if (problem.Calendar is null && levels.FirstOrDefault(level => level.ByDaysAlone) is { } dated)
        {
            throw new InputException($"{dated.Name} goes by days alone, which needs a fleet. Plan it in a study, or give it a min and a max.");
        }

        // A task cannot be done more often than its level's visits, so its limit caps that level.
        var limited = problem.Components.Where(component => component.Limit is not null).OrderBy(component => component.Limit).ToList();
        if (Try(problem, levels, limited, capped: true) is { } chains)
        {
            return chains;
        }

        // What only the caps rule out is no fault of the study's, so it is left to the planner.
        if (Try(problem, levels, limited) is { } uncapped)
        {
            return new Chains(levels, new double[levels.Count], uncapped.Step, null);
        }

        if (Try(problem, levels, []) is not { } unlimited)
        {
            throw DoNotNest(problem);
        }

        var culprits = limited.Where(component => Try(problem, levels, [component]) is null).ToList();
        if (culprits is not [var first, ..])
        {
            var tightest = limited.DistinctBy(problem.LevelOf).Select(component => component.Name).ToList();
            throw new NoAnswerException($"No cycle meets the limits of {tightest} together. Lower the min of their levels, or use a smaller step.");
        }

        var level = problem.LevelOf(first);
        Message others = culprits.Count > 1 ? (Message)$" The same holds for {culprits.Skip(1).Select(component => component.Name)}." : $"";
        throw new NoAnswerException(
            $"{first.Name} must be done within {first.Limit:exact}, but its level, {levels[level].Name}, cannot come sooner than every {Shortest(unlimited, level):exact}. Lower that level's min or the step, or allow the task at a lower level.{others}"
        );
    }

    private static Chains? Try(CycleProblem problem, IReadOnlyList<Level> levels, List<Component> limited, bool capped = false)
    {
        var longest = levels.Select(level => capped ? Math.Min(level.Max, level.Cap) : level.Max).ToArray();
        foreach (var component in limited)
        {
            longest[problem.LevelOf(component)] = Math.Min(longest[problem.LevelOf(component)], component.Limit!.Value);
        }

        // A lowest level that is fixed needs no step of its own, and one whose max is far beyond its cap needs a finer one.
        var lowest = levels.FirstOrDefault(level => !level.ByDaysAlone) ?? levels[0];
        IEnumerable<double> steps =
            problem.Step is { } given ? [given]
            : lowest.Min == lowest.Max ? [lowest.Max]
            : Chains.RoundSteps(Math.Min(lowest.Max, WidestMaxOverCap * lowest.Cap));
        return steps.Select(step => new Chains(levels, longest, step, problem.Calendar)).FirstOrDefault(chains => chains.Count > 0);
    }

    private static NoAnswerException DoNotNest(CycleProblem problem)
    {
        var levels = problem.Levels;
        var top = Enumerable.Range(0, levels.Count).First(last => Try(problem, [.. levels.Take(last + 1)], []) is null);
        var level = levels[top];
        return top == 0
            ? new(
                $"No multiple of the step lies in the range of {level.Name}, {level.Min:exact} to {level.Max:exact}. Use a smaller step, or widen the range."
            )
            : new(
                $"The ranges cannot nest: no interval of {level.Name} from {level.Min:exact} to {level.Max:exact} is 2 or more whole times an allowed interval of {levels[top - 1].Name}. Widen either range, and list the levels from the most frequent to the rarest."
            );
    }

    private static double Shortest(Chains chains, int level)
    {
        List<Branching> reached = [chains.Ground];
        for (var i = 0; i <= level; i++)
        {
            reached = [.. reached.SelectMany(below => below.Above).DistinctBy(link => link.Number)];
        }

        return reached.Min(link => link.Interval);
    }
}
