using Railkeep.Commands.Verbs;
using Railkeep.Files.Studies;
using Railkeep.Planning;
using Railkeep.Planning.Search;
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
        var today = Baseline.Of(study, request.Cancellation);
        var model = new PlanModel(study, today.Bases);
        var (name, decision) = Choose(request.Get(Plan, "proposed"), study, today, request);
        var other = request.Find(Against) is { } which ? Choose(which, study, today, request) : default;
        var simulated = SimulationCheck.Run(model, decision, settings, request.Progress($"Simulating"), request.Cancellation);
        var against = other.Decision is null
            ? null
            : SimulationCheck.Run(
                model,
                other.Decision,
                settings with
                {
                    Replications = simulated.Replications,
                },
                request.Progress($"Simulating"),
                request.Cancellation
            );

        var changes = study.Series.SelectMany(series => series.Fleet.Traffic).ToLookup(change => change.AfterYears < settings.Years);
        var computed = Arrangements.KeepsUp(model, decision) && !changes[true].Any() ? Arrangements.Describe(model, decision) : null;
        var saving = against?.CostAbove(simulated);
        return new Answer(simulated, () => SimulationReport.Write(study, name, simulated, computed, saving is null ? null : (other.Name, saving)))
        {
            MoreJson =
            [
                new
                {
                    Against = against,
                    AnnualSaving = saving,
                    Course = simulated.Series.Select(Course),
                },
            ],
            Warnings =
            [
                .. SimulationCheck.Cautions(computed, simulated),
                .. new[] { (Name: name, Decision: decision), other }
                    .Where(plan => plan.Decision is not null)
                    .SelectMany(plan => PlanCautions.OfGiven(model, plan.Decision).Select(caution => (Message)$"{plan.Name}: {caution}")),
                .. changes[false]
                    .Select(change =>
                        (Message)$"The change of traffic after {change.AfterYears:year|years} comes too late for this run. Raise --years to see it."
                    ),
            ],
        };
    }

    private static object Course(SimulatedSeries series) =>
        new
        {
            series.Name,
            Years = series.Course.Select(point => point.Year),
            Available = series.Course.Select(point => point.Available.Mean),
        };

    private static (Message Name, Decision Decision) Choose(string which, Study study, Baseline today, Request request) =>
        which switch
        {
            "proposed" => ($"Proposed", Optimum.Of(study, today.Bases, request.Cancellation).Solution.Decision),
            "current" => (
                $"Today",
                today.AsGiven
                    ?? throw new InputException(
                        $"Today's plan is not known. Give every level its current interval.",
                        new Place(request.Get(StudyFields.Study))
                    )
            ),
            _ => ($"{Path.GetFileName(which)}", PlanFile.Read(request.Folder, which, study)),
        };
}
