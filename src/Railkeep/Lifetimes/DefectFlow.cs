namespace Railkeep.Lifetimes;

/// <summary>
/// One account of a part's defects. With the chance r of finding one and q = 1 - r, a defect meets the inspection that finds it after a usage
/// with the density r·qⁿ/T between nT and (n + 1)T. Summing by parts, the failures between two inspections are N(T) = k·r²·Σ qⁿ⁻¹·J(nT), n ≥ 1.
/// </summary>
internal sealed record DefectFlow(double Rate, DelayCurve Delay, double Detection)
{
    // The sums end where all that is left of them is below this share.
    private const double Tolerance = 1e-13;

    /// <summary>N(T), in the long run.</summary>
    public double Failures(double interval) => Sum(interval, n => Delay.Failures(n * interval), interval);

    /// <summary>dN/dT = k·r²·Σ qⁿ⁻¹·n·F(nT), which rises to k.</summary>
    public double Slope(double interval) => Sum(interval, n => n * Delay.Share(n * interval), 1);

    /// <summary>Failures per unit of usage. With no inspections every defect becomes one.</summary>
    public double FailureRate(double interval) => double.IsFinite(interval) ? Failures(interval) / interval : Rate;

    // No term exceeds the one before by more than the rise. Once F is 1 each does so exactly, and the rest is a geometric series.
    private double Sum(double interval, Func<int, double> term, double rise)
    {
        var (sum, weight, missed) = (0.0, 1.0, 1 - Detection);
        for (var n = 1; ; n++, weight *= missed)
        {
            var last = term(n);
            sum += weight * last;
            var rest = weight * missed * (last + (rise / Detection)) / Detection;
            if (!(rest > Tolerance * sum) || Delay.Share(n * interval) == 1)
            {
                return Rate * Detection * Detection * (sum + rest);
            }
        }
    }
}
