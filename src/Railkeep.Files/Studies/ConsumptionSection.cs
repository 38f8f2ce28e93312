using Railkeep.Cycles;
using Railkeep.Files.Records;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Planning.FromRecords;

namespace Railkeep.Files.Studies;

/// <summary>A series' "consumption": records from which a component's drift is fitted.</summary>
internal static class ConsumptionSection
{
    private static readonly Key<string> Part = Key.Text("component", $"The component whose task brings the consumption down again.", required: true)
        .Labelled($"Component");
    private static readonly Key<TableSource> Readings = Key.Table(
            "table",
            $"What each vehicle consumed, and when.",
            ConsumptionTable.Kind,
            required: true
        )
        .Labelled($"Records of consumption");
    private static readonly Key<string> Of = Key.Choice(
            "of",
            $"What is consumed, which names its price; fuel by default.",
            new Vocabulary<string>(("fuel", "fuel"), ("oil", "oil"), ("power", "power"))
        )
        .Labelled($"What is consumed");
    private static readonly Key<double> Per = Key.Number(
            "per",
            $"The usage that the table's rates are for, such as 100 for litres per 100 km.",
            Bound.Positive
        )
        .Labelled($"Rates are per", Measure.Usage);

    public static Key<IReadOnlyList<Section>> Consumption { get; } =
        Key.List("consumption", $"Drifts of fuel, oil or power, from records of consumption.", Part, Readings, Of, Per)
            .Labelled($"Drift of consumption");

    public static List<ConsumptionRecords> Read(
        Section series,
        IReadOnlyList<Component> components,
        Dictionary<string, double> prices,
        InputFolder folder
    )
    {
        List<ConsumptionRecords> all = [];
        Dictionary<string, string> consumers = [];
        foreach (var section in series.Get(Consumption, []))
        {
            var part = components[InputException.At(section.PlaceOf(Part), () => Component.IndexOf(components, section.Get(Part)))];
            var (table, kind, per) = (section.Get(Readings), section.Get(Of, "fuel"), section.Get(Per, 1));
            if (!prices.TryGetValue(kind, out var price))
            {
                var setting = $"prices: {{ {kind}: … }}";
                throw section.Fault(Of, $"These records need a price. Give it with {setting}.");
            }

            if (!consumers.TryAdd(kind, part.Name))
            {
                throw section.Fault(
                    Part,
                    $"The drift of {kind} is already put down to {consumers[kind]}. A vehicle's records cannot be divided between two components, so keep one."
                );
            }

            var (rows, givesRates) = ConsumptionTable.Read(folder, table, per, series.Has(HistorySection.History));
            all.Add(
                givesRates && !section.Has(Per)
                    ? throw section.Missing(Per)
                    : new ConsumptionRecords(part.Name, rows, price / per, Path.GetFileName(table.Path), section.Place)
            );
        }

        return all;
    }
}
