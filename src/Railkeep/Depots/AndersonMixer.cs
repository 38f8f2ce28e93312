using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using Railkeep.Numerics;

namespace Railkeep.Depots;

/// <summary>
/// Speeds up a slow iteration on chances (Anderson, 1965): the next guess is the mix of the last few results whose changes most nearly cancel.
/// </summary>
/// <param name="chances">The rows that the iteration changes in place.</param>
internal sealed class AndersonMixer(double[][] chances)
{
    private const int Depth = 8;

    private readonly double[] guess = [.. chances.SelectMany(row => row)];
    private readonly double[][] results = new double[Depth][],
        changes = new double[Depth][];
    private readonly Matrix<double> products = Matrix<double>.Build.Dense(Depth, Depth);
    private int rounds;

    /// <summary>Takes the chances after one more round, and puts the next guess in their place.</summary>
    public void Mix()
    {
        var (slot, kept) = (rounds % Depth, Math.Min(++rounds, Depth));
        var (result, change) = (results[slot] ??= new double[guess.Length], changes[slot] ??= new double[guess.Length]);
        for (int row = 0, at = 0; row < chances.Length; at += chances[row++].Length)
        {
            chances[row].CopyTo(result, at);
        }

        TensorPrimitives.Subtract<double>(result, guess, change);
        for (var other = 0; other < kept; other++)
        {
            products[slot, other] = products[other, slot] = Vectors.Dot(change, changes[other]);
        }

        Array.Clear(guess);
        foreach (var (other, weight) in Weights(kept).Index())
        {
            TensorPrimitives.MultiplyAdd<double>(results[other], weight, guess, guess);
        }

        for (int row = 0, at = 0; row < chances.Length; row++)
        {
            for (var way = 0; way < chances[row].Length; way++, at++)
            {
                // Where the mix is no chance at all, the plain result stands.
                chances[row][way] = guess[at] = guess[at] > 0 ? guess[at] : result[at];
            }
        }
    }

    // Least squares with weights that add up to 1. The changes are nearly parallel, so the diagonal is raised a little.
    private Vector<double> Weights(int kept)
    {
        var system = products.SubMatrix(0, kept, 0, kept);
        system.SetDiagonal(system.Diagonal() * (1 + Rounding.Short));
        var weights = system.LU().Solve(Vector<double>.Build.Dense(kept, 1));
        return weights / weights.Sum();
    }
}
