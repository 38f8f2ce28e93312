using Railkeep.Files.Text;
using Railkeep.Messages;
using Railkeep.Web.Calculators;
using Railkeep.Web.Studies;

namespace Railkeep.Web.State;

/// <summary>What one browser tab is working on. It outlives the pages, so that moving between them loses nothing.</summary>
internal sealed class Session(Workspace workspace) : IDisposable
{
    private const string FolderWithNoStudy = "calculations";

    private readonly Dictionary<string, CalculatorForm> forms = [];
    private string? studyPath = workspace.LastStudy;
    private StudyDraft? study;
    private WhatIfBench? bench;

    public event Action? Changed;

    public Workspace Workspace => workspace;

    public Language Language
    {
        get;
        set => field = workspace.Language = value;
    } = workspace.Language;

    /// <summary>A failure that belongs to no field.</summary>
    public Message? Alert { get; set; }

    public StudyFolder Folder => new(Path.GetDirectoryName(studyPath) ?? Path.Combine(workspace.Root, FolderWithNoStudy));

    public StudyDraft? Study => studyPath is null ? null : study ??= new StudyDraft(studyPath, Folder);

    public WhatIfBench? Bench => studyPath is null ? null : bench ??= new WhatIfBench(studyPath, Folder, Refresh);

    public bool HasUnsavedChanges => study?.HasChanges == true;

    public void Refresh() => Changed?.Invoke();

    /// <summary>Files are named from the study's folder.</summary>
    public string Say(Message? message) =>
        message is null ? "" : Language.Say(message).Replace(Folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    /// <summary>An invariant number with the reader's decimal mark.</summary>
    public string Localized(string number) =>
        NumberText.Read(number) is { IsNumber: true, HasTwoReadings: false } && !number.Contains(',')
            ? number.Replace('.', Language.Write(0.5)[1])
            : number;

    public CalculatorForm FormOf(Calculator calculator) =>
        forms.TryGetValue(calculator.Address, out var form) ? form : forms[calculator.Address] = new CalculatorForm(calculator, this);

    /// <summary>Finds or makes a study, and turns to it.</summary>
    public void Open(Func<string> find)
    {
        if (HasUnsavedChanges)
        {
            throw new InputException($"The open study has unsaved changes. Save or discard them first.");
        }

        studyPath = workspace.LastStudy = find();
        Dispose();
        forms.Clear();
        (study, bench) = (null, null);
    }

    public void Dispose()
    {
        bench?.Dispose();
        foreach (var form in forms.Values)
        {
            form.LastRun?.Dispose();
        }
    }
}
