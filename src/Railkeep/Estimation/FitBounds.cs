using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>Confidence bounds of a fitted law's spread, and of any quantity of the form location + c(spread), on the law's axis.</summary>
/// <param name="likelihood">For likelihood-ratio bounds; null for bounds from standard errors.</param>
internal sealed class FitBounds(FitFamily family, LikelihoodPeak top, Likelihood? likelihood, double confidence)
{
    private const double Nudge = 1e-5;

    private readonly double deviate = BoundedValue.Deviate(confidence);
    private readonly double height = likelihood?.At(top.Location, top.LogSpread) ?? 0;

    public BoundedValue LogSpread =>
        field ??= likelihood is null
            ? BoundedValue.Around(top.LogSpread, deviate * Math.Sqrt(top.SpreadVariance))
            : RatioBounds.Find(
                top.LogSpread,
                Math.Sqrt(top.SpreadVariance),
                deviate,
                spread => height - BestOverLocation(likelihood, spread),
                farthest: 7
            );

    /// <param name="offset">The c of the quantity, as a function of the log spread.</param>
    public BoundedValue Of(Func<double, double> offset)
    {
        var value = top.Location + offset(top.LogSpread);
        var error = Math.Sqrt(top.Variance((offset(top.LogSpread + Nudge) - offset(top.LogSpread - Nudge)) / (2 * Nudge)));
        if (!double.IsFinite(value + error))
        {
            return new BoundedValue(value, double.NegativeInfinity, double.PositiveInfinity);
        }

        var bounds = likelihood is null
            ? BoundedValue.Around(value, deviate * error)
            : RatioBounds.Find(value, error, deviate, at => height - BestOverSpread(likelihood, at, offset), family.InLogs ? 60 : 1e4 * error);

        // A log-logistic mean has no upper bound if the shape may be 1.
        return double.IsFinite(LogSpread.High) && double.IsInfinity(offset(LogSpread.High)) ? bounds with { High = double.PositiveInfinity } : bounds;
    }

    private double BestOverLocation(Likelihood surface, double spread) =>
        surface.Profile(spread, (top.Location - surface.Centre) / family.Stride(top.LogSpread));

    private double BestOverSpread(Likelihood surface, double value, Func<double, double> offset)
    {
        double Height(double spread) => Math.Abs(spread - top.LogSpread) < 8 ? surface.At(value - offset(spread), spread) : double.NegativeInfinity;
        return top.SpreadVariance == 0 ? Height(top.LogSpread) : Maximizer.Along(Height, top.LogSpread).Height;
    }
}
