using Railkeep.Records;

namespace Railkeep.Status;

/// <summary>A component that fails beyond its forecast.</summary>
/// <param name="From">The first day of the months in which it is counted; they end with the records.</param>
/// <param name="Chance">Of so many or more, if nothing had changed.</param>
/// <param name="Vehicles">Those on which it failed, the most often first.</param>
internal sealed record Alarm(
    string Component,
    string Series,
    int Observed,
    double Expected,
    DateOnly From,
    double Chance,
    IReadOnlyList<string> Vehicles
)
{
    /// <summary>The failures in each month, the latest first.</summary>
    internal IReadOnlyList<int> Counts { get; private init; } = [];

    public static List<Alarm> Of(IReadOnlyList<SeriesTrack> fleet)
    {
        var parts = fleet.SelectMany(series => series.Components.Select((_, i) => (Series: series, Index: i))).ToList();
        var runs = RunTest.Find([.. parts.Select(part => TestOf(part.Series, part.Index))]);
        return
        [
            .. parts.Zip(runs, (part, run) => run is null ? null : Of(part.Series, part.Index, run)).OfType<Alarm>().OrderBy(alarm => alarm.Chance),
        ];
    }

    private static List<Period> Months(SeriesTrack series) => [.. Enumerable.Range(0, RunTest.MonthsNeeded).Select(series.MonthBack)];

    private static RunTest TestOf(SeriesTrack series, int component)
    {
        var months = Months(series);
        DateOnly Middle(int back) => series.End.AddMonths(-back).AddDays(-15);
        return new(
            months.ConvertAll(month => month.Usage > 0 ? month.Failures[component].Count : 0),
            [.. months.Select((month, back) => month.Usage * series.RiseOn(Middle(back), component))]
        );
    }

    private static Alarm Of(SeriesTrack series, int component, FailureRun run)
    {
        var months = Months(series);
        var from = series.End.AddMonths(-run.Months);
        int Failures(VehicleTrack vehicle) =>
            vehicle
                .Between(SeriesTrack.Day(from), SeriesTrack.Day(series.End))
                .ToArray()
                .Count(job => job.Event == WorkEvent.Failure && series.ComponentOf(job) == component);
        var vehicles = series.Vehicles.Select(vehicle => (vehicle.Name, Count: Failures(vehicle))).Where(vehicle => vehicle.Count > 0);
        return new(
            series.Components[component],
            series.Series.Name,
            run.Observed,
            run.Expected,
            from,
            run.Chance,
            [.. vehicles.OrderByDescending(vehicle => vehicle.Count).Select(vehicle => vehicle.Name)]
        )
        {
            Counts = [.. months.Take(months.FindLastIndex(month => month.Usage > 0) + 1).Select(month => month.Failures[component].Count)],
        };
    }
}
