using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>The normal law (mu, sigma), cut off at zero since no life is negative. The mean and deviation are those after the cut.</summary>
public sealed class Normal(double mu, double sigma) : LifeLaw
{
    private readonly double logTailAtZero = LogSpace.NormalTail(-mu / sigma);

    public double Mu { get; } = Bound.Any.Check(mu);

    public double Sigma { get; } = Bound.Positive.Check(sigma);

    public override LawKind Kind => LawKind.Normal;

    public override double Mean => Mu + (Sigma * HazardAtCut);

    public override double StandardDeviation => Sigma * Math.Sqrt(1 - (HazardAtCut * (HazardAtCut + (Mu / Sigma))));

    internal override double HazardPeak => double.PositiveInfinity;

    internal override double FinalHazard => double.PositiveInfinity;

    internal override double PowerAtZero => 1;

    internal override double[] Values => [Mu, Sigma];

    private double HazardAtCut => Math.Exp(LogSpace.NormalHazard(-Mu / Sigma));

    /// <summary>Takes the mean and deviation before the cut, as tables of normal lives give them.</summary>
    public static Normal FromMeanAndDeviation(double mean, double deviation)
    {
        Variation(mean, deviation);
        return new Normal(mean, deviation);
    }

    internal override LifeLaw Scaled(double factor) => new Normal(Mu * factor, Sigma * factor);

    private protected override double CumulativeHazardAt(double age) => logTailAtZero - LogSpace.NormalTail((age - Mu) / Sigma);

    private protected override double LogHazardAt(double age) => LogSpace.NormalHazard((age - Mu) / Sigma) - Math.Log(Sigma);

    private protected override double AgeAt(double cumulativeHazard) =>
        Math.Max(0, Mu + (Sigma * LogSpace.InverseNormalTail(logTailAtZero - cumulativeHazard)));
}
