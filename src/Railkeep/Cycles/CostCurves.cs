namespace Railkeep.Cycles;

/// <summary>For each level and each interval that it can take, the least cost of any chain seen with that interval.</summary>
internal sealed class CostCurves(int levels)
{
    private const double Tie = 1e-13;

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
        if (cost < LeastCost * (1 - Tie) || Best.Length == 0)
        {
            (Best, LeastCost) = (kept ?? [.. intervals], cost);
        }
    }

    /// <summary>
    /// The unbroken run of a level's intervals, around a given one, that all cost within 1% of the least; null if that one does not.
    /// </summary>
    public ValueRange? WithinOnePercent(int level, double interval)
    {
        const double onePercent = 0.01;
        var curve = Of(level);
        var below = curve.Where(point => point.Interval <= interval).Reverse().TakeWhile(point => point.Excess <= onePercent).ToList();
        var above = curve.Where(point => point.Interval >= interval).TakeWhile(point => point.Excess <= onePercent).ToList();
        return below.Count > 0 && above.Count > 0 ? new(below[^1].Interval, above[^1].Interval) : null;
    }

    /// <summary>Each interval with its cost as a share above the least.</summary>
    public IReadOnlyList<(double Interval, double Excess)> Of(int level) =>
        [
            .. curves[level]
                .OrderBy(point => point.Key)
                .Select(point => (point.Key, point.Value.Cost <= LeastCost ? 0 : (point.Value.Cost / LeastCost) - 1)),
        ];
}
