using System.Runtime.CompilerServices;
using Railkeep.Estimation;

namespace Railkeep.Status;

/// <summary>A group of vehicles, parts or months.</summary>
/// <param name="Column">The log's column, for the kinds that have one.</param>
internal sealed record CauseGroup(CauseKind Kind, string? Column, Message Value);

/// <summary>Something that goes with more failures of a component. It is an association, and no proof of a cause.</summary>
/// <param name="Observed">The group's failures in the months that were searched.</param>
/// <param name="Expected">Of the group, at the rate of the rest.</param>
/// <param name="Chance">The p-value.</param>
/// <param name="ExtraFailuresPerYear">At the group's usage of the last twelve months.</param>
/// <param name="AnnualCost">Of those failures; null where a failure has no known cost.</param>
/// <param name="GoesWith">Groups that are much the same as this one, and may be the cause in its place.</param>
internal sealed record Cause(
    string Component,
    CauseKind Kind,
    string? Column,
    Message Value,
    int Observed,
    double Expected,
    BoundedValue Ratio,
    double Chance,
    double ExtraFailuresPerYear,
    double? AnnualCost,
    IReadOnlyList<CauseGroup> GoesWith
)
{
    // The correlation, over the usage, from which two groups are much the same.
    private const double Alike = 0.6;

    internal CauseGroup Group => new(Kind, Column, Value);

    /// <param name="prices">Of a failure, by series.</param>
    public static Cause OfVehicle(string component, Contrast found, ScreenedFleet fleet, double[] prices) =>
        Of(
            component,
            new(CauseKind.Vehicle, null, $"{fleet.Vehicles[found.Value].Log.Name}"),
            found,
            fleet,
            prices[fleet.Vehicles[found.Value].Series],
            []
        );

    public static Cause OfGroup(string component, Contrast found, Exposure exposure, double[] prices, IEnumerable<Factor> factors)
    {
        var (factor, cost) = (found.Factor!, 0.0);
        foreach (ref readonly var stretch in exposure.Stretches)
        {
            cost += stretch.Failed && factor.Of(stretch) == found.Value ? prices[exposure.Fleet.Vehicles[stretch.Vehicle].Series] : 0;
        }

        var others = factors.Where(other => other != factor && (other.Column is null || other.Column != factor.Column));
        List<CauseGroup> twins =
        [
            .. others.Select(other => Twin(found, other, exposure)).OfType<CauseGroup>().DistinctBy(twin => twin.Column ?? $"{twin.Kind}"),
        ];
        return Of(
            component,
            new(factor.Kind, factor.Column, factor.Values[found.Value]!),
            found,
            exposure.Fleet,
            cost / found.Inside.Failures,
            twins
        );
    }

    private static Cause Of(string component, CauseGroup group, Contrast found, ScreenedFleet fleet, double price, List<CauseGroup> twins)
    {
        var (observed, expected) = (found.Inside.Failures, found.Inside.Failures / found.Ratio);
        var extra = (observed - expected) * found.Inside.Recent / found.Inside.ByUsage / fleet.RecentYears;
        return new(
            component,
            group.Kind,
            group.Column,
            group.Value,
            observed,
            expected,
            found.Bounds,
            found.Chance,
            extra,
            price > 0 ? extra * price : null,
            twins
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CauseGroup? Twin(Contrast found, Factor other, Exposure exposure)
    {
        var (inside, all) = (new double[other.Values.Count], new double[other.Values.Count]);
        foreach (ref readonly var stretch in exposure.Stretches)
        {
            if ((found.Factor!.Of(stretch), other.Of(stretch)) is ( > 0 and var own, > 0 and var value))
            {
                all[value] += stretch.ByUsage;
                inside[value] += own == found.Value ? stretch.ByUsage : 0;
            }
        }

        var (group, total) = (inside.Sum(), all.Sum());
        double Correlation(int value) =>
            ((inside[value] * total) - (group * all[value])) / Math.Sqrt(group * (total - group) * all[value] * (total - all[value]));
        var close = Enumerable
            .Range(1, all.Length - 1)
            .Where(value => other.Values[value] is not null && Correlation(value) is >= Alike and < double.PositiveInfinity);
        return close.Select(value => new CauseGroup(other.Kind, other.Column, other.Values[value]!)).FirstOrDefault();
    }
}
