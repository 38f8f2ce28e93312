using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>
/// Draws from the posterior of a component's defects. A population from the prior meets the likelihood at a rising power, is resampled, and
/// moves by differences between its own members (ter Braak, 2006), which follow the ridges that a poorly identified delay leaves.
/// </summary>
internal static class DelayFit
{
    private const int Size = LifePosterior.DrawCount;
    private const int MovesInAStage = 5;
    private const int LastMoves = 12;

    // Each stage keeps this share of the population's effective size.
    private const double KeptShare = 0.5;

    /// <param name="parts">The like parts on a vehicle, which share the record.</param>
    /// <param name="detection">Null where it is to be fitted too.</param>
    /// <param name="seed">Different for each component, so that their doubts are independent.</param>
    public static DefectLaw Of(InspectionRecord record, int parts, double? detection, int seed, CancellationToken cancellation = default)
    {
        var (model, random) = (new DelayModel(record, detection), new Random(seed));
        var population = new (double[] Point, double Fit)[Size];
        for (var i = 0; i < Size; i++)
        {
            double[] point = [.. Enumerable.Range(0, DelayModel.Dimensions).Select(_ => random.NextDouble())];
            population[i] = (point, model.LogLikelihood(point));
        }

        for (var left = 1.0; left > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            var step = Keeps(population, left) ? left : Roots.Boundary(power => Keeps(population, power), 0, left);
            (population, left) = (Resampled(population, Weights(population, step), random), left - step);
            for (var move = 0; move < (left > 0 ? MovesInAStage : LastMoves); move++)
            {
                Move(population, model, 1 - left, random);
            }
        }

        random.Shuffle(population);
        DefectFlow WithRate(DefectFlow flow) =>
            flow with
            {
                Rate = MathNet.Numerics.Distributions.Gamma.Sample(random, model.Events + 0.5, model.Exposure(flow)) / parts,
            };
        return new DefectLaw([.. population.Select(member => WithRate(model.At(member.Point)))]);
    }

    private static double[] Weights((double[] Point, double Fit)[] population, double power)
    {
        var best = population.Max(member => member.Fit);
        return Array.ConvertAll(population, member => Math.Exp(power * (member.Fit - best)));
    }

    private static bool Keeps((double[] Point, double Fit)[] population, double power) =>
        Weights(population, power) is var weights && Math.Pow(weights.Sum(), 2) >= KeptShare * Size * weights.Sum(weight => weight * weight);

    private static (double[] Point, double Fit)[] Resampled((double[] Point, double Fit)[] population, double[] weights, Random random)
    {
        var (chosen, stride, offset) = (new (double[], double)[Size], weights.Sum() / Size, random.NextDouble());
        for (var (i, from, passed) = (0, 0, weights[0]); i < Size; i++)
        {
            while (passed < (i + offset) * stride && from < Size - 1)
            {
                passed += weights[++from];
            }

            chosen[i] = population[from];
        }

        return chosen;
    }

    // The cube's faces are joined, so that every proposal is symmetric and within the prior.
    private static void Move((double[] Point, double Fit)[] population, DelayModel model, double power, Random random)
    {
        for (var i = 0; i < Size; i++)
        {
            var (one, other) = (population[(i + random.Next(1, Size)) % Size].Point, population[(i + random.Next(1, Size)) % Size].Point);
            var (point, stride) = ((double[])population[i].Point.Clone(), Math.Pow(0.1, random.NextDouble()));
            for (var axis = 0; axis < point.Length; axis++)
            {
                var moved = point[axis] + (stride * (one[axis] - other[axis])) + (1e-3 * (random.NextDouble() - 0.5));
                point[axis] = moved - Math.Floor(moved);
            }

            if (model.LogLikelihood(point) is var fit && Math.Log(random.NextDouble()) < power * (fit - population[i].Fit))
            {
                population[i] = (point, fit);
            }
        }
    }
}
