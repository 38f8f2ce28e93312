using System.Collections.Concurrent;
using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>
/// An inspected part as the optimiser takes it: H(T) is the failures between two inspections that are T apart, as a mean over equally likely
/// accounts of its defects. H is convex and its slope rises to the rate of defects, so an inspection is costed as a task under minimal repair.
/// To callers that know only the six families it is the Weibull law that has the same H and h at the median.
/// </summary>
internal sealed class DefectLaw(IReadOnlyList<DefectFlow> draws) : LifeLaw
{
    // Delays are hardly ever measured, so a typed-in one is taken to be this many times as doubtful as a typed-in life.
    private const double DelayDoubt = 2;

    private readonly ConcurrentDictionary<double, double> failures = new();
    private readonly ConcurrentDictionary<double, double> slopes = new();

    public DefectLaw(Defects typed)
        : this([new DefectFlow(typed.Rate, new LawDelay(typed.Delay), typed.Detection)]) => Typed = typed;

    /// <summary>One for defects that were typed in, and <see cref="LifePosterior.DrawCount"/> in no order for a fit.</summary>
    public IReadOnlyList<DefectFlow> Draws => draws;

    /// <summary>Null for a fit.</summary>
    public Defects? Typed { get; }

    /// <summary>Defects per unit of usage.</summary>
    public double Rate { get; } = draws.Average(draw => draw.Rate);

    public override LawKind Kind => LawKind.Weibull;

    public override double Mean => RunningIntegral.OfSurvival(this).To(AgeAt(RunningIntegral.Faded));

    public override double StandardDeviation =>
        Math.Sqrt(new RunningIntegral(this, 0, age => 2 * age * Survival(age)).To(AgeAt(RunningIntegral.Faded)) - Math.Pow(Mean, 2));

    internal override double HazardPeak => double.PositiveInfinity;

    internal override double FinalHazard => Rate;

    internal override double PowerAtZero => 1 + (Typed?.Delay.PowerAtZero ?? 0);

    internal override double[] Values
    {
        get
        {
            var median = Quantile(0.5);
            var shape = median * Hazard(median) / Math.Log(2);
            return [shape, median * Math.Pow(Math.Log(2), -1 / shape)];
        }
    }

    /// <summary>The defects that inspections find, per unit of usage.</summary>
    public double FoundRate(double interval) => double.IsFinite(interval) ? Math.Max(0, Rate - (CumulativeHazard(interval) / interval)) : 0;

    /// <summary>Typed-in defects at two standard normal errors, which make them rarer and their delays longer.</summary>
    public DefectFlow Moved(double spread, double rarer, double longer) =>
        new(draws[0].Rate * Math.Exp(-spread * rarer), draws[0].Delay.Scaled(Math.Exp(DelayDoubt * spread * longer)), draws[0].Detection);

    /// <summary>The account that stands at a standard normal value among all that are possible, the most failures at an interval first.</summary>
    public DefectLaw Ranked(double spread, double normal, double interval)
    {
        var rank = Math.Min(draws.Count - 1, (int)(draws.Count * MathNet.Numerics.Distributions.Normal.CDF(0, 1, normal)));
        var each = normal / Math.Sqrt(2);
        return new([Typed is null ? draws.OrderByDescending(draw => draw.Failures(interval)).ElementAt(rank) : Moved(spread, each, each)]);
    }

    public DefectLaw WithDelaysScaled(double factor) => new([.. draws.Select(draw => draw with { Delay = draw.Delay.Scaled(factor) })]);

    internal override LifeLaw Scaled(double factor) =>
        new DefectLaw([.. draws.Select(draw => new DefectFlow(draw.Rate / factor, draw.Delay.Scaled(factor), draw.Detection))]);

    private protected override double CumulativeHazardAt(double age) =>
        double.IsFinite(age) ? failures.GetOrAdd(age, interval => draws.Average(draw => draw.Failures(interval))) : age;

    private protected override double LogHazardAt(double age) =>
        Math.Log(slopes.GetOrAdd(age, interval => draws.Average(draw => draw.Slope(interval))));

    private protected override double AgeAt(double cumulativeHazard) =>
        Roots.OfRising(age => CumulativeHazard(age) - cumulativeHazard, cumulativeHazard / Rate);
}
