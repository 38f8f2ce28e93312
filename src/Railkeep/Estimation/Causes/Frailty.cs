using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>One unit beside the others.</summary>
public sealed record UnitFrailty
{
    internal UnitFrailty(string unit, int failures, double expected, double multiplier, double p) =>
        (Unit, Failures, Expected, Multiplier, P) = (unit, failures, expected, multiplier, p);

    public string Unit { get; }

    public int Failures { get; }

    /// <summary>Of an average unit over the same ages.</summary>
    public double Expected { get; }

    /// <summary>Its rate over the average, with its luck discounted: (n + 1/v)/(m + 1/v) for n failures and m expected.</summary>
    public double Multiplier { get; }

    /// <summary>The chance of so large a share of the failures, if it were no worse than the fleet.</summary>
    public double P { get; }

    /// <summary>True where it stands out with the false discovery rate held, since one in any fleet is always the worst.</summary>
    public bool IsBadActor { get; internal init; }
}

/// <summary>How far repairable units differ. Each has its own multiple of the power law's rate, from a gamma law of mean 1.</summary>
public sealed class Frailty
{
    internal Frailty(FrailtyFit fit, double confidence)
    {
        (Variance, Bounds) = (fit.Variance, fit.VarianceBounds(confidence));

        // A variance of 0 is on the edge, so the statistic is 0 half the time and χ²(1) otherwise.
        P = Variance > 0 ? Math.Exp(LogSpace.NormalTail(Math.Sqrt(2 * fit.Gain))) : 1;
        (UnitsDiffer, FalseDiscoveryRate) = (P < 1 - confidence, 1 - confidence);

        // Failures at one moment may share a cause, so the test counts them once.
        var (moments, all) = (fit.Units.Sum(unit => unit.Moments), fit.Expected.Sum());
        var units = fit
            .Units.Zip(
                fit.Expected,
                (unit, expected) =>
                    new UnitFrailty(
                        unit.Name,
                        unit.Failures,
                        expected,
                        (1 + (Variance * unit.Failures)) / (1 + (Variance * expected)),
                        Discoveries.ChanceOfShare(unit.Moments, moments, expected / all)
                    )
            )
            .ToList();
        var threshold = Discoveries.Threshold(units.Select(unit => unit.P), units.Count, FalseDiscoveryRate);
        Units =
        [
            .. units.Select(unit => unit with { IsBadActor = unit.P <= threshold }).OrderBy(unit => (!unit.IsBadActor, -unit.Multiplier, unit.P)),
        ];
    }

    /// <summary>Of the multiples; 0 where the units differ no more than chance makes them.</summary>
    public double Variance { get; }

    /// <summary>Likelihood-ratio bounds of the variance.</summary>
    public BoundedValue Bounds { get; }

    /// <summary>Of the likelihood-ratio test that the units are alike.</summary>
    public double P { get; }

    public bool UnitsDiffer { get; }

    /// <summary>The share of the bad actors named that may be so by chance, on average: one less the confidence.</summary>
    public double FalseDiscoveryRate { get; }

    public IReadOnlyList<string> BadActors => [.. Units.Where(unit => unit.IsBadActor).Select(unit => unit.Unit)];

    /// <summary>The worst first.</summary>
    public IReadOnlyList<UnitFrailty> Units { get; }
}
