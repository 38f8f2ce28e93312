using System.Reflection;
using System.Xml.Linq;
using NetArchTest.Rules;

namespace Railkeep.Cli.Tests;

/// <summary>Holds the code to the diagram and the layers in docs/architecture.md, and so keeps that page true.</summary>
public class ArchitectureTests
{
    private static readonly Assembly Core = typeof(Message).Assembly;
    private static readonly string[] Page = File.ReadAllLines(Path.Combine(Scratch.Project, "docs", "architecture.md"));

    public static TheoryData<string> Projects => [.. FolderUses.Projects];

    [Fact]
    public void The_diagram_has_an_arrow_for_each_reference_between_projects()
    {
        static string Short(string project) => project == "Railkeep" ? "Core" : project["Railkeep.".Length..];
        var referenced = FolderUses.Projects.SelectMany(project =>
            XDocument
                .Load(Path.Combine(Scratch.Project, "src", project, project + ".csproj"))
                .Descendants("ProjectReference")
                .Select(reference => $"{Short(project)} --> {Short(Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value))}")
        );
        Assert.Equal(referenced.Order(), Page.Where(line => line.Contains(" --> ", StringComparison.Ordinal)).Select(line => line.Trim()).Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Every_folder_is_in_a_layer_and_uses_only_lower_ones(string project)
    {
        var layers = Layers(project);
        var uses = Uses(project, layers);
        Assert.NotEmpty(uses);
        Assert.Equal("", string.Join('\n', uses.Select(use => use.From).Except(layers.Keys).Select(folder => "not in the table: " + folder)));
        Assert.Equal("", string.Join('\n', layers.Keys.Except(uses.Select(use => use.From)).Select(folder => "not in the code: " + folder)));
        Assert.Equal(
            "",
            string.Join('\n', uses.Where(use => use.From != use.To && layers[use.To] >= layers[use.From]).Select(use => use.Example).Distinct())
        );
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folder_uses_itself_through_others(string project)
    {
        var uses = Uses(project, Layers(project)).Where(use => use.From != use.To).DistinctBy(use => (use.From, use.To)).ToList();

        // A use is on no cycle if nothing leads to its user, or nothing from what it uses.
        while (uses.FindIndex(use => !uses.Exists(other => other.To == use.From) || !uses.Exists(other => other.From == use.To)) is >= 0 and var free)
        {
            uses.RemoveAt(free);
        }

        Assert.Equal("", string.Join('\n', uses.Select(use => use.Example)));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_file_s_namespace_starts_with_its_folder(string project)
    {
        var root = Path.Combine(Scratch.Project, "src", project);
        var strays =
            from folder in Directory.GetDirectories(root).Select(folder => Path.GetFileName(folder)).Except(["bin", "obj"])
            from file in Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories)
            from line in File.ReadLines(file).Where(line => line.StartsWith("namespace ", StringComparison.Ordinal))
            where !line.Replace(';', '.').StartsWith($"namespace {project}.{folder}.", StringComparison.Ordinal)
            select file;
        Assert.Equal("", string.Join('\n', strays));
    }

    [Fact]
    public void Only_planning_uses_the_planner_s_search() =>
        Assert.Empty(
            FolderUses
                .All.Where(use => use.Used.Namespace == "Railkeep.Planning.Search")
                .Where(use => !use.User.Namespace.StartsWith("Railkeep.Planning", StringComparison.Ordinal))
                .Select(use => $"{use.User.Type} uses {use.Used.Type}")
        );

    [Fact]
    public void The_core_knows_no_files_console_or_stopwatch() =>
        AssertNone(
            Types.InAssembly(Core).That().ResideInNamespace("Railkeep"),
            "System.IO",
            "System.Console",
            "System.Net",
            "System.Diagnostics.Stopwatch",
            "Google"
        );

    [Fact]
    public void The_core_reads_no_clock_and_no_locale()
    {
        using var module = Mono.Cecil.ModuleDefinition.ReadModule(Core.Location);
        Assert.DoesNotContain(module.GetMemberReferences(), member =>
            member.Name is "get_Now" or "get_UtcNow" or "get_Today" or "get_CurrentCulture" or "get_Shared"
            && member.DeclaringType.Namespace != "System.Buffers"
        );
    }

    // From the project's row in the table of layers: | `Project` | `low` < `middle` `its peer` < `high` |
    private static Dictionary<string, int> Layers(string project) =>
        Page.Last(line => line.StartsWith($"| `{project}` |", StringComparison.Ordinal))
            .Split('|')[2]
            .Split('<')
            .SelectMany((layer, height) => layer.Split([' ', '`'], StringSplitOptions.RemoveEmptyEntries).Select(folder => (folder, height)))
            .ToDictionary();

    private static List<(string From, string To, string Example)> Uses(string project, Dictionary<string, int> layers)
    {
        // A folder that the table does not name is part of the one above it. A project's own folder takes in only these two.
        string Named(Part part) =>
            layers.ContainsKey(part.Folder) ? part.Folder
            : part.Namespace is "Railkeep.Messages" or "Railkeep.Scheduling.Search" ? "."
            : part.Folder.Split('/')[0];
        return
        [
            .. from use in FolderUses.All
            where use.User.Project == project && use.Used.Project == project
            select (Named(use.User), Named(use.Used), $"{use.User.Folder}/{use.User.Type} uses {use.Used.Folder}/{use.Used.Type}"),
        ];
    }

    private static void AssertNone(PredicateList types, params string[] forbidden)
    {
        Assert.NotEmpty(types.GetTypes());
        Assert.Empty(
            types.ShouldNot().HaveDependencyOnAny(forbidden).GetResult().FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}")
        );
    }
}
