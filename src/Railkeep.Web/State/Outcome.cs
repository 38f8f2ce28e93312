using Railkeep.Commands.Verbs;
using Railkeep.Files;
using Railkeep.Files.Output;
using Railkeep.Files.Studies;
using Railkeep.Messages;
using Railkeep.Reports.Documents;

namespace Railkeep.Web.State;

/// <summary>
/// An answer, as a report for the page and as the files that the command line would write. The files are made in the language of the moment.
/// </summary>
internal sealed class Outcome
{
    private readonly string name;
    private readonly Answer answer;
    private readonly InputFolder folder;
    private (Language Language, IReadOnlyList<OutputFile> Files) made;

    public Outcome(string name, Answer answer, InputFolder folder, Language language)
    {
        var report = answer.Report();
        report = report with { Evidence = [.. report.Evidence] };
        (this.name, this.answer, this.folder) = (name, answer with { Report = () => report }, folder);

        // A first adoption changes the study by a file that was not there to be read.
        Inputs = new FileStamps([.. folder.FilesRead, .. folder.FilesRead.Where(StudyFolder.IsStudy).Select(AdoptionFile.PathOf)]);
        Document = In(language).Document;
        FileNames = [.. FilesIn(language).Select(file => file.Path)];
    }

    public Document Document { get; }

    public object Result => answer.Json;

    /// <summary>True where the run changed the study's folder.</summary>
    public bool HasCommitted => answer.Commit is not null;

    public FileStamps Inputs { get; }

    public IReadOnlyList<string> FileNames { get; }

    public IReadOnlyList<OutputFile> FilesIn(Language language)
    {
        if (made is var (madeIn, ready) && ReferenceEquals(madeIn, language))
        {
            return ready;
        }

        var rendering = In(language);
        List<OutputFile> files = [.. (answer.Files?.Invoke(rendering) ?? []).Select(file => file with { Path = Path.GetFileName(file.Path) })];
        foreach (var (extension, content) in new[] { (".html", rendering.Html), (".json", rendering.Json) })
        {
            if (!files.Exists(file => file.Content == content))
            {
                files.Add(new OutputFile(files.Exists(file => file.Path == name + extension) ? "report" + extension : name + extension, content));
            }
        }

        made = (language, files);
        return files;
    }

    private Rendering In(Language language) => new(answer, new Request(new Dictionary<string, string[]>(), folder) { Language = language });
}
