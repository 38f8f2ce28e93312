using System.Collections.Concurrent;
using Railkeep.Cycles;
using Railkeep.Planning;
using Railkeep.Planning.Adopting;
using Railkeep.Records;

namespace Railkeep.Status;

/// <summary>A series' dated log, cut into months that end with the study's last day on record.</summary>
internal sealed class SeriesTrack
{
    /// <summary>A forecast rests on this many months before the time that it is for.</summary>
    public const int BaselineMonths = 24;

    // A vehicle with no row for so long before the log's end, and not taken to have run on, has left.
    private const double SilentDays = 62;

    private readonly ConcurrentDictionary<(double From, double Until), Period> periods = [];

    /// <param name="end">The day after the last on record.</param>
    private SeriesTrack(Study study, int index, DateOnly end)
    {
        (Index, Series, End) = (index, study.Series[index], end);
        Log = Series.History!.Log;
        Vehicles = [.. Log.Vehicles.AsParallel().AsOrdered().Where(one => !double.IsNaN(one.EndDay)).Select(one => new VehicleTrack(one))];
        Components = [.. Log.Components];
        Plans = study.Adoptions?.PlansOf(Series.Name) ?? [];
    }

    public int Index { get; }

    public VehicleSeries Series { get; }

    public WorkLog Log { get; }

    public DateOnly End { get; }

    public IReadOnlyList<VehicleTrack> Vehicles { get; }

    public IEnumerable<VehicleTrack> Present => Vehicles.Where(vehicle => vehicle.LastDay >= Log.LastDay - SilentDays);

    public IReadOnlyList<Level> Levels => Series.Cycle.Levels;

    /// <summary>As the log names them.</summary>
    public IReadOnlyList<string> Components { get; }

    public IReadOnlyList<(DateOnly From, AdoptedSeries Plan)> Plans { get; }

    /// <summary>The last three years, whose mean costs and hours stand in where an order gives none.</summary>
    public Period Lately => Between(End.AddYears(-3), End);

    /// <summary>For each series that has a dated log.</summary>
    public static List<SeriesTrack> Of(Study study, DateOnly end) =>
        [.. study.Series.Index().Where(series => series.Item.History?.Log.LastDay > 0).Select(series => new SeriesTrack(study, series.Index, end))];

    public static double Day(DateOnly date) => WorkOrder.DayOf(date.ToDateTime(default));

    public static DateOnly Date(double day) => DateOnly.FromDateTime(WorkOrder.DateOf(day));

    public int ComponentOf(in WorkOrder order) => Log.Slots[order.Slot];

    /// <summary>The whole cost of one failure by the study, or else the mean cost of its orders; 0 where neither is known.</summary>
    public double FailureCost(string component) =>
        Series.Cycle.Components.FirstOrDefault(part => Names.Same(part.Name, component))?.FailureCost
        ?? (Names.Find(Components, name => name, component) is { } index ? Lately.Failures[index].MeanCost : null)
        ?? 0;

    public Period Between(DateOnly from, DateOnly until) =>
        periods.TryGetValue((Day(from), Day(until)), out var known) ? known : periods[(Day(from), Day(until))] = new(this, Day(from), Day(until));

    /// <summary>0 for the month that ends with the last day on record, 1 for the one before it.</summary>
    public Period MonthBack(int months) => Between(End.AddMonths(-months - 1), End.AddMonths(-months));

    /// <summary>A level's rule on a day: today's, or what an adopted plan replaced.</summary>
    public (double? Usage, double? Days) RuleOn(DateOnly day, int level)
    {
        var now = Levels[level];
        var next = Plans.FirstOrDefault(plan => plan.From > day).Plan;
        var rule = next?.Levels.FirstOrDefault(one => Names.Same(one.Name, now.Name))?.Before ?? Adopter.RuleOf(now);
        return now.ByDaysAlone ? (null, rule) : (rule ?? now.Max, now.MaxDays);
    }

    /// <summary>The visits of a level or above that its rule on a day asks for, over some usage and time.</summary>
    public double VisitsAsked(DateOnly day, int level, Period period) =>
        Enumerable
            .Range(level, Levels.Count - level)
            .Select(k => RuleOn(day, k))
            .Select(rule => Math.Max(period.Usage / rule.Usage ?? 0, period.VehicleDays / rule.Days ?? 0))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The rise in a component's failures that the plans up to a day expect. A promised fall is slow to come, and is left out.</summary>
    public double RiseOn(DateOnly day, int component) =>
        Plans
            .Where(plan => plan.From <= day)
            .Select(plan => plan.Plan.Tasks.FirstOrDefault(task => Names.Same(task.Name, Components[component])))
            .Aggregate(1.0, (rise, task) => task?.FailureRateBefore is > 0 and var before ? rise * Math.Max(1, task.FailureRate / before) : rise);
}
