using Railkeep.Commands.Verbs;
using Railkeep.Files.Studies;
using Railkeep.Planning;
using Railkeep.Reports.Planning;
using Railkeep.Simulation;

namespace Railkeep.Commands.Planning;

internal sealed class SimulateCommand() : Verb("simulate")
{
    private const string Plans = "proposed|current|FILE";

    private static readonly Field<string> Plan = Field.Text("plan", $"The proposed plan (the default), today's, or a saved plan.json.", Plans);
    private static readonly Field<string> Against = Field.Text(
        "against",
        $"A second plan, run on the same random numbers to show the saving.",
        Plans
    );
    private static readonly Field<double> Years = Field.Number("years", $"Of each replication; 10 by default.", SimulationSettings.Horizons);
    private static readonly Field<int> Replications = Field.Whole(
        "replications",
        $"By default as many as suit the fleet's size.",
        Bound.WholeBetween(1, 10_000)
    );

    public override Message Summary => $"Run a plan through the years, vehicle by vehicle and part by part.";

    public override IReadOnlyList<Field> Fields => [StudyFields.Study, Plan, Against, Years, Replications, StudyFields.Seed, StudyFields.Threads];

    public override Answer Run(Request request)
    {
        var study = StudyFile.Read(request.Folder, request.Get(StudyFields.Study)).Study;
        if (study.Series.Count == 0)
        {
            throw new InputException(
                $"The study has no fleet to simulate. Give it a fleet, components and levels.",
                new Place(request.Get(StudyFields.Study))
            );
        }

        var settings = new SimulationSettings
        {
            Years = request.Get(Years, study.Simulation.Years),
            Replications = request.Find(Replications) ?? study.Simulation.Replications,
            Seed = request.Get(StudyFields.Seed, study.Simulation.Seed),
            Threads = request.Find(StudyFields.Threads),
        };
        var run = PlanSimulation.Of(
            study,
            Choose(request.Get(Plan, "proposed"), study, request),
            request.Find(Against) is { } which ? Choose(which, study, request) : null,
            settings,
            () => request.Progress($"Simulating"),
            request.Cancellation
        );
        return new Answer(run.Simulated, () => SimulationReport.Write(study, run))
        {
            MoreJson =
            [
                new
                {
                    run.Against,
                    run.AnnualSaving,
                    Course = run.Simulated.Series.Select(Course),
                    Computed = run.Computed is { } computed
                        ? new
                        {
                            computed.AnnualCost,
                            computed.Fleet,
                            computed.Shops,
                        }
                        : null,
                },
            ],
            Warnings = run.Warnings,
        };
    }

    private static object Course(SimulatedSeries series) =>
        new
        {
            series.Name,
            Years = series.Course.Select(point => point.Year),
            Available = series.Course.Select(point => point.Available.Mean),
        };

    private static NamedPlan Choose(string which, Study study, Request request) =>
        which switch
        {
            "proposed" => NamedPlan.Proposed(study, request.Cancellation),
            "current" => InputException.At(new Place(request.Get(StudyFields.Study)), () => NamedPlan.Today(study, request.Cancellation)),
            _ => new NamedPlan($"{Path.GetFileName(which)}", PlanFile.Read(request.Folder, which, study)),
        };
}
