using Railkeep.Commands.Verbs;
using Railkeep.Files.Output;
using Railkeep.Files.Studies;
using Railkeep.Planning;
using Railkeep.Reports.Html;
using Railkeep.Reports.Planning;

namespace Railkeep.Commands.Planning;

internal sealed class PlanCommand() : Verb("plan")
{
    private static readonly Field<bool> Quick = Field.Flag(
        "quick",
        $"Leave out the uncertainty, the scenarios and the simulation. The decision is the same."
    );

    public override Message Summary => $"From a study to a costed plan: the cycle, work lists, bays and spares.";

    public override IReadOnlyList<Field> Fields =>
        [StudyFields.Study, StudyFields.Out, Quick, .. Adopting.Fields, StudyFields.Seed, StudyFields.Threads];

    public override Answer Run(Request request)
    {
        var checksums = request.Folder.Checksums = [];
        var document = StudyFile.Open(request.Folder, request.Get(StudyFields.Study));
        var study = StudyFile.Read(request.Folder, document).Study;
        request.Exclude(Quick, Adopting.Trial);
        var adopting = new Adopting(request, study, document);
        study = study with
        {
            Simulation = study.Simulation with
            {
                Seed = request.Get(StudyFields.Seed, study.Simulation.Seed),
                Threads = request.Find(StudyFields.Threads),
            },
        };
        Capacity CapacityOf(Plan decided) => Capacity.Of(study, decided, request.Cancellation);
        var quick = request.Has(Quick) ? Planner.Optimize(study, request.Cancellation) : null;
        var (plan, capacity) = quick is null
            ? Planner.Plan(study, CapacityOf, request.Progress($"Planning"), request.Cancellation)
            : (quick, CapacityOf(quick));
        var watches = FailureWatch.Of(study, plan);
        var folder = request.Get(StudyFields.Out, StudyFields.UsualOut);
        var json = PlanFile.Layout(study, plan);
        var adopted = adopting.Of(plan, checksums);
        return new Answer(json[0], () => AdoptionWords.AddTo(PlanReport.Write(study, plan, capacity, watches, Filing.Today), study, adopted))
        {
            Commit = adopted.Count == 0 ? null : () => [AdoptionFile.Add(document.Place.File, study.Adoptions!, adopted)],
            MoreJson =
            [
                .. json.Skip(1),
                new
                {
                    plan.Records,
                    Capacity = capacity,
                    Monitoring = watches,
                    Adopted = adopted,
                },
            ],
            Warnings = plan.Warnings,
            Files = rendering =>
                Write(rendering, study, plan, watches, checksums).Select(file => file with { Path = Path.Combine(folder, file.Path) }),
        };
    }

    private static List<OutputFile> Write(
        Rendering rendering,
        Study study,
        Plan plan,
        IReadOnlyList<FailureWatch> watches,
        OrderedDictionary<string, string> checksums
    )
    {
        // The workbook is made beside the pages.
        var report = rendering.Document;
        var workbook = Task.Run(() => rendering.Workbook(PlanSheets.Of(study, plan, watches, report)));
        List<OutputFile> files = [new("report.html", rendering.Html)];
        if (plan.Advice is not null)
        {
            // The study is read first, and the other files are named from its folder.
            var home = Path.GetDirectoryName(checksums.GetAt(0).Key)!;
            var inputs = checksums.Select(file => (Path.GetRelativePath(home, file.Key).Replace('\\', '/'), file.Value));
            files.Add(new("justification.html", HtmlReport.Write(new Justification(study, plan, watches).Write(report, inputs), rendering.Language)));
        }

        var json = rendering.Json;
        return [.. files, new("plan.xlsx", workbook.Result), new("plan.json", json)];
    }
}
