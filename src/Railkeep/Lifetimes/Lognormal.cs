using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>A life whose logarithm is normal (mu, sigma). Its hazard rises to a peak and then falls.</summary>
public sealed class Lognormal(double mu, double sigma) : LifeLaw
{
    private static readonly Bound LogOfLife = Bound.Between(-200, 200);

    public double Mu { get; } = LogOfLife.Check(mu);

    public double Sigma { get; } = Bound.Positive.Check(sigma);

    public override LawKind Kind => LawKind.Lognormal;

    public override double Mean => Math.Exp(Mu + (Sigma * Sigma / 2));

    public override double StandardDeviation => Mean * Math.Sqrt(LogSpace.Expm1(Sigma * Sigma));

    // h' = 0 where the standard normal hazard equals z + sigma; that z lies between -sigma and 1/sigma.
    internal override double HazardPeak =>
        Math.Exp(Mu + (Sigma * Roots.Boundary(z => Math.Exp(LogSpace.NormalHazard(z)) > z + Sigma, -Sigma, 1 / Sigma)));

    internal override double FinalHazard => 0;

    internal override double PowerAtZero => double.PositiveInfinity;

    internal override double[] Values => [Mu, Sigma];

    public static Lognormal FromMeanAndDeviation(double mean, double deviation)
    {
        var variance = LogSpace.Log1p(Math.Pow(Variation(mean, deviation), 2));
        return new Lognormal(Math.Log(mean) - (variance / 2), Math.Sqrt(variance));
    }

    internal override LifeLaw Scaled(double factor) => new Lognormal(Mu + Math.Log(factor), Sigma);

    private protected override double CumulativeHazardAt(double age) => -LogSpace.NormalTail((Math.Log(age) - Mu) / Sigma);

    private protected override double LogHazardAt(double age) =>
        age == 0 ? double.NegativeInfinity : LogSpace.NormalHazard((Math.Log(age) - Mu) / Sigma) - Math.Log(Sigma * age);

    private protected override double AgeAt(double cumulativeHazard) => Math.Exp(Mu + (Sigma * LogSpace.InverseNormalTail(-cumulativeHazard)));
}
