using MathNet.Numerics.LinearAlgebra;

namespace Railkeep.Estimation;

/// <summary>The top of a <see cref="HazardLikelihood"/>, found by Newton's method.</summary>
/// <param name="Covariance">Zero in the directions that were held.</param>
internal sealed record HazardPeak(Vector<double> Theta, double Height, Matrix<double> Covariance)
{
    // The error left by a last step this short is about its square.
    private const double FinalStep = 1e-5;
    private const double MostShape = 1e4;

    // A standard error above this, in ln H across a term's whole range, marks a ridge that only levels off.
    private const double MostError = 1e4;

    // A long table is first climbed on about this many of its rows.
    private const int RowsToStart = 1 << 15;

    /// <summary>The directions in which θ is free: all but these.</summary>
    public static Matrix<double> AllBut(int size, IEnumerable<int> held)
    {
        var free = Enumerable.Range(0, size).Except(held).ToList();
        return CreateMatrix.Dense(size, free.Count, (i, k) => i == free[k] ? 1.0 : 0);
    }

    /// <summary>One block in so many makes a sample of a long table.</summary>
    public static int Stride(LifeRows rows) => Math.Max(1, rows.Length / RowsToStart);

    /// <summary>Null where the likelihood has no finite top.</summary>
    /// <param name="free">The directions in which θ may move from the start, as columns.</param>
    public static HazardPeak? Find(HazardLikelihood likelihood, Vector<double> start, Matrix<double> free) =>
        (
            Stride(likelihood.Rows) is var stride and > 1 && Climb(likelihood, start, free, stride) is { } rough
                ? Climb(likelihood, rough.Theta, free, 1)
                : null
        ) ?? Climb(likelihood, start, free, 1);

    private static HazardPeak? Climb(HazardLikelihood likelihood, Vector<double> theta, Matrix<double> free, int stride)
    {
        var here = likelihood.At(theta, stride);
        for (var iteration = 0; iteration < 200 && theta[0] < MostShape; iteration++)
        {
            var information = free.TransposeThisAndMultiply(here.Information * free);
            if (!double.IsFinite(here.Height + information.FrobeniusNorm()) || information.Diagonal().AbsoluteMinimum() == 0)
            {
                return null;
            }

            // With late entries the surface need not be a cap. Turning each bend downwards keeps the step uphill.
            var scale = CreateMatrix.DenseOfDiagonalVector(information.Diagonal().Map(bend => 1 / Math.Sqrt(Math.Abs(bend))));
            var axes = (scale * information * scale).Evd(Symmetricity.Symmetric);
            var (bends, basis) = (axes.D.Diagonal(), free * scale * axes.EigenVectors);
            var inverse = (
                basis * CreateMatrix.DenseOfDiagonalVector(bends.Map(bend => 1 / Math.Max(Math.Abs(bend), Rounding.Short)))
            ).TransposeAndMultiply(basis);
            var step = inverse * here.Gradient;
            if (step.InfinityNorm() < FinalStep)
            {
                return bends.Minimum() > 0 && inverse.Diagonal().Maximum() < MostError * MostError
                    ? new(theta + step, here.Height + (step * here.Gradient / 2), inverse)
                    : null;
            }

            if (Advance(likelihood, theta, step, here.Height, stride) is not { } next)
            {
                return null;
            }

            (theta, here) = next;
        }

        return null;
    }

    // Close to the top, rounding in a long sum can hide a step's gain.
    private static (Vector<double>, HazardSlope)? Advance(
        HazardLikelihood likelihood,
        Vector<double> theta,
        Vector<double> step,
        double height,
        int stride
    )
    {
        const double longestStep = 20;
        step /= Math.Max(1, step.InfinityNorm() / (longestStep + theta[0]));
        for (var halving = 0; halving < 30; halving++, step /= 2)
        {
            if (
                theta + step is var next
                && next[0] > 0
                && likelihood.At(next, stride) is var there
                && there.Height >= height - (Rounding.Short * Math.Abs(height))
            )
            {
                return (next, there);
            }
        }

        return null;
    }
}
