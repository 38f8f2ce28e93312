using Railkeep.Files.Assets;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Planning;
using Railkeep.Planning.Assets;

namespace Railkeep.Files.Studies;

/// <summary>The study's fixed assets.</summary>
internal static class AssetsSection
{
    private static readonly Key<TableSource> Types =
        Key.Table("types", $"The table of types, each with its policy, law and costs. Lives are in years.").Labelled($"Types of assets");
    private static readonly Key<TableSource> Register =
        Key.Table("register", $"The table of assets with their commissioning dates, for the forecast.", RegisterTable.Kind)
            .Labelled($"Register of assets");
    private static readonly Key<DateOnly> AsOf =
        Key.Parsed("as_of", $"The register's date, on which the forecast starts.", RegisterTable.ReadDate).Labelled($"Date of the register");
    private static readonly Key<DateOnly> Since =
        Key.Parsed("records_since", $"The date from which failures were recorded, if not always.", RegisterTable.ReadDate).Labelled($"Recorded from");
    private static readonly Key<int> Years =
        Key.Whole("years", $"The years to forecast; 20 by default.", AssetForecast.YearCount).Labelled($"Years to forecast");
    private static readonly Key<double> Budget =
        Key.Number("budget", $"The most that planned work may cost in a year.", Bound.NotNegative).Labelled($"Budget", Measure.Money);
    private static readonly Key<double> Normative =
        Key.Number("normative_life", $"In years, for types with none of their own; 25 by default.", Bound.Positive).Labelled($"Normative life");

    private static readonly Key<double> Floor =
        Key.Number("survival_floor", $"Report the age at which survival falls below this; 0.75 by default.", Bound.Probability)
            .Labelled($"Least survival");

    private static readonly Key<Section> Assets = Key.Section(
        "assets",
        $"Catenary, substations and other fixed assets.",
        Types,
        Register,
        AsOf,
        Years,
        Budget,
        Normative,
        Floor,
        Since
    ).Labelled($"Fixed assets");

    public static IReadOnlyList<Key> Keys { get; } = [Assets];

    /// <summary>Null where the study has none.</summary>
    public static FixedAssets? Read(Section root, InputFolder folder)
    {
        if (root.Find(Assets) is not { } section)
        {
            return null;
        }

        OnlyWith(section, Register, AsOf, Since, Years, Budget, Normative, Floor);
        OnlyWith(section, Types, Years, Budget);
        var types = section.Has(Types) || !section.Has(Register) ? TypeTable.Read(folder, section.Get(Types)) : [];
        if (section.Find(Register) is not { } source)
        {
            return types.Any(row => row.Type.Plan is not null)
                ? new FixedAssets([.. types.Select(row => (row.Type, (long)(row.Count ?? 1)))])
                : throw section.Fault(Types, $"No type has a policy, and there is no register, so there is nothing to plan. Add one of the two.");
        }

        var register = InputException.At(section.PlaceOf(Since), () =>
            new RegisterTable(section.Get(AsOf), section.Has(Since) ? section.Get(Since) : null).Read(folder, source, types)
        );
        var working = register
            .Assets.Where(asset => asset.State == AssetState.InService)
            .ToLookup(asset => asset.Type, StringComparer.OrdinalIgnoreCase);
        return new FixedAssets([.. types.Select(row => (row.Type, working[row.Type.Name].Sum(asset => (long)asset.Count)))])
        {
            Register = register with
            {
                NormativeLife = section.Get(Normative, register.NormativeLife),
                SurvivalFloor = section.Get(Floor, register.SurvivalFloor),
            },
            Years = section.Get(Years, AssetForecast.UsualYears),
            Budget = section.Find(Budget),
        };
    }

    private static void OnlyWith(Section section, Key needed, params IEnumerable<Key> dependants)
    {
        if (!section.Has(needed) && dependants.FirstOrDefault(section.Has) is { } dependant)
        {
            throw section.Fault(dependant, $"{dependant.Name} needs {needed.Name}. Add it, or leave out {dependant.Name}.");
        }
    }
}
