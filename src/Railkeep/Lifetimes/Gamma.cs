using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>S(t) = Q(shape, t/scale). A whole shape gives the Erlang law of that many phases.</summary>
public sealed class Gamma(double shape, double scale) : LifeLaw
{
    /// <summary>That of a deviation of a hundred-thousandth of the mean.</summary>
    internal const double MostShape = 1e10;

    public double Shape { get; } = Bound.Positive.Check(shape) <= MostShape ? shape : Bound.Between(0, MostShape).Check(shape);

    public double Scale { get; } = Bound.Positive.Check(scale);

    public override LawKind Kind => LawKind.Gamma;

    public override double Mean => Shape * Scale;

    public override double StandardDeviation => Math.Sqrt(Shape) * Scale;

    internal override double HazardPeak => Shape > 1 ? double.PositiveInfinity : 0;

    internal override double FinalHazard => 1 / Scale;

    internal override double PowerAtZero => Shape;

    internal override double[] Values => [Shape, Scale];

    public static Gamma FromMeanAndDeviation(double mean, double deviation)
    {
        var variation = Variation(mean, deviation);
        return new Gamma(1 / (variation * variation), deviation * variation);
    }

    internal override LifeLaw Scaled(double factor) => new Gamma(Shape, Scale * factor);

    private protected override double CumulativeHazardAt(double age) => -LogSpace.GammaTail(Shape, age / Scale);

    private protected override double LogHazardAt(double age) =>
        (age == 0 ? LogPower(0, Shape - 1) : LogSpace.GammaHazard(Shape, age / Scale)) - Math.Log(Scale);

    private protected override double AgeAt(double cumulativeHazard) =>
        Scale * Roots.OfRising(x => -LogSpace.GammaTail(Shape, x) - cumulativeHazard, Shape);
}
