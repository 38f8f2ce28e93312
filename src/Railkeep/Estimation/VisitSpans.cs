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
        var visits = log.Vehicles.ConvertAll(vehicle => VisitsOf(vehicle, level));
        var intervals = visits.SelectMany(usages => usages.Zip(usages.Skip(1), (from, to) => to - from));
        var regular = level is { } own && rules.Intervals is { } given ? Regular([.. intervals], given.ElementAtOrDefault(own)) : null;
        rounds = visits.Sum(usages => usages.Count + 1) > MostExact;
        Vehicles = [.. log.Vehicles.Zip(visits, (vehicle, usages) => Watch(vehicle, usages, regular, rules, log.ByDate))];
        foreach (var vehicle in Vehicles)
        {
            for (var span = 0; span < vehicle.Renewals.Count; span++)
            {
                if (Ages(vehicle, span) is { } ages)
                {
                    Counts[ages] = Counts.GetValueOrDefault(ages) + 1;
                }
            }
        }
    }

    /// <summary>In the order of the log's.</summary>
    public IReadOnlyList<Watched> Vehicles { get; }

    /// <summary>How many stretches were watched between each two ages.</summary>
    public Dictionary<(double Entry, double Age), int> Counts { get; } = [];

    /// <summary>The ages between which one stretch was watched, as they stand in <see cref="Counts"/>; null if it was not.</summary>
    public (double Entry, double Age)? Ages(Watched vehicle, int span)
    {
        var born = vehicle.Renewals[span];
        var (entry, age) = (Rounded(Math.Max(0, vehicle.From - born)), Rounded(vehicle.EndOf(span) - born));
        return age > entry ? (entry, age) : null;
    }

    private static List<double> VisitsOf(VehicleLog vehicle, int? level) =>
        level is null
            ? []
            : [.. vehicle.Orders.TakeWhile(order => order.Slot < 0).Where(order => order.Level >= level).Select(order => order.Usage).Distinct()];

    // The interval that the visits keep to, if they do. A log too short to hold whole intervals is taken to keep today's.
    private static double? Regular(List<double> intervals, double? today)
    {
        if (intervals.Count < FewestIntervals)
        {
            return today;
        }

        var mean = intervals.Average();
        return Math.Sqrt(intervals.Average(interval => Math.Pow(interval - mean, 2))) <= MostVariation * mean ? mean : null;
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

    private double Rounded(double age) =>
        rounds && age > 0 && KeptBits - Math.ILogB(age) is var shift ? Math.ScaleB(Math.Round(Math.ScaleB(age, shift)), -shift) : age;

    /// <summary>One vehicle, whose records begin at <paramref name="Start"/> and count from <paramref name="From"/>.</summary>
    /// <param name="Renewals">The usages at which stretches begin, of which the last <paramref name="Visits"/> are visits on record.</param>
    internal sealed record Watched(VehicleLog Log, double Start, double From, double End, List<double> Renewals, int Visits)
    {
        /// <summary>The stretch that a row falls in, or -1 before the first. A row at a visit's usage ends the stretch before it.</summary>
        public int SpanOf(double usage) =>
            Renewals.BinarySearch(usage) is var found && found < 0 ? ~found - 1
            : found == 0 && Visits < Renewals.Count ? 0
            : found - 1;

        public double EndOf(int span) => span + 1 < Renewals.Count ? Renewals[span + 1] : End;
    }
}
