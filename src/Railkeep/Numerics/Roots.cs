using MathNet.Numerics.RootFinding;

namespace Railkeep.Numerics;

internal static class Roots
{
    // A bracket is sought down to here, just above underflow.
    private const double Smallest = 1e-300;

    // Relative to the bracket's width: as close as doubles can come.
    private const double Tolerance = 1e-15;

    /// <summary>The root of a function that changes sign between two points, to about 14 digits whatever their units.</summary>
    public static double Between(Func<double, double> function, double low, double high)
    {
        var (atLow, atHigh) = (function(low), function(high));
        if (atLow == 0 || atHigh == 0)
        {
            return atLow == 0 ? low : high;
        }

        // Math.NET's Brent applies one absolute accuracy to both axes, so both are brought to the size of 1.
        var width = Math.Max(Math.Abs(low), Math.Abs(high));
        var height = Math.Min(Math.Max(Math.Abs(atLow), Math.Abs(atHigh)), 1e300);
        double Scaled(double x) => Math.Clamp(function(x * width) / height, -1e3, 1e3);
        if (Math.Sign(atLow) == Math.Sign(atHigh) || !Brent.TryFindRoot(Scaled, low / width, high / width, Tolerance, 300, out var root))
        {
            // A root within rounding of an end, or a step in the function.
            return Math.Sign(atLow) != Math.Sign(atHigh) ? Boundary(x => Math.Sign(function(x)) == Math.Sign(atLow), low, high) : throw NotFound();
        }

        return root * width;
    }

    /// <summary>The positive root of a rising function, searched for outwards from a guess.</summary>
    public static double OfRising(Func<double, double> function, double guess)
    {
        var factor = function(guess) < 0 ? 2 : 0.5;
        for (var near = guess; near is > Smallest and < 1e300; near *= factor)
        {
            var far = near * factor;
            if (factor > 1 ? function(far) >= 0 : function(far) <= 0)
            {
                return Between(function, Math.Min(near, far), Math.Max(near, far));
            }
        }

        return factor < 1 ? 0 : throw NotFound();
    }

    /// <summary>The last point, going from inside to outside, at which a condition still holds.</summary>
    public static double Boundary(Func<double, bool> holds, double inside, double outside)
    {
        for (var i = 0; i < 200 && (inside + outside) / 2 is var middle && middle != inside && middle != outside; i++)
        {
            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }

        return inside;
    }

    private static NoAnswerException NotFound() => new($"An equation did not converge. Check the input for values of extreme size.");
}
