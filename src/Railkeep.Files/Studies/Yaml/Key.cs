using System.Text.Json.Nodes;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Studies.Yaml;

internal enum KeyShape
{
    Text,
    Number,
    Flag,
    Choice,
    Table,
    Section,
    List,
    ByName,
}

/// <summary>Which of the study's own units a number is in.</summary>
internal enum Measure
{
    None,
    Usage,
    Money,
}

/// <summary>A key of the study file. One declaration gives its reading, its entry in the JSON schema and its field in the web app's form.</summary>
/// <param name="Help">What an editor and the form show beside the key; it names the default, if there is one.</param>
/// <param name="Schema">The JSON schema of its value.</param>
internal abstract record Key(string Name, Message Help, Func<JsonObject> Schema)
{
    public bool Required { get; init; }

    public KeyShape Shape { get; init; }

    /// <summary>What the form calls it; null for a rare key, which goes by its name in the manual.</summary>
    public Message? Label { get; init; }

    public Measure Measure { get; init; }

    /// <summary>A section's keys.</summary>
    public IReadOnlyList<Key> Keys { get; init; } = [];

    /// <summary>What each item of a list, or each value of a map, holds.</summary>
    public Key? Item { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The kind of table that it may point to, where its reader declares one.</summary>
    public TableKind? Kind { get; init; }

    /// <summary>The list, such as "shops", whose items it names. The form offers those names, and carries a change of name over.</summary>
    public string? Refers { get; init; }

    public static Key<double> Number(string name, Message help, Bound bound, bool required = false) =>
        Single(name, help, KeyShape.Number, () => StudySchema.Number(bound), text => NumberText.Typed(text, bound), required);

    public static Key<int> Whole(string name, Message help, Bound bound, bool required = false) =>
        Single(name, help, KeyShape.Number, () => StudySchema.Number(bound), text => (int)NumberText.Typed(text, bound), required);

    public static Key<string> Text(string name, Message help, bool required = false) => Parsed(name, help, text => text, required);

    /// <summary>Text that a parser such as <see cref="LawText.Read"/> or <see cref="DateText.Typed"/> turns into a value.</summary>
    public static Key<T> Parsed<T>(string name, Message help, Func<string, T> parse, bool required = false) =>
        Single(name, help, KeyShape.Text, StudySchema.Text, parse, required);

    public static Key<T> Choice<T>(string name, Message help, Vocabulary<T> words, bool required = false) =>
        Single(name, help, KeyShape.Choice, () => StudySchema.Choice(words.Names), words.Read, required) with { Choices = words.Names };

    public static Key<bool> Flag(string name, Message help) =>
        Single(name, help, KeyShape.Flag, () => new() { ["type"] = "boolean" }, Words.YesOrNo.Read, required: false);

    /// <summary>A table: its path from the study's folder, or a section with that path as "file" and the settings for reading it.</summary>
    public static Key<TableSource> Table(string name, Message help, TableKind? kind = null, bool required = false) =>
        new(name, help, TableKeys.Schema, TableKeys.Read) { Shape = KeyShape.Table, Kind = kind, Required = required };

    public static Key<Section> Section(string name, Message help, params IReadOnlyList<Key> keys) =>
        new(name, help, () => StudySchema.Section(keys), node => new Section(node, keys)) { Shape = KeyShape.Section, Keys = keys };

    /// <summary>A list of sections with these keys.</summary>
    public static Key<IReadOnlyList<Section>> List(string name, Message help, params IReadOnlyList<Key> keys) => ListOf(Section(name, help, keys));

    /// <summary>A list of what a key would hold singly.</summary>
    public static Key<IReadOnlyList<T>> ListOf<T>(Key<T> item) =>
        new(item.Name, item.Help, () => new() { ["type"] = "array", ["items"] = item.Schema() }, node => [.. node.AsList().Select(item.Read)])
        {
            Shape = KeyShape.List,
            Item = item,
            Label = item.Label,
        };

    /// <summary>A map from the user's own names to what a key would hold singly.</summary>
    public static Key<IReadOnlyList<(string Name, T Value, Place Place)>> ByName<T>(Key<T> item) =>
        new(
            item.Name,
            item.Help,
            () => new() { ["type"] = "object", ["additionalProperties"] = item.Schema() },
            node => [.. node.AsMap().Select(entry => (entry.Key, item.Read(entry.Value), entry.Value.Place))]
        )
        {
            Shape = KeyShape.ByName,
            Item = item,
            Label = item.Label,
        };

    /// <summary>A list that may be kept in a table instead. It reads as the list's value, or as a <see cref="TableSource"/>.</summary>
    public static Key<object> ListOrTable(Key list, TableKind kind) =>
        new(
            list.Name,
            list.Help,
            () => StudySchema.Either(list.Schema(), TableKeys.Schema()),
            node => node.Items is null ? TableKeys.Read(node) : list.ReadBoxed(node)
        )
        {
            Shape = KeyShape.List,
            Item = list.Item,
            Label = list.Label,
            Kind = kind,
        };

    public abstract object ReadBoxed(Node node);

    private static Key<T> Single<T>(string name, Message help, KeyShape shape, Func<JsonObject> schema, Func<string, T> parse, bool required) =>
        new(name, help, schema, node => node.Parse(parse)) { Shape = shape, Required = required };
}

internal sealed record Key<T>(string Name, Message Help, Func<JsonObject> Schema, Func<Node, T> Read) : Key(Name, Help, Schema)
{
    public Key<T> Labelled(Message label, Measure measure = Measure.None) => this with { Label = label, Measure = measure };

    /// <summary>Says that its value, or in a map each of its names, is the name of an item of that list.</summary>
    public Key<T> Naming(string list) => this with { Refers = list };

    public override object ReadBoxed(Node node) => Read(node)!;
}
