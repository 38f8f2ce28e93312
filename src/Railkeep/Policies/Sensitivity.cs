namespace Railkeep.Policies;

/// <summary>What a plan loses if its law is wrong and all lives are longer or shorter by one factor.</summary>
/// <param name="Best">The interval that would then be best; null for none.</param>
/// <param name="CostRate">Of keeping to the plan.</param>
/// <param name="LeastCostRate">Of the best plan for those lives, with no floor or cap.</param>
internal sealed record Sensitivity(double Factor, double? Best, double CostRate, double LeastCostRate)
{
    private static readonly double[] Factors = [0.8, 1.2];

    public double Loss => Math.Max(0, (CostRate / LeastCostRate) - 1);

    /// <summary>Shorter lives first. Empty for a plan that cost alone did not choose.</summary>
    public static IReadOnlyList<Sensitivity> Of(IntervalPlan plan) =>
        plan is { Interval: { } interval, SetByFloor: false }
            ?
            [
                .. Factors.Select(factor =>
                {
                    var best = IntervalChoice.Of(plan.Curve.Scaled(factor), null);
                    return new Sensitivity(factor, best.Interval, best.Curve.At(interval), best.CostRate);
                }),
            ]
            : [];

    public static IReadOnlyList<Sensitivity> Of(OverhaulPlan plan) =>
        plan is { Spell: { } spell, SetByFloor: false, Options.ServiceLife: null }
            ?
            [
                .. Factors.Select(factor =>
                    Of(plan.Model with { Life = plan.Model.Life.Scaled(factor), Floor = null }, plan.Overhauls, spell, factor)
                ),
            ]
            : [];

    private static Sensitivity Of(OverhaulModel model, int? overhauls, double spell, double factor) =>
        model.BestSpell(overhauls) is var best and > 0 and < double.PositiveInfinity
            ? new Sensitivity(factor, best, model.Cost(overhauls, spell), model.Cost(overhauls, best))
            : new Sensitivity(factor, null, model.Cost(overhauls, spell), double.NaN);
}
