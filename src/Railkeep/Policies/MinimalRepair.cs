using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>Renew at set intervals, and patch failures without changing the age (Barlow and Hunter, 1960).</summary>
public static class MinimalRepair
{
    /// <exception cref="NoAnswerException">No interval meets both the floor and the cap.</exception>
    public static IntervalPlan Optimize(LifeLaw life, Costs costs, IntervalOptions? options = null) =>
        IntervalChoice.Of(new MinimalCurve(life, costs, options?.Discount ?? 0), options);
}

/// <summary>N is the cumulative hazard.</summary>
internal sealed class MinimalCurve(LifeLaw life, Costs costs, double discount) : PeriodicCurve(IntervalPolicy.Minimal, life, costs, discount)
{
    public override double RunToFailure =>
        Costs.Failure == 0 ? 0
        : double.IsFinite(Longest) ? double.PositiveInfinity
        : Discount > 0 ? At(double.PositiveInfinity)
        : Costs.Failure * FadingHazard.FinalRate(Life);

    public override double Longest => Turns.Count > 0 ? Life.HazardPeak : double.PositiveInfinity;

    // Discounting gives patching for ever a true cost, so a hazard that only falls then needs no stand-in.
    public override IEnumerable<Message> Warnings => Discount > 0 && Life.HazardPeak == 0 ? [] : FadingHazard.Cautions(Life);

    public override CostCurve Scaled(double factor) => new MinimalCurve(Life.Scaled(factor), Costs, Discount);

    protected override IReadOnlyList<double> FindTurns()
    {
        // Where the hazard levels off, the slope is lost in rounding after about 1e12 failures.
        var end = Math.Min(Life.HazardPeak, double.IsFinite(Life.FinalHazard) ? Life.AgeAtCumulativeHazard(1e12) : 1e250);
        return
            Life.HazardPeak > 0
            && Costs.Failure > 0
            && FirstMinimum(age => (Costs.Failure * Life.Hazard(age)) - (Costs.Planned * Discount), end) is { } best
            ? [best]
            : [];
    }
}
