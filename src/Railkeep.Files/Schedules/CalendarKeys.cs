using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Text;
using Railkeep.Scheduling;

namespace Railkeep.Files.Schedules;

/// <summary>The schedule's dated exceptions: holidays, closures, pinned visits and changes in traffic.</summary>
internal static class CalendarKeys
{
    private static readonly Key<IReadOnlyList<DateTime>> Holidays =
        Key.ListOf(Key.Parsed("holidays", $"Days on which no shop works. A vehicle in a bay stays there.", DateText.Typed)).Labelled($"Holidays");
    private static readonly Key<string> Shop = Key.Text("shop", $"The shop's name.", required: true).Labelled($"Shop").Naming("shops");
    private static readonly Key<int> Bay = Key.Whole("bay", $"One bay's number, from 1.", Bound.Count).Labelled($"Bay");
    private static readonly Key<DateTime> From = Key.Parsed("from", $"The first day.", DateText.Typed, required: true).Labelled($"First day");
    private static readonly Key<DateTime> To = Key.Parsed("to", $"The last day; the first by default.", DateText.Typed).Labelled($"Last day");
    private static readonly Key<IReadOnlyList<Section>> Closures = Key.List(
        "closures",
        $"Days on which a bay, or a whole shop, must stand empty.",
        Shop,
        Bay,
        From,
        To
    ).Labelled($"Closures");

    private static readonly Key<string> Vehicle = Key.Text("vehicle", $"As in the roster.", required: true).Labelled($"Vehicle");
    private static readonly Key<string> Level = Key.Text("level", $"The level of the visit.", required: true).Labelled($"Level").Naming("levels");
    private static readonly Key<DateTime> Start =
        Key.Parsed("start", $"A day, or a day and time. It may be before the schedule's start.", DateText.Typed, required: true)
            .Labelled($"Start of the visit");
    private static readonly Key<IReadOnlyList<Section>> Pinned = Key.List(
        "pinned",
        $"Visits whose time is settled, or that have already begun.",
        Vehicle,
        Level,
        Start,
        Bay
    ).Labelled($"Pinned visits");

    private static readonly Key<int> Required =
        Key.Whole("required", $"The vehicles that traffic needs on these days.", Bound.CountOrZero, required: true).Labelled($"Vehicles required");
    private static readonly Key<string> Series = Key.Text("series", $"The series, where the study has several.").Labelled($"Series");
    private static readonly Key<IReadOnlyList<Section>> Traffic = Key.List(
        "traffic",
        $"Days on which traffic needs another number of vehicles.",
        From,
        To,
        Required,
        Series
    ).Labelled($"Changes in traffic");

    public static IReadOnlyList<Key> Keys { get; } = [Holidays, Closures, Pinned, Traffic];

    public static ScheduleRequest Apply(Section schedule, ScheduleRequest request) =>
        request with
        {
            Holidays = [.. schedule.Get(Holidays, []).Select(DateOnly.FromDateTime)],
            Closures =
            [
                .. schedule
                    .Get(Closures, [])
                    .Select(closure => new Closure(
                        Named(closure, Shop, request.Study.Shops, shop => shop.Name).Name,
                        closure.Get(From),
                        Until(closure),
                        closure.Find(Bay)
                    )
                    {
                        Place = closure.Place,
                    }),
            ],
            Pinned = [.. schedule.Get(Pinned, []).Select(pin => ReadPin(pin, request))],
            Traffic = [.. schedule.Get(Traffic, []).Select(period => ReadTraffic(period, request))],
        };

    // A day without a time is included whole.
    private static DateTime Until(Section period)
    {
        var last = period.Get(To, period.Get(From).Date);
        var until = last == last.Date ? last.AddDays(1) : last;
        return until > period.Get(From) ? until : throw period.Fault(To, $"This period ends before it begins. Correct its dates.");
    }

    private static PinnedVisit ReadPin(Section pin, ScheduleRequest request)
    {
        var vehicle = Named(pin, Vehicle, request.Roster, one => one.Name);
        var level = Named(pin, Level, request.Study.Series.First(series => series.Name == vehicle.Series).Cycle.Levels, one => one.Name);
        return new PinnedVisit(vehicle.Name, level.Name, pin.Get(Start), pin.Find(Bay)) { Place = pin.Place };
    }

    private static TrafficPeriod ReadTraffic(Section period, ScheduleRequest request)
    {
        var all = request.Study.Series;
        var series = !period.Has(Series) && all is [var only] ? only : Named(period, Series, all, one => one.Name);
        var vehicles = ScheduleProblem.VehiclesOf(series, request.Roster);
        return period.Get(Required) <= vehicles
            ? new TrafficPeriod(
                series.Name,
                DateOnly.FromDateTime(period.Get(From)),
                DateOnly.FromDateTime(Until(period).AddTicks(-1)),
                period.Get(Required)
            )
            : throw period.Fault(Required, $"The series has only {vehicles:vehicle|vehicles}. Give that number or less.");
    }

    private static T Named<T>(Section section, Key<string> key, IEnumerable<T> items, Func<T, string> name)
        where T : class => ProblemRules.Named(items, name, section.Get(key), section.PlaceOf(key), StringComparison.OrdinalIgnoreCase);
}
