using Railkeep.Numerics;
using Railkeep.Records;

namespace Railkeep.Status;

/// <param name="Days">Since the same part's last failure on that vehicle, or since the visit ended.</param>
/// <param name="Level">Of the visit; null for a repeat.</param>
internal sealed record Recurrence(string Vehicle, string Component, DateTime Date, double Days, string? Level);

/// <summary>Failures that put the work before them in doubt. Some come so by chance, and only an excess over that is a finding.</summary>
/// <param name="Observed">In the last twelve months.</param>
/// <param name="Expected">If failures took no notice of the work before them.</param>
/// <param name="LastMonth">The latest first.</param>
internal sealed record Recurrences(int Observed, double Expected, IReadOnlyList<Recurrence> LastMonth)
{
    public const int RepeatDays = 30;
    public const int AfterVisitDays = 3;

    private const double LeastExcess = 1.5;
    private const double Unlikely = 0.005;

    public bool IsBeyondChance => Observed > LeastExcess * Expected && Expected > 0 && LogSpace.GammaHead(Observed, Expected) < Math.Log(Unlikely);

    /// <param name="mixed">The names under which unlike failures are gathered, so that two of them are no repeat.</param>
    public static Recurrences Repeats(IEnumerable<SeriesTrack> fleet, IReadOnlyCollection<string> mixed)
    {
        var (found, expected) = (new List<Recurrence>(), 0.0);
        foreach (var series in fleet)
        {
            var (from, end) = (SeriesTrack.Day(series.End.AddYears(-1)), SeriesTrack.Day(series.End));
            var year = series.Between(series.End.AddYears(-1), series.End);
            var rates = year.Failures.Select((part, i) => part.Count / year.Usage / series.Log.Slots.Count(component => component == i)).ToList();
            var isMixed = series.Components.Select(name => mixed.Contains(name)).ToList();
            foreach (var vehicle in series.Vehicles.Where(_ => year.Usage > 0))
            {
                Dictionary<int, double> last = [];
                foreach (var job in vehicle.Between(from - RepeatDays, end))
                {
                    if (job.Event != WorkEvent.Failure || isMixed[series.ComponentOf(job)])
                    {
                        continue;
                    }

                    var gap = job.Day - last.GetValueOrDefault(job.Slot, double.NegativeInfinity);
                    last[job.Slot] = job.Day;
                    if (job.Day >= from)
                    {
                        // The chance of a failure in the usage just before this one, at the fleet's rate.
                        expected += 1 - Math.Exp(-rates[series.ComponentOf(job)] * vehicle.Run(job.Day - RepeatDays, job.Day));
                        found.AddRange(gap <= RepeatDays ? [new(vehicle.Name, series.Components[series.ComponentOf(job)], job.Date, gap, null)] : []);
                    }
                }
            }
        }

        return Of(fleet, found, expected);
    }

    /// <summary>A fault that is found during a visit is the visit's merit, and is not counted.</summary>
    public static Recurrences AfterVisits(IEnumerable<SeriesTrack> fleet)
    {
        var (found, expected) = (new List<Recurrence>(), 0.0);
        foreach (var series in fleet)
        {
            var (from, end) = (SeriesTrack.Day(series.End.AddYears(-1)), SeriesTrack.Day(series.End));
            var (failures, near, running) = (0, 0.0, 0.0);
            foreach (var vehicle in series.Vehicles)
            {
                running += vehicle.DaysWatched(from, end);
                var (level, left) = (-1, from);
                foreach (var job in vehicle.Between(from, end))
                {
                    if (job.IsVisit)
                    {
                        // With a date and no hours, the visit is taken to fill its day.
                        var leaves = Math.Min(end, Math.Max(VehicleTrack.EndOf(job), job.Day == Math.Floor(job.Day) ? job.Day + 1 : 0));
                        near += level < 0 ? 0 : Math.Clamp(job.Day - left, 0, AfterVisitDays);
                        running -= Math.Max(0, leaves - Math.Max(left, job.Day));
                        (level, left) = (job.Level, Math.Max(left, leaves));
                    }
                    else if (job.Event == WorkEvent.Failure && job.Day >= left)
                    {
                        failures++;
                        if (level >= 0 && job.Day - left < AfterVisitDays)
                        {
                            found.Add(
                                new(vehicle.Name, series.Components[series.ComponentOf(job)], job.Date, job.Day - left, series.Levels[level].Name)
                            );
                        }
                    }
                }

                near += level < 0 ? 0 : Math.Clamp(vehicle.LastDay - left, 0, AfterVisitDays);
            }

            expected += running > 0 ? failures * near / running : 0;
        }

        return Of(fleet, found, expected);
    }

    private static Recurrences Of(IEnumerable<SeriesTrack> fleet, List<Recurrence> found, double expected)
    {
        var month = fleet.FirstOrDefault()?.End.AddMonths(-1).ToDateTime(default);
        return new(found.Count, expected, [.. found.Where(failure => failure.Date >= month).OrderByDescending(failure => failure.Date)]);
    }
}
