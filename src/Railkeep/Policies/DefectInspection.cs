using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <param name="Inspection">The cost of one inspection.</param>
/// <param name="Defect">The cost of mending a defect that an inspection finds.</param>
/// <param name="Failure">The whole cost of one failure, with its repair.</param>
public sealed record DefectCosts(double Inspection, double Defect, double Failure)
{
    public double Inspection { get; } = Bound.Positive.Check(Inspection);

    public double Defect { get; } = Bound.NotNegative.Check(Defect);

    public double Failure { get; } = Bound.NotNegative.Check(Failure);
}

/// <summary>How often to inspect for defects.</summary>
public sealed record DefectPlan : PolicyPlan
{
    internal DefectPlan(IntervalPlan choice, DefectCosts costs)
        : base(choice.CostRate)
    {
        (Choice, Costs) = (choice, costs);
        (Life, Current, CurrentCostRate, Warnings) = (Law.Typed?.Delay, choice.Current, choice.CurrentCostRate, choice.Warnings);
    }

    /// <summary>Null where inspecting never pays.</summary>
    public double? Interval => Choice.Interval;

    /// <summary>Why inspecting never pays, where it does not.</summary>
    public Message? Reason =>
        Interval is not null ? null
        : Costs.Failure <= Costs.Defect ? (Message)$"A failure costs no more than mending the defect."
        : $"Inspections would find too few defects in time to repay their cost.";

    /// <summary>With no inspections, so that every defect becomes a failure.</summary>
    public double RunToFailureCostRate => Choice.Curve.RunToFailure;

    /// <summary>The share of the defects that become failures.</summary>
    public double FailureShare => FailureShareAt(Interval);

    /// <summary>Failures per unit of usage.</summary>
    public double FailureRate => Law.Rate * FailureShare;

    /// <summary>The mean number of defects that one inspection finds.</summary>
    public double? FoundPerInspection => (Law.Rate - FailureRate) * Interval;

    /// <summary>The intervals round the best one that cost at most 1% more.</summary>
    public IntervalRange? NearBest => Choice.NearBest;

    /// <summary>The intervals that meet the floor and the cap; null where neither was set.</summary>
    public IReadOnlyList<IntervalRange>? Allowed => Choice.Allowed;

    /// <summary>True where the reliability floor, and not the cost, sets the interval.</summary>
    public bool SetByFloor => Choice.SetByFloor;

    internal IntervalPlan Choice { get; }

    internal DefectCosts Costs { get; }

    internal DefectLaw Law => (DefectLaw)Choice.Life!;

    internal double FailureShareAt(double? interval) => interval is { } every ? Math.Min(1, Law.CumulativeHazard(every) / every / Law.Rate) : 1;
}

/// <summary>Inspect at set intervals, and mend the defects found before they become failures.</summary>
public static class DefectInspection
{
    /// <exception cref="NoAnswerException">No interval meets both the floor and the cap.</exception>
    public static DefectPlan Optimize(Defects defects, DefectCosts costs, IntervalOptions? options = null) =>
        Optimize(new DefectLaw(defects), costs, options);

    internal static DefectPlan Optimize(DefectLaw law, DefectCosts costs, IntervalOptions? options) =>
        options?.Discount > 0
            ? throw new InputException($"Inspections for defects are not discounted, since their costs recur evenly. Leave out the discount.")
            : new(IntervalChoice.Of(new DefectCurve(law, costs), options), costs);
}

/// <summary>c/T + k·(d·(1 - b) + R·b), where k·b·T = N(T) is convex, so that there is one minimum at most.</summary>
internal sealed class DefectCurve(DefectLaw law, DefectCosts costs) : CostCurve(IntervalPolicy.Minimal, law, new(costs.Inspection, costs.Failure))
{
    // The search ends at an interval in which this many defects arise.
    private const double MostDefects = 1e9;

    public override double RunToFailure => law.Rate * costs.Failure;

    public override double At(double interval) =>
        ((costs.Inspection + (costs.Failure * law.CumulativeHazard(interval))) / interval) + (costs.Defect * law.FoundRate(interval));

    /// <summary>Here it is the delays that are longer.</summary>
    public override CostCurve Scaled(double factor) => new DefectCurve(law.WithDelaysScaled(factor), costs);

    protected override IReadOnlyList<double> FindTurns() =>
        costs.Failure > costs.Defect
        && FirstMinimum(interval => (costs.Defect * law.Rate) + ((costs.Failure - costs.Defect) * law.Hazard(interval)), MostDefects / law.Rate)
            is { } best
            ? [best]
            : [];
}
