namespace Railkeep.Cycles;

/// <summary>For each level and each interval that it can take, the least cost of any chain seen with that interval.</summary>
internal sealed class CostCurves(int levels)
{
    private readonly Dictionary<double, (double Cost, double[] Chain)>[] curves =
    [
        .. Enumerable.Range(0, levels).Select(_ => new Dictionary<double, (double, double[])>()),
    ];

    public double[] Best { get; private set; } = [];

    public double LeastCost { get; private set; } = double.PositiveInfinity;

    /// <summary>The chains that stand on some level's curve.</summary>
    public IEnumerable<double[]> Chains => curves.SelectMany(curve => curve.Values.Select(point => point.Chain)).Distinct();

    public void Add(double[] intervals, double cost)
    {
        double[]? kept = null;
        for (var level = 0; level < levels; level++)
        {
            if (!curves[level].TryGetValue(intervals[level], out var known) || cost < known.Cost)
            {
                curves[level][intervals[level]] = (cost, kept ??= [.. intervals]);
            }
        }

        // A tie, within rounding, stays with the earlier and so shorter chain, whatever the unit or the processor.
        if (cost < LeastCost * (1 - 1e-13) || Best.Length == 0)
        {
            (Best, LeastCost) = (kept ?? [.. intervals], cost);
        }
    }

    /// <summary>Each interval with its cost as a share above the least.</summary>
    public IReadOnlyList<(double Interval, double Excess)> Of(int level) =>
        [
            .. curves[level]
                .OrderBy(point => point.Key)
                .Select(point => (point.Key, point.Value.Cost <= LeastCost ? 0 : (point.Value.Cost / LeastCost) - 1)),
        ];
}
