namespace Railkeep.Cycles;

/// <summary>
/// The nested repair cycle of least cost per unit of usage (after Butko, 1996):
/// Q = Σ A_ℓ·(1/S_ℓ - 1/S_(ℓ+1)) + Σ count·((C + R·N(t))/t + drift·t/2 + drift2·t²/3).
/// </summary>
public static class CycleOptimizer
{
    /// <summary>The exact optimum over every allowed chain of intervals and every place of every task.</summary>
    /// <exception cref="NoAnswerException">The ranges cannot nest, or no cycle meets a limit.</exception>
    public static RepairCycle Optimize(CycleProblem problem) => Solve(new TaskPlacer(problem));

    /// <summary>The method of 1996, as a baseline for one level: each task's own best interval is rounded down to a whole number of visits.</summary>
    public static RepairCycle Classic(CycleProblem problem) =>
        problem.Levels.Count == 1
            ? Solve(new TaskPlacer(problem, classic: true))
            : throw new InputException(
                $"The classic method takes one level at a time, not {problem.Levels.Count}. Give one level, or use the exact method."
            );

    /// <summary>
    /// Today's cycle by the same model, each task at its current interval or else at its best place; null unless every level has a current interval.
    /// </summary>
    public static RepairCycle? Current(CycleProblem problem)
    {
        if (problem.CurrentIntervals is not { } intervals)
        {
            return null;
        }

        VisitRates.CheckOrder([.. problem.Levels.Select(level => level.Name)], intervals);
        var placer = new TaskPlacer(problem);
        var today = CycleDescription.Of(
            placer,
            intervals,
            [.. problem.Components.Select((part, task) => part.Current ?? placer.Place(task, intervals))]
        );
        return today with { Warnings = [.. CycleDescription.Breaches(problem, today)] };
    }

    private static RepairCycle Solve(TaskPlacer placer)
    {
        var search = new ChainSearch(placer);
        var curves = search.Curves();
        var cycle = CycleDescription.Explain(CycleDescription.Of(placer, curves.Best, placer.Place(curves.Best)), placer, curves, search.Step);
        var guarded = placer.Problem.Components.Where(part => part.Critical || part.MaxFailureRate is not null).Select(part => part.Name).ToList();
        Message unguarded = $"This cycle goes by cost and limits alone. To hold the failure rates of these, plan them in a study: {guarded}.";
        return guarded.Count == 0 ? cycle : cycle with { Warnings = [.. cycle.Warnings, unguarded] };
    }
}
