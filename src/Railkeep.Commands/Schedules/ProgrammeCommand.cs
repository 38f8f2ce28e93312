using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Output;
using Railkeep.Files.Studies;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Schedules.Programmes;
using Railkeep.Scheduling.Programmes;
using static Railkeep.Commands.Schedules.ScheduleFields;

namespace Railkeep.Commands.Schedules;

internal sealed class ProgrammeCommand() : Verb("programme")
{
    public override Message Summary => $"The next twelve months: visits, the repair front, labour, exchange units and the budget.";

    public override IReadOnlyList<Field> Fields => [StudyFields.Study, StudyFields.Out, Cycle, Roster, Start, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Roster, SharedFields.Table);
        var (study, root) = StudyFile.Read(request.Folder, request.Get(StudyFields.Study));
        var proposed = request.Get(Cycle, ScheduleSection.IsProposed(root, study));
        var given = new ScheduleOverrides(
            proposed,
            request.Has(Roster) ? request.Source(Roster) : null,
            request.Has(Start) ? request.Get(Start) : null
        );
        var programme = YearPlanner.Plan(
            ScheduleSection.Read(root, study, request.Folder, given),
            ScheduleSection.ReadOperations(root, study, request.Folder, null),
            CrewsSection.Read(root),
            request.Cancellation
        );
        var tables = new ProgrammeTables(programme, new Units(study.Unit, study.Currency));
        OutputFile File(string kind, byte[] content) =>
            new(Path.Combine(request.Get(StudyFields.Out, StudyFields.UsualOut), "programme." + kind), content);
        return new Answer(programme, () => ProgrammeReport.Write(study.Name, tables, proposed))
        {
            MoreJson = [new { Cycle = proposed ? "proposed" : "current" }],
            Warnings = [.. programme.Cautions, .. programme.Warnings],
            Files = rendering => [File("html", rendering.Html), File("xlsx", rendering.Workbook(tables.Sheets)), File("json", rendering.Json)],
        };
    }
}
