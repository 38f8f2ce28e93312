using System.Text.Json.Nodes;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Studies.Yaml;

/// <summary>A key of the study file. One declaration gives both its reading and its entry in the JSON schema, so the two cannot differ.</summary>
/// <param name="Help">What an editor shows beside the key; it names the default, if there is one.</param>
/// <param name="Schema">The JSON schema of its value.</param>
internal abstract record Key(string Name, string Help, Func<JsonObject> Schema)
{
    public bool Required { get; init; }

    public static Key<double> Number(string name, string help, Bound bound, bool required = false) =>
        new(name, help, () => StudySchema.Number(bound), node => node.Parse(text => NumberText.Typed(text, bound))) { Required = required };

    public static Key<int> Whole(string name, string help, Bound bound, bool required = false) =>
        new(name, help, () => StudySchema.Number(bound), node => node.Parse(text => (int)NumberText.Typed(text, bound))) { Required = required };

    public static Key<string> Text(string name, string help, bool required = false) => Parsed(name, help, text => text, required);

    /// <summary>Text that a parser such as <see cref="LawText.Read"/> or <see cref="DateText.Typed"/> turns into a value.</summary>
    public static Key<T> Parsed<T>(string name, string help, Func<string, T> parse, bool required = false) =>
        new(name, help, StudySchema.Text, node => node.Parse(parse)) { Required = required };

    public static Key<T> Choice<T>(string name, string help, Vocabulary<T> words, bool required = false) =>
        new(name, help, () => StudySchema.Choice(words.Names), node => node.Parse(words.Read)) { Required = required };

    public static Key<bool> Flag(string name, string help) =>
        new(name, help, () => new() { ["type"] = "boolean" }, node => node.Parse(Words.YesOrNo.Read));

    /// <summary>A table: its path from the study's folder, or a section with that path as "file" and the settings for reading it.</summary>
    public static Key<TableSource> Table(string name, string help, bool required = false) =>
        new(name, help, TableKeys.Schema, TableKeys.Read) { Required = required };

    public static Key<Section> Section(string name, string help, params IReadOnlyList<Key> keys) =>
        new(name, help, () => StudySchema.Section(keys), node => new Section(node, keys));

    /// <summary>A list of sections with these keys.</summary>
    public static Key<IReadOnlyList<Section>> List(string name, string help, params IReadOnlyList<Key> keys) => ListOf(Section(name, help, keys));

    /// <summary>A list of what a key would hold singly.</summary>
    public static Key<IReadOnlyList<T>> ListOf<T>(Key<T> item) =>
        new(item.Name, item.Help, () => new() { ["type"] = "array", ["items"] = item.Schema() }, node => [.. node.AsList().Select(item.Read)]);

    /// <summary>A map from the user's own names to what a key would hold singly.</summary>
    public static Key<IReadOnlyList<(string Name, T Value, Place Place)>> ByName<T>(Key<T> item) =>
        new(
            item.Name,
            item.Help,
            () => new() { ["type"] = "object", ["additionalProperties"] = item.Schema() },
            node => [.. node.AsMap().Select(entry => (entry.Key, item.Read(entry.Value), entry.Value.Place))]
        );

    public abstract object ReadBoxed(Node node);
}

internal sealed record Key<T>(string Name, string Help, Func<JsonObject> Schema, Func<Node, T> Read) : Key(Name, Help, Schema)
{
    public override object ReadBoxed(Node node) => Read(node)!;
}
