namespace Railkeep.Estimation;

/// <summary>The top of a likelihood in the coordinates of <see cref="FitFamily"/>, with the inverse of the observed information.</summary>
internal readonly record struct LikelihoodPeak(
    double Location,
    double LogSpread,
    double LogLikelihood,
    double LocationVariance,
    double Covariance,
    double SpreadVariance
)
{
    /// <summary>Lives that agree to thirteen digits differ by little more than rounding.</summary>
    public const double LeastLogSpread = -30;

    /// <summary>False for a runaway: a point so remote, or a top so flat, that the data do not fix it.</summary>
    public bool IsFinite(bool inLogs) =>
        double.IsFinite(LogLikelihood + LocationVariance + Covariance)
        && LocationVariance > 0
        && SpreadVariance is >= 0 and < 400
        && (inLogs ? Math.Abs(Location) < 200 && LogSpread is > LeastLogSpread and < 4.6 : Math.Abs(Location) < 1e100 && Math.Abs(LogSpread) < 200);

    /// <summary>The variance of location + c(log spread), where c has this slope.</summary>
    public double Variance(double slope) => Math.Max(0, LocationVariance + (2 * slope * Covariance) + (slope * slope * SpreadVariance));
}
