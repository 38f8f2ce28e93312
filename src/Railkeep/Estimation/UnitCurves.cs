namespace Railkeep.Estimation;

/// <summary>
/// A line or parabola for each unit, whose coefficients scatter normally about the fleet's (Laird and Ware, 1982). The fleet's curve is the
/// generalised least-squares one. Where all units are read at the same usages that is the ordinary one; where fast-wearing units drop out early,
/// the ordinary one would bend towards the survivors and promise too long a life. Usage and value come scaled to about 1.
/// </summary>
internal sealed class UnitCurves
{
    // In log-likelihood for each reading; a round that gains less ends the fit.
    private const double LeastGain = 1e-8;

    // Readings that lie exactly on their curves are given this much noise, which keeps the equations solvable.
    private const double LeastNoise = 1e-8;

    private readonly (Square Powers, Triple Products, double Squares, int Count)[] units;
    private readonly int readings;

    public UnitCurves(IReadOnlyList<(double X, double Y)[]> points, bool curved, CancellationToken cancellation)
    {
        Curved = curved;
        units =
        [
            .. points.Select(unit =>
                unit.Aggregate(default((Square Powers, Triple Products, double Squares, int Count)), (sums, point) =>
                    (
                        sums.Powers + Square.Outer(Powers(point.X)),
                        sums.Products + (point.Y * Powers(point.X)),
                        sums.Squares + (point.Y * point.Y),
                        sums.Count + 1
                    )
                )
            ),
        ];
        readings = units.Sum(unit => unit.Count);
        (Scatter, Noise) = (units.Length > 1 ? Square.Diagonal(0.1, 0.1, curved ? 0.1 : 0) : default, 0.1);
        var (logLikelihood, before) = (Improve(), double.NegativeInfinity);
        for (var round = 0; round < Math.Clamp(3e6 / units.Length, 50, 3000) && Math.Abs(logLikelihood - before) > LeastGain * readings; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            (before, logLikelihood) = (logLikelihood, Improve());
        }

        var (terms, scattered) = (curved ? 3 : 2, units.Length > 1);
        var fitted = terms + 1 + (scattered ? terms * (terms + 1) / 2 : 0);
        Aicc = readings > fitted + 1 ? (2.0 * fitted * readings / (readings - fitted - 1)) - (2 * logLikelihood) : double.PositiveInfinity;
    }

    public bool Curved { get; }

    public Triple Fleet { get; private set; }

    /// <summary>The covariance of the estimate <see cref="Fleet"/>.</summary>
    public Square Doubt { get; private set; }

    /// <summary>The covariance of the units' coefficients.</summary>
    public Square Scatter { get; private set; }

    /// <summary>The variance of a reading about its own unit's curve.</summary>
    public double Noise { get; private set; }

    public double Aicc { get; }

    /// <summary>False where no unit has more readings than its curve has terms, so that noise cannot be told from differences between units.</summary>
    public bool KnowsNoise => units.Any(unit => unit.Count > (Curved ? 3 : 2));

    public Triple Powers(double x) => new(1, x, Curved ? x * x : 0);

    /// <summary>A unit's own curve, drawn towards the fleet's as far as its readings are few, and the covariance of its error.</summary>
    public (Triple Curve, Square Doubt) Unit(int index)
    {
        var (powers, products, _, _) = units[index];
        var gain = Scatter * Weight(powers).Inverse;
        var lent = Square.Diagonal(1, 1, 1) + (-1 * (gain * powers));
        var borrowed = lent * Doubt;
        return (Fleet + (gain * (products - (powers * Fleet))), (Noise * gain) + new Square(lent * borrowed.A, lent * borrowed.B, lent * borrowed.C));
    }

    // With V = XΣX' + s²I and P = X'X: X'V⁻¹ = (s²I + PΣ)⁻¹X', and det V = s^(2n - 6)·det(s²I + PΣ).
    private (Square Inverse, double AbsoluteDeterminant) Weight(Square powers) =>
        (Square.Diagonal(Noise, Noise, Noise) + (powers * Scatter)).Invert();

    // One round: the fleet's curve for the present variances, then an EM step for those. Returns the log-likelihood before that step.
    private double Improve()
    {
        var (information, pull) = (Square.Diagonal(0, 0, Curved ? 0 : 1), default(Triple));
        foreach (var (powers, products, _, _) in units)
        {
            var weight = Weight(powers).Inverse;
            (information, pull) = (information + (weight * powers), pull + (weight * products));
        }

        Doubt = information.Invert().Inverse;
        Fleet = Doubt * pull;
        var (scatter, noise, deviance) = (default(Square), 0.0, 0.0);
        foreach (var (powers, products, squares, count) in units)
        {
            var (weight, determinant) = Weight(powers);
            var (gain, rest) = (Scatter * weight, products - (powers * Fleet));
            var own = gain * rest;
            var residual = squares - (2 * Fleet.Dot(products)) + powers.Form(Fleet);
            scatter += Square.Outer(own) + (Noise * gain);
            noise += residual - (2 * own.Dot(rest)) + powers.Form(own) + (Noise * (gain * powers).Trace);
            deviance += ((count - 3) * Math.Log(Noise)) + Math.Log(determinant) + ((residual - own.Dot(rest)) / Noise);
        }

        (Scatter, Noise) = (1.0 / units.Length * scatter.Symmetric(), Math.Max(LeastNoise, noise / readings));
        return -(deviance + (readings * Math.Log(2 * Math.PI))) / 2;
    }
}
