using System.Collections.Concurrent;
using System.Text;
using Railkeep.Commands.Planning;
using Railkeep.Files;
using Railkeep.Files.Caching;
using Railkeep.Files.Editing;
using Railkeep.Files.Imports;
using Railkeep.Files.Output;
using Railkeep.Messages;

namespace Railkeep.Web.State;

/// <summary>
/// The folder that the server was started in, and the studies in it. A new tab starts with the study and language that were chosen last.
/// </summary>
internal sealed class Workspace(string root, Language language)
{
    private const string ComponentsName = "components.csv";

    public string Root => root;

    public Language Language { get; set; } = language;

    public string? LastStudy { get; set; }

    public ResultCache? Cache { get; set; }

    /// <summary>
    /// Each page's last finished work, by study and page, so that it survives a reload. Tabs share it, so what is put here never changes.
    /// </summary>
    public ConcurrentDictionary<(string? Study, string Page), object> Results { get; } = new();

    /// <param name="path">A study's file, or a folder.</param>
    public static Workspace At(string path, Language language)
    {
        if (!Path.Exists(path))
        {
            throw new InputException($"There is no such file. Check its name and folder.", new Place(path));
        }

        var real = InputFolder.RealPath(path);
        FolderChange.TryFinish(real);
        var (folder, study) = Directory.Exists(real) ? (real, Path.Combine(real, Examples.StudyName)) : (Path.GetDirectoryName(real)!, real);
        return Path.GetDirectoryName(folder) is null
                ? throw new InputException($"Railkeep does not work at the top of a disk. Start it in a folder of its own.")
            : !StudyFolder.IsStudy(study)
                ? throw new InputException($"This is not a study. To get one to start from, run: railkeep init my-depot", new Place(path))
            : new Workspace(folder, language) { LastStudy = File.Exists(study) ? study : null };
    }

    /// <summary>The studies in the folder and in those directly below it, each with its title.</summary>
    public IReadOnlyList<(string Path, string Title)> Studies()
    {
        // A first import that was cut short may have no study to list until it is finished.
        var folder = new StudyFolder(root);
        folder.Folders().ToList().ForEach(FolderChange.TryFinish);
        return
        [
            .. folder
                .Files(StudyFolder.StudyTypes)
                .Select(path => (Path: path, Title: TitleOf(path)))
                .Where(study => study.Title is not null)
                .Select(study => (study.Path, study.Title!)),
        ];
    }

    public string NewFromExample(string name) => Create(name, folder => Examples.Copy(name, folder));

    public string NewEmpty(string title) =>
        Create(
            title,
            folder =>
                [
                    new(
                        Path.Combine(folder, Examples.StudyName),
                        Encoding.UTF8.GetBytes(
                            new YamlDraft("", $"railkeep: 1\nname:\nunit: km\ncurrency:\n\nfleet:\n\ncomponents: {ComponentsName}\n\nlevels:\n")
                                .Set("name", title)
                                .Text
                        )
                    ),
                    new(Path.Combine(folder, ComponentsName), Encoding.UTF8.GetBytes("\uFEFFcomponent,mean,sd,planned_cost,failure_cost\n")),
                ]
        );

    /// <summary>A study's file and its tables, copied into a folder of their own.</summary>
    public string NewFromFiles(IReadOnlyList<OutputFile> files) =>
        files.Where(file => StudyFolder.IsStudy(file.Path)).ToList() is [var study]
            ? Create(
                Path.GetFileNameWithoutExtension(study.Path),
                folder => [.. files.Select(file => file with { Path = Path.Combine(folder, StudyFolder.SafeName(file.Path)) })]
            )
            : throw new InputException($"Choose one study file (YAML) together with the tables that it points to.");

    private string Create(string name, Func<string, IReadOnlyList<OutputFile>> filesIn)
    {
        var files = filesIn(new StudyFolder(root).FreePath(StudyFolder.SafeName(name).Replace('.', '-')));
        OutputFiles.Write(files, []);
        return files.First(file => StudyFolder.IsStudy(file.Path)).Path;
    }

    // Null for YAML that is not a study.
    private string? TitleOf(string path)
    {
        try
        {
            var draft = new YamlDraft(
                path,
                new FileInfo(path).Length is > 0 and < 4 << 20 ? TextFile.Read(new InputFolder(root).ReadBytes(path)).Text : ""
            );
            return (draft.Find("railkeep") ?? draft.Find("fleet")) is null
                ? null
                : draft.Find("name")?.Text ?? Path.GetFileNameWithoutExtension(path);
        }
        catch (InputException)
        {
            return Path.GetFileName(path) == Examples.StudyName ? Path.GetFileName(Path.GetDirectoryName(path)) : null;
        }
    }
}
