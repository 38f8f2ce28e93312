using Railkeep.Scheduling.Search;

namespace Railkeep.Scheduling;

/// <summary>From a roster to dates and bays.</summary>
public static class Scheduler
{
    internal const double UsualSeconds = 10;

    internal static Bound TimeLimits { get; } = Bound.Between(0, 3_600);

    /// <summary>The best schedule found. Where visits must be late it is the least bad, and says why. It has passed an independent check.</summary>
    /// <param name="seconds">
    /// The search's time limit. It also sets the amount of work, so that one seed gives one result on any machine that is fast enough.
    /// </param>
    /// <param name="progress">Takes the share done.</param>
    public static Schedule Solve(
        ScheduleProblem problem,
        double seconds = UsualSeconds,
        int seed = 1,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var allowance = new Allowance(TimeLimits.Check(seconds), progress, cancellation);
        problem = Identities.WithOwnSpellings(problem);
        var site = Check(problem);
        var unavoidable = LateCauses.Unavoidable(site);
        OverdueRepairs.Book(site);
        var whenDue = FirstDrafts.WhenDue(site, allowance);
        var yardstick = new Outcome(whenDue).Figures;
        var draft = FirstDrafts.ByVehicle(site, allowance) is { } planned && planned.Cost <= whenDue.Cost ? planned : whenDue;
        var solver = new NativeSolver();
        var rounds = new RollingSearch(draft, allowance, new Random(seed), solver).Run();
        var searched = draft.Cost;
        var bound = new Proof(draft, allowance, solver).Run();

        var outcome = new Outcome(draft);
        var (visits, changes) = Identities.Give(problem, outcome.Visits, new MoveCauses(draft).Of);
        var overruns = LimitOverrun.Of(problem, visits);
        var schedule = new Schedule(problem.Start, problem.Days, visits, outcome.Late, outcome.Shops, outcome.Figures)
        {
            WhenDue = yardstick,
            Quality = new ScheduleQuality(unavoidable, 1 - (outcome.Figures.BaseIntervalUsed ?? 1), rounds, allowance.StoppedByClock)
            {
                Penalty = draft.Cost,
                PenaltyAtLeast = bound,
                SearchPenalty = searched,
            },
            Changes = changes,
            PastLimits = problem.PastLimits,
            LimitOverruns = overruns,
            Warnings = [.. ProblemRules.LimitWarnings(problem.PastLimits, overruns), .. solver.Warnings, .. ProblemRules.Warnings(site, outcome)],
        };
        return ScheduleChecker.Faults(problem, schedule).FirstOrDefault() is { } fault ? throw new InvalidOperationException(fault) : schedule;
    }

    /// <summary>Refuses a problem that contradicts itself or is too large, without solving it.</summary>
    internal static Site Check(ScheduleProblem problem)
    {
        ProblemRules.Check(problem);
        return new Site(problem);
    }
}
