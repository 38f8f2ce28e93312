using Railkeep.Cycles;
using Railkeep.Files.Records;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Planning.Search;

namespace Railkeep.Files.Studies;

/// <summary>A series' keys that take laws from a history and limits from wear readings.</summary>
internal static class RecordsSection
{
    public static IReadOnlyList<Key> Keys { get; } = [StudyHistory.History, StudyWear.Wear];

    public static IReadOnlyList<Component> Apply(Section series, IReadOnlyList<Component> components, InputFolder folder)
    {
        var parts = series.Find(StudyHistory.History) is { } history ? StudyHistory.Apply(history, components, folder) : [.. components];
        foreach (var wear in series.Get(StudyWear.Wear, []))
        {
            StudyWear.Apply(wear, parts, folder);
        }

        return parts;
    }

    public static int IndexOf(IReadOnlyList<Component> components, string name, Place place) =>
        InputException.At(place, () => SeriesModel.IndexOfComponent(components, name));
}
