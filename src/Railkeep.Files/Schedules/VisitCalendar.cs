using System.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Railkeep.Messages;
using Railkeep.Scheduling;

namespace Railkeep.Files.Schedules;

/// <summary>
/// The visits as iCalendar events in the depot's own time. Importing a replanned file moves the old events, and cancels those that were
/// dropped.
/// </summary>
internal static class VisitCalendar
{
    public static byte[] Write(Schedule schedule, Language language)
    {
        var calendar = new Calendar();

        // Stamped with the schedule's start and not the clock, so that one schedule always gives one file.
        var stamp = new CalDateTime(schedule.Start.ToDateTime(TimeOnly.MinValue), CalDateTime.UtcTzId);
        string Say(Message words) => string.Concat(language.Say(words).Select(c => char.IsControl(c) ? ' ' : c));
        var dropped = (schedule.Changes?.Dropped ?? []).Select(old => (old with { Revision = old.Revision + 1 }, EventStatus.Cancelled));
        foreach (var (visit, status) in schedule.Visits.Select(visit => (visit, EventStatus.Confirmed)).Concat(dropped))
        {
            calendar.Events.Add(
                new CalendarEvent
                {
                    Uid = Uri.EscapeDataString(visit.Id) + "@railkeep",
                    Sequence = visit.Revision,
                    DtStamp = stamp,
                    Start = new CalDateTime(visit.Start),
                    End = visit.End > visit.Start ? new CalDateTime(visit.End) : null,
                    Status = status,
                    Summary = Say($"{visit.Vehicle}: {visit.Level}"),
                    Location = visit.Shop is null ? null : Say($"{visit.Shop}, bay {visit.Bay}"),
                    Description = visit.Due is null ? null : Say($"Falls due {visit.Due}."),
                }
            );
        }

        return Encoding.UTF8.GetBytes(new CalendarSerializer().SerializeToString(calendar)!);
    }
}
