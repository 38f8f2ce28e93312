using Railkeep.Cycles;
using Railkeep.Planning.FromRecords;
using Railkeep.Planning.Search;
using Railkeep.Simulation;

namespace Railkeep.Planning;

/// <summary>From a study to one costed plan, with the cycles, bays, shifts and stocks chosen together.</summary>
public static class Planner
{
    /// <summary>The plan with its checks: uncertainty, scenarios and simulation. One study always gives one plan, on any number of threads.</summary>
    /// <param name="progress">Takes the share done.</param>
    /// <exception cref="NoAnswerException">No plan is feasible; the message names the constraint and the least change that would help.</exception>
    public static Plan Plan(Study study, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Plan(study, _ => true, progress, cancellation).Plan;

    /// <summary>The same, with further work that needs only the decision, and so is done beside the checks.</summary>
    internal static (Plan Plan, T Beside) Plan<T>(Study study, Func<Plan, T> beside, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (study.Series.Count == 0)
        {
            var assets = Optimize(study, cancellation);
            return (assets, beside(assets));
        }

        // The search is mostly one thread's work and never reads the log, so the backtests run beside it.
        var (advised, backtests) = Workers.Both(
            () => new Recommendation(study, cancellation),
            () => study.Series.Where(series => series.History is not null).Select(series => Backtest.Of(series, cancellation)).ToList(),
            study.Simulation.Threads,
            cancellation
        );
        var plan = Describe(advised, cancellation);
        plan = plan with { Records = RecordCheck.WithBacktests(plan.Records, backtests) };
        return Workers.Both(() => Checked(plan, advised, study, progress, cancellation), () => beside(plan), study.Simulation.Threads, cancellation);
    }

    /// <summary>The same decision as <see cref="Plan"/>, without its checks, and so much sooner.</summary>
    public static Plan Optimize(Study study, CancellationToken cancellation = default)
    {
        if (study.Series.Count == 0)
        {
            var assets = study.Assets?.Plan() ?? throw new InputException($"The study has nothing to plan. Give it a fleet, components and levels.");
            return new Plan(null, null) { Assets = assets, Warnings = [.. study.Warnings, .. assets.Warnings] };
        }

        return Describe(new Recommendation(study, cancellation), cancellation);
    }

    /// <summary>Simulates one of a plan's arrangements, with the study's changes of traffic.</summary>
    public static SimulatedFleet Simulate(
        Study study,
        Arrangement arrangement,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) =>
        SimulationCheck.Run(
            new PlanModel(study, Baseline.Of(study, cancellation).Bases),
            Decision.Of(arrangement),
            study.Simulation,
            progress,
            cancellation
        );

    private static Plan Checked(Plan plan, Recommendation advised, Study study, IProgress<double>? progress, CancellationToken cancellation)
    {
        plan = plan with
        {
            Destination = new TrialDesign(advised).Run(plan.Proposed!, cancellation),
            Scenarios = Workers.Map(
                study.Scenarios.Count,
                i => Replan(advised, study.Scenarios[i], cancellation),
                study.Simulation.Threads,
                null,
                cancellation
            ),
            Uncertainty = new UncertaintyAnalysis(advised, cancellation).Run(Workers.Part(progress, 0, 0.5)),
        };
        return SimulationCheck.Add(plan, study, advised.Today.Bases, Workers.Part(progress, 0.5, 1), cancellation);
    }

    private static Plan Describe(Recommendation advised, CancellationToken cancellation)
    {
        var (study, optimum, current) = (advised.Study, advised.Optimum, advised.Rails.Current);
        var proposed = optimum.Explain(advised.Decision);
        var (cost, bound) = (optimum.Solution.Cost, optimum.Solution.LowerBound);
        var gap = bound > 0 && cost > bound * TaskCost.Slack ? (cost / bound) - 1 : 0;
        var optimality = new Optimality(Math.Min(bound, proposed.AnnualCost.Total), gap, optimum.InTurn, SimplerPackaging(advised, cancellation));
        var assets = study.Assets?.Plan();
        return new Plan(proposed, current)
        {
            Advice = AdviceSummary.Of(advised, proposed, SafetyHolds.Of(advised, cancellation)),
            Optimality = optimality,
            Records = RecordCheck.All(study, current),
            Assets = assets,
            Warnings =
            [
                .. study.Warnings,
                .. advised.Today.Warnings,
                .. Headline.OfLevels(advised),
                .. PlanCautions.Of(study, proposed, current, optimality),
                .. assets?.Warnings ?? [],
            ],
        };
    }

    private static double? SimplerPackaging(Recommendation advised, CancellationToken cancellation)
    {
        var study = advised.Optimum.Model.Study;
        var simpler = study.WithSeries((series, _) => series with { Cycle = series.Cycle with { Packaging = Packaging.Levels } });
        return study.Series.Any(series => series.Cycle.Packaging == Packaging.Any)
            ? JointSearch.Solve(new PlanModel(simpler, advised.Today.Bases), Effort.Full, null, cancellation)?.Cost
            : null;
    }

    // The cheapest plan within the same guardrails; the bound on shortage gives way where the scenario leaves no choice.
    private static ScenarioPlan Replan(Recommendation advised, Scenario scenario, CancellationToken cancellation)
    {
        try
        {
            var (changed, bases) = (scenario.ApplyTo(advised.Bounded, advised.Decision.Shops), advised.Today.Bases);
            var best = Optimum.Find(changed, bases, cancellation) ?? Optimum.Of(Guardrails.WithAnyShortage(changed), bases, cancellation);
            return new ScenarioPlan(scenario.Name, Arrangements.Describe(best.Model, best.Solution.Decision), null);
        }
        catch (NoAnswerException none)
        {
            return new ScenarioPlan(scenario.Name, null, none.Reason);
        }
    }
}
