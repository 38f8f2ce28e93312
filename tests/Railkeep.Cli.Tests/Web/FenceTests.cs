using Railkeep.Files.Editing;
using Railkeep.Messages;
using Railkeep.Web.State;
using Railkeep.Web.Studies;

namespace Railkeep.Cli.Tests.Web;

/// <summary>What the app may read and write, and when.</summary>
public sealed class FenceTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string file;
    private readonly StudyFolder folder;

    public FenceTests()
    {
        file = new Workspace(scratch.Root, Language.English).NewFromExample("chs2");
        folder = new StudyFolder(Path.GetDirectoryName(file)!);
        File.Copy(Path.Combine(folder.Root, "components.csv"), scratch["outside.csv"]);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("../outside.csv")]
    [InlineData("ABSOLUTE")]
    [InlineData("link.csv")]
    [InlineData("up/outside.csv")]
    public void A_study_cannot_point_outside_its_folder(string table)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need special rights on Windows.");
        File.CreateSymbolicLink(Path.Combine(folder.Root, "link.csv"), scratch["outside.csv"]);
        Directory.CreateSymbolicLink(Path.Combine(folder.Root, "up"), scratch.Root);
        table = table == "ABSOLUTE" ? scratch["outside.csv"] : table;
        File.WriteAllText(file, new YamlDraft(file, File.ReadAllText(file)).Set("components", table).Text);
        var study = new StudyDraft(file, folder);
        var drafts = new FileDrafts(folder.Root);

        study.Refresh();
        drafts.Write(Path.Combine(folder.Root, table), [1]);

        Assert.Contains("outside the study's folder", study.Fault!.Message, StringComparison.Ordinal);
        Assert.Null(study.Table("components").Draft);
        Assert.Contains("outside the study's folder", Assert.Throws<InputException>(drafts.Save).Message, StringComparison.Ordinal);
        Assert.Equal(["components.csv"], folder.Files(".csv").Select(folder.Relative));
    }

    [Fact]
    public void An_upload_stays_in_the_folder_and_replaces_nothing()
    {
        var before = File.ReadAllBytes(Path.Combine(folder.Root, "components.csv"));

        Assert.Equal("outside.csv", folder.Relative(folder.Keep(StudyFolder.SafeName("..\\../outside.csv"), [1])));
        Assert.Equal("components-2.csv", folder.Relative(folder.Keep("components.csv", [1])));
        Assert.Equal("components.csv", folder.Relative(folder.Keep("components.csv", before)));
        Assert.Equal(before, File.ReadAllBytes(scratch["outside.csv"]));
    }

    [Fact]
    public void Nothing_is_saved_if_one_of_the_files_changed_on_disk()
    {
        var (study, before) = (new StudyDraft(file, folder), File.ReadAllText(file));
        study.Type("fleet.vehicles", "50");
        study.Table("components").Type(2, 0, "Pump");
        File.AppendAllText(Path.Combine(folder.Root, "components.csv"), "\n");

        Assert.Contains("changed on disk", Assert.Throws<InputException>(study.Save).Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllText(file));
        Assert.DoesNotContain("\nPump,", File.ReadAllText(Path.Combine(folder.Root, "components.csv")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("fleet.vehicles", "-3")]
    [InlineData("fleet.usage_per_day", "1,500")]
    [InlineData("levels.1.max", "far")]
    public void A_value_that_its_field_refuses_is_marked_and_not_saved(string path, string typed)
    {
        var (study, before) = (new StudyDraft(file, folder), File.ReadAllText(file));
        study.Type(path, typed);

        Assert.Throws<InputException>(study.Save);
        Assert.Contains(typed, study.ProblemAt(path)!.ToString(), StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllText(file));
    }

    [Fact]
    public void A_saved_file_keeps_its_permissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no such permissions.");
            return;
        }

        File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        var study = new StudyDraft(file, folder);
        study.Type("fleet.usage_per_day", "812,5");
        study.Save();

        Assert.Contains("usage_per_day: 812.5", File.ReadAllText(file), StringComparison.Ordinal);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(file));
    }
}
