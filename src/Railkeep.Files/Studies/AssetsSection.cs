using Railkeep.Files.Studies.Yaml;
using Railkeep.Planning;

namespace Railkeep.Files.Studies;

/// <summary>The study's fixed assets.</summary>
internal static class AssetsSection
{
    public static IReadOnlyList<Key> Keys { get; } = [];

    /// <summary>Null where the study has none.</summary>
    public static FixedAssets? Read(Section root, InputFolder folder) => null;
}
