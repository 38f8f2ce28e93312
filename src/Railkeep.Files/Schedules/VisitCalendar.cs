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
    private static readonly DateTime RevisionEpoch = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static byte[] Write(Schedule schedule, Language language, TimeProvider? clock = null)
    {
        var calendar = new Calendar();

        // A calendar keeps the event with the higher SEQUENCE. A run need not know of the runs before it, so only the clock can put them in order.
        var now = (clock ?? TimeProvider.System).GetUtcNow().UtcDateTime;
        var (stamp, revision) = (new CalDateTime(now, CalDateTime.UtcTzId), (int)Math.Clamp((now - RevisionEpoch).TotalSeconds, 0, int.MaxValue));
        string Say(Message words) => string.Concat(language.Say(words).Select(Printable.Of));
        var dropped = (schedule.Changes?.Dropped ?? []).Select(old => (old with { Revision = old.Revision + 1 }, EventStatus.Cancelled));
        foreach (var (visit, status) in schedule.Visits.Select(visit => (visit, EventStatus.Confirmed)).Concat(dropped))
        {
            calendar.Events.Add(
                new CalendarEvent
                {
                    Uid = Uri.EscapeDataString(visit.Id) + "@railkeep",
                    Sequence = Math.Max(revision, visit.Revision),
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

        // RFC 5545 wants at least one component, and a time zone shows nothing in a calendar.
        if (calendar.Events.Count == 0)
        {
            var (zone, rule) = (new CalendarComponent("VTIMEZONE"), new CalendarComponent("STANDARD"));
            zone.AddProperty("TZID", CalDateTime.UtcTzId);
            rule.AddProperty(new CalendarProperty("DTSTART", new CalDateTime(1970, 1, 1, 0, 0, 0)));
            rule.AddProperty(new CalendarProperty("TZOFFSETFROM", new UtcOffset(TimeSpan.Zero)));
            rule.AddProperty(new CalendarProperty("TZOFFSETTO", new UtcOffset(TimeSpan.Zero)));
            zone.Children.Add(rule);
            calendar.Children.Add(zone);
        }

        return Encoding.UTF8.GetBytes(new CalendarSerializer().SerializeToString(calendar)!);
    }
}
