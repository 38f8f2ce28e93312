using Railkeep.Cards;
using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Files;
using Railkeep.Files.Output;
using Railkeep.Files.Schedules;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Planning;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Schedules;
using Railkeep.Scheduling;
using static Railkeep.Commands.Schedules.ScheduleFields;

namespace Railkeep.Commands.Schedules;

internal sealed class ScheduleCommand() : Verb("schedule")
{
    private static readonly Field<int> Days = Field.Whole("days", $"The horizon, in place of the study's.", ScheduleProblem.Horizons);
    private static readonly Field<string> Previous = Field.File(
        "previous",
        $"The schedule.csv to replan from. Few visits move, and they keep their identifiers."
    );
    private static readonly Field<double> TimeLimit = Field.Number("time-limit", $"The most seconds to search; 10 by default.", Scheduler.TimeLimits);

    public override Message Summary => $"From a roster to dates and bays, with Gantt charts, a workbook and a calendar.";

    public override IReadOnlyList<Field> Fields =>
        [StudyFields.Study, StudyFields.Out, Cycle, Roster, Start, Days, Previous, TimeLimit, StudyFields.Seed, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Roster, SharedFields.Table);
        var (study, root) = StudyFile.Read(request.Folder, request.Get(StudyFields.Study));
        var proposed = request.Get(Cycle, ScheduleSection.IsProposed(root, study));
        var given = new ScheduleOverrides(
            proposed,
            request.Has(Roster) ? request.Source(Roster) : null,
            request.Has(Start) ? request.Get(Start) : null,
            request.Find(Days),
            request.Has(Previous) ? new TableSource(request.Get(Previous)) : null
        );
        var asked = ScheduleSection.Read(root, study, request.Folder, given);
        var practice = Practice.Of(study, proposed, request.Cancellation);
        var (problem, seed) = (asked.Pose(practice), request.Get(StudyFields.Seed, 1));
        var seconds = request.Get(TimeLimit, ScheduleSection.Seconds(root));
        var sets = Cards(root, study, practice, request.Folder);

        // The kept files are read to be replaced, so they are not among the inputs that no output may touch.
        List<string> inputs = [.. request.Folder.FilesRead];
        var (kept, digest) = (KeptSchedules.Of(root), asked.IsFromRecords ? KeptSchedules.Digest(problem, seconds, seed) : "");
        if (asked is { IsFromRecords: true, NamesPrevious: false } && proposed == ScheduleSection.IsProposed(root, study))
        {
            problem = problem with { Previous = kept.Previous(request.Folder, problem.Start, digest) };
        }

        var schedule = Scheduler.Solve(problem, seconds, seed, request.Progress($"Scheduling"), request.Cancellation);
        var units = new Units(study.Unit, study.Currency);
        List<Message> queries = [.. RosterAge.Warnings(problem, asked.RosterDay)];
        Message[] unkept = asked is { IsFromRecords: true, IsWhatIf: true }
            ? [$"This schedule is not kept in the study, since its first day, roster or cycle is not the study's own."]
            : [];
        Document Report() =>
            ScheduleReport.Write(study.Name, problem, schedule, proposed, units) is var report && queries.Count > 0
                ? report with { Imprint = Filing.Today, Cautions = [.. queries, .. report.Cautions], IsAdverse = true }
                : report with { Imprint = Filing.Today };
        return new Answer(schedule, Report)
        {
            MoreJson = [new { Cycle = proposed ? "proposed" : "current" }],
            Warnings = [.. queries, .. schedule.Warnings, .. unkept, .. CardsReport.Drafts(sets), .. Printout.Warnings(problem, schedule)],
            Files = rendering =>
                Write(
                    rendering,
                    new Printout(study.Name, Filing.Today, problem, schedule, units, rendering.Language),
                    sets,
                    request.Get(StudyFields.Out, StudyFields.UsualOut)
                ),
            Commit = asked is { IsFromRecords: true, IsWhatIf: false } ? () => [kept.Keep(problem, schedule, digest, inputs)] : null,
        };
    }

    // The dates do not depend on the operations, so a fault among them does not cost the user the schedule.
    private static List<CardSet> Cards(Section root, Study study, Practice practice, InputFolder folder)
    {
        try
        {
            return CardSet.Of(study, practice, ScheduleSection.ReadOperations(root, study, folder, null));
        }
        catch (InputException)
        {
            folder.Warn(new Place(root.Place.File), $"The table of operations cannot be read, so there are no work orders. Check the study to see why.");
            return [];
        }
    }

    private static OutputFile[] Write(Rendering rendering, Printout printout, List<CardSet> sets, string folder)
    {
        var (problem, schedule) = (printout.Problem, printout.Schedule);
        var sheets = ScheduleTables.Sheets(problem, schedule, printout.Units);
        var workbook = Task.Run(() => rendering.Workbook(sheets));
        OutputFile File(string name, byte[] content) => new(Path.Combine(folder, name), content);
        return
        [
            File("schedule.html", rendering.Html),
            File("wall-chart.html", printout.WallChart()),
            File("work-orders.html", printout.WorkOrders(sets.Count == 0 ? [] : VisitOrder.Of(problem, schedule, sets))),
            File("schedule.csv", VisitTable.Write(schedule.Visits)),
            File("schedule.ics", VisitCalendar.Write(schedule, rendering.Language)),
            File("schedule.json", rendering.Json),
            File("schedule.xlsx", workbook.Result),
        ];
    }
}
