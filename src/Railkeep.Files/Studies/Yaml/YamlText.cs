using System.Text.RegularExpressions;
using Railkeep.Files.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Railkeep.Files.Studies.Yaml;

/// <summary>Parses a study's YAML into nodes that know their lines. Nothing is converted on the way, so "no" and "1e3" stay as they were typed.</summary>
internal sealed partial class YamlText
{
    private const int LargestFile = 4 << 20;
    private const int DeepestNesting = 16;
    private const int LongestPath = 300;
    private const int MostValues = 500_000;

    private readonly string file;
    private readonly Parser parser;
    private readonly Dictionary<string, Node> anchors = [];

    private YamlText(string file, string text) => (this.file, parser) = (file, new Parser(new StringReader(text)));

    public static string Decode(byte[] bytes) => TextEncoding.Detect(bytes).GetString(bytes).TrimStart('\uFEFF');

    public static Node Read(string file, byte[] bytes)
    {
        if (bytes.Length > LargestFile)
        {
            throw new InputException($"A study file can be up to 4 MB. Keep long lists in tables.", new Place(file));
        }

        return TextEncoding.Detect(bytes).IsSingleByte && TextEncoding.DamagedLine(bytes) is null && CodePages.BetterFit(bytes) is { } likely
            ? throw new InputException($"The file's encoding looks like {likely}, which a study cannot be in. Save it as UTF-8.", new Place(file))
            : Read(file, Decode(bytes));
    }

    public static Node Read(string file, string text)
    {
        var reader = new YamlText(file, text);
        try
        {
            return reader.Document();
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException)
        {
            var line = (int?)((fault as YamlException)?.Start.Line ?? reader.parser.Current?.End.Line);
            if (line > 0 && QuotedBackslash().IsMatch(text.ReplaceLineEndings("\n").Split('\n').ElementAtOrDefault(line.Value - 1) ?? ""))
            {
                throw Backslashes(new Place(file, line));
            }

            throw new InputException(
                $"This is not valid YAML. Indent with spaces, not tabs; put a space after each colon; close brackets and quotation marks; and quote text that holds a colon.",
                new Place(file, line)
            );
        }
    }

    private static InputException Backslashes(Place place) =>
        new(
            $"Within double quotation marks a backslash starts an escape code. Write the path with / in its place, or in single quotation marks.",
            place
        );

    [GeneratedRegex("""["][^"]*\\[^"\\]""")]
    private static partial Regex QuotedBackslash();

    // "data\new.csv" is valid YAML, for a name with a line break in it.
    [GeneratedRegex(@"[\p{Cc}\u2028\u2029].*\.(csv|tsv|txt|xls[xmb]?|ods|json|ya?ml|png|jpe?g)\z", RegexOptions.IgnoreCase)]
    private static partial Regex EscapedPath();

    private Node Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new Node(new Place(file));
        }

        var root = Value(null, null, 0);
        parser.Consume<DocumentEnd>();
        return parser.Accept<DocumentStart>(out var second)
            ? throw new InputException(
                $"A second document starts here. Remove the \"---\", or move what follows to a file of its own.",
                new Place(file, (int)second.Start.Line)
            )
            : root;
    }

    private Node Value(string? key, int? keyLine, int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var place = new Place(file, keyLine ?? (int)start.Start.Line, key);
        var node = start switch
        {
            _ when depth > DeepestNesting => throw new InputException(
                $"The study nests more than {DeepestNesting} deep. Check its brackets and indentation.",
                place
            ),
            AnchorAlias alias => anchors.TryGetValue(alias.Value.Value, out var named)
                ? named with
                {
                    Place = place,
                }
                : throw new InputException($"No &{alias.Value.Value} stands above this alias. If it is text, put it in quotation marks.", place),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new Node(place),
            Scalar { Style: ScalarStyle.DoubleQuoted, Value.Length: < LongestPath } path when EscapedPath().IsMatch(path.Value) => throw Backslashes(
                place
            ),
            Scalar scalar => new Node(place, scalar.Value),
            SequenceStart => new Node(place, Items: Items(key, depth)),
            _ => new Node(place, Entries: Entries(depth)),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor.Value] = node;
        }

        return node.Size <= MostValues
            ? node
            : throw node.Fault($"With its aliases written out, the study has over {MostValues} values. Use fewer aliases.");
    }

    private List<Node> Items(string? key, int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Value(key, null, depth + 1));
        }

        return items;
    }

    private List<(string, Node)> Entries(int depth)
    {
        List<(string Key, Node Value)> own = [],
            merged = [];
        Dictionary<string, int> lines = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = parser.Consume<Scalar>();
            var value = Value(key.Value, (int)key.Start.Line, depth + 1);
            if (key.Value == "<<")
            {
                merged.AddRange((value.Items ?? [value]).SelectMany(map => map.AsMap()));
            }
            else
            {
                own.Add(
                    lines.TryAdd(key.Value, (int)key.Start.Line)
                        ? (key.Value, value)
                        : throw value.Fault($"This key is already on line {lines[key.Value]:plain}. Remove one of the two.")
                );
            }
        }

        return [.. own.Concat(merged).DistinctBy(entry => entry.Key)];
    }
}
