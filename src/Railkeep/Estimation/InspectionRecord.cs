using Railkeep.Records;

namespace Railkeep.Estimation;

/// <summary>One vehicle's usage from an inspection to the next, or to the end of its records.</summary>
/// <param name="Before">The length of the gap before it, from which missed defects come.</param>
/// <param name="Found">The defects found at its end; null where no inspection ends it.</param>
/// <param name="Failures">The usage since the inspection at each failure.</param>
internal sealed record InspectionGap(VehicleLog Vehicle, double From, double Length, double Before, int? Found, IReadOnlyList<double> Failures);

/// <summary>What a log shows of the inspections of one component, over all the like parts on a vehicle.</summary>
internal sealed class InspectionRecord
{
    // A level inspects a component if its visits and lower ones find this share of the defects.
    private const double LeastFoundShare = 0.1;

    // A defect belongs to an inspection that comes this share of a gap after its row, or that came this share before it.
    private const double Early = 0.1;
    private const double Late = 0.3;

    // A gap this many times as long as both its neighbours may hide a visit that was not written down.
    private const double Isolated = 1.7;
    private const double AlikeRates = 0.8;

    // The normal score from which defects are taken to grow with the usage since a higher visit.
    private const double AgeingScore = 2.5;

    private readonly List<InspectionGap> gaps = [];
    private readonly List<InspectionGap> lone = [];
    private readonly WorkLog log;
    private int loneStrays;

    /// <param name="within">The gaps to keep; null for all.</param>
    public InspectionRecord(WorkLog log, string component, Predicate<InspectionGap>? within = null)
    {
        this.log = log;
        var own = log.Slots.ConvertAll(index => Names.Same(log.Components[index], component));
        List<double> Usages(List<WorkOrder> orders, WorkEvent what) =>
            [.. orders.Where(order => order.Event == what && order.Slot >= 0 && own[order.Slot]).Select(order => order.Usage).Order()];
        var vehicles = log.Vehicles.ConvertAll(vehicle => new Rows(
            vehicle,
            Usages(vehicle.Orders, WorkEvent.Planned),
            Usages(vehicle.Defects, WorkEvent.Defect),
            Usages(vehicle.Orders, WorkEvent.Failure)
        ));
        Level = FindingLevel(vehicles);
        vehicles.ForEach(Follow);
        gaps.AddRange(LoneGapsAreReal() ? lone : []);
        gaps.RemoveAll(gap => within?.Invoke(gap) == false);
        var lengths = gaps.Where(gap => gap.Found is not null).Select(gap => gap.Length).OrderDescending().ToList();
        Inspections = lengths.Count;
        if (lengths.Count > 0)
        {
            Usual = lengths[lengths.Count / 2];
            Reach = lengths[Math.Min(LifeRecord.LivesToCover - 1, lengths.Count / 2)];
            HasOneInterval = lengths[lengths.Count / 10] < 1.5 * lengths[^(1 + (lengths.Count / 10))];
        }
    }

    /// <summary>
    /// Whether a component is better planned as inspected than as renewed. A few defects beside many failures say little of its inspections,
    /// and would cost it its law of wear.
    /// </summary>
    public static bool Suggests(int found, int failures) => found >= LifeAnalysis.EnoughFailures && 4 * found >= failures;

    /// <summary>The lowest level whose visits inspect it; null where only its own planned rows do.</summary>
    public int? Level { get; }

    public IReadOnlyList<InspectionGap> Gaps => gaps;

    /// <summary>Those that follow another on record.</summary>
    public int Inspections { get; }

    public int Found => gaps.Sum(gap => gap.Found ?? 0);

    public int Failures => gaps.Sum(gap => gap.Failures.Count);

    /// <summary>Defects that lie near no inspection, and are left out.</summary>
    public int Strays { get; private set; }

    /// <summary>The median interval.</summary>
    public double Usual { get; }

    /// <summary>The interval that ten gaps have reached, or half of them.</summary>
    public double Reach { get; }

    /// <summary>True where eight intervals in ten lie within a factor of 1.5.</summary>
    public bool HasOneInterval { get; }

    /// <summary>
    /// The higher levels since whose visits the defects and failures come ever more often, by the score test for a Poisson trend.
    /// Such a visit renews the part, or looks harder.
    /// </summary>
    public IEnumerable<int> AgeingLevels() =>
        Enumerable.Range(0, log.Levels.Count).Where(level => !(level <= Level) && AgeingOf(level) > AgeingScore);

    private static IEnumerable<WorkOrder> Visits(VehicleLog vehicle) =>
        vehicle.Orders.TakeWhile(order => order.Slot < 0).Where(order => order.IsVisit);

    // The position of the inspection that found a defect; -1 where none is near.
    private static int Finder(List<double> inspections, double usage)
    {
        var next = inspections.BinarySearch(usage);
        if (next >= 0 || inspections.Count < 2)
        {
            return Math.Max(next, -1);
        }

        next = ~next;
        var within = Math.Clamp(next, 1, inspections.Count - 1);
        var gap = inspections[within] - inspections[within - 1];
        return next < inspections.Count && inspections[next] - usage <= Early * gap ? next
            : next > 0 && usage - inspections[next - 1] <= Late * gap ? next - 1
            : -1;
    }

