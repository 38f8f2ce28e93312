using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Text;

namespace Railkeep.Files.Studies;

/// <summary>A point in a study is a decimal mark, but some of its writers part the thousands with one.</summary>
internal static class PointedThousands
{
    /// <summary>Warns of each number like 15.600 that is a cost or a usage, or ends in a zero that a fraction would not need.</summary>
    public static void Query(Node section, IReadOnlyList<Key> keys, InputFolder folder)
    {
        foreach (var (name, value) in section.Entries ?? [])
        {
            if (keys.FirstOrDefault(key => key.Name == name) is { } key)
            {
                Query(value, key, key.Measure, folder);
            }
        }
    }

    private static void Query(Node node, Key key, Measure measure, InputFolder folder)
    {
        Query(node, key.Keys, folder);
        foreach (var item in key.Item is null ? [] : node.Items ?? node.Entries?.Select(entry => entry.Value) ?? [])
        {
            Query(item, key.Item!, measure, folder);
        }

        if (
            key.Shape == KeyShape.Number
            && node.Text?.Trim() is { } text
            && NumberText.Read(text) is { HasTwoReadings: true } number
            && (measure != Measure.None || text.EndsWith('0'))
        )
        {
            folder.Warn(
                node.Place,
                $"\"{text}\" is read as {number.WithPoint:plain}. If the point parts the thousands, write {number.WithComma:plain}."
            );
        }
    }
}
