using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Output;
using Railkeep.Files.Schedules;
using Railkeep.Files.Studies;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Schedules;
using Railkeep.Scheduling;

namespace Railkeep.Commands.Schedules;

internal sealed class ScheduleCommand() : Verb("schedule")
{
    private static readonly Field<bool> Cycle = Field.Choice(
        "cycle",
        $"Whose cycle and bays apply, in place of the study's choice.",
        ScheduleSection.Cycles
    );
    private static readonly Field<string> Roster = Field.File("roster", $"A roster in place of the study's.");
    private static readonly Field<DateTime> Start = new("start", $"The first day, in place of the study's.", "DATE", DateText.Typed);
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
        var problem = ScheduleSection.Read(root, study, request.Folder, given).Pose(request.Cancellation);
        var seconds = request.Get(TimeLimit, ScheduleSection.Seconds(root));
        var schedule = Scheduler.Solve(problem, seconds, request.Get(StudyFields.Seed, 1), request.Progress($"Scheduling"), request.Cancellation);
        var units = new Units(study.Unit, study.Currency);
        return new Answer(schedule, () => ScheduleReport.Write(study.Name, problem, schedule, proposed, units) with { Imprint = Filing.Today })
        {
            MoreJson = [new { Cycle = proposed ? "proposed" : "current" }],
            Warnings = schedule.Warnings,
            Files = rendering =>
                Write(rendering, schedule, ScheduleTables.Sheets(problem, schedule, units), request.Get(StudyFields.Out, StudyFields.UsualOut)),
        };
    }

    private static OutputFile[] Write(Rendering rendering, Schedule schedule, IEnumerable<Grid> sheets, string folder)
    {
        var workbook = Task.Run(() => rendering.Workbook(sheets));
        OutputFile File(string kind, byte[] content) => new(Path.Combine(folder, "schedule." + kind), content);
        return
        [
            File("html", rendering.Html),
            File("csv", VisitTable.Write(schedule.Visits)),
            File("ics", VisitCalendar.Write(schedule, rendering.Language)),
            File("json", rendering.Json),
            File("xlsx", workbook.Result),
        ];
    }
}