    private int? FindingLevel(List<Rows> vehicles)
    {
        var (found, all) = (new int[log.Levels.Count], vehicles.Sum(rows => rows.Defects.Count));
        foreach (var rows in vehicles.Where(rows => rows.Defects.Count > 0))
        {
            // At one usage the highest visit counts, and a whole visit before the part's own row.
            var stops = Visits(rows.Vehicle)
                .Select(visit => (visit.Usage, Level: (int)visit.Level))
                .Concat(rows.Planned.Select(usage => (Usage: usage, Level: -1)))
                .GroupBy(stop => stop.Usage, (_, same) => same.Max())
                .Order()
                .ToList();
            var usages = stops.ConvertAll(stop => stop.Usage);
            foreach (var at in rows.Defects.Select(usage => Finder(usages, usage)).Where(at => at >= 0 && stops[at].Level >= 0))
            {
                found[stops[at].Level]++;
            }
        }

        return Enumerable.Range(0, found.Length).Cast<int?>().FirstOrDefault(level => found[..(level!.Value + 1)].Sum() > LeastFoundShare * all);
    }

    // What came before a vehicle's first inspection on record is of no known age, and is left out with the defects found there.
    private void Follow(Rows rows)
    {
        var vehicle = rows.Vehicle;
        List<double> inspections =
        [
            .. Visits(vehicle)
                .Where(visit => visit.Level >= Level)
                .Select(visit => visit.Usage)
                .Union(rows.Planned)
                .Where(usage => usage >= vehicle.RecordedFrom && usage <= vehicle.End)
                .Order(),
        ];
        var found = rows.Defects.CountBy(usage => Finder(inspections, usage)).ToDictionary();
        Strays += inspections.Count > 1 ? found.GetValueOrDefault(-1) : 0;
        List<double> lengths = [.. inspections.Zip(inspections.Skip(1).Append(vehicle.End), (from, to) => to - from)];
        var failure = 0;
        foreach (var (i, from) in inspections.Index())
        {
            List<double> ages = [];
            var to = i + 1 < inspections.Count ? inspections[i + 1] : vehicle.End;
            for (; failure < rows.Failures.Count && rows.Failures[failure] <= to; failure++)
            {
                ages.AddRange(rows.Failures[failure] > from ? [rows.Failures[failure] - from] : []);
            }

            var neighbour = Math.Max(i > 0 ? lengths[i - 1] : 0, lengths.ElementAtOrDefault(i + 1));
            var isLone = lengths.Count > 2 && lengths[i] > Isolated * neighbour;
            int? atEnd = i + 1 < inspections.Count ? found.GetValueOrDefault(i + 1) : null;
            loneStrays += isLone ? rows.Defects.Count(usage => usage > from && usage < to && Finder(inspections, usage) < 0) : 0;
            (isLone ? lone : gaps).AddRange(lengths[i] > 0 ? [new(vehicle, from, lengths[i], lengths[Math.Max(0, i - 1)], atEnd, ages)] : []);
        }
    }

    // A visit that was not written down leaves its defects in the middle of the gap, or takes them with it. A trial does neither.
    private bool LoneGapsAreReal()
    {
        static double Rate(List<InspectionGap> some) =>
            some.Where(gap => gap.Found is not null).Sum(gap => gap.Found!.Value + gap.Failures.Count)
            / some.Where(gap => gap.Found is not null).Sum(gap => gap.Length);
        return loneStrays <= LeastFoundShare * lone.Sum(gap => gap.Found ?? 0) && Rate(lone) >= AlikeRates * Rate(gaps);
    }

    private double AgeingOf(int level)
    {
        var visits = log.Vehicles.ToDictionary(
            one => one,
            one => Visits(one).Where(visit => visit.Level >= level).Select(visit => visit.Usage).ToList()
        );
        var known = gaps.Select(gap => (Gap: gap, Age: gap.From - visits[gap.Vehicle].LastOrDefault(at => at <= gap.From, double.NaN)))
            .Where(one => one.Gap.Found is not null && one.Age >= 0)
            .Select(one => (one.Age, one.Gap.Length, Count: one.Gap.Found!.Value + one.Gap.Failures.Count))
            .ToList();
        var usage = known.Sum(gap => gap.Length);
        var (mean, rate) = (known.Sum(gap => gap.Age * gap.Length) / usage, known.Sum(gap => gap.Count) / usage);
        return known.Sum(gap => gap.Count * (gap.Age - mean)) / Math.Sqrt(rate * known.Sum(gap => gap.Length * Math.Pow(gap.Age - mean, 2)));
    }

    private sealed record Rows(VehicleLog Vehicle, List<double> Planned, List<double> Defects, List<double> Failures);
}
