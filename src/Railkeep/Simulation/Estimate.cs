using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Railkeep.Simulation;

/// <summary>A simulated mean with its 95% interval over independent replications. One replication gives no interval: the ends are NaN.</summary>
public sealed record Estimate(double Mean, double Low, double High)
{
    /// <param name="least">No value can lie below this, and so no end does; likewise most.</param>
    internal static Estimate Of(IEnumerable<double> replications, double least = 0, double most = double.PositiveInfinity)
    {
        var values = replications.ToArray();
        var mean = values.Average();
        var half =
            values.Length > 1
                ? StudentT.InvCDF(0, 1, values.Length - 1, 0.975) * ArrayStatistics.StandardDeviation(values) / Math.Sqrt(values.Length)
                : double.NaN;
        return new Estimate(mean, Math.Max(least, mean - half), Math.Min(most, mean + half));
    }
}
