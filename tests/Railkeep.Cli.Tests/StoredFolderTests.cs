using System.Text.Json.Nodes;
using Railkeep.Files;
using Railkeep.Files.Studies;
using Railkeep.Planning;
using Railkeep.Planning.Search;

namespace Railkeep.Cli.Tests;

/// <summary>Studies, imported folders, plans and schedules as version 1.1.0 stored them. The fixtures are never edited.</summary>
public sealed class StoredFolderTests : IDisposable
{
    private static readonly string Stored = Path.Combine(Scratch.Project, "tests", "fixtures", "release-1.1.0");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Folders => [.. Directory.GetDirectories(Stored).Select(folder => Path.GetFileName(folder)).Order()];

    public void Dispose() => scratch.Dispose();

    // A later release may fit laws to the records otherwise, which changes the failures and all that they bring.
    [Theory]
    [MemberData(nameof(Folders))]
    public void A_stored_plan_is_read_back_and_costs_what_it_did(string name)
    {
        var (study, file) = (StudyFile.Load(Path.Combine(Stored, name)), Path.Combine(Stored, name, "plan", "plan.json"));
        var model = new PlanModel(study, Baseline.Of(study, TestContext.Current.CancellationToken).Bases);
        var cost = Arrangements.Describe(model, PlanFile.Read(new InputFolder(), file, study)).AnnualCost;
        var stored = JsonNode.Parse(File.ReadAllText(file))!["annualCost"]!;
        Near.Equal((double)stored["visits"]!, cost.Visits, 1e-6);
        Near.Equal((double)stored["total"]!, cost.Total, study.Series[0].History is null ? 1e-6 : 0.02);
    }

    [Theory]
    [InlineData("imported")]
    [InlineData("imported-uk")]
    public void Importing_a_stored_folder_again_loses_no_order_and_no_edit(string name)
    {
        Copy(name);
        string[] kept = ["study.yaml", "components.csv", "rules.csv", "history.csv", "roster.csv"];
        scratch.Run("import --out @depot").Answered();
        Assert.All(kept, file => Assert.Equal(File.ReadAllText(Path.Combine(Stored, name, file)), File.ReadAllText(scratch["depot/" + file])));
    }

    [Fact]
    public void A_stored_depot_goes_on_to_its_next_month_with_its_adopted_plan_and_its_schedule()
    {
        Copy("imported");
        var exports = Path.Combine(Scratch.Project, "examples", "exports").Replace(' ', '~');
        scratch.Run($"import {exports}/work-orders-november.csv {exports}/odometers-november.csv --out @depot").Answered();
        var status = scratch.Json("status @depot");
        var adopted = JsonNode.Parse(File.ReadAllText(scratch["depot/adopted.json"]))!["adopted"]![0]!;
        Assert.Equal("2026-11-01", (string?)status["plan"]!["from"]);
        Assert.Equal((double)adopted["plan"]!["annualSaving"]!, (double)status["adoptions"]![0]!["plan"]!["annualSaving"]!);
        Assert.NotEmpty(status["scheduled"]!.AsArray());

        var visits = JsonNode.Parse(File.ReadAllText(scratch["depot/schedule/schedule.json"]))!["visits"]!.AsArray();
        var read = Files.Schedules.VisitTable.Read(new InputFolder(), new(scratch["depot/schedule/schedule.csv"]));
        Assert.Equal(
            visits.Select(visit => ((string)visit!["vehicle"]!, (DateTime)visit["start"]!)),
            read.Select(visit => (visit.Vehicle, visit.Start))
        );
    }

    private void Copy(string name)
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Stored, name), "*", SearchOption.AllDirectories))
        {
            var copy = scratch[Path.Combine("depot", Path.GetRelativePath(Path.Combine(Stored, name), file))];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
