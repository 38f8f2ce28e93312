using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Files.Records;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Planning.FromRecords;

namespace Railkeep.Files.Studies;

/// <summary>A series' "wear": readings that may cap a task's interval.</summary>
internal static class WearSection
{
    private static readonly Key<string> Part = Key.Text("component", $"The component whose task restores the value.", required: true)
        .Labelled($"Component");
    private static readonly Key<TableSource> Readings = Key.Table("table", $"The readings: unit, usage and value.", WearTable.Kind, required: true)
        .Labelled($"Wear readings");
    private static readonly Key<double> Limit = Key.Number("limit", $"The value at which a unit is rejected.", Bound.Any, required: true)
        .Labelled($"Rejection limit");
    private static readonly Key<double> New = Key.Number(
            "new",
            $"The value of a new or restored unit, where the usages are odometers and the readings do not show it.",
            Bound.Any
        )
        .Labelled($"Value when new");
    private static readonly Key<double> Share = Key.Number("share", $"Of units that must stay within the limit; 0.9 by default.", WearTrend.Shares)
        .Labelled($"Share within the limit");
    private static readonly Key<WearCurve> Curve = Key.Choice("curve", $"The trend's shape; by default the one that fits better.", WearTable.Curves)
        .Labelled($"Shape of the trend");

    public static Key<IReadOnlyList<Section>> Wear { get; } =
        Key.List("wear", $"Limits on intervals, from wear readings.", Part, Readings, Limit, New, Share, Curve).Labelled($"Wear to a limit");

    public static WearRecords Read(Section section, IReadOnlyList<Component> components, InputFolder folder)
    {
        var part = components[InputException.At(section.PlaceOf(Part), () => Component.IndexOf(components, section.Get(Part)))];
        var table = section.Get(Readings);
        return new WearRecords(part.Name, WearTable.Read(folder, table), section.Get(Limit), Path.GetFileName(table.Path), section.Place)
        {
            New = section.Find(New),
            Share = section.Get(Share, WearTrend.UsualShare),
            Curve = section.Has(Curve) ? section.Get(Curve) : null,
        };
    }
}
