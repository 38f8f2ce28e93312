using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;

namespace Railkeep.Files.Records;

/// <summary>A study's "wear": the usage that most units reach within a rejection limit caps a task's interval. It never lifts the table's limit.</summary>
internal static class StudyWear
{
    private const int FewestUnits = 3;

    private static readonly Key<string> Part =
        Key.Text("component", $"The component whose task restores the value.", required: true).Labelled($"Component");
    private static readonly Key<TableSource> Readings =
        Key.Table("table", $"The readings: unit, usage and value.", UnitTables.Wear, required: true).Labelled($"Wear readings");
    private static readonly Key<double> Limit =
        Key.Number("limit", $"The value at which a unit is rejected.", Bound.Any, required: true).Labelled($"Rejection limit");
    private static readonly Key<double> Share =
        Key.Number("share", $"Of units that must stay within the limit; 0.9 by default.", WearTrend.Shares).Labelled($"Share within the limit");
    private static readonly Key<WearCurve> Curve =
        Key.Choice("curve", $"The trend's shape; by default the one that fits better.", UnitTables.Curves).Labelled($"Shape of the trend");

    public static Key<IReadOnlyList<Section>> Wear { get; } =
        Key.List("wear", $"Limits on intervals, from wear readings.", Part, Readings, Limit, Share, Curve).Labelled($"Wear to a limit");

    public static void Apply(Section section, List<Component> parts, InputFolder folder)
    {
        var index = RecordsSection.IndexOf(parts, section.Get(Part), section.PlaceOf(Part));
        var (part, readings) = (parts[index], UnitTables.ReadWear(folder, section.Get(Readings)));
        void Warn(Message words) => folder.Warn(section.Place, $"{part.Name}: {words}");
        WearTrend wear;
        try
        {
            wear = WearTrend.Of(
                readings,
                section.Get(Limit),
                section.Get(Share, WearTrend.UsualShare),
                section.Has(Curve) ? section.Get(Curve) : null
            );
        }
        catch (NoAnswerException none)
        {
            Warn($"{none.Reason} The readings set no limit on its interval.");
            return;
        }

        if (wear.Units.Count < FewestUnits)
        {
            Warn($"Readings of at least {FewestUnits} units are needed to assure a usage. The readings set no limit on its interval.");
            return;
        }

        if (wear.UsageReached is not (> 0 and var reached))
        {
            throw new NoAnswerException(
                section.Place.Say(
                    $"The units differ so much that no usage keeps {wear.Share:%} of them within the limit of {wear.Limit:exact}. Go by each unit's own readings."
                )
            );
        }

        wear.Warnings.ToList().ForEach(Warn);

        // Down to three digits, so that the limit that is printed is the one that is kept.
        var digit = Math.Pow(10, Math.Floor(Math.Log10(reached)) - 2);
        var limit = Math.Floor(reached / digit) * digit;
        if (limit < (part.Limit ?? double.PositiveInfinity))
        {
            var file = Path.GetFileName(section.Get(Readings).Path);
            parts[index] = part with
            {
                Limit = limit,
                LimitSource =
                    $"Wear readings of {wear.Units.Count:unit|units} in {file}: {wear.Share:%} of units stay within {wear.Limit:exact} that long.",
            };
        }
    }
}
