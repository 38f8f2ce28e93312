using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Railkeep.Files.Editing;

/// <summary>Where a value stands in a YAML text. It ends with its last character, before any comment.</summary>
internal sealed record YamlSpan(int Start, int End)
{
    /// <summary>The key that it stands under, in a map.</summary>
    public (string Name, int Start, int End)? Key { get; init; }

    /// <summary>A list's items or a map's values; null for a scalar or an alias.</summary>
    public IReadOnlyList<YamlSpan>? Children { get; init; }

    public bool IsList { get; init; }

    /// <summary>True for a list or map in brackets.</summary>
    public bool IsFlow { get; init; }

    public string? Anchor { get; init; }

    /// <summary>What an alias stands for.</summary>
    public YamlSpan? Target { get; init; }

    public int EntryStart => Key?.Start ?? Start;

    /// <summary>The text must be valid YAML.</summary>
    public static YamlSpan Parse(string text)
    {
        var parser = new Parser(new StringReader(text));
        parser.Consume<StreamStart>();
        return parser.TryConsume<DocumentStart>(out _) ? Read(parser, text, []) : new YamlSpan(text.Length, text.Length);
    }

    public YamlSpan? Child(string step) =>
        IsList
            ? int.TryParse(step, out var index)
                ? Children!.ElementAtOrDefault(index)
                : null
            : Children?.FirstOrDefault(child => child.Key?.Name == step);

    private static YamlSpan Read(Parser parser, string text, Dictionary<string, YamlSpan> anchors)
    {
        var first = parser.Consume<ParsingEvent>();
        var start = (int)first.Start.Index;
        var span = new YamlSpan(start, start + text.AsSpan(start, (int)first.End.Index - start).TrimEnd().Length);
        if (first is AnchorAlias alias)
        {
            return span with { Target = anchors[alias.Value.Value] };
        }

        span =
            first is Scalar
                ? span
                : ReadChildren(
                    parser,
                    text,
                    anchors,
                    span with
                    {
                        IsList = first is SequenceStart,
                        IsFlow = first is SequenceStart { Style: SequenceStyle.Flow } or MappingStart { Style: MappingStyle.Flow },
                    }
                );
        return first is NodeEvent { Anchor.IsEmpty: false } named ? anchors[named.Anchor.Value] = span with { Anchor = named.Anchor.Value } : span;
    }

    private static YamlSpan ReadChildren(Parser parser, string text, Dictionary<string, YamlSpan> anchors, YamlSpan span)
    {
        List<YamlSpan> children = [];
        while (!parser.Accept<SequenceEnd>(out _) && !parser.Accept<MappingEnd>(out _))
        {
            var key = span.IsList ? null : parser.Consume<Scalar>();
            var child = Read(parser, text, anchors);
            if (key is not null && child.Start == child.End)
            {
                var afterColon = text.IndexOf(':', (int)key.End.Index) + 1;
                child = child with { Start = afterColon, End = afterColon };
            }

            children.Add(key is null ? child : child with { Key = (key.Value, (int)key.Start.Index, (int)key.End.Index) });
        }

        var closing = (int)parser.Consume<ParsingEvent>().Start.Index;
        return span with { Children = children, End = span.IsFlow ? closing + 1 : children[^1].End };
    }
}
