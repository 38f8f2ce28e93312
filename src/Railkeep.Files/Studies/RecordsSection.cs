using Railkeep.Cycles;
using Railkeep.Files.Studies.Yaml;

namespace Railkeep.Files.Studies;

/// <summary>A series' keys that take laws from a history and limits from wear readings.</summary>
internal static class RecordsSection
{
    public static IReadOnlyList<Key> Keys { get; } = [];

    public static IReadOnlyList<Component> Apply(Section series, IReadOnlyList<Component> components, InputFolder folder) => components;
}
