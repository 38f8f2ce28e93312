using MathNet.Numerics;
using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>
/// One law's log-likelihood of a sample: ln f for a failure, ln S for a survivor, ln(S(lower) - S(upper)) for a window, -ln S for a late entry.
/// The normal law is the plain one, not cut off at zero.
/// </summary>
internal sealed class Likelihood
{
    private readonly LawKind kind;
    private readonly Ages failed,
        survived,
        entered;
    private readonly FailureWindow[] windows;
    private readonly double sumOfLogs;
    private readonly CancellationToken cancellation;

    public Likelihood(LifeSample sample, LawKind kind, CancellationToken cancellation = default)
    {
        (this.kind, this.cancellation, sample) = (kind, cancellation, sample.Condensed);
        Func<double, double> axis = kind.InLogs() ? Math.Log : age => age;
        (failed, survived, entered) = (sample.Failed.Map(axis), sample.Survived.Map(axis), sample.Entered.Map(axis));
        windows = [.. sample.Windows.Select(window => window with { Lower = axis(window.Lower), Upper = axis(window.Upper) })];
        sumOfLogs = kind.InLogs() ? failed.Sum(y => y) : 0;

        var middles = new Ages(
            sample.Windows.Select(window => axis((window.Lower + window.Upper) / 2)).ToArray(),
            [.. windows.Select(window => window.Count)]
        );
        Centre = sample.Failures == 0 ? survived.Most : (failed.Sum(y => y) + middles.Sum(y => y)) / sample.Failures;
        double Squared(double y) => (y - Centre) * (y - Centre);
        Scatter = sample.Failures == 0 ? 0 : Math.Sqrt((failed.Sum(Squared) + middles.Sum(Squared)) / sample.Failures);
        Reach = Math.Max(Scatter, survived.Length == 0 ? 0 : (survived.Most - Centre) / 3);
    }

    public LawKind Kind => kind;

    /// <summary>The failures' mean on the law's axis.</summary>
    public double Centre { get; }

    /// <summary>The failures' deviation on the law's axis.</summary>
    public double Scatter { get; }

    /// <summary>A spread at which no survivor is far in the tail.</summary>
    public double Reach { get; }

    /// <summary>The change of location that moves the likelihood by about one part's worth.</summary>
    public double Stride(double logSpread) => Math.Exp(logSpread) + (kind == LawKind.Gamma ? Math.Exp(2 * logSpread) : 0);

    /// <summary>Minus infinity, never NaN, where the sample is impossible.</summary>
    public double At(double location, double logSpread)
    {
        cancellation.ThrowIfCancellationRequested();

        // The gamma tails take √shape terms each.
        if (!double.IsFinite(location + logSpread) || (kind == LawKind.Gamma && logSpread is < -9 or > 20))
        {
            return double.NegativeInfinity;
        }

        var (density, tail) = Curves(location, logSpread);
        var sum = failed.Sum(density) - sumOfLogs + survived.Sum(tail) - entered.Sum(tail);
        foreach (var (lower, upper, count) in windows)
        {
            var atLower = tail(lower);
            sum += count * (atLower + LogSpace.Complement(tail(upper) - atLower));
        }

        return double.IsFinite(sum) ? sum : double.NegativeInfinity;
    }

    /// <summary>The best log-likelihood at a spread, sought from a location so many strides above the centre.</summary>
    public double Profile(double logSpread, double strides) => Ascent.Along(x => At(Centre + (x * Stride(logSpread)), logSpread), strides).Height;

    private static double NormalTail(double z) => double.IsNegativeInfinity(z) ? 0 : LogSpace.NormalTail(z);

    // ln f and ln S on the law's axis.
    private (Func<double, double> Density, Func<double, double> Tail) Curves(double location, double logSpread)
    {
        var rate = Math.Exp(-logSpread);
        double Z(double y) => (y - location) * rate;
        switch (kind)
        {
            case LawKind.Gamma:
                var shape = rate * rate;
                var constant =
                    shape < 1e3
                        ? (shape * Math.Log(shape)) - shape - SpecialFunctions.GammaLn(shape)
                        : -logSpread - LogSpace.LogRootTwoPi - (1 / (12 * shape));

                // Near zero F = x^shape/Γ(shape + 1), which a small shape keeps far from 0 even where x underflows.
                var headFactor = (shape * Math.Log(shape)) - SpecialFunctions.GammaLn(shape + 1);
                return (
                    y => constant + (shape * (y - location - LogSpace.Expm1(y - location))),
                    y =>
                        y - location < -100
                            ? LogSpace.Complement(headFactor + (shape * (y - location)))
                            : LogSpace.GammaTail(shape, shape * Math.Exp(y - location))
                );
            case LawKind.Lognormal or LawKind.Normal:
                return (y => (-0.5 * Z(y) * Z(y)) - LogSpace.LogRootTwoPi - logSpread, y => NormalTail(Z(y)));
            case LawKind.LogLogistic:
                return (y => Z(y) - (2 * LogSpace.OnePlusExp(Z(y))) - logSpread, y => -LogSpace.OnePlusExp(Z(y)));
            default:
                return (y => Z(y) - Math.Exp(Z(y)) - logSpread, y => -Math.Exp(Z(y)));
        }
    }
}
