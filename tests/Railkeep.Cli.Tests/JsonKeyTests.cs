using System.Text.Json.Nodes;

namespace Railkeep.Cli.Tests;

/// <summary>
/// A command's JSON may gain a key and never lose one. Each file in tests/fixtures/json has a command line, and below it the keys promised.
/// With RAILKEEP_RECORD=1 the keys that a file lacks are added to it.
/// </summary>
public class JsonKeyTests
{
    private const string HowToRecord = "Write a command line in tests/fixtures/json/NAME.txt, and run this test with RAILKEEP_RECORD=1.";

    private static readonly string Folder = Path.Combine(Scratch.Project, "tests", "fixtures", "json");

    public static TheoryData<string> Fixtures => [.. Directory.GetFiles(Folder).Select(file => Path.GetFileName(file)).Order()];

    /// <summary>The path of every key, such as "cycle.levels[].interval".</summary>
    public static IEnumerable<string> Keys(JsonNode? node, string path = "") =>
        node switch
        {
            JsonObject keys => keys.Select(key => (Path: $"{path}.{key.Key}".TrimStart('.'), key.Value))
                .SelectMany(key => Keys(key.Value, key.Path).Prepend(key.Path)),
            JsonArray items => items.SelectMany(item => Keys(item, path + "[]")),
            _ => [],
        };

    [Fact]
    public void Every_verb_has_a_fixture()
    {
        var commandLines = Directory.GetFiles(Folder).Select(file => File.ReadLines(file).First()).ToList();
        var unguarded = Commands
            .AllVerbs.List.Select(verb => verb.Name)
            .Where(name => !commandLines.Exists(line => line.StartsWith(name + " ", StringComparison.Ordinal)))
            .ToList();
        Assert.True(unguarded.Count == 0, $"No fixture for: {string.Join(", ", unguarded)}. {HowToRecord}");
    }

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void No_key_is_lost(string name)
    {
        var lines = File.ReadAllLines(Path.Combine(Folder, name));
        using var scratch = new Scratch();
        var written = Keys(scratch.Json(string.Join(' ', lines[0].Split(' ').Select(FromProject)))).ToHashSet();
        var promised = lines[1..];
        if (Environment.GetEnvironmentVariable("RAILKEEP_RECORD") == "1")
        {
            promised = [.. promised.Union(written).Order(StringComparer.Ordinal)];
            File.WriteAllText(Path.Combine(Folder, name), string.Join('\n', [lines[0], .. promised, ""]));
        }

        Assert.True(promised.Length > 0, $"{name} lists no keys. {HowToRecord}");
        Assert.Equal("", string.Join('\n', promised.Except(written).Select(key => "lost: " + key)));
    }

    private static string FromProject(string argument) =>
        argument.Split('/') is ["examples" or "tests", _, ..] ? Path.Combine(Scratch.Project, argument).Replace(' ', '~') : argument;
}
