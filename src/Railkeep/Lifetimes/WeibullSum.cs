using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>
/// A part with several ways to fail, each with a Weibull hazard, of which one at least rises. Its hazard may fall at first, but
/// t·h(t) - H(t) changes sign only once, so the cost of a periodic task under minimal repair still has a single minimum.
/// To callers that know only the six families it is the Weibull law that has the same H and h at the reach.
/// </summary>
internal abstract class WeibullSum(double reach) : LifeLaw
{
    // S = e^-40 adds nothing to a moment.
    private const double LastHazard = 40;

    // A law with next to no wear may still be improving this far out, where no interval lies.
    private const double FarthestReaches = 2000;

    private double[]? moments;

    /// <summary>The age that the records cover, and the unit of age in the law's terms.</summary>
    public double Reach { get; } = Bound.Positive.Check(reach);

    public override LawKind Kind => LawKind.Weibull;

    public override double Mean => Moments[0];

    public override double StandardDeviation => Moments[1];

    internal override double HazardPeak => double.PositiveInfinity;

    internal override double FinalHazard => double.PositiveInfinity;

    internal override double LeastRateAge =>
        PowerAtZero >= 1 ? 0
        : Power(FarthestReaches * Reach) < 1 ? FarthestReaches * Reach
        : Roots.OfRising(age => Power(age) - 1, Reach);

    internal override double[] Values => [Power(Reach), Reach * Math.Pow(CumulativeHazard(Reach), -1 / Power(Reach))];

    private protected abstract double SteepestPower { get; }

    private double[] Moments => moments ??= MeanAndDeviation();

    // ∫ S dt and ∫ 2t·S dt by the trapezoid rule in x, where t = t₀·exp(x - e^-x), so that both ends die out doubly exponentially.
    private protected virtual double[] MeanAndDeviation()
    {
        var (origin, step) = (AgeAtCumulativeHazard(1) / 4, Math.Min(0.2, 0.6 / SteepestPower));
        var (first, second, hazard) = (0.0, 0.0, 0.0);
        for (var x = -3.0; hazard < LastHazard; x += step)
        {
            var pull = Math.Exp(-x);
            var age = Math.Exp(x - pull);
            hazard = CumulativeHazard(origin * age);
            var area = Math.Exp(-hazard) * age * (1 + pull) * step;
            (first, second) = (first + area, second + (2 * age * area));
        }

        return [origin * first, origin * Math.Sqrt(second - (first * first))];
    }

    // d ln H / d ln t, which for one Weibull law is its shape.
    private double Power(double age) => age * Hazard(age) / CumulativeHazard(age);
}
