namespace Railkeep.Files.Studies.Yaml;

/// <summary>A value in a study file, with the place where it was written. It is text, a list, a map, or empty.</summary>
internal sealed record Node(
    Place Place,
    string? Text = null,
    IReadOnlyList<Node>? Items = null,
    IReadOnlyList<(string Key, Node Value)>? Entries = null
)
{
    public bool IsEmpty => Text is null && Items is null && Entries is null;

    /// <summary>Its values, counting each use of an alias in full.</summary>
    public long Size { get; } = 1 + (Items?.Sum(item => item.Size) ?? Entries?.Sum(entry => entry.Value.Size) ?? 0);

    public InputException Fault(Message problem) => new(problem, Place);

    public T Parse<T>(Func<string, T> parse) =>
        Text is { } text
            ? InputException.At(Place, () => parse(text.Trim()))
            : throw Fault($"One value is needed here, on the same line as its key.");

    public IReadOnlyList<Node> AsList() => Items ?? throw Fault($"A list is needed here. Start each item on its own line with \"- \".");

    public IReadOnlyList<(string Key, Node Value)> AsMap() =>
        Entries ?? throw Fault($"Keys are needed here. Write each as \"key: value\", indented under this one.");
}
