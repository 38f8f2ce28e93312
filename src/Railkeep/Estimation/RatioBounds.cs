using MathNet.Numerics.RootFinding;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>Likelihood-ratio bounds: the values of a quantity at which its profile likelihood has fallen by z²/2.</summary>
internal static class RatioBounds
{
    /// <summary>With fewer failures than this, bounds from standard errors are too narrow and too even.</summary>
    public const int FewFailures = 100;

    // In standard errors.
    private const double Tolerance = 1e-6;

    /// <param name="fall">How far the profile log-likelihood lies below its top, at a value of the quantity.</param>
    /// <param name="farthest">A bound farther than this from the value is called open.</param>
    public static BoundedValue Find(double value, double standardError, double deviate, Func<double, double> fall, double farthest)
    {
        double Side(double unit)
        {
            // The root of twice the fall is nearly straight in the quantity.
            double Excess(double errors) => Math.Sqrt(2 * Math.Clamp(fall(value + (errors * unit)), 0, 1e3)) - deviate;
            var limit = farthest / Math.Abs(unit);
            for (
                double inside = 0, outside = Math.Min(deviate, limit / 16);
                inside < limit;
                (inside, outside) = (outside, Math.Min(limit, 1.6 * outside))
            )
            {
                if (Excess(outside) > 0)
                {
                    var errors = Brent.TryFindRoot(Excess, inside, outside, Tolerance, 40, out var root)
                        ? root
                        : Roots.Boundary(tried => Excess(tried) <= 0, inside, outside);
                    return value + (unit * errors);
                }
            }

            return unit * double.PositiveInfinity;
        }

        return standardError > 0 ? new BoundedValue(value, Side(-standardError), Side(standardError)) : new BoundedValue(value, value, value);
    }
}
