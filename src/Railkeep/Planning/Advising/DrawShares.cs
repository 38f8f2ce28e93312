using MathNet.Numerics.Statistics;

namespace Railkeep.Planning;

/// <summary>What a set of equally likely values says.</summary>
internal static class DrawShares
{
    /// <summary>The middle 90%. Its ends are values that were drawn, not blends of two, so that a range of intervals ends on allowed ones.</summary>
    public static ValueRange Range(IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return new ValueRange(
            SortedArrayStatistics.QuantileCustom(sorted, 0.05, QuantileDefinition.EmpiricalInvCDF),
            SortedArrayStatistics.QuantileCustom(sorted, 0.95, QuantileDefinition.EmpiricalInvCDF)
        );
    }

    public static double Positive(IReadOnlyCollection<double> values) => (double)values.Count(value => value > 0) / values.Count;
}
