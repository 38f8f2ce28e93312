using Railkeep.Commands.Verbs;
using Railkeep.Files.Output;
using Railkeep.Files.Studies;
using Railkeep.Planning;
using Railkeep.Reports.Planning;

namespace Railkeep.Commands.Planning;

internal sealed class PlanCommand() : Verb("plan")
{
    private static readonly Field<bool> Quick = Field.Flag(
        "quick",
        $"Leave out the uncertainty, the scenarios and the simulation. The decision is the same."
    );

    public override Message Summary => $"From a study to a costed plan: the cycle, work lists, bays and spares.";

    public override IReadOnlyList<Field> Fields => [StudyFields.Study, StudyFields.Out, Quick, StudyFields.Seed, StudyFields.Threads];

    public override Answer Run(Request request)
    {
        var study = StudyFile.Read(request.Folder, request.Get(StudyFields.Study)).Study;
        study = study with
        {
            Simulation = study.Simulation with
            {
                Seed = request.Get(StudyFields.Seed, study.Simulation.Seed),
                Threads = request.Find(StudyFields.Threads),
            },
        };
        var plan = request.Has(Quick)
            ? Planner.Optimize(study, request.Cancellation)
            : Planner.Plan(study, request.Progress($"Planning"), request.Cancellation);
        var capacity = Capacity.Of(study, plan, request.Cancellation);
        var json = PlanFile.Layout(study, plan);
        return new Answer(json[0], () => PlanReport.Write(study, plan, capacity))
        {
            MoreJson = [.. json.Skip(1), new { Capacity = capacity }],
            Warnings = plan.Warnings,
            Files = rendering => Write(rendering, study, plan, request.Get(StudyFields.Out, StudyFields.UsualOut)),
        };
    }

    private static OutputFile[] Write(Rendering rendering, Study study, Plan plan, string folder)
    {
        // The workbook's library is slow to start, so it works beside the page's.
        var report = rendering.Document;
        var workbook = Task.Run(() => rendering.Workbook(PlanSheets.Of(study, plan, report)));
        var (page, json) = (rendering.Html, rendering.Json);
        return
        [
            new(Path.Combine(folder, "report.html"), page),
            new(Path.Combine(folder, "plan.xlsx"), workbook.Result),
            new(Path.Combine(folder, "plan.json"), json),
        ];
    }
}
