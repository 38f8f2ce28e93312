using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>Inspections for failures that stay hidden until someone looks.</summary>
public static class Inspections
{
    /// <summary>The least expected cost until the failure is found (Barlow, Hunter and Proschan, 1963).</summary>
    /// <param name="current">Today's even interval.</param>
    /// <exception cref="NoAnswerException">The plan would have too many inspections to compute.</exception>
    public static InspectionPlan Optimize(LifeLaw life, InspectionCosts costs, double? current = null)
    {
        var sequence = new InspectionSequence(life, costs);
        var (times, best) = sequence.Best();
        var today = Bound.Positive.Check(current) is { } interval ? sequence.Even(interval) : null;
        var last = times.FindIndex(time => life.Survival(time) <= 0.001);
        return new InspectionPlan(times[..(last + 1)], best.Cost / (life.Mean + best.Delay))
        {
            Life = life,
            BeyondRecord = AgesOnRecord.OfInspections(life),
            Costs = costs,
            ExpectedCost = best.Cost,
            MeanDelay = best.Delay,
            Current = current,
            CurrentExpectedCost = today?.Cost,
            CurrentCostRate = today?.Cost / (life.Mean + today?.Delay),
            EvenCost = even => sequence.Even(even).Cost,
            Warnings =
                costs.Inspection >= costs.Undetected * life.Mean
                    ? [$"One inspection costs more than leaving the asset failed for a whole mean life, so inspecting may not be worth while at all."]
                    : [],
        };
    }

    /// <summary>The least worst cost per unit of usage over all laws through one point.</summary>
    /// <param name="current">Today's even interval.</param>
    /// <param name="life">A law to compare with, to show what not knowing it costs.</param>
    /// <exception cref="NoAnswerException">The plan would have too many inspections to compute.</exception>
    public static InspectionPlan Minimax(KnownPoint point, InspectionCosts costs, double? current = null, LifeLaw? life = null)
    {
        var minimax = new MinimaxInspection(point, costs);
        var times = minimax.Best();
        var share = life?.FailureProbability(point.Horizon);
        return new InspectionPlan(times, minimax.WorstRate(times))
        {
            Life = life,
            Point = point,
            Costs = costs,
            Current = Bound.Positive.Check(current),
            CurrentCostRate = current is { } interval ? minimax.Even(interval) : null,
            EvenCost = minimax.Even,
            KnownLaw = life is null ? null : new InspectionHorizon(life, costs, point.Horizon).Compare(times),
            Warnings =
                share is { } failed && Math.Abs(failed - point.FailureProbability) > 0.05 * point.FailureProbability
                    ?
                    [
                        $"By the horizon the law has {failed:%} failed, not {point.FailureProbability:%}. Part of the cost of ignorance comes from that difference.",
                    ]
                    : [],
        };
    }

    internal static NoAnswerException TooMany(int limit) =>
        new(
            $"The plan would need over {limit} inspections. Check that the costs and the life are in the same units, or monitor the asset all the time."
        );
}
