using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>
/// Quick answers to changes in one study. Whatever a change leaves open is chosen at its best, so that the change is judged fairly.
/// </summary>
internal sealed class WhatIf
{
    private readonly IReadOnlyList<RemovalBasis> bases;
    private readonly Guardrails rails;
    private readonly Study study;

    public WhatIf(Study study, CancellationToken cancellation = default)
    {
        var today = Baseline.Of(study, cancellation);
        (bases, rails) = (today.Bases, new Guardrails(study, today, new StudyDraws(study)));
        this.study = rails.WithShortageBound(rails.Capped);
    }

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

        var settled = intervals?.Select(given => new Settled(given)).ToList();
        var model = new PlanModel(changed, bases, settled);
        var solution = JointSearch.Solve(model, Effort.Full, null, stop)
            ?? JointSearch.Solve(new PlanModel(Guardrails.WithAnyShortage(changed), bases, settled), Effort.Full, null, stop)
            ?? JointSearch.SolveFreely(model, Effort.Full, null, stop)
            ?? throw Overload(model, intervals, stop);
        var arrangement = Arrangements.Describe(model, solution.Decision);
        return (arrangement, [.. arrangement.Series.SelectMany((plan, i) => Cautions(changed.Series[i], i, plan))]);
    }

    private IEnumerable<Message> Cautions(VehicleSeries series, int index, SeriesPlan plan)
    {
        if (plan.Fleet.Available < plan.Fleet.Required)
        {
            yield return $"{series.Name}: only {plan.Fleet.Available:.1} vehicles are available, and traffic needs {plan.Fleet.Required}. The trains missed are not in the cost.";
        }

        if (CycleDescription.PastLimits(series.Cycle, plan.Cycle.TaskIntervals) is [_, ..] names)
        {
            yield return $"These intervals are not allowed, since they take these past their limits: {names}.";
        }

        var tasks = plan.Cycle.Tasks.Where((task, i) => !rails.Safety(index, i).Holds(task.Interval ?? TaskCost.Never));
        if (tasks.Select(task => task.Component).ToList() is [_, ..] failing)
        {
            yield return $"These intervals are not allowed, since these would fail more often than safety permits: {failing}.";
        }

        var levels = plan.Cycle.Levels.Where((level, i) => level.Days is null && level.Interval > rails.LevelCap(index, i) * TaskCost.Slack);
        if (levels.Select(level => level.Name).ToList() is [_, ..] far)
        {
            yield return $"These go further beyond experience than one step should, so the cost shown is unproved: {far}.";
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
