using System.Globalization;
using Railkeep.Files.Studies.Yaml;

namespace Railkeep.Files.Editing;

/// <summary>
/// A study's text, changed by replacing only the characters of one value, so that its comments and layout stay.
/// A path such as "levels.2.max" names a value. An edit below an alias changes what the alias stands for.
/// </summary>
internal sealed class YamlDraft
{
    private readonly string file;

    public YamlDraft(string file, string text) => (this.file, Text, Root) = (file, text, YamlText.Read(file, text));

    public string Text { get; }

    public Node Root { get; }

    private YamlSpan Spans => field ??= YamlSpan.Parse(Text);

    public Node? Find(string path) =>
        path.Split('.').Aggregate((Node?)Root, (node, step) => Children(node).FirstOrDefault(child => child.Key == step).Value);

    /// <summary>The path of the deepest value written at a place; empty for the study as a whole.</summary>
    public string PathOf(Place place) => Walk(Root, "").Where(entry => entry.Node.Place == place).Select(entry => entry.Path).FirstOrDefault("");

    /// <summary>True where another part of the study has this very list or map, through an alias.</summary>
    public bool IsShared(string path) => Locate(path.Split('.')) is ({ } span, []) && (span.Target ?? span).Anchor is not null;

    /// <summary>Sets a value, making the maps above it where needed. Null removes it.</summary>
    public YamlDraft Set(string path, string? value) =>
        Find(path)?.Text == value && value is not null
            ? this
            : Checked(value is null ? Without(path.Split('.')) : With(path.Split('.'), Scalar(value)), path, node => node?.Text == value);

    public YamlDraft SetList(string path, IReadOnlyList<string> values)
    {
        var cleared = Find(path)?.Items is not null && Locate(path.Split('.')).Span.IsFlow && values.Count > 0 ? this : Set(path, null);
        var list = $"[{string.Join(", ", values.Select(Scalar))}]";
        return values.Count == 0 ? cleared : Checked(cleared.With(path.Split('.'), list), path, node => node?.Items?.Count == values.Count);
    }

    /// <summary>Turns a value into a map that holds it under one key.</summary>
    public YamlDraft Nest(string path, string key) =>
        Find(path)?.Text is { } value
            ? Checked(With(path.Split('.'), $"{{ {key}: {Scalar(value)} }}"), path, node => node?.Entries is not null)
            : this;

    /// <summary>Puts a map with this name, or an empty one, into a list, before the item at the index or at the end.</summary>
    public YamlDraft Insert(string path, int index, string? name)
    {
        var (item, count) = (name is null ? "{}" : $"{{ name: {Scalar(name)} }}", Find(path)?.Items?.Count ?? 0);
        var (span, rest) = Locate(path.Split('.'));
        var text = rest is [] && (span.Target ?? span) is { IsList: true } list ? Add(list, item, index) : StartList(path.Split('.'), item);
        return Checked(text, path, node => node?.Items?.Count == count + 1);
    }

    /// <summary>Gives a key of a map another name, and leaves its value as it is.</summary>
    public YamlDraft RenameKey(string path, string key, string name)
    {
        var map = Locate(path.Split('.')).Span;
        return (map.Target ?? map).Child(key)?.Key is var (_, start, end)
            ? Checked(Splice(start, end, Scalar(name)), path, node => node?.Entries?.Any(entry => entry.Key == name) == true)
            : this;
    }

    public YamlDraft RemoveAt(string path, int index)
    {
        var count = Find(path)?.Items?.Count ?? 0;
        return Checked(Without([.. path.Split('.'), index.ToString(CultureInfo.InvariantCulture)]), path, node =>
            (node?.Items?.Count ?? 0) == count - 1
        );
    }

    private static IEnumerable<(string Key, Node Value)> Children(Node? node) =>
        node?.Entries ?? node?.Items?.Select((item, index) => (index.ToString(CultureInfo.InvariantCulture), item)) ?? [];

    private static IEnumerable<(string Path, Node Node)> Walk(Node node, string path) =>
        Children(node).SelectMany(child => Walk(child.Value, path.Length == 0 ? child.Key : $"{path}.{child.Key}")).Append((path, node));

