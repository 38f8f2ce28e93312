using MathNet.Numerics;
using Railkeep.Imports.Rows;
using Railkeep.Imports.Usage;

namespace Railkeep.Imports.Figures;

internal enum FailureTrend
{
    Steady,
    Rising,
    Falling,
}

/// <summary>A component's failures on record.</summary>
/// <param name="RepairCost">The mean cost of an order, without the downtime; null where the exports have no costs.</param>
internal sealed record ImportedComponent(string Series, string Component, int Failures, double? RepairCost, double? Hours, double TotalCost)
{
    /// <summary>Failures per unit of usage.</summary>
    public double Rate { get; init; }

    public FailureTrend Trend { get; init; }

    /// <summary>True where the vocabulary suggests that it bears on safety.</summary>
    public bool MayBeCritical { get; init; }

    /// <summary>True for the failures that name no component.</summary>
    public bool IsRemainder { get; init; }

    /// <summary>The level that restores it, where a task list or the failures show one.</summary>
    public string? Level { get; init; }

    /// <summary>True where that level comes from a task list.</summary>
    public bool IsListed { get; init; }

    /// <summary>The levels that the failures cannot rule out, where they show no one level.</summary>
    public IReadOnlyList<string> PossibleLevels { get; init; } = [];

    /// <summary>Found at visits.</summary>
    public int Defects { get; init; }

    /// <summary>The mean cost of mending one; null where the exports do not show it, like the hours.</summary>
    public double? DefectCost { get; init; }

    public double? DefectHours { get; init; }

    /// <summary>True where visits find enough of its defects for its task to be planned as an inspection.</summary>
    public bool IsInspected => Estimation.InspectionRecord.Suggests(Defects, Failures);

    /// <summary>False where its own orders have no costs, and the series' mean stands in.</summary>
    internal bool HasOwnCost { get; init; }
}

/// <param name="Expected">Its share of the fleet's failures, by its usage.</param>
/// <param name="BeyondChance">True where so many would hardly come to any vehicle of the fleet by chance.</param>
internal sealed record FailingVehicle(string Vehicle, int Failures, double Expected, bool BeyondChance);

internal sealed record RecordedMonth(DateOnly Month, double Usage, int Failures, int Visits);

/// <summary>A series' failures by component, by vehicle and by month.</summary>
internal sealed class FailureFigures
{
    private const int WorstShown = 10;

    /// <summary>Of a normal score: failures cluster and many components are tested, so the usual 2 would find trends everywhere.</summary>
    private const double TrendScore = 3.3;

    private readonly Dictionary<short, Sums> parts = [];
    private readonly Sums all = new();
    private readonly Dictionary<short, Sums> defects = [];
    private readonly Sums allDefects = new();
    private readonly double usage;

