using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Files;
using Railkeep.Files.Schedules;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Planning;
using Railkeep.Reports.Status;
using Railkeep.Reports.Translations;
using Railkeep.Scheduling;
using Railkeep.Status;

namespace Railkeep.Commands.Status;

internal sealed class StatusCommand() : Verb("status")
{
    /// <summary>Schedules that ended longer ago are not read: a visit that they missed is overdue by now, and shows as that.</summary>
    private const int MonthsOfSchedules = 3;

    public static Field<string> Vehicle { get; } = Field.Text("vehicle", $"Show this vehicle's history in place of the fleet's status.", "NAME");

    public override Message Summary => $"What is due, what was missed and what fails too often, as of the last day on record.";

    public override IReadOnlyList<Field> Fields => [StudyFields.Study, Vehicle];

    public override Answer Run(Request request)
    {
        var folder = request.Folder;
        var document = StudyFile.Open(folder, request.Get(StudyFields.Study));
        var (study, root) = StudyFile.ReadAsWritten(folder, document);
        Practice.Require(study, proposed: true);
        var start = StudyDates.HasRoster(document) ? StudyDates.Start(document) : null;
        var end =
            study.Adoptions!.EndOfRecords
            ?? start
            ?? throw new InputException(
                $"A status needs dates: a history with a date column, or a schedule with a roster and a start. Add one, or import the depot's exports.",
                new Place(document.Place.File)
            );
        foreach (var (place, words) in study.Series.SelectMany(series => series.History?.Log.Quality.Warnings() ?? []))
        {
            folder.Warn(place, words);
        }

        // A roster holds the user's corrections, but one of another day would be wrong by all that was run and done in between.
        var status = new DepotStatus(
            new StatusRequest(study, end, start == end ? FromRoster(root, study, folder) : FromLogs(study, end, folder), Scheduled(root, folder, end))
            {
                Mixed = [.. Languages.All.Select(language => Languages.Of(language.Code).Say($"Other faults"))],
                Vehicle = request.Find(Vehicle),
            }
        );
        return new Answer(
            status,
            () => status.History is { } history ? VehicleReport.Write(study, status.AsOf, history) : StatusReport.Write(study, status)
        )
        {
            Warnings = status.Warnings,
        };
    }

    private static List<Standing> FromRoster(Section root, Study study, InputFolder folder) =>
        [.. ScheduleSection.Read(root, study, folder, new(Proposed: true)).Roster.Select(vehicle => StandingOf(study, vehicle, int.MaxValue))];

    // A level of which the whole log has no visit, nor of any above it, may be recorded elsewhere.
    private static List<Standing> FromLogs(Study study, DateOnly end, InputFolder folder) =>
        [
            .. from series in study.Series
            where series.History?.Log is { Visits: > 0, LastDay: > 0 }
            let highest = series.History!.Log.Vehicles.Max(vehicle => vehicle.Orders.Max(order => order.Level))
            from vehicle in HistoryRoster.Read(folder, study with { Series = [series] }, end.ToDateTime(default))
            select StandingOf(study, vehicle, highest),
        ];

    private static Standing StandingOf(Study study, RosterVehicle vehicle, int highestKnown) =>
        new(
            vehicle.Name,
            Names.Find(study.Series, series => series.Name, vehicle.Series)!.Value,
            vehicle.UsagePerDay,
            [.. vehicle.UsageSince.Select((usage, k) => k <= highestKnown ? (usage, vehicle.DaysSince?[k] ?? 0) : ((double, double)?)null)]
        );

    // Each kept schedule is in force from its first day to the next one's.
    private static List<ScheduledVisit> Scheduled(Section root, InputFolder folder, DateOnly end)
    {
        var kept = KeptSchedules.Of(root);
        var starts = kept.Starts.Where(start => start < end).ToList();
        return
        [
            .. from period in starts.Zip(starts.Skip(1).Append(end), (start, next) => (Start: start, Next: next))
            where period.Next > end.AddMonths(-MonthsOfSchedules)
            from visit in kept.Read(folder, period.Start)
            where DateOnly.FromDateTime(visit.Start) < period.Next
            select new ScheduledVisit(visit.Vehicle, visit.Level, visit.Start),
        ];
    }
}
