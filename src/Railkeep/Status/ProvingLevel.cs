using Railkeep.Planning.Adopting;

namespace Railkeep.Status;

/// <summary>A level that the plan in force lengthened.</summary>
/// <param name="Lives">Those that have run its new interval.</param>
/// <param name="Visits">Of the last three months under the plan.</param>
/// <param name="EarlyVisits">Those of them that came nearer to the old interval than to the new.</param>
internal sealed record ProvingLevel(string Series, string Level, int Lives, int Visits, int EarlyVisits)
{
    private const int RecentMonths = 3;
    private const int FewestVisits = 5;
    private const double MostEarly = 0.75;

    public bool IsCovered => Lives >= Experience.LivesNeeded;

    /// <summary>True where the depot goes on at the old interval.</summary>
    public bool IsIgnored => Visits >= FewestVisits && EarlyVisits > MostEarly * Visits;

    public static IEnumerable<ProvingLevel> Of(SeriesTrack series) =>
        from last in series.Plans.TakeLast(1)
        from level in last.Plan.Levels
        where level.Interval > level.Before
        let spans = Spans(series, level, last.From).ToList()
        select new ProvingLevel(
            series.Series.Name,
            level.Name,
            Experience.LivesAt(series.Series, last.Plan, level, last.From),
            spans.Count,
            spans.Count(span => span < Math.Min((level.Before!.Value + level.Interval) / 2, Experience.Reached * level.Interval))
        );

    // A visit that the calendar brought says nothing about the interval of usage.
    private static IEnumerable<double> Spans(SeriesTrack series, AdoptedLevel level, DateOnly adopted)
    {
        var rank = Names.Find(series.Levels, one => one.Name, level.Name);
        var start = Math.Max(SeriesTrack.Day(adopted), SeriesTrack.Day(series.End.AddMonths(-RecentMonths)));
        return from vehicle in series.Vehicles
               from job in vehicle.Between(start, SeriesTrack.Day(series.End)).ToArray()
               where job.Level == rank
               let since = vehicle.Since(job.Level, job.Day)
               where since.IsOnRecord && (level.InDays || !(since.Days >= Experience.Reached * series.Levels[job.Level].MaxDays))
               select level.InDays ? since.Days : since.Usage;
    }
}
