using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>
/// One law's log-likelihood of a sample: ln f for a failure, ln S for a survivor, ln(S(lower) - S(upper)) for a window, -ln S for a late entry.
/// The normal law is the plain one, not cut off at zero.
/// </summary>
internal sealed class Likelihood
{
    private readonly Ages failed,
        survived,
        entered;
    private readonly FailureWindow[] windows;
    private readonly double sumOfLogs;
    private readonly CancellationToken cancellation;

    public Likelihood(LifeSample sample, FitFamily family, CancellationToken cancellation = default)
    {
        (Family, this.cancellation, sample) = (family, cancellation, sample.Condensed);
        Func<double, double> axis = family.InLogs ? Math.Log : age => age;
        (failed, survived, entered) = (sample.Failed.Map(axis), sample.Survived.Map(axis), sample.Entered.Map(axis));
        windows = [.. sample.Windows.Select(window => window with { Lower = axis(window.Lower), Upper = axis(window.Upper) })];
        sumOfLogs = family.InLogs ? failed.Sum(y => y) : 0;

        var middles = new Ages(
            sample.Windows.Select(window => axis((window.Lower + window.Upper) / 2)).ToArray(),
            [.. windows.Select(window => window.Count)]
        );
        Centre = sample.Failures == 0 ? survived.Most : (failed.Sum(y => y) + middles.Sum(y => y)) / sample.Failures;
        double Squared(double y) => (y - Centre) * (y - Centre);
        Scatter = sample.Failures == 0 ? 0 : Math.Sqrt((failed.Sum(Squared) + middles.Sum(Squared)) / sample.Failures);
        SafeSpread = Math.Max(Scatter, survived.Length == 0 ? 0 : (survived.Most - Centre) / 3);
    }

    public FitFamily Family { get; }

    /// <summary>The failures' mean on the law's axis.</summary>
    public double Centre { get; }

    /// <summary>The failures' deviation on the law's axis.</summary>
    public double Scatter { get; }

    /// <summary>A spread at which no survivor is far in the tail.</summary>
    public double SafeSpread { get; }

    /// <summary>Minus infinity, never NaN, where the sample is impossible.</summary>
    public double At(double location, double logSpread)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!double.IsFinite(location + logSpread) || !Family.Allows(logSpread))
        {
            return double.NegativeInfinity;
        }

        var (density, tail) = Family.Curves(location, logSpread);
        var sum = failed.Sum(density) - sumOfLogs + survived.Sum(tail) - entered.Sum(tail);
        foreach (var (lower, upper, count) in windows)
        {
            var atLower = tail(lower);
            sum += count * (atLower + LogSpace.Complement(tail(upper) - atLower));
        }

        return double.IsFinite(sum) ? sum : double.NegativeInfinity;
    }

    /// <summary>The best log-likelihood at a spread, sought from a location so many strides above the centre.</summary>
    public double Profile(double logSpread, double strides) =>
        Maximizer.Along(x => At(Centre + (x * Family.Stride(logSpread)), logSpread), strides).Height;
}
