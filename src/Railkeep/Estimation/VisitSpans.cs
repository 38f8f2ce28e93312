using System.Runtime.InteropServices;
using Railkeep.Numerics;
using Railkeep.Records;

namespace Railkeep.Estimation;

/// <summary>
/// The stretches between the whole visits that renew one level's components, on every vehicle. Most components have no row of their own in most
/// stretches, so these are counted once for the level, and a component then accounts only for those in which it has.
/// </summary>
internal sealed class VisitSpans
{
    // Beyond so many stretches, their ages are kept to this many bits (1 part in 4,000), so that like ones share an entry.
    private const int MostExact = 20_000;
    private const int KeptBits = 12;

    // Visits are regular where their intervals deviate by no more than this share of their mean.
    private const double MostVariation = 0.25;
    private const int FewestIntervals = 5;

    private readonly bool rounds;

    /// <param name="level">Null for components that no visit renews.</param>
    public VisitSpans(WorkLog log, int? level, LogRules rules)
    {
        var visits = Chunks.Map(log.Vehicles, vehicle => VisitsOf(vehicle, level));

        var regular = level is { } own && rules.Intervals is { } given ? Regular(visits, given.ElementAtOrDefault(own)) : null;
        rounds = visits.Sum(usages => usages.Count + 1) > MostExact;
        Vehicles = [.. log.Vehicles.Zip(visits, (vehicle, usages) => Watch(vehicle, usages, regular, rules, log.ByDate))];
        Dictionary<(double Entry, double Age), int> positions = [];
        foreach (var vehicle in Vehicles)
        {
            for (var span = 0; span < vehicle.Renewals.Count; span++)
            {
                var born = vehicle.Renewals[span];
                var (entry, age) = (Rounded(Math.Max(0, vehicle.From - born)), Rounded(vehicle.EndOf(span) - born));
                vehicle.Counted[span] = age > entry ? Count(entry, age, positions) : -1;
            }

            Usage += Math.Max(0, vehicle.End - vehicle.Start);
            UsageAtUnknownAge += Math.Max(0, vehicle.EndOf(-1) - vehicle.From);
            UsageUnwatched += Math.Max(0, Math.Min(vehicle.From, vehicle.End) - vehicle.Start);
            Visits += vehicle.Visits;
        }

        FirstGaps = [.. Vehicles.Where(vehicle => vehicle.Visits > 1).Select(one => one.Renewals[^(one.Visits - 1)] - one.Renewals[^one.Visits])];
    }

    /// <summary>In the order of the log's.</summary>
    public IReadOnlyList<Watched> Vehicles { get; }

    /// <summary>How many stretches were watched between each two ages.</summary>
    public List<(double Entry, double Age, int Count)> Counts { get; } = [];

    /// <summary>Of all the vehicles, like the three below.</summary>
    public double Usage { get; }

    /// <summary>Watched before the first renewal.</summary>
    public double UsageAtUnknownAge { get; }

    /// <summary>Before the watch began.</summary>
    public double UsageUnwatched { get; }

    public int Visits { get; }

    /// <summary>The usage between each vehicle's first two visits.</summary>
    public IReadOnlyList<double> FirstGaps { get; }

    private static List<double> VisitsOf(VehicleLog vehicle, int? level)
    {
        List<double> usages = [];
        foreach (ref var order in level is null ? [] : CollectionsMarshal.AsSpan(vehicle.Orders))
        {
            if (order.Slot >= 0)
            {
                break;
            }

            if (order.Level >= level && (usages.Count == 0 || usages[^1] != order.Usage))
            {
                usages.Add(order.Usage);
            }
        }

        return usages;
    }

    // The interval that the visits keep to, if they do. A log too short to hold whole intervals is taken to keep today's.
    private static double? Regular(List<double>[] visits, double? today)
    {
        var count = visits.Sum(usages => Math.Max(0, usages.Count - 1));
        if (count < FewestIntervals)
        {
            return today;
        }

        double Mean(Func<double, double> ofInterval)
        {
            var sum = 0.0;
            foreach (var usages in visits)
            {
                for (var i = 1; i < usages.Count; i++)
                {
                    sum += ofInterval(usages[i] - usages[i - 1]);
                }
            }

            return sum / count;
        }

        var mean = Mean(interval => interval);
        return Math.Sqrt(Mean(interval => (interval - mean) * (interval - mean))) <= MostVariation * mean ? mean : null;
    }

    private static Watched Watch(VehicleLog vehicle, List<double> visits, double? regular, LogRules rules, bool byDate)
    {
        var start = rules.NewAtZero && !byDate ? 0 : vehicle.Start;
        var from = Math.Max(Math.Max(start, vehicle.RecordedFrom), rules.From?.Invoke(vehicle) ?? start);
        var end = Math.Min(vehicle.End, rules.Until?.Invoke(vehicle) ?? vehicle.End);

        // The visit before the log came one interval before the first in it, and no vehicle is older than its odometer.
        double? origin =
            rules.NewAtZero ? start
            : regular is { } interval && visits is [var first, ..] ? Math.Max(byDate ? double.MinValue : 0, Math.Min(start, first - interval))
            : null;
        visits.RemoveAll(visit => visit > end);
        var assumed = origin is { } born && (visits.Count == 0 || born < visits[0]);
        return new Watched(vehicle, start, from, end, assumed ? [origin!.Value, .. visits] : visits, visits.Count);
    }

    private int Count(double entry, double age, Dictionary<(double Entry, double Age), int> positions)
    {
        ref var position = ref CollectionsMarshal.GetValueRefOrAddDefault(positions, (entry, age), out var isKnown);
        if (!isKnown)
        {
            position = Counts.Count;
            Counts.Add((entry, age, 0));
        }

        CollectionsMarshal.AsSpan(Counts)[position].Count++;
        return position;
    }

    private double Rounded(double age) =>
        rounds && age > 0 && KeptBits - Math.ILogB(age) is var shift ? Math.ScaleB(Math.Round(Math.ScaleB(age, shift)), -shift) : age;

    /// <summary>One vehicle, whose records begin at <paramref name="Start"/> and count from <paramref name="From"/>.</summary>
    /// <param name="Renewals">The usages at which stretches begin, of which the last <paramref name="Visits"/> are visits on record.</param>
    internal sealed record Watched(VehicleLog Log, double Start, double From, double End, List<double> Renewals, int Visits)
    {
        /// <summary>Each stretch's position in <see cref="Counts"/>; -1 for one that was not watched.</summary>
        public int[] Counted { get; } = new int[Renewals.Count];

        /// <summary>The stretch that a row falls in, or -1 before the first. A row at a visit's usage ends the stretch before it.</summary>
        public int SpanOf(double usage) =>
            Rising.CountUpTo(Renewals, usage) - 1 is var found && (found < 0 || Renewals[found] != usage) ? found
            : found == 0 && Visits < Renewals.Count ? 0
            : found - 1;

        public double EndOf(int span) => span + 1 < Renewals.Count ? Renewals[span + 1] : End;
    }
}
