using Railkeep.Cycles;
using Railkeep.Planning.Search;
using Railkeep.Simulation;

namespace Railkeep.Planning;

/// <summary>From a study to one costed plan, with the cycles, bays, shifts and stocks chosen together.</summary>
public static class Planner
{
    /// <summary>The plan with its checks: uncertainty, scenarios and simulation. One study always gives one plan, on any number of threads.</summary>
    /// <param name="progress">Takes the share done.</param>
    /// <exception cref="NoAnswerException">No plan is feasible; the message names the constraint and the least change that would help.</exception>
    public static Plan Plan(Study study, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        if (study.Series.Count == 0)
        {
            return Optimize(study, cancellation);
        }

        var today = Baseline.Of(study, cancellation);
        var optimum = Optimum.Of(study, today.Bases, cancellation);
        var plan = Describe(study, today, optimum, cancellation) with
        {
            Scenarios = Workers.Map(
                study.Scenarios.Count,
                i => Replan(study, study.Scenarios[i], today, optimum, cancellation),
                study.Simulation.Threads,
                null,
                cancellation
            ),
            Uncertainty = new UncertaintyAnalysis(study, today, optimum.Solution.Decision, cancellation).Run(Workers.Part(progress, 0, 0.5)),
        };
        return SimulationCheck.Add(plan, study, today.Bases, Workers.Part(progress, 0.5, 1), cancellation);
    }

    /// <summary>The same decision as <see cref="Plan"/>, without its checks, and so much sooner.</summary>
    public static Plan Optimize(Study study, CancellationToken cancellation = default)
    {
        if (study.Series.Count == 0)
        {
            var assets = study.Assets?.Plan() ?? throw new InputException($"The study has nothing to plan. Give it a fleet, components and levels.");
            return new Plan(null, null) { Assets = assets, Warnings = [.. study.Warnings, .. assets.Warnings] };
        }

        var today = Baseline.Of(study, cancellation);
        return Describe(study, today, Optimum.Of(study, today.Bases, cancellation), cancellation);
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

    private static Plan Describe(Study study, Baseline today, Optimum optimum, CancellationToken cancellation)
    {
        var proposed = optimum.Explain();
        var current = today.Decision is { } decision ? Arrangements.Describe(optimum.Model, decision) : null;
        var (cost, bound) = (optimum.Solution.Cost, optimum.Solution.LowerBound);
        var optimality = new Optimality(bound, bound > 0 && cost > bound * (1 + 1e-12) ? (cost / bound) - 1 : 0, optimum.InTurn, SimplerPackaging(study, today, cancellation));
        var assets = study.Assets?.Plan();
        return new Plan(proposed, current)
        {
            Optimality = optimality,
            Assets = assets,
            Warnings = [.. study.Warnings, .. today.Warnings, .. PlanCautions.Of(study, proposed, current, optimality), .. assets?.Warnings ?? []],
        };
    }

    private static double? SimplerPackaging(Study study, Baseline today, CancellationToken cancellation)
    {
        var simpler = study with
        {
            Series = [.. study.Series.Select(series => series with { Cycle = series.Cycle with { Packaging = Packaging.Levels } })],
        };
        return study.Series.Any(series => series.Cycle.Packaging == Packaging.Any)
            ? JointSearch.Solve(new PlanModel(simpler, today.Bases), Effort.Full, null, cancellation)?.Cost
            : null;
    }

    private static ScenarioPlan Replan(Study study, Scenario scenario, Baseline today, Optimum optimum, CancellationToken cancellation)
    {
        try
        {
            var best = Optimum.Of(scenario.ApplyTo(study, optimum.Solution.Decision.Shops), today.Bases, cancellation);
            return new ScenarioPlan(scenario.Name, Arrangements.Describe(best.Model, best.Solution.Decision), null);
        }
        catch (NoAnswerException none)
        {
            return new ScenarioPlan(scenario.Name, null, none.Reason);
        }
    }
}
