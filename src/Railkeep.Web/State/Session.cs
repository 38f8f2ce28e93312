using Railkeep.Files.Text;
using Railkeep.Messages;

namespace Railkeep.Web.State;

/// <summary>Something that a tab holds and the files do not yet.</summary>
internal interface IDraft
{
    bool HasChanges { get; }
}

/// <summary>What one browser tab is working on. It outlives the pages, so that moving between them loses nothing.</summary>
internal sealed class Session(Workspace workspace) : IDisposable
{
    private const string FolderWithNoStudy = "calculations";

    private readonly Dictionary<string, object> held = [];

    public event Action? Changed;

    public Workspace Workspace => workspace;

    public string? StudyPath { get; private set; } = workspace.LastStudy;

    public Language Language
    {
        get;
        set => field = workspace.Language = value;
    } = workspace.Language;

    /// <summary>A failure that belongs to no field.</summary>
    public Message? Alert { get; set; }

    public StudyFolder Folder => new(Path.GetDirectoryName(StudyPath) ?? Path.Combine(workspace.Root, FolderWithNoStudy), workspace.Cache);

    public bool HasUnsavedChanges => held.Values.OfType<IDraft>().Any(draft => draft.HasChanges);

    public void Refresh() => Changed?.Invoke();

    /// <summary>Files are named from the study's folder, and options by their labels.</summary>
    public string Say(Message? message, Func<string, Message?>? labelOf = null) =>
        message is null
            ? ""
            : PageWords.Of(message, Language, labelOf).Replace(Folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    /// <summary>An invariant number with the reader's decimal mark.</summary>
    public string Localized(string number) =>
        NumberText.Read(number) is { IsNumber: true, HasTwoReadings: false } && !number.Contains(',')
            ? number.Replace('.', Language.Write(0.5)[1])
            : number;

    /// <summary>A page's state, made when first needed and held until another study is opened.</summary>
    public T Hold<T>(string name, Func<T> make)
        where T : class => (T)(held.TryGetValue(name, out var known) ? known : held[name] = make());

    /// <summary>Finds or makes a study, and turns to it.</summary>
    public void Open(Func<string> find)
    {
        RequireSaved();
        StudyPath = workspace.LastStudy = find();
        Dispose();
        held.Clear();
    }

    public void RequireSaved()
    {
        if (HasUnsavedChanges)
        {
            throw new InputException($"The open study has unsaved changes. Save or discard them first.");
        }
    }

    public void Dispose()
    {
        foreach (var work in held.Values.OfType<IDisposable>())
        {
            work.Dispose();
        }
    }
}
