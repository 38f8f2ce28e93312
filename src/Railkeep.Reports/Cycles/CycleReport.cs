using Railkeep.Cycles;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Cycles;

/// <summary>What a chosen cycle is measured against.</summary>
/// <param name="LevelsPackagingCostRate">The least cost with the same work list at every visit of a level, where the chosen cycle's lists vary.</param>
/// <param name="ExactCostRate">The least cost, where the chosen cycle is the classic method's.</param>
internal sealed record CycleAlternatives(RepairCycle? Current, double? LevelsPackagingCostRate, double? ExactCostRate);

internal static class CycleReport
{
    // Relative; two methods that differ by less have found the same cycle.
    private const double LeastGain = 1e-6;

    public static Document Write(CycleProblem problem, RepairCycle cycle, CycleAlternatives others, Units units) =>
        new($"The repair cycle")
        {
            Decision = [.. Decide(cycle, others, units), .. CycleWording.Constraints(problem, cycle, units)],
            Tables = [CycleTables.Levels(cycle, others.Current, units, units.LevelInterval), CycleTables.Costs(cycle, others.Current, units)],
            Evidence = CycleCharts
                .Picture(cycle, others.Current, units)
                .Concat(CycleCharts.Curves(cycle, others.Current, units))
                .Concat(CycleCharts.Drivers(cycle, 1, units.InMoney($"Cost per {units.OneUsage}")))
                .Concat(CycleTables.WorkLists(problem, cycle, others.Current, units)),
            Assumptions =
            [
                .. CycleWording.Assumptions(problem),
                $"A visit's cost is taken as given. Queues for bays and waits for spares are not counted; the plan command counts them.",
            ],
        };

    private static IEnumerable<Message> Decide(RepairCycle cycle, CycleAlternatives others, Units units)
    {
        yield return CycleWording.Intervals(cycle, units);
        yield return $"This costs {units.Money(cycle.CostRate)} per {units.OneUsage}.";
        if (others.Current is { CostRate: > 0 } today)
        {
            yield return today.CostRate >= cycle.CostRate
                ? (Message)$"That is {1 - (cycle.CostRate / today.CostRate):%} less than today's cycle."
                : $"That is {(cycle.CostRate / today.CostRate) - 1:%} more than today's cycle, which does not keep to the ranges, the nesting or the limits.";
        }

        if (others.LevelsPackagingCostRate is { } simpler && cycle.CostRate > 0)
        {
            yield return $"The same work list at every visit of a level would cost {(simpler / cycle.CostRate) - 1:%} more.";
        }

        if (others.ExactCostRate is { } exact && cycle.CostRate > 0)
        {
            yield return exact < cycle.CostRate * (1 - LeastGain)
                ? (Message)$"This is the classic method's answer. The exact optimum costs {1 - (exact / cycle.CostRate):%} less."
                : $"This is the classic method's answer. Here it is also the exact optimum.";
        }
    }
}