    public FailureFigures(IReadOnlyList<WatchedVehicle> vehicles, Visits visits, FleetTimeline timeline)
    {
        var first = DateOnly.FromDateTime(DateTime.FromOADate(timeline.From)) is var day ? day.AddDays(1 - day.Day) : default;
        List<double> edges = [];
        while (edges.Count == 0 || edges[^1] < timeline.Until)
        {
            edges.Add(first.AddMonths(edges.Count).ToDateTime(default).ToOADate());
        }

        var usages = new double[edges.Count - 1];
        foreach (var vehicle in vehicles)
        {
            var reached = vehicle.UsageAt(vehicle.From);
            for (var m = 0; m < usages.Length; m++)
            {
                var next = vehicle.UsageAt(Math.Clamp(edges[m + 1], vehicle.From, vehicle.Until));
                (usages[m], reached) = (usages[m] + next - reached, next);
            }
        }

        var (passed, failures, visited) = (new double[usages.Length + 1], new int[usages.Length], new int[usages.Length]);
        for (var m = 0; m < usages.Length; m++)
        {
            passed[m + 1] = passed[m] + usages[m];
        }

        usage = passed[^1];
        int MonthOf(double time) => Math.Clamp(edges.BinarySearch(time) is var at && at >= 0 ? at : ~at - 1, 0, usages.Length - 1);
        List<(WatchedVehicle Vehicle, int Failures)> counts = [];
        foreach (var (i, vehicle) in vehicles.Index())
        {
            var before = all.Failures;
            foreach (var order in vehicle.OrdersOf(OrderEvent.Failure))
            {
                var m = MonthOf(order.Start);
                var share = usage > 0 ? (passed[m] + (usages[m] / 2)) / usage : 0.5;
                failures[m]++;
                all.Add(order, share);
                (parts.GetValueOrDefault(order.Label.Component) ?? (parts[order.Label.Component] = new Sums())).Add(order, share);
            }

            foreach (var order in vehicle.OrdersOf(OrderEvent.Defect))
            {
                allDefects.Add(order, 0);
                (defects.GetValueOrDefault(order.Label.Component) ?? (defects[order.Label.Component] = new Sums())).Add(order, 0);
            }

            counts.Add((vehicle, all.Failures - before));
            visits.ByVehicle[i].ForEach(visit => visited[MonthOf(visit.Start)]++);
        }

        Months = [.. usages.Select((run, m) => new RecordedMonth(first.AddMonths(m), run, failures[m], visited[m]))];
        Worst =
        [
            .. counts
                .Select(count =>
                    (count.Vehicle.Name, count.Failures, Expected: all.Failures * count.Vehicle.Usage(timeline.From, timeline.Until) / usage)
                )
                .Where(vehicle => vehicle.Failures > vehicle.Expected && vehicle.Expected > 0)
                .Select(vehicle => (vehicle, Chance: SpecialFunctions.GammaLowerRegularized(vehicle.Failures, vehicle.Expected)))
                .OrderBy(pair => pair.Chance)
                .Take(WorstShown)
                .Select(pair => new FailingVehicle(
                    pair.vehicle.Name,
                    pair.vehicle.Failures,
                    pair.vehicle.Expected,
                    pair.Chance * vehicles.Count < 0.05
                )),
        ];
    }

    public IReadOnlyList<RecordedMonth> Months { get; }

    public IReadOnlyList<FailingVehicle> Worst { get; }

    public int Failures => all.Failures;

    public double? Hours => all.Hours.Mean > 0 ? all.Hours.Mean : null;

    public FailureTrend Trend => all.Trend;

    public IEnumerable<short> Components => parts.Keys.Union(defects.Keys.Where(component => Of("", component, "").IsInspected));

    public ImportedComponent Of(string series, short component, string name)
    {
        var part = parts.GetValueOrDefault(component) ?? new Sums();
        var found = defects.GetValueOrDefault(component);
        var hasOwnCost = part.Cost.Mean > 0;
        return new(
            series,
            name,
            part.Failures,
            hasOwnCost ? part.Cost.Mean
                : all.Cost.Mean > 0 ? all.Cost.Mean
                : null,
            part.Hours.Mean ?? Hours,
            part.Cost.Sum
        )
        {
            Rate = usage > 0 ? part.Failures / usage : 0,
            Trend = part.Trend,
            IsRemainder = component < 0,
            HasOwnCost = hasOwnCost,
            Defects = found?.Failures ?? 0,
            DefectCost =
                found is null ? null
                : found.Cost.Mean > 0 ? found.Cost.Mean
                : allDefects.Cost.Mean > 0 ? allDefects.Cost.Mean
                : null,
            DefectHours = found is null ? null : found.Hours.Mean ?? allDefects.Hours.Mean,
        };
    }

    private sealed class Sums
    {
        private double shares;

        public int Failures { get; private set; }

        public Average Cost { get; } = new();

        public Average Hours { get; } = new();

        /// <summary>Laplace's test: at a steady rate, the share of the fleet's usage passed at each failure is uniform, with mean ½ and variance 1/12.</summary>
        public FailureTrend Trend =>
            (((shares / Failures) - 0.5) * Math.Sqrt(12.0 * Failures)) switch
            {
                > TrendScore when shares / Failures > 0.52 => FailureTrend.Rising,
                < -TrendScore when shares / Failures < 0.48 => FailureTrend.Falling,
                _ => FailureTrend.Steady,
            };

        public void Add(ExportedOrder order, double share)
        {
            (Failures, shares) = (Failures + 1, shares + share);
            Cost.Add(order.Cost);
            Hours.Add(order.Hours);
        }
    }
}
