using Railkeep.Files.Studies.Yaml;
using Railkeep.Planning;
using Railkeep.Simulation;

namespace Railkeep.Files.Studies;

/// <summary>The keys that say how a plan is put to the test: scenarios, uncertainty and simulation.</summary>
internal static class ChecksSection
{
    private const int MostScenarios = 50;

    private static readonly Key<string> Name = Key.Text("name", $"The scenario's title.", required: true).Labelled($"Scenario");
    private static readonly Key<double> Traffic =
        Key.Number("traffic", $"Multiplies the vehicles required: 0.7 for 30% less.", Scenario.Factors).Labelled($"Factor on traffic");
    private static readonly Key<double> DowntimeCost =
        Key.Number("downtime_cost", $"Multiplies the cost of downtime.", Scenario.Factors).Labelled($"Factor on the cost of downtime");
    private static readonly Key<double> FailureCost =
        Key.Number("failure_cost", $"Multiplies the cost of every failure.", Scenario.Factors).Labelled($"Factor on the cost of failures");
    private static readonly Key<int> Bays = Key.Whole("bays", $"Fixes the number of bays.", Shop.BayCounts).Labelled($"Fixed bays");
    private static readonly Key<int> ClosedBays =
        Key.Whole("closed_bays", $"Allows this many fewer bays than in the study's own plan.", Shop.BayCounts).Labelled($"Closed bays");
    private static readonly Key<string> Shift = Key.Text("shift", $"Fixes the shift pattern.").Labelled($"Shift pattern").Naming("shifts");
    private static readonly Key<IReadOnlyList<(string Name, Section Value, Place Place)>> Shops =
        Key.ByName(Key.Section("shops", $"Changes to shops, by name.", Bays, ClosedBays, Shift)).Labelled($"Shops").Naming("shops");
    private static readonly Key<IReadOnlyList<Section>> Scenarios = Key.List(
        "scenarios",
        $"Other conditions under which to plan again.",
        Name,
        Traffic,
        DowntimeCost,
        FailureCost,
        Shops
    ).Labelled($"Scenarios");

    private static readonly Key<double> Life =
        Key.Number("life", $"The relative standard error of a typed-in mean life; 0.2 by default.", Bound.Share).Labelled($"Error of the mean life");
    private static readonly Key<double> Shape =
        Key.Number("shape", $"That of its deviation over its mean; 0.1 by default.", Bound.Share).Labelled($"Error of the scatter of life");
    private static readonly Key<double> Cost =
        Key.Number("cost", $"That of costs, for the tornado chart; 0.2 by default.", Bound.Share).Labelled($"Error of costs");
    private static readonly Key<int> Draws =
        Key.Whole("draws", $"How often to redraw the laws and plan again; 0 for not at all.", Spreads.DrawCounts).Labelled($"Redraws");
    private static readonly Key<Section> Uncertainty =
        Key.Section("uncertainty", $"How far the inputs may be off.", Life, Shape, Cost, Draws).Labelled($"Uncertainty");

    private static readonly Key<double> Years =
        Key.Number("years", $"Of each replication; 10 by default.", SimulationSettings.Horizons).Labelled($"Years to simulate");
    private static readonly Key<int> Replications =
        Key.Whole("replications", $"By default as many as suit the fleet's size; 0 leaves the plan unchecked.", SimulationSettings.ReplicationCounts)
            .Labelled($"Replications");
    private static readonly Key<int> Seed =
        Key.Whole("seed", $"One seed gives one result; 1 by default.", Bound.CountOrZero).Labelled($"Random seed");
    private static readonly Key<Section> Simulation =
        Key.Section("simulation", $"The check by simulation.", Years, Replications, Seed).Labelled($"Simulation");

    public static IReadOnlyList<Key> Keys { get; } = [Scenarios, Uncertainty, Simulation, .. SourcesSection.Keys];

    public static Study Read(Section root, Study study)
    {
        var scenarios = Section.Unique(root.Get(Scenarios, []), Name);
        if (scenarios.Count > MostScenarios)
        {
            throw root.Fault(Scenarios, $"A study can have up to {MostScenarios} scenarios. Remove some.");
        }

        var (spreads, run) = (root.Find(Uncertainty), root.Find(Simulation));
        return study with
        {
            Sources = SourcesSection.Read(root, study),
            Scenarios = [.. scenarios.Select(scenario => ReadScenario(scenario, root, study))],
            Uncertainty = new Spreads
            {
                Life = spreads?.Find(Life) ?? study.Uncertainty.Life,
                Shape = spreads?.Find(Shape) ?? study.Uncertainty.Shape,
                Cost = spreads?.Find(Cost) ?? study.Uncertainty.Cost,
                Draws = spreads?.Find(Draws),
            },
            Simulation = new SimulationSettings
            {
                Years = run?.Find(Years) ?? study.Simulation.Years,
                Replications = run?.Find(Replications),
                Seed = run?.Find(Seed) ?? study.Simulation.Seed,
            },
        };
    }

    private static Scenario ReadScenario(Section scenario, Section root, Study study) =>
        new(scenario.Get(Name))
        {
            Traffic = scenario.Get(Traffic, 1),
            DowntimeCost = scenario.Get(DowntimeCost, 1),
            FailureCost = scenario.Get(FailureCost, 1),
            Shops =
            [
                .. scenario
                    .Get(Shops, [])
                    .Select(shop =>
                        InputException.At(shop.Place, () => Shop.IndexOf(study.Shops, shop.Name)) < 0
                            ? throw new InputException($"The study has no \"shops\" section. Add one, or leave this change out.", shop.Place)
                            : new ShopChange(
                                shop.Name,
                                shop.Value.Find(Bays),
                                shop.Value.Get(ClosedBays, 0),
                                shop.Value.Find(Shift) is { } name ? ShopsSection.Pattern(root, name, shop.Value.PlaceOf(Shift)) : null
                            )
                    ),
            ],
        };
}
