using Railkeep.Records;

namespace Railkeep.Status;

internal enum VisitOutcome
{
    Done,
    Late,
    Missed,

    /// <summary>Its day was so lately that its order may not be closed yet.</summary>
    Open,
}

/// <summary>A visit that a schedule asked for, and what became of it.</summary>
internal sealed record ScheduledVisit(string Vehicle, string Level, DateTime Start)
{
    /// <summary>A visit that begins within this many days of its date is on time.</summary>
    public const int GraceDays = 3;

    public VisitOutcome Outcome { get; private init; }

    /// <summary>The start of the visit on record that answers it.</summary>
    public DateTime? Done { get; private init; }

    /// <summary>True for a missed visit that has not been made up, and is due.</summary>
    public bool NeedsAction { get; private init; }

    /// <summary>
    /// Each visit on record answers one scheduled visit of its level or below: the heaviest first, and then the nearest. It must lie within
    /// half an interval of the date, or it is the next visit and not this one.
    /// </summary>
    public static IEnumerable<ScheduledVisit> Judge(
        SeriesTrack series,
        VehicleTrack vehicle,
        IEnumerable<ScheduledVisit> asked,
        IEnumerable<DueVisit> due
    )
    {
        var end = SeriesTrack.Day(series.End);
        var visits = asked
            .Select(visit =>
                (Visit: visit, Day: WorkOrder.DayOf(visit.Start), Level: Names.Find(series.Levels, level => level.Name, visit.Level) ?? -1)
            )
            .Where(visit => visit.Level >= 0 && visit.Day < end)
            .ToList();
        double Reach(int level) =>
            series.RuleOn(series.End, level) is var rule
                ? Math.Max(GraceDays, Math.Min(rule.Usage / vehicle.Pace ?? double.PositiveInfinity, rule.Days ?? double.PositiveInfinity) / 2)
                : 0;
        var pairs = visits
            .Index()
            .SelectMany(asked =>
                vehicle
                    .Between(asked.Item.Day - Reach(asked.Item.Level), asked.Item.Day + Reach(asked.Item.Level))
                    .ToArray()
                    .Where(job => job.Level >= asked.Item.Level)
                    .Select(job => (asked.Index, Job: job, Order: (-asked.Item.Level, Math.Abs(job.Day - asked.Item.Day))))
            );
        Dictionary<int, WorkOrder> answers = [];
        foreach (var (index, job, _) in pairs.OrderBy(pair => pair.Order))
        {
            if (!answers.ContainsValue(job))
            {
                answers.TryAdd(index, job);
            }
        }

        foreach (var (index, (visit, day, level)) in visits.Index())
        {
            var own = due.FirstOrDefault(one => one.Rank == level);
            if (answers.TryGetValue(index, out var job))
            {
                yield return visit with
                {
                    Done = job.Date,
                    Outcome = Math.Floor(job.Day) - Math.Floor(day) > GraceDays ? VisitOutcome.Late : VisitOutcome.Done,
                };
            }
            else if (own is not { IsOnTrial: true, Remaining: >= 0 })
            {
                var isMissed = end - Math.Floor(day) > GraceDays + 1;
                yield return visit with
                {
                    Outcome = isMissed ? VisitOutcome.Missed : VisitOutcome.Open,
                    NeedsAction = isMissed && own is { IsSoon: true } && vehicle.Since(level, end).Days > end - day,
                };
            }
        }
    }
}