    /// <summary>Text as YAML reads it back, quoted where it must be.</summary>
    public static string Scalar(string text) =>
        text is not "null"
        && text.Length > 0
        && char.IsLetterOrDigit(text[0])
        && text[^1] != ' '
        && text.All(c => char.IsLetterOrDigit(c) || " ._-/+()".Contains(c))
            ? text
            : $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c)
                || c is '\u2028' or '\u2029' ? $"\\u{(int)c:X4}" : $"{c}"))}\"";

    // The deepest value on the path that is written, and the steps left below it.
    private (YamlSpan Span, string[] Left) Locate(string[] steps)
    {
        var (span, depth) = (Spans, 0);
        while (depth < steps.Length && (span.Target ?? span).Child(steps[depth]) is { } child)
        {
            (span, depth) = (child, depth + 1);
        }

        return (span, steps[depth..]);
    }

    private string With(string[] steps, string value)
    {
        var (span, rest) = Locate(steps);
        string Nested(IEnumerable<string> keys) => keys.Reverse().Aggregate(value, (inner, key) => $"{{ {Scalar(key)}: {inner} }}");
        if (rest is [var first, .. var below] && (span.Target ?? span) is { Children: not null, IsList: false } map)
        {
            return Add(map, $"{Scalar(first)}: {Nested(below)}", int.MaxValue);
        }

        return Splice(span.Start, span.End, (span.Start == span.End ? " " : "") + (span.Anchor is null ? "" : $"&{span.Anchor} ") + Nested(rest));
    }

    // Outside brackets a new list gets a line for each item.
    private string StartList(string[] steps, string item)
    {
        var (parent, rest) = Locate(steps[..^1]);
        if (rest is not [] || parent is not { IsFlow: false, Children: [var first, ..] } || parent.Child(steps[^1]) is { } old && old.Start < old.End)
        {
            return With(steps, $"[{item}]");
        }

        var line = NewLine(first.EntryStart) + "  - " + item;
        return parent.Child(steps[^1]) is { } empty
            ? Splice(LineEnd(empty.End), LineEnd(empty.End), line)
            : Add(parent, steps[^1] + ":" + line, int.MaxValue);
    }

    private string Add(YamlSpan parent, string entry, int index)
    {
        var children = parent.Children!;
        if (parent.IsFlow)
        {
            return children.Count == 0 ? Splice(parent.End - 1, parent.End - 1, parent.IsList ? entry : $" {entry} ")
                : index < children.Count ? Splice(children[index].Start, children[index].Start, entry + ", ")
                : Splice(children[^1].End, children[^1].End, ", " + entry);
        }

        var lead = parent.IsList ? NewLine(Dash(children[0])) + "- " : NewLine(children[0].EntryStart);
        return index < children.Count
            ? Splice(Dash(children[index]), Dash(children[index]), "- " + entry + lead[..^2])
            : Splice(LineEnd(parent.End), LineEnd(parent.End), lead + entry);
    }

    private string Without(string[] steps)
    {
        if (Locate(steps) is not (var span, []))
        {
            return Text;
        }

        var above = Locate(steps[..^1]).Span;
        var parent = above.Target ?? above;
        var siblings = parent.Children!.ToList();
        var index = siblings.IndexOf(span);
        if (siblings.Count == 1 && !parent.IsList && parent is { Key: not null, Anchor: null })
        {
            return Without(steps[..^1]);
        }

        if (parent.IsFlow)
        {
            return index > 0 ? Cut(siblings[index - 1].End, span.End) : Cut(span.EntryStart, siblings.Count > 1 ? siblings[1].EntryStart : span.End);
        }

        var start = parent.IsList ? Dash(span) : span.EntryStart;
        var (lineStart, lineEnd) = (LineStart(start), LineEnd(span.End));
        if (!Text.AsSpan(lineStart, start - lineStart).IsWhiteSpace())
        {
            // The first key of a list's item shares its line with the dash, so it stays, with no value.
            return Splice(span.Start, span.End, "");
        }

        var comment = Text[span.End..lineEnd].TrimStart();
        return comment.Length > 0 && !parent.IsList
            ? Splice(start, lineEnd, comment)
            : Splice(lineStart, Math.Min(Text.Length, lineEnd + TextFile.NewLineOf(Text).Length), "");
    }

    // Between the values of a map in brackets that runs over several lines, there may be comments.
    private string Cut(int start, int end) =>
        Splice(
            start,
            end,
            string.Concat(
                Text[start..end]
                    .Split('\n')
                    .SkipLast(1)
                    .Where(line => line.Contains(" #", StringComparison.Ordinal))
                    .Select(line => line[line.IndexOf(" #", StringComparison.Ordinal)..].TrimEnd() + NewLine(start))
            )
        );

    private int Dash(YamlSpan item) => Text.LastIndexOf('-', item.Start - 1);

    private int LineStart(int position) => Text.AsSpan(0, position).LastIndexOfAny('\n', '\r') + 1;

    private int LineEnd(int position) => Text.IndexOfAny(['\n', '\r'], position) is var end and >= 0 ? end : Text.Length;

    private string NewLine(int indentedAs) => TextFile.NewLineOf(Text) + new string(' ', indentedAs - LineStart(indentedAs));

    private string Splice(int start, int end, string text) => string.Concat(Text.AsSpan(0, start), text, Text.AsSpan(end));

    // YAML has more forms than are handled above, so every edit is read back.
    private YamlDraft Checked(string text, string path, Func<Node?, bool> holds)
    {
        var refusal = new InputException($"This value is written in a way that the form cannot change. Change it in the study's text.");
        try
        {
            var edited = new YamlDraft(file, text);
            return holds(edited.Find(path)) ? edited : throw refusal;
        }
        catch (InputException)
        {
            throw refusal;
        }
    }
}
