using System.Reflection;
using NetArchTest.Rules;

namespace Railkeep.Cli.Tests;

public class ArchitectureTests
{
    private static readonly Assembly Core = typeof(Message).Assembly;

    [Theory]
    [InlineData("Railkeep", "")]
    [InlineData("Railkeep.Scheduling", "Railkeep")]
    [InlineData("Railkeep.Files", "Railkeep Railkeep.Scheduling")]
    [InlineData("Railkeep.Reports", "Railkeep Railkeep.Scheduling")]
    public void Projects_depend_one_way(string project, string allowed) =>
        Assert.Empty(
            Assembly
                .Load(project)
                .GetReferencedAssemblies()
                .Select(name => name.Name!)
                .Where(name => name.StartsWith("Railkeep", StringComparison.Ordinal))
                .Except(allowed.Split(' '))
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

    [Theory]
    [InlineData("Lifetimes", "")]
    [InlineData("Estimation", "")]
    [InlineData("Policies", "Estimation")]
    [InlineData("Cycles", "")]
    [InlineData("Depots", "Estimation")]
    [InlineData("Spares", "")]
    [InlineData("Fleets", "")]
    [InlineData("Simulation", "")]
    public void Only_planning_joins_the_core_s_parts(string part, string allowed)
    {
        string[] parts = ["Estimation", "Policies", "Cycles", "Depots", "Spares", "Fleets", "Simulation", "Planning"];
        AssertNone(
            Types.InAssembly(Core).That().ResideInNamespace("Railkeep." + part),
            [.. parts.Except([part, allowed]).Select(other => "Railkeep." + other)]
        );
    }

    private static void AssertNone(PredicateList types, params string[] forbidden)
    {
        Assert.NotEmpty(types.GetTypes());
        Assert.Empty(
            types.ShouldNot().HaveDependencyOnAny(forbidden).GetResult().FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}")
        );
    }
}
