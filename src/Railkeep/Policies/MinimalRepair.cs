using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>Renew at set intervals, and patch failures without changing the age (Barlow and Hunter, 1960).</summary>
public static class MinimalRepair
{
    /// <exception cref="NoAnswerException">No interval meets both the floor and the cap.</exception>
    public static IntervalPlan Optimize(LifeLaw life, Costs costs, IntervalOptions? options = null) =>
        IntervalChoice.Of(new MinimalCurve(life, costs, options?.Discount ?? 0), options);

    /// <summary>
    /// Failures per unit of usage of an asset that is patched for ever. A hazard that falls to zero would make that free,
    /// which no real asset is, so it is counted as one failure in each mean life (or median life, if the mean is endless).
    /// </summary>
    internal static double FinalRate(LifeLaw life) =>
        life.FinalHazard > 0 ? life.FinalHazard : 1 / (double.IsFinite(life.Mean) ? life.Mean : life.Quantile(0.5));

    internal static IEnumerable<Message> Doubts(LifeLaw life) => (life.FinalHazard, life.HazardPeak) switch
    {
        ( > 0, _) => [],
        (_, 0) => [$"Under this law failures die away with age, so patching for ever would look free. Its cost is taken as one failure in each average life."],
        (_, var peak) =>
            [$"Under this law the failure rate falls after an age of {peak}, so patching for ever would look free. No best age was sought past it."],
    };
}

/// <summary>N is the cumulative hazard.</summary>
internal sealed class MinimalCurve(LifeLaw life, Costs costs, double discount) : PeriodicCurve(IntervalPolicy.Minimal, life, costs, discount)
{
    public override double RunToFailure =>
        Costs.Failure == 0 ? 0
        : double.IsFinite(Longest) ? double.PositiveInfinity
        : Discount > 0 ? At(double.PositiveInfinity)
        : Costs.Failure * MinimalRepair.FinalRate(Life);

    public override double Longest => Turns.Count > 0 ? Life.HazardPeak : double.PositiveInfinity;

    public override IEnumerable<Message> Warnings => MinimalRepair.Doubts(Life);

    public override CostCurve Scaled(double factor) => new MinimalCurve(Life.Scaled(factor), Costs, Discount);

    protected override IReadOnlyList<double> FindTurns()
    {
        // Where the hazard levels off, the slope is lost in rounding after about 1e12 failures.
        var end = Math.Min(Life.HazardPeak, double.IsFinite(Life.FinalHazard) ? Life.AgeAtCumulativeHazard(1e12) : 1e250);
        return Life.HazardPeak > 0 && Costs.Failure > 0
            && FirstMinimum(age => (Costs.Failure * Life.Hazard(age)) - (Costs.Planned * Discount), end) is { } best
            ? [best]
            : [];
    }
}
