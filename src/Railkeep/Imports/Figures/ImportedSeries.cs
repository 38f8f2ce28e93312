using Railkeep.Imports.Usage;
using Railkeep.Planning.FromRecords;

namespace Railkeep.Imports.Figures;

/// <summary>A vehicle on the last day.</summary>
/// <param name="Since">The usage since each level's last visit.</param>
/// <param name="LastVisits">The start of that visit; null where none is on record, so that the usage is only what the records saw.</param>
internal sealed record RosterRow(string Vehicle, double UsagePerDay, IReadOnlyList<double> Since, IReadOnlyList<DateTime?> LastVisits);

/// <summary>Like vehicles, as the records show them.</summary>
internal sealed class ImportedSeries
{
    /// <summary>The vehicles running are those that were out of the depot for this share of the time.</summary>
    private const double ShareOfTime = 0.95;

    private const double RecentDays = 180;

    public ImportedSeries(string name, IReadOnlyList<WatchedVehicle> vehicles, IReadOnlyList<string> levelNames, FleetTimeline timeline)
    {
        (Name, Watched, Visits) = (name, vehicles, new Visits(vehicles, levelNames, Cycles.CycleProblem.MostLevels));
        var figures = Task.Run(() => new FailureFigures(vehicles, Visits, timeline));
        Levels = ImportedLevel.Of(name, vehicles, Visits, timeline);
        var present = vehicles.Where(vehicle => !vehicle.HasLeft).ToList();
        var yearAgo = timeline.Until - Year.Days;
        var days = vehicles.Sum(vehicle => Math.Max(0, vehicle.Until - Math.Max(vehicle.From, yearAgo)));
        Vehicles = present.Count;
        UsagePerYear = days > 0 ? Year.Days * Vehicles * vehicles.Sum(vehicle => vehicle.Usage(yearAgo, timeline.Until)) / days : 0;
        var idle = present.Count(vehicle => vehicle.Usage(timeline.Until - (RecentDays / 2), timeline.Until) <= 0);
        var standing = Standing(present, Math.Max(timeline.From, yearAgo), timeline.Until, ShareOfTime);
        Running = Math.Max(1, Vehicles - idle - Math.Max(standing, idle == 0 ? 1 : 0));
        Roster =
        [
            .. vehicles.Index().Where(pair => !pair.Item.HasLeft).Select(pair => Row(pair.Item, Visits.ByVehicle[pair.Index], timeline.InDays)),
        ];
        Figures = figures.GetAwaiter().GetResult();
    }

    public string Name { get; }

    /// <summary>In the fleet on the last day.</summary>
    public int Vehicles { get; }

    /// <summary>The vehicles that were neither in the depot nor in store, on all but the worst days of the last year.</summary>
    public int Running { get; }

    /// <summary>Of today's fleet, at the last year's pace.</summary>
    public double UsagePerYear { get; }

    public int Failures => Figures.Failures;

    public FailureTrend Trend => Figures.Trend;

    public IReadOnlyList<string> Left => [.. Watched.Where(vehicle => vehicle.HasLeft).Select(vehicle => vehicle.Name)];

    public IReadOnlyList<FailingVehicle> WorstVehicles => Figures.Worst;

    public IReadOnlyList<RecordedMonth> Months => Figures.Months;

    /// <summary>For a series with no visits; that of any other is in its plan.</summary>
    public Backtest? Backtest { get; set; }

    public bool CanPlan => Levels.Count > 0 && Vehicles > 0 && UsagePerYear > 0 && Components.Count > 0;

    internal IReadOnlyList<WatchedVehicle> Watched { get; }

    internal Visits Visits { get; }

    internal FailureFigures Figures { get; }

    internal IReadOnlyList<ImportedLevel> Levels { get; }

    /// <summary>The most failures first.</summary>
    internal IReadOnlyList<ImportedComponent> Components { get; set; } = [];

    internal IReadOnlyList<RosterRow> Roster { get; }

    /// <summary>The most vehicles in the depot at once, apart from the busiest 1 − <paramref name="share"/> of the time.</summary>
    internal static int Standing(IEnumerable<WatchedVehicle> vehicles, double from, double until, double share)
    {
        var stays = vehicles.SelectMany(vehicle => vehicle.Stays.All).Where(stay => stay.End > from && stay.Start < until);
        var count = stays.Count();
        var (starts, ends) = (new double[count], new double[count]);
        foreach (var (i, stay) in stays.Index())
        {
            (starts[i], ends[i]) = (Math.Max(from, stay.Start), Math.Min(until, stay.End));
        }

        Array.Sort(starts);
        Array.Sort(ends);
        List<double> timeWith = [0];
        for (var (i, j, now) = (0, 0, from); j < ends.Length;)
        {
            var (open, arrives) = (i - j, i < starts.Length && starts[i] < ends[j]);
            var next = arrives ? starts[i++] : ends[j++];
            if (open == timeWith.Count)
            {
                timeWith.Add(0);
            }

            (timeWith[open], now) = (timeWith[open] + next - now, next);
        }

        var (most, above) = (timeWith.Count - 1, 0.0);
        while (most > 0 && (above += timeWith[most]) <= (1 - share) * (until - from))
        {
            most--;
        }

        return most;
    }

    private RosterRow Row(WatchedVehicle vehicle, List<RecordedVisit> visits, bool inDays)
    {
        var last = Levels.Select((_, k) => visits.FindLastIndex(visit => visit.Level >= k)).ToList();
        var from = Math.Max(vehicle.From, vehicle.Until - RecentDays);
        return new(
            vehicle.Name,
            !inDays && vehicle.Stays.Running(from, vehicle.Until) is var days and >= 1
                ? vehicle.Usage(from, vehicle.Until) / days
                : vehicle.Curve.Pace,
            [.. last.Select(at => vehicle.Usage(at < 0 ? vehicle.From : visits[at].Start, vehicle.Until))],
            [.. last.Select(at => at < 0 ? (DateTime?)null : DateTime.FromOADate(visits[at].Start))]
        );
    }
}
