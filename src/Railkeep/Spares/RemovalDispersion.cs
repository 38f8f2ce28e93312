using MathNet.Numerics.Distributions;
using Railkeep.Records;

namespace Railkeep.Spares;

/// <summary>
/// How lumpy a part's removals are in a log: the variance over the mean of their number in stretches as long as a repair.
/// Each year has its own mean, so that a growing fleet is not taken for lumps; each quarter has, where a peak factor stands for the season.
/// </summary>
/// <param name="Ratio">Pearson's statistic over its degrees of freedom; null where the log cannot tell.</param>
/// <param name="PValue">The chance of so high a ratio if removals came singly at random.</param>
internal sealed record RemovalDispersion(string Part, int Removals, int WindowDays, double? Ratio, double? PValue)
{
    public const int FewestRemovals = 20;

    private const double Significance = 0.05;

    private const int FewestInBlock = 4,
        FewestFreedoms = 10,
        MostWeeks = 8;

    // The first of a month, or its last under four numbers.
    private const int MonthEnds = 4;

    /// <summary>The ratio where the log shows lumps, 1 where it shows none, and null where it cannot tell.</summary>
    public double? Dispersion =>
        PValue < Significance ? Math.Min(Math.Round(Ratio!.Value, 2), SparePart.Dispersions.Most)
        : Ratio is null ? null
        : 1;

    /// <summary>The days of each component's dated failures.</summary>
    internal static ILookup<string, double> Failures(WorkLog log) =>
        log
            .Vehicles.SelectMany(vehicle => vehicle.Orders)
            .Where(order => order is { Event: WorkEvent.Failure, Slot: >= 0 } && double.IsFinite(order.Day))
            .ToLookup(order => log.Components[log.Slots[order.Slot]], order => Math.Floor(order.Day), Names.Comparer);

    internal static RemovalDispersion Of(SparePart part, IReadOnlyList<double> days)
    {
        // Whole weeks, so that the days on which nobody writes orders are not taken for lulls.
        var window = 7 * (int)Math.Clamp(Math.Round(part.RepairDays / 7), 1, MostWeeks);
        var unknown = new RemovalDispersion(part.Name, days.Count, window, null, null);
        if (days.Count < FewestRemovals || days.DistinctBy(day => WorkOrder.DateOf(day).Day).Count() <= MonthEnds)
        {
            return unknown;
        }

        // The first failure only starts the clock, and the last stretch is not whole.
        var start = days.Min() + 1;
        var counts = new double[(int)((days.Max() - start) / window)];
        foreach (var at in days.Where(day => day >= start).Select(day => (int)((day - start) / window)).Where(at => at < counts.Length))
        {
            counts[at]++;
        }

        var (statistic, freedoms) = (0.0, 0);
        var perBlock = Math.Max(FewestInBlock, (int)Math.Round(Year.Days / (part.PeakFactor > 1 ? 4 : 1) / window));
        foreach (var block in counts.Chunk(perBlock).Where(block => block.Sum() > 1))
        {
            var mean = block.Average();
            (statistic, freedoms) = (statistic + (block.Sum(count => (count - mean) * (count - mean)) / mean), freedoms + block.Length - 1);
        }

        return freedoms < FewestFreedoms ? unknown : unknown with { Ratio = statistic / freedoms, PValue = 1 - ChiSquared.CDF(freedoms, statistic) };
    }

    /// <summary>The same parts, with the log's dispersion for those that give none.</summary>
    internal static (List<SparePart> Parts, List<RemovalDispersion> Found) Apply(IReadOnlyList<SparePart> parts, WorkLog log)
    {
        var failures = Failures(log);
        var found = new OrderedDictionary<string, RemovalDispersion>(Names.Comparer);
        foreach (var part in parts.Where(part => part.Dispersion is null).DistinctBy(part => part.Name, Names.Comparer))
        {
            found[part.Name] = Of(part, [.. failures[part.Component ?? part.Name]]);
        }

        return ([.. parts.Select(part => part with { Dispersion = part.Dispersion ?? found[part.Name].Dispersion })], [.. found.Values]);
    }
}
