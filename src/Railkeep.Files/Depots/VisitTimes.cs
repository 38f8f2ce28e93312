using MathNet.Numerics.Statistics;
using Railkeep.Depots;
using Railkeep.Files.Tables;
using Railkeep.Records;

namespace Railkeep.Files.Depots;

/// <summary>
/// Holds each visit's times against the rest of a depot's log. One mistyped year would fill a bay for good, or empty the depot for months.
/// </summary>
internal sealed class VisitTimes(IReadOnlyList<DepotVisit> visits, InputFolder folder)
{
    // A stay is out of all proportion at this many times one of the longer ones. It is mended at most of a year, and named at most of a month.
    private const double MostRatio = 10;
    private const double LongShare = 0.95;
    private const double YearHours = 300 * 24;
    private const double MonthHours = 25 * 24;

    private readonly SoundDays days = SoundDays.Of(visits.Select(visit => WorkOrder.DayOf(visit.Arrived)));
    private readonly double longStay = visits.Select(Stay).Where(hours => hours is > 0 and < YearHours).Quantile(LongShare);

    /// <summary>The visit, mended if need be; null where it is left out.</summary>
    public DepotVisit? Mend(DepotVisit written, Row row)
    {
        var visit = written;
        if (visit.Finished is { } end && SoundDays.IsPlaceholder(WorkOrder.DayOf(end)) && !SoundDays.IsPlaceholder(WorkOrder.DayOf(visit.Arrived)))
        {
            folder.Warn(row.Place(), days.Complaint(WorkOrder.DayOf(end), $"The job is taken as not finished."));
            visit = visit with
            {
                Started = visit.Started is { } start && !SoundDays.IsPlaceholder(WorkOrder.DayOf(start)) ? start : null,
                Finished = null,
            };
        }

        var longest = Math.Max(Math.Abs(visit.WaitHours ?? 0), Math.Abs(visit.BayHours ?? 0));
        if (longest > Math.Max(YearHours, Math.Min(Year.Hours - MonthHours, MostRatio * longStay)) && longStay < YearHours / 2)
        {
            return InOneYear(visit, row)
                ?? LeaveOut(row, $"The times of this visit lie {longest / 24:day|days} apart. The row is left out; check its dates.");
        }

        if (days.Excludes(WorkOrder.DayOf(visit.Arrived)))
        {
            return LeaveOut(row, days.Complaint(WorkOrder.DayOf(visit.Arrived), $"The row is left out."));
        }

        if (Stay(visit) > Math.Max(MonthHours, MostRatio * longStay))
        {
            folder.Warn(
                row.Place(),
                $"This visit lasts {Stay(visit) / 24:day|days}, far longer than the others. It is used as it stands; check its dates."
            );
        }

        return visit;
    }

    private static double Stay(DepotVisit visit) => (visit.WaitHours ?? 0) + (visit.BayHours ?? 0);

    // The same visit with every time moved by whole years to the nearest of one that lies inside the log.
    private DepotVisit? InOneYear(DepotVisit visit, Row row)
    {
        List<DateTime> times = [.. ((DateTime?[])[visit.Arrived, visit.Started, visit.Finished]).OfType<DateTime>()];
        if (times.Exists(time => SoundDays.IsPlaceholder(WorkOrder.DayOf(time))))
        {
            return null;
        }

        static int YearsTo(DateTime anchor, DateTime time) => (int)Math.Round((anchor - time).TotalDays / Year.Days);
        foreach (var anchor in times.OrderByDescending(anchor => times.Count(time => YearsTo(anchor, time) == 0)))
        {
            DateTime? Near(DateTime? time) => time?.AddYears(YearsTo(anchor, time.Value));
            var meant = new DepotVisit(Near(visit.Arrived)!.Value, Near(visit.Started), Near(visit.Finished), visit.Kind);
            if (!(meant.WaitHours < 0 || meant.BayHours < 0 || Stay(meant) > MostRatio * longStay || days.Excludes(WorkOrder.DayOf(meant.Arrived))))
            {
                var slip = times.Find(time => Near(time) != time);
                folder.Warn(
                    row.Place(),
                    $"The date {slip:day} does not go with the visit's other times, and is taken as {Near(slip):day}. Check its year."
                );
                return meant;
            }
        }

        return null;
    }

    private DepotVisit? LeaveOut(Row row, Message words)
    {
        folder.Warn(row.Place(), words);
        return null;
    }
}
