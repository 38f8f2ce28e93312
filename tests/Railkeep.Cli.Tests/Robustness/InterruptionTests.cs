using Railkeep.Cli.Tests.Imports;
using Railkeep.Files.Output;
using Railkeep.Files.Studies;
using Railkeep.Messages;
using Railkeep.Web.State;
using Railkeep.Web.Studies;

namespace Railkeep.Cli.Tests.Robustness;

/// <summary>What a kill or a full disk leaves behind, and the way on from there.</summary>
public sealed class InterruptionTests : IDisposable
{
    private const string Pending = "study/" + StudyFile.PendingImport;

    private static readonly InventedDepot Depot = new(seed: 4, vehicles: 3, months: 14);

    private readonly Scratch scratch = new();

    public InterruptionTests() => scratch.Import(Depot.PlainOrders(), Depot.PlainReadings(), "--downtime-cost 40 --required 2");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_first_import_that_moved_nothing_in_says_how_to_finish_and_the_web_app_finishes_it()
    {
        var whole = scratch.Snapshot();
        Directory.Move(scratch["study"], scratch["made"]);
        Directory.CreateDirectory(scratch["study"]);
        Directory.Move(scratch["made"], scratch[Pending]);
        scratch.Run("plan @study").Refused(2, "interrupted", "railkeep import --out");
        Assert.Single(Workspace.At(scratch.Root, Language.English).Studies());
        Assert.Equal(whole, scratch.Snapshot());
    }

    [Fact]
    public void An_open_study_takes_up_an_interrupted_import()
    {
        var draft = new StudyDraft(scratch["study/study.yaml"], new StudyFolder(scratch["study"]));
        Directory.CreateDirectory(scratch[Pending]);
        File.Move(scratch["study/history.csv"], scratch[Pending + "/history.csv"]);
        draft.Refresh();
        Assert.Null(draft.Fault);
        Assert.False(Directory.Exists(scratch[Pending]));
    }

    [Fact]
    public void An_edit_made_while_an_import_stood_interrupted_is_set_aside()
    {
        Directory.CreateDirectory(scratch[Pending]);
        File.Copy(scratch["study/study.yaml"], scratch[Pending + "/study.yaml"]);
        File.SetLastWriteTimeUtc(scratch[Pending + "/study.yaml"], DateTime.UtcNow.AddHours(-1));
        scratch.Edit("study.yaml", "max: 20000,", "max: 12345,");
        Assert.Contains("study.yaml.edited", scratch.Json("import --out @study").Warnings(), StringComparison.Ordinal);
        Assert.Contains("max: 12345,", scratch.Read("study.yaml.edited"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_level_renamed_in_the_study_alone_says_to_import()
    {
        scratch.Edit("study.yaml", "name: B exam", "name: Medium");
        scratch.Run("status @study").Refused(2, "is now \"Medium\"", "railkeep import --out");
    }

    [Fact]
    public void A_plan_whose_reports_cannot_be_written_is_not_adopted()
    {
        var before = scratch.Snapshot();
        scratch.Run("plan @study --quick --adopt 2025-03-01 --out @orders.csv/plan").Refused(2, "cannot be written");
        Assert.Equal(before, scratch.Snapshot());
    }

    [Fact]
    public void A_change_that_meets_a_full_disk_says_so_and_leaves_its_reports_as_they_were()
    {
        const int noSpace = 28;
        var before = scratch.Snapshot();
        static void Fail() => OutputFiles.Guard("adopted.json", () => throw new IOException("", noSpace));
        var fault = Assert.Throws<InputException>(() => OutputFiles.Write([new(scratch["study/import.html"], [1])], [], Fail));
        Assert.Contains("The disk is full", fault.Message, StringComparison.Ordinal);
        Assert.Equal(before, scratch.Snapshot());
    }
}
