using System.Runtime.InteropServices;
using Railkeep.Imports.Rows;

namespace Railkeep.Imports.Usage;

/// <summary>A vehicle over the time that the records watch it.</summary>
internal sealed record WatchedVehicle(ExportedVehicle Source, double From, double Until, UsageCurve Curve, DepotStays Stays, bool HasLeft)
{
    // Usage before the first known point can be negative, and no odometer is.
    private readonly double zero = Math.Min(0, Curve.At(From));

    public string Name => Source.Name;

    public IEnumerable<ExportedOrder> Orders => Source.Orders.Where(order => order.Counts && order.Start >= From && order.Start <= Until);

    /// <summary>Those of <see cref="Orders"/> that are of one kind.</summary>
    public IEnumerable<ExportedOrder> OrdersOf(OrderEvent kind) =>
        Source.Orders.Where(order => order.Label.Event == kind && order.Counts && order.Start >= From && order.Start <= Until);

    public double UsageAt(double time) => Curve.At(time) - zero;

    /// <summary>Within the watch.</summary>
    public double Usage(double from, double until) => Curve.At(Math.Clamp(until, From, Until)) - Curve.At(Math.Clamp(from, From, Until));
}

/// <summary>Places every order on its vehicle's usage, and finds the time that the records cover and when each vehicle joined and left.</summary>
internal sealed class FleetTimeline
{
    /// <summary>A silence this many times the usual gap between orders is no chance: e⁻⁸ is 1 in 3,000.</summary>
    private const double SilentGaps = 8;

    /// <summary>A vehicle is in the fleet while its usage is reported at least this often, in days.</summary>
    private const double ReportedDays = 100;

    private readonly DepotExports exports;

    public FleetTimeline(DepotExports exports, CancellationToken cancellation)
    {
        this.exports = exports;
        DropLongStays();
        var meters = new Meters(exports);
        InDays = double.IsNaN(meters.UsualPace);
        Cover();
        List<string> unmetered = [];
        var (outside, all) = (0.0, 0.0);
        var gap = (Until - From) * exports.Vehicles.All.Count / exports.Vehicles.All.Sum(vehicle => (double)vehicle.Orders.Count);
        var lastReport = exports
            .Vehicles.All.SelectMany(vehicle => vehicle.Readings.TakeLast(1).Concat(vehicle.Periods.TakeLast(1)))
            .Select(row => row.To)
            .DefaultIfEmpty()
            .Max();
        WatchedVehicle Place(ExportedVehicle vehicle)
        {
            var stays = new DepotStays(vehicle.Orders);
            var curve = InDays ? UsageCurve.OfDays(From) : meters.Curve(vehicle, stays);
            var watched = Watch(vehicle, curve, stays, gap, lastReport);
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                order.Usage = watched.UsageAt(order.Start);
            }

            // From here on the rows of usage serve only to find their other cells.
            if (exports.Others.All.Count == 0)
            {
                vehicle.Readings.Clear();
                vehicle.Readings.TrimExcess();
            }

            return watched;
        }

        Vehicles.AddRange(exports.ForEachVehicle(Place, cancellation));
        foreach (var watched in Vehicles)
        {
            var curve = watched.Curve;
            unmetered.AddRange(curve.IsEmpty ? [watched.Name] : []);
            all += watched.Until - watched.From;
            outside += InDays || curve.IsEmpty ? 0 : Math.Max(0, curve.First - watched.From) + Math.Max(0, watched.Until - curve.Last);
        }

        if (meters.IsPaceImpossible)
        {
            Cautions.Add(
                $"By the exports, a vehicle runs {meters.UsualPace:3} {exports.Unit ?? "km"} a day, which none can. Check the unit of usage."
            );
        }

        if (meters.OrdersUsageFalls)
        {
            Warnings.Add($"The usage in the orders keeps falling, so it is not an odometer and is not used.");
        }

        if (unmetered.Count > 0)
        {
            (unmetered.Count > 0.2 * Vehicles.Count ? Cautions : Warnings).Add(
                $"These vehicles have orders and no usage, so they are taken to run at the fleet's usual pace: {unmetered}. Add their usage, or check that both exports name them alike."
            );
        }

