using System.Reflection;
using System.Text.Json.Nodes;
using Railkeep.Files;
using Railkeep.Files.Studies;
using Railkeep.Planning;
using Railkeep.Planning.Search;

namespace Railkeep.Cli.Tests;

/// <summary>What a release has promised. The fixtures are what users may have stored; they are never edited.</summary>
public class PromiseTests
{
    private static readonly string Fixtures = Path.Combine(Scratch.Project, "tests", "fixtures");

    public static TheoryData<string> StoredStudies =>
        [.. Directory.GetDirectories(Path.Combine(Fixtures, "format-1")).Select(folder => Path.GetFileName(folder)).Order()];

    [Fact]
    public void Every_released_command_option_and_route_is_still_there()
    {
        var routes = typeof(Railkeep.Web.Shell)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetCustomAttributes(typeof(Microsoft.AspNetCore.Components.RouteAttribute), false))
            .Select(route => ((Microsoft.AspNetCore.Components.RouteAttribute)route).Template);
        var offered = Tool.Verbs.SelectMany(verb => verb.Fields.Select(field => $"{verb.Name} {field.Label}")).Concat(routes);
        var released = File.ReadAllLines(Path.Combine(Fixtures, "commands.txt"));
        Assert.NotEmpty(released);
        Assert.Empty(released.Except(offered));
    }

    /// <summary>A public constructor is kept for ever, and would fix which properties the result must have.</summary>
    [Theory]
    [InlineData("Railkeep")]
    [InlineData("Railkeep.Scheduling")]
    [InlineData("Railkeep.Files")]
    public void A_new_public_result_has_no_public_constructor(string library)
    {
        // What users build themselves: these types, their parts, and life laws. Add a new kind of input here.
        Type[] roots =
        [
            typeof(Study),
            typeof(Scheduling.ScheduleProblem),
            typeof(Railkeep.Planning.Assets.AssetRegister),
            typeof(Railkeep.Planning.Assets.AssetType),
            typeof(Railkeep.Depots.DepotLog),
            typeof(Railkeep.Depots.DepotVisit),
            typeof(Lifetimes.Defects),
            typeof(Policies.DefectCosts),
            typeof(Estimation.ConsumptionReading),
        ];
        var inputs = roots.SelectMany(root => Parts(root, [])).ToHashSet();
        var released = File.ReadAllLines(Path.Combine(Scratch.Project, "src", library, "PublicAPI.Shipped.txt")).ToHashSet();
        var types = Assembly.Load(library).GetExportedTypes();
        Assert.Contains(types, type => released.Contains(type.FullName!));
        Assert.Empty(
            types
                .Where(type => !released.Contains(type.FullName!.Replace('+', '.')) && type.GetConstructors().Length > 0)
                .Where(type => !inputs.Contains(type) && !type.IsSubclassOf(typeof(Lifetimes.LifeLaw)))
                .Select(type => type.FullName)
        );
    }

    [Theory]
    [MemberData(nameof(StoredStudies))]
    public void A_stored_study_and_its_plan_open_whole(string name)
    {
        var folder = Path.Combine(Fixtures, "format-1", name);
        var stored = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "plan.json")))!;
        var study = StudyFile.Load(folder);
        var brief = study with
        {
            Uncertainty = study.Uncertainty with { Draws = 2 },
            Simulation = new() { Years = 0.1, Replications = 2 },
        };
        var plan = Planner.Plan(brief, null, TestContext.Current.CancellationToken);
        var fresh = JsonNode.Parse(Files.Output.JsonText.Write(PlanFile.Layout(study, plan), plan.Warnings))!;
        Assert.Empty(JsonKeyTests.Keys(stored).Except(JsonKeyTests.Keys(fresh)));
        if (plan.Proposed is null)
        {
            Near.Equal((double)stored["assets"]!["annualCost"]!, (double)fresh["assets"]!["annualCost"]!, 1e-6);
            return;
        }

        // The stored decision, read back and costed again, gives the stored cost, unless its laws come from records and are now fitted more warily.
        // Without the cap and the other guardrails, no worse a plan is found today.
        var optimum = Optimum.Of(study, Baseline.Of(study, TestContext.Current.CancellationToken).Bases, TestContext.Current.CancellationToken);
        var model = optimum.Model;
        var reopened = Arrangements.Describe(model, PlanFile.Read(new InputFolder(), Path.Combine(folder, "plan.json"), study));
        var isRefitted = study.Series.Any(series => series.Cycle.Components.Any(part => part.Life.Posterior is not null));
        string[] kinds = isRefitted ? ["visits", "plannedWork", "plannedDowntime", "bays"] : ["total"];
        var again = JsonNode.Parse(Files.Output.JsonText.Write([reopened.AnnualCost], []))!;
        Assert.All(kinds, kind => Near.Equal((double)stored["annualCost"]![kind]!, (double)again[kind]!, 1e-6));
        Assert.True(optimum.Solution.Cost <= reopened.AnnualCost.Total * (1 + 1e-6));
    }

    // The type, and every public type that its properties lead to.
    private static HashSet<Type> Parts(Type type, HashSet<Type> found)
    {
        if (found.Add(type))
        {
            var properties = type.Namespace?.StartsWith("Railkeep", StringComparison.Ordinal) == true ? type.GetProperties() : [];
            foreach (var part in type.GenericTypeArguments.Concat(properties.Select(property => property.PropertyType)))
            {
                Parts(part, found);
            }
        }

        return found;
    }
}
