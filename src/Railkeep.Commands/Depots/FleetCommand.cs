using Railkeep.Commands.Verbs;
using Railkeep.Files.Fleets;
using Railkeep.Files.Studies;
using Railkeep.Files.Text;
using Railkeep.Fleets;
using Railkeep.Planning;
using Railkeep.Reports.Fleets;

namespace Railkeep.Commands.Depots;

internal sealed class FleetCommand() : Verb("fleet")
{
    private static readonly Field<string> States = Field.File(
        "STATES",
        $"A table with state, kind, every_hours and hours; or a study.",
        required: true
    );
    private static readonly Field<int> Vehicles = Field.Whole("vehicles", $"The fleet's size; a study gives its own.", FleetModel.Sizes);
    private static readonly Field<string> Demand = Field.Text(
        "demand",
        $"The vehicles that traffic takes, the rest standing in reserve: a number, or a table with hour and demand.",
        "N|FILE"
    );

    private static readonly Field<double> Required = Field.Number(
        "required",
        $"The vehicles that traffic needs, to measure a shortage where there is no --demand.",
        Bound.NotNegative
    );

    private static readonly Field<double> Until = Field.Number(
        "until",
        $"The hours to look ahead; by default, 90 days past the last change of demand.",
        FleetForecast.Horizons
    );

    private static readonly Field<bool> Proposed = Field.Choice(
        "cycle",
        $"With a study: today's cycle and bays (the default), or the plan's.",
        new Vocabulary<bool>((false, "current"), (true, "proposed"))
    );

    public override Message Summary => $"How the numbers in service, in reserve and under repair move when traffic or bays change.";

    public override IReadOnlyList<Field> Fields =>
        [States, Vehicles, .. ShopOptions.Fields, Demand, Required, Until, Proposed, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.Exclude(Demand, Required);
        List<Message> warnings = [];
        var path = request.Get(States);
        var model =
            Directory.Exists(path) || Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML"
                ? FromStudy(request, path, warnings)
                : FromTable(request);
        model = ShopOptions.Apply(WithDemand(model, request, warnings), request, warnings);
        var fleet = FleetForecast.Of(model, request.Get(Until, FleetForecast.UsualHorizon(model)), request.Find(Required), request.Cancellation);
        return new Answer(fleet, () => FleetReport.Write(fleet, request.Cancellation)) { Warnings = [.. warnings, .. FleetReport.Doubts(fleet)] };
    }

    private static FleetModel FromStudy(Request request, string path, List<Message> warnings)
    {
        if (SharedFields.Table.Where(_ => !HasDemandTable(request)).Append(Required).FirstOrDefault(request.Has) is { } unused)
        {
            throw new InputException($"{unused.Label} does not go with a study, which has its own setting for it. Leave it out.");
        }

        var study = StudyFile.Read(request.Folder, path).Study;
        if (study.Series.Count == 0)
        {
            throw new InputException($"The study has no fleet to follow. Give it a fleet, components and levels.", new Place(path));
        }

        var model = request.Get(Proposed, false) ? null : FleetStates.Today(study, request.Cancellation);
        if (model is null && request.Has(Proposed) && !request.Get(Proposed))
        {
            throw new InputException($"Today's plan is not known. Give every level its current interval.", new Place(path));
        }

        warnings.AddRange(study.Warnings);
        warnings.AddRange(model is null && !request.Has(Proposed) ? [$"Today's cycle is not known, so the proposed one is followed."] : []);
        warnings.AddRange(study.Series.Count > 1 ? [$"The series are followed as one fleet, as if any vehicle could stand in for another."] : []);
        if (model is null)
        {
            var plan = Planner.Optimize(study, request.Cancellation);
            model = FleetStates.Of(study, plan.Proposed!, plan.Current);
        }

        return model with
        {
            Vehicles = request.Get(Vehicles, model.Vehicles),
        };
    }

    private static FleetModel FromTable(Request request)
    {
        if (request.Has(Proposed))
        {
            throw new InputException($"--cycle goes with a study, not with a table of states. Leave it out.");
        }

        var source = request.Source(States) with { SharesColumns = HasDemandTable(request) };
        var model = new FleetModel(request.Get(Vehicles), FleetTables.ReadStates(request.Folder, source));
        InputException.At(new Place(source.Path), model.Check);
        return model;
    }

    private static bool HasDemandTable(Request request) => request.Find(Demand) is { } text && !NumberText.Read(text).IsNumber;

    private static FleetModel WithDemand(FleetModel model, Request request, List<Message> warnings)
    {
        if (request.Find(Demand) is not { } text)
        {
            return model;
        }

        if (model.States.Where(state => state.Kind == StateKind.Reserve).Select(state => state.Name).ToList() is [_, ..] reserves)
        {
            warnings.Add($"With --demand the reserve is whatever traffic does not need, so these states are left out: {reserves}.");
        }

        return model with
        {
            States = [.. model.States.Where(state => state.Kind == StateKind.Repair)],
            Demand = HasDemandTable(request)
                ? FleetTables.ReadDemand(request.Folder, request.Source(Demand) with { SharesColumns = true, Sheet = null })
                : [new DemandStep(0, InputException.At(new Place(Demand.Label), () => NumberText.Typed(text, Bound.NotNegative)))],
        };
    }
}
