using Railkeep.Cycles;
using Railkeep.Files.Records;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Messages;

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
        components.Select(part => part.Name).ToList() is var names && names.FindIndex(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is var index and >= 0
            ? index
            : throw new InputException($"\"{name}\" is not known here. {Spelling.Suggest(name, names)}", place);
}
