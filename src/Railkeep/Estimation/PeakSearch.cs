using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>The maximum-likelihood fit of any family to any sample. <see cref="WeibullProfile"/> is the fast path for Weibull laws and exact ages.</summary>
internal static class PeakSearch
{
    private const double StrideNudge = 1e-5;

    /// <summary>Null where no peak is found.</summary>
    public static LikelihoodPeak? Find(Likelihood likelihood, double? fixedLogSpread)
    {
        if (fixedLogSpread is { } known)
        {
            return From(likelihood, known, spreadFree: false);
        }

        var plain = likelihood.Family.InLogs ? 0 : Math.Log(likelihood.Centre);
        var start = likelihood.SafeSpread > 0 ? Math.Log(likelihood.SafeSpread) : plain;

        // A bent ridge can stall Newton's method, or pass for a top. The profile over the location is slower and follows it.
        double Profile(double spread) => Math.Abs(spread - start) < 12 ? likelihood.Profile(spread, 0) : double.NegativeInfinity;
        var found =
            From(likelihood, start, spreadFree: true)
            ?? From(likelihood, plain, spreadFree: true)
            ?? From(likelihood, Maximizer.Along(Profile, start).At, spreadFree: true);
        return found is { SpreadVariance: > 0.2 } top && Math.Max(Profile(top.LogSpread - 0.5), Profile(top.LogSpread + 0.5)) > top.LogLikelihood
            ? null
            : found;
    }

    // The location is counted in strides from the failures' centre, which keeps the two coordinates apart under heavy censoring.
    private static LikelihoodPeak? From(Likelihood likelihood, double start, bool spreadFree)
    {
        Func<double, double> stride = likelihood.Family.Stride;
        double Spread(double[] point) => spreadFree ? point[1] : start;
        double Location(double[] point) => likelihood.Centre + (point[0] * stride(Spread(point)));
        double Height(double[] point) => likelihood.At(Location(point), Spread(point));
        var first = Maximizer.Along(strides => Height([strides, start]), 0).At;
        if (Maximizer.Find(Height, spreadFree ? [first, start] : [first], (i, value) => i == 0 ? 1 + Math.Abs(value) : 1) is not { } top)
        {
            return null;
        }

        // Back from strides to the location, by the delta method.
        var (x, y) = (top.Point[0], Spread(top.Point));
        var (xx, xy, yy) = (top.Covariance[0][0], spreadFree ? top.Covariance[0][1] : 0, spreadFree ? top.Covariance[1][1] : 0);
        var (byX, byY) = (stride(y), x * (stride(y + StrideNudge) - stride(y - StrideNudge)) / (2 * StrideNudge));
        var variance = (byX * byX * xx) + (2 * byX * byY * xy) + (byY * byY * yy);
        return new LikelihoodPeak(Location(top.Point), y, top.Height, variance, (byX * xy) + (byY * yy), yy);
    }
}
