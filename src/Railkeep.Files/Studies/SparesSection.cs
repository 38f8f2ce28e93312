using Railkeep.Cycles;
using Railkeep.Files.Spares;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Messages;
using Railkeep.Planning;

namespace Railkeep.Files.Studies;

/// <summary>A series' exchange units.</summary>
internal static class SparesSection
{
    private static readonly Key<TableSource> Table =
        Key.Table("table", $"The table of spares.", SpareTable.Kind, required: true).Labelled($"Exchange units");
    private static readonly Key<double> Confidence =
        Key.Number("confidence", $"The least chance that no vehicle waits for a part in its worst month; 0.95 by default.", Bound.Probability)
            .Labelled($"Confidence");
    private static readonly Key<double> HoldingRate =
        Key.Number("holding_rate", $"The yearly cost of holding a unit, as a share of its price; 0.15 by default.", Bound.Share)
            .Labelled($"Holding rate");
    private static readonly Key<IReadOnlyList<(string Name, int Value, Place Place)>> FixedStock =
        Key.ByName(Key.Whole("fixed_stock", $"Safety stocks that the plan must keep, by part.", Bound.WholeBetween(0, 10_000_000)))
            .Labelled($"Fixed stocks");

    public static Key<Section> Spares { get; } =
        Key.Section("spares", $"Exchange units.", Table, Confidence, HoldingRate, FixedStock).Labelled($"Spares");

    public static SparePools Read(Section series, IReadOnlyList<Component> components, InputFolder folder)
    {
        if (series.Find(Spares) is not { } section)
        {
            return new SparePools([]);
        }

        var rows = SpareTable.Read(folder, section.Get(Table));
        foreach (var (part, place) in rows.Where(row => row.Part.Component is not null))
        {
            InputException.At(place with { Field = "component" }, () => Component.IndexOf(components, part.Component!));
        }

        if (rows.GroupBy(row => row.Part.Name, Names.Comparer).FirstOrDefault(part => part.Count() > 1) is { } twice)
        {
            throw new InputException(
                $"{twice.Key} stands here for several depots, and a study plans one. Keep that depot's rows; spares --central takes them all.",
                twice.Last().Place
            );
        }

        var pools = new SparePools([.. rows.Select(row => row.Part)]);
        return pools with
        {
            Confidence = section.Get(Confidence, pools.Confidence),
            HoldingRate = section.Get(HoldingRate, pools.HoldingRate),
            FixedStock = ReadFixedStock(section, [.. rows.Select(row => row.Part.Name)]),
        };
    }

    // Keyed as the table spells each part.
    private static Dictionary<string, int> ReadFixedStock(Section section, List<string> parts)
    {
        Dictionary<string, int> stocks = [];
        foreach (var (name, units, place) in section.Get(FixedStock, []))
        {
            var index = Names.Find(parts, part => part, name)
                ?? throw new InputException($"\"{name}\" is not known here. {Spelling.Suggest(name, parts)}", place);
            if (!stocks.TryAdd(parts[index], units))
            {
                throw new InputException($"The stock of {parts[index]} is fixed twice. Keep one figure.", place);
            }
        }

        return stocks;
    }
}
