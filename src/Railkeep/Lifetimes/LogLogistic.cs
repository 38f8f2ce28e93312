using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>S(t) = 1/(1 + (t/scale)^shape). With a shape above 1 its hazard rises to a peak and then falls.</summary>
public sealed class LogLogistic(double shape, double scale) : LifeLaw
{
    // Under this, tan(b)/b − 1 cancels, and its series takes over.
    private const double SeriesBelow = 1e-2;

    public double Shape { get; } = Bound.Positive.Check(shape);

    /// <summary>The median life.</summary>
    public double Scale { get; } = Bound.Positive.Check(scale);

    public override LawKind Kind => LawKind.LogLogistic;

    public override double Mean => Shape > 1 ? Scale * (Math.PI / Shape) / Math.Sin(Math.PI / Shape) : double.PositiveInfinity;

    public override double StandardDeviation => Shape > 2 ? Mean * Math.Sqrt(SquaredVariation(Math.PI / Shape)) : double.PositiveInfinity;

    internal override double HazardPeak => Shape > 1 ? Scale * Math.Pow(Shape - 1, 1 / Shape) : 0;

    internal override double FinalHazard => 0;

    internal override double PowerAtZero => Shape;

    internal override double[] Values => [Shape, Scale];

    public static LogLogistic FromMeanAndDeviation(double mean, double deviation)
    {
        var variation = Variation(mean, deviation);
        var angle = Roots.Boundary(b => SquaredVariation(b) < variation * variation, 0, Math.PI / 2);
        return new LogLogistic(Math.PI / angle, mean * Math.Sin(angle) / angle);
    }

    internal override LifeLaw Scaled(double factor) => new LogLogistic(Shape, Scale * factor);

    private protected override double CumulativeHazardAt(double age) => LogSpace.OnePlusExp(Shape * Math.Log(age / Scale));

    private protected override double LogHazardAt(double age) => Math.Log(Shape / Scale) + LogPower(age / Scale, Shape - 1) - CumulativeHazard(age);

    private protected override double AgeAt(double cumulativeHazard) =>
        Scale * Math.Exp((cumulativeHazard + LogSpace.Complement(-cumulativeHazard)) / Shape);

    // CV² = tan(b)/b - 1 with b = π/shape; by its series where that cancels.
    private static double SquaredVariation(double b) =>
        b > SeriesBelow ? (Math.Tan(b) / b) - 1 : b * b * ((1.0 / 3) + (b * b * ((2.0 / 15) + (b * b * 17 / 315))));
}
