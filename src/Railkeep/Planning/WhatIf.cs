using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>Quick answers to changes in one study. Whatever a change leaves open is chosen at its best, so that the change is judged fairly.</summary>
internal sealed class WhatIf(Study study, CancellationToken cancellation = default)
{
    private readonly IReadOnlyList<RemovalBasis> bases = Baseline.Of(study, cancellation).Bases;

    /// <summary>The cheapest arrangement with these values, which leaves the required vehicles available if any does.</summary>
    /// <param name="intervals">For each series, every level's interval; they need not nest or keep to the ranges. Null to choose them.</param>
    /// <param name="bays">For each shop; null to choose them as the study allows.</param>
    /// <param name="traffic">Multiplies the vehicles required.</param>
    /// <exception cref="NoAnswerException">A shop cannot keep up with its bays.</exception>
    public (Arrangement Arrangement, IReadOnlyList<Message> Warnings) Try(
        IReadOnlyList<double[]>? intervals,
        IReadOnlyList<int>? bays,
        double traffic,
        CancellationToken stop
    )
    {
        var changed = new Scenario("") { Traffic = traffic }.ApplyTo(study, []);
        changed = changed with { Shops = [.. changed.Shops.Select((shop, i) => shop with { Bays = bays?[i] ?? shop.Bays })] };
        foreach (var (series, given) in study.Series.Zip(intervals ?? []))
        {
            VisitRates.CheckOrder(
                [.. series.Cycle.Levels.Select(level => level.Name)],
                [.. given.Select(interval => Bound.Positive.Check(interval))]
            );
        }

        var model = new PlanModel(changed, bases, intervals?.Select(given => new Settled(given)).ToList());
        var solution = JointSearch.Solve(model, Effort.Full, null, stop)
            ?? JointSearch.SolveFreely(model, Effort.Full, null, stop)
            ?? throw Overload(model, intervals, stop);
        var arrangement = Arrangements.Describe(model, solution.Decision);
        return (arrangement, [.. changed.Series.Zip(arrangement.Series, Cautions).SelectMany(cautions => cautions)]);
    }

    private static IEnumerable<Message> Cautions(VehicleSeries series, SeriesPlan plan)
    {
        if (plan.Fleet.Available < plan.Fleet.Required)
        {
            yield return $"{series.Name}: only {plan.Fleet.Available:.1} vehicles are available, and traffic needs {plan.Fleet.Required}. The trains missed are not in the cost.";
        }

        if (CycleDescription.PastLimits(series.Cycle, [.. plan.Cycle.Tasks.Select(task => task.Interval ?? TaskCost.Never)]) is [_, ..] names)
        {
            yield return $"These intervals are not allowed, since they take these past their limits: {names}.";
        }
    }

    private NoAnswerException Overload(PlanModel model, IReadOnlyList<double[]>? intervals, CancellationToken stop)
    {
        if (intervals is null)
        {
            return new Shortfall(model.Study, bases, stop).Explain();
        }

        var loads = model.Loads(model.Workloads([.. model.Series.Zip(intervals, (series, given) => series.Cheapest(given))]));
        var needed = loads
            .Where(load => load.Cheapest() is null)
            .Select(load => (Message)$"{load.Shop.Shifts.Min(load.FewestBays):bay|bays} in {load.Shop.Name}");
        return new NoAnswerException($"The shops cannot keep up with this work. They need at least: {needed.ToList():all}.");
    }
}