        if (outside > 0.1 * all)
        {
            (outside > 0.3 * all ? Cautions : Warnings).Add(
                $"The usage on record misses {outside / all:%} of the time that the orders cover. There, each vehicle is taken to keep its own pace. Import the usage for the whole time."
            );
        }
    }

    /// <summary>True where no export gives usage, so that it is counted in days.</summary>
    public bool InDays { get; }

    /// <summary>A midnight, like <see cref="Until"/>.</summary>
    public double From { get; private set; }

    public double Until { get; private set; }

    public List<WatchedVehicle> Vehicles { get; } = [];

    /// <summary>What could change a decision.</summary>
    public List<Message> Cautions { get; } = [];

    public List<Message> Warnings { get; } = [];

    // An order that is closed weeks after the work would count as weeks of downtime.
    private void DropLongStays()
    {
        const int sampled = 2_000;
        Dictionary<(OrderEvent, short), List<float>> samples = [];
        foreach (var vehicle in exports.Vehicles.All)
        {
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                if (
                    order.Hours > 0
                    && (CollectionsMarshal.GetValueRefOrAddDefault(samples, (order.Label.Event, order.Label.Level), out _) ??= [])
                        is { Count: < sampled } sample
                )
                {
                    sample.Add(order.Hours);
                }
            }
        }

        var longest = samples.ToDictionary(pair => pair.Key, pair => Math.Max(14 * 24, 10 * pair.Value.Order().ElementAt(pair.Value.Count * 3 / 4)));
        foreach (var vehicle in exports.Vehicles.All)
        {
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                if (order.Hours > 14 * 24 && order.Hours > longest[(order.Label.Event, order.Label.Level)])
                {
                    exports.Note(order.Table, order.Line, RowFault.LongStay, FormattableString.Invariant($"{order.Hours:0}"));
                    order.Hours = float.NaN;
                }
            }
        }
    }

    // Usage without orders would pass for usage without failures, so the records cover only the time for which there are both.
    private void Cover()
    {
        HashSet<int>[] days = [.. Enum.GetValues<OrderEvent>().Select(_ => new HashSet<int>())];
        foreach (var vehicle in exports.Vehicles.All)
        {
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                _ = order.Counts && days[(int)order.Label.Event].Add((int)order.Day);
            }
        }

        var any = days.SelectMany(kind => kind).Distinct().Order().ToList();
        if (any.Count == 0)
        {
            throw new InputException($"Every order is cancelled or has not begun, so there is nothing to learn from. Export the closed orders too.");
        }

        (From, Until) = (any[0], any[^1] + 1);
        var slack = Math.Max(7, SilentGaps * (Until - From) / any.Count);
        var usage = exports.Tables.FindAll(table => table.Kind is ExportKind.Readings or ExportKind.UsageByPeriod && table.First <= table.Last);
        var (first, last) =
            usage.Count == 0 ? (From, Until) : (Math.Floor(usage.Min(table => table.First)), Math.Ceiling(usage.Max(table => table.Last)));
        if (last > Until + Math.Max(31, slack))
        {
            Warnings.Add(
                $"The usage goes on to {Date(last):day} but the orders stop on {Date(Until - 1):day}, so the records end there. Import the later orders."
            );
        }

        (From, Until) = (first < From && first >= From - slack ? first : From, last > Until && last <= Until + slack ? last : Until);
        foreach (var (before, after) in any.Zip(any.Skip(1)).Where(pair => pair.Second - pair.First > Math.Max(25, 2 * slack)).Take(3))
        {
            Cautions.Add(
                $"There are no orders at all between {Date(before):day} and {Date(after):day}. If an export is missing, failure rates are too low and the roster is wrong; import it."
            );
        }

        var failures = days[(int)OrderEvent.Failure];
        if (failures.Count >= 20 && failures.Min() is var start && failures.Max() is var end)
        {
            var chance = Math.Max(0.1 * (Until - From), 2 * SilentGaps * (end - start) / failures.Count);
            if (start - From > chance || Until - end > chance)
            {
                Cautions.Add(
                    $"The orders run from {Date(From):day} to {Date(Until - 1):day}, but the failures only from {Date(start):day} to {Date(end):day}. If others were not exported, failure rates are too low; import them."
                );
            }
        }
    }

    private static DateTime Date(double day) => DateTime.FromOADate(day);

    /// <param name="gap">The usual days between two orders of one vehicle.</param>
    /// <param name="lastReport">The last day for which any vehicle's usage is known.</param>
    private WatchedVehicle Watch(ExportedVehicle vehicle, UsageCurve curve, DepotStays stays, double gap, double lastReport)
    {
        var (opens, closes) = (vehicle.Orders.FindIndex(order => order.Counts), vehicle.Orders.FindLastIndex(order => order.Counts));
        var (first, last) = opens < 0 ? (Until, From) : (vehicle.Orders[opens].Day, vehicle.Orders[closes].Day + 1);
        var silence = Math.Max(ReportedDays, SilentGaps * gap);
        var (from, until) = (first - From > silence ? first : From, Until - last > silence ? last : Until);
        if (!InDays && !curve.IsEmpty)
        {
            // Odometers taken only at orders fall silent as the orders do.
            var isReported = vehicle.Periods.Count > 0 || vehicle.Readings.Exists(row => exports.Tables[row.Table].Kind != ExportKind.Orders);
            var points = curve.Points.ToList();
            var began = points.LastOrDefault(point => point.Usage == points[0].Usage).Time;
            var stopped = points.Find(point => point.Usage == points[^1].Usage).Time;
            var usual = Math.Max(ReportedDays, 3 * (curve.Last - curve.First) / points.Count);
            from = isReported && (began < first || first - From > silence) ? Math.Clamp(Math.Min(began, first), From, Until) : from;
            from = from - From < 32 && began <= curve.First ? From : from;

            // A year of nothing but zeros is the end of a vehicle; a shorter spell is a time in store.
            var isGone = Math.Min(lastReport, Until) - Math.Max(last, curve.Last) > usual || Until - Math.Max(last, stopped) > Year.Days;
            until =
                !isReported ? until
                : isGone ? Math.Max(last, stopped)
                : Until;
        }

        from = vehicle.Joined is { } joined && joined <= first ? Math.Clamp(joined, From, Until) : from;
        until =
            vehicle.Withdrawn is { } gone && gone < Until
                ? Math.Max(last, double.IsFinite(gone) ? gone : Math.Min(until, curve.IsEmpty || InDays ? last : curve.Last))
            : vehicle.IsListed && (InDays || curve.IsEmpty) ? Until
            : until;
        until = Math.Clamp(until, Math.Min(from, Until), Until);
        return new WatchedVehicle(vehicle, Math.Min(from, until), until, curve, stays, until < Until || vehicle.Withdrawn < Until);
    }
}
