using Railkeep.Files.Cycles;
using Railkeep.Files.Imports;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Planning;
using Railkeep.Planning.FromRecords;

namespace Railkeep.Files.Studies;

/// <summary>The one reader of studies: a YAML file and the tables that it points to.</summary>
public static class StudyFile
{
    internal const int Version = 1;

    /// <summary>The folder beside a study that exists only while an import replaces its files.</summary>
    internal const string PendingImport = ".import-pending";

    private static readonly Key<int> Format = Key.Whole("railkeep", $"The version of the study format: 1.", Bound.Count);
    private static readonly Key<string> Name = Key.Text("name", $"The study's title.").Labelled($"Title");
    private static readonly Key<string> Unit = Key.Text("unit", $"The unit of usage, such as km, hours or days. Every life and interval is in it.")
        .Labelled($"Unit of usage");
    private static readonly Key<string> Currency = Key.Text("currency", $"The currency of every cost.").Labelled($"Currency");
    private static readonly Key<IReadOnlyList<(string Name, double Value, Place Place)>> PriceList = Key.ByName(
            Key.Number(
                "prices",
                $"Prices for the component table's consumption and the parts of its failure costs: {Prices.Names:all}.",
                Bound.NotNegative
            )
        )
        .Labelled($"Prices");

    private static readonly Key<IReadOnlyList<Section>> OtherSeries = Key.List(
            "series",
            $"Further vehicle series that share the shops.",
            [Name.Labelled($"Series") with { Help = $"The series' name.", Required = true }, .. SeriesSection.Keys]
        )
        .Labelled($"Further series");

    internal static IReadOnlyList<Key> Keys { get; } =
    [
        Format,
        Name,
        Unit,
        Currency,
        .. SeriesSection.Keys,
        OtherSeries,
        PriceList,
        .. ShopsSection.Keys,
        .. ChecksSection.Keys,
        .. AssetsSection.Keys,
        .. ScheduleSection.Keys,
    ];

    /// <exception cref="InputException">The study or one of its tables is wrong; the message names the file, the line and the remedy.</exception>
    public static Study Load(string path)
    {
        var folder = new InputFolder();
        return Read(folder, path).Study with { Warnings = folder.Warnings };
    }

    /// <summary>The study, and its keys for the commands that read further sections. Warnings go to the folder.</summary>
    internal static (Study Study, Section Root) Read(InputFolder folder, string path) => Read(folder, Open(folder, path));

    /// <summary>The text of a study, named by its file or its folder.</summary>
    internal static Node Open(InputFolder folder, string path)
    {
        // A first import that was cut short may not have moved its study in yet.
        var holdsStudy = File.Exists(Path.Combine(path, "study.yaml")) || Directory.Exists(Path.Combine(path, PendingImport));
        path = holdsStudy ? Path.Combine(path, "study.yaml") : path;
        var home = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        if (Directory.Exists(Path.Combine(home, PendingImport)))
        {
            throw new InputException(
                $"An import into this folder was interrupted. Finish it with: railkeep import --out \"{home}\"",
                new Place(path)
            );
        }

        return YamlText.Read(path, folder.ReadBytes(path));
    }

    internal static (Study Study, Section Root) Read(InputFolder folder, Node document)
    {
        var (study, root) = ReadKeys(folder, document);
        return (AdoptionFile.Apply(RecordLaws.Apply(study, folder.Warn), study, document, folder), root);
    }

    /// <summary>The study with its records read and its adopted plan in force, and no law fitted.</summary>
    internal static (Study Study, Section Root) ReadAsWritten(InputFolder folder, Node document)
    {
        var (study, root) = ReadKeys(folder, document);
        return (AdoptionFile.Apply(study, study, document, folder), root);
    }

    private static (Study Study, Section Root) ReadKeys(InputFolder folder, Node document)
    {
        try
        {
            return ReadSections(folder, document);
        }
        catch (InputException fault) when (fault.Place?.File != document.Place.File && fault.Place is not null)
        {
            ImportLedger.WarnOfRenamedLevels(document, folder);
            throw;
        }
    }

    private static (Study Study, Section Root) ReadSections(InputFolder folder, Node document)
    {
        if (document.Entries is not { } entries)
        {
            throw new InputException($"This is not a study. To get one to start from, run: railkeep init my-depot", new Place(document.Place.File));
        }

        // Before the keys, since a later format will have keys that this one lacks.
        if (
            entries.FirstOrDefault(entry => entry.Key == Format.Name).Value is { IsEmpty: false } written
            && Format.Read(written) is var version and > Version
        )
        {
            throw written.Fault($"This study is in format {version}, and this Railkeep reads up to {Version}. Install a newer Railkeep.");
        }

        var root = new Section(document, Keys);
        PointedThousands.Query(document, Keys, folder);
        folder.Unit = root.Find(Unit);
        var name = root.Get(Name, Path.GetFileNameWithoutExtension(document.Place.File));
        var shops = ShopsSection.Read(root);
        var prices = root.Get(PriceList, [])
            .ToDictionary(price => InputException.At(price.Place, () => Prices.Known(price.Name)), price => price.Value);
        var assets = AssetsSection.Read(root, folder);
        var others = Section.Unique(root.Get(OtherSeries, []), Name);
        IEnumerable<Section> sections = SeriesSection.Keys.Any(root.Has) || (assets is null && others.Count == 0) ? [root, .. others] : others;
        var series = sections.Select(section => SeriesSection.Read(section, section.Get(Name, name), shops, prices, folder)).ToList();
        RefuseTwins([.. sections.Zip(series)]);
        var study = new Study(name)
        {
            Unit = root.Find(Unit),
            Currency = root.Find(Currency),
            Series = series,
            Shops = shops,
            Assets = assets,
        };
        return (ChecksSection.Read(root, study), root);
    }

    // The first series takes its name from the study, and any series from its fleet, so the list's own check does not see them all.
    private static void RefuseTwins(List<(Section Section, VehicleSeries Series)> series)
    {
        HashSet<string> seen = new(Names.Comparer);
        if (series.Find(one => !seen.Add(one.Series.Name)) is ({ } section, { } twin))
        {
            throw section.Fault(Name, $"Two series are named \"{twin.Name}\". Give each a name of its own.");
        }
    }
}
