using MathNet.Numerics.LinearAlgebra;

namespace Railkeep.Numerics;

/// <summary>The top of a function.</summary>
/// <param name="Covariance">Minus the inverse of the second derivatives; for a log-likelihood, the covariance of the estimates.</param>
internal sealed record Maximum(double[] Point, double Height, double[][] Covariance);

/// <summary>
/// Newton's method in any number of dimensions, with derivatives by differences, for functions that vary on a scale of about 1 and are minus
/// infinity where they are impossible. It stops on a short step and not on a small gain, so that a likelihood which only levels off towards
/// infinity is never taken to have a top.
/// </summary>
internal static class Maximizer
{
    private const double Nudge = 2e-3;
    private const double LineNudge = 1e-4;

    // A step this short ends the search. So does a step of up to RoughStep, if rounding hides its gain.
    private const double FinalStep = 1e-6;
    private const double RoughStep = 1e-3;
    private const double LeastGain = 1e-9;
    private const double LeastCurvature = 1e-9;
    private const double LongestLeap = 1e6;

    /// <summary>Null where no top is found.</summary>
    /// <param name="unit">The longest step in a coordinate, from its index and value; 1 by default.</param>
    public static Maximum? Find(Func<double[], double> function, double[] start, Func<int, double, double>? unit = null)
    {
        var (point, top) = (start, function(start));
        for (var iteration = 0; iteration < 200 && double.IsFinite(top); iteration++)
        {
            var (gradient, curvature) = Derivatives(function, point, top);
            var covariance = Invert(curvature, 0);
            if ((covariance ?? Damped(curvature)) is not { } inverse)
            {
                return null;
            }

            var (from, step) = (point, Array.ConvertAll(inverse, row => Dot(row, gradient)));
            double[] Moved(double share) => [.. from.Select((value, i) => value + (share * step[i]))];
            var length = step.Select((change, i) => Math.Abs(change) / (unit?.Invoke(i, from[i]) ?? 1)).Max();
            var (share, reached) = length < FinalStep ? (0, top) : Backtrack(part => function(Moved(part)), Math.Min(1, 1 / length), top);
            if (share == 0)
            {
                return covariance is not null && length < RoughStep ? new Maximum(Moved(1), function(Moved(1)), covariance) : null;
            }

            (point, top) = (Moved(share), reached);
        }

        return null;
    }

    /// <summary>The highest point found of a function of one variable, be it a top or not. From an impossible start it looks upwards.</summary>
    public static (double At, double Height) Along(Func<double, double> function, double start)
    {
        var (x, top) = (start, function(start));
        for (var leap = 0.25; !double.IsFinite(top) && leap < LongestLeap; leap *= 2)
        {
            (x, top) = (start + leap, function(start + leap));
        }

        for (var iteration = 0; iteration < 100 && double.IsFinite(top); iteration++)
        {
            var (before, after) = (function(x - LineNudge), function(x + LineNudge));
            var bend = before + after - (2 * top);
            var step =
                bend < 0 && double.IsFinite(bend) ? Math.Clamp(LineNudge * (before - after) / (2 * bend), -2, 2)
                : after > before ? 1
                : -1;
            var (share, reached) = Math.Abs(step) < FinalStep ? (0, top) : Backtrack(part => function(x + (part * step)), 1, top);

            // On an exponential wall Newton's steps are too short.
            while (share is >= 1 and < LongestLeap && reached - top > 10 && function(x + (2 * share * step)) is var further && further > reached)
            {
                (share, reached) = (2 * share, further);
            }

            var gain = reached - top;
            (x, top) = (x + (share * step), reached);
            if (gain < LeastGain)
            {
                break;
            }
        }

        return (x, top);
    }

    private static (double Share, double Height) Backtrack(Func<double, double> height, double share, double start)
    {
        for (var halving = 0; halving < 25 && share > 0; halving++, share /= 2)
        {
            if (height(share) is var reached && reached > start)
            {
                return (share, reached);
            }
        }

        return (0, start);
    }

    // The gradient, and minus the second derivatives. A mixed one comes from the bend along the diagonal: f_dd = f_ii + 2·f_ij + f_jj.
    private static (double[] Gradient, double[][] Curvature) Derivatives(Func<double[], double> function, double[] point, double middle)
    {
        // Five-point differences, with errors of order Nudge⁴.
        (double Slope, double Bend) Through(int one, int other)
        {
            double Rise(double by)
            {
                double[] near = [.. point];
                near[one] = point[one] + by;
                near[other] = point[other] + by;
                return function(near) - middle;
            }

            var (far, back, next, beyond) = (Rise(-2 * Nudge), Rise(-Nudge), Rise(Nudge), Rise(2 * Nudge));
            return (((8 * (next - back)) - (beyond - far)) / (12 * Nudge), (beyond + far - (16 * (next + back))) / (12 * Nudge * Nudge));
        }

        var (gradient, curvature) = (new double[point.Length], Array.ConvertAll(point, _ => new double[point.Length]));
        for (var i = 0; i < point.Length; i++)
        {
            (gradient[i], curvature[i][i]) = Through(i, i);
            for (var j = 0; j < i; j++)
            {
                curvature[i][j] = curvature[j][i] = (Through(i, j).Bend - curvature[i][i] - curvature[j][j]) / 2;
            }
        }

        return (gradient, curvature);
    }

    // Where the surface is not a cap, its curvature is raised until it is (Levenberg).
    private static double[][]? Damped(double[][] curvature) =>
        curvature.All(row => row.All(double.IsFinite))
        && CreateMatrix.DenseOfRowArrays(curvature).Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real) is var least
            ? Invert(curvature, LeastCurvature + (2 * Math.Abs(least)))
            : null;

    // The inverse of matrix + shift·I by Gauss-Jordan elimination, whose pivots are all positive just if that is positive definite; otherwise null.
    private static double[][]? Invert(double[][] matrix, double shift)
    {
        var rows = matrix.Select((row, i) => row.Select((cell, j) => i == j ? cell + shift : cell).ToArray()).ToArray();
        foreach (var (k, pivotRow) in rows.Index())
        {
            var pivot = pivotRow[k];
            if (pivot is not (> 0 and < double.PositiveInfinity))
            {
                return null;
            }

            pivotRow[k] = 1;
            for (var j = 0; j < rows.Length; j++)
            {
                pivotRow[j] /= pivot;
            }

            foreach (var row in rows.Where(row => row != pivotRow))
            {
                (var factor, row[k]) = (row[k], 0);
                for (var j = 0; j < rows.Length; j++)
                {
                    row[j] -= factor * pivotRow[j];
                }
            }
        }

        return rows;
    }

    private static double Dot(double[] one, double[] other) => one.Select((value, i) => value * other[i]).Sum();
}
