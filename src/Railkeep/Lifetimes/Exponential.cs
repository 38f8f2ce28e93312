namespace Railkeep.Lifetimes;

/// <summary>A life with a constant hazard: H(t) = t/mean.</summary>
public sealed class Exponential(double mean) : LifeLaw
{
    public override LawKind Kind => LawKind.Exponential;

    public override double Mean { get; } = Bound.Positive.Check(mean);

    public override double StandardDeviation => Mean;

    internal override double HazardPeak => 0;

    internal override double FinalHazard => 1 / Mean;

    internal override double PowerAtZero => 1;

    internal override double[] Values => [Mean];

    internal override LifeLaw Scaled(double factor) => new Exponential(Mean * factor);

    private protected override double CumulativeHazardAt(double age) => age / Mean;

    private protected override double LogHazardAt(double age) => -Math.Log(Mean);

    private protected override double AgeAt(double cumulativeHazard) => cumulativeHazard * Mean;
}
