using Railkeep.Commands.Imports;
using Railkeep.Commands.Verbs;
using Railkeep.Files;
using Railkeep.Files.Imports;
using Railkeep.Files.Tables;
using Railkeep.Imports;
using Railkeep.Imports.Labels;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Imports;
using Railkeep.Web.State;
using Railkeep.Web.Studies;

namespace Railkeep.Web.Imports;

/// <summary>A tab's work on an imported folder. Each change is written at once, all or nothing, so there is nothing to save.</summary>
internal sealed class ImportDesk(Session session) : IProgress<double>, IDisposable
{
    private const string NewFolder = "depot";

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    // Clicks may come faster than they are answered, from several tabs, and each builds on the one before.
    private static readonly SemaphoreSlim OneAtATime = new(1);

    private CancellationTokenSource stop = new();
    private FileStamps? inputs;
    private int waiting;

    /// <summary>Null until the folder has been read.</summary>
    public ImportResult? Result { get; private set; }

    /// <summary>The report of <see cref="Result"/>.</summary>
    public Document? Report { get; private set; }

    public bool IsBusy => waiting > 0;

    public double Done { get; private set; }

    /// <summary>Why the last change was not made.</summary>
    public Message? Failure { get; private set; }

    /// <summary>The dropped files that were refused, which the user may try again with other settings.</summary>
    public (List<TableSource> Files, bool AsNew)? Refused { get; private set; }

    /// <summary>What the last change did.</summary>
    public Message? News { get; private set; }

    public bool HasImportedStudy => session.Study?.IsImported == true;

    private string Root => session.Folder.Root;

    public static ImportDesk Of(Session session) => session.Hold("import", () => new ImportDesk(session));

    /// <summary>Reads the folder, unless it is as it was. That also takes up the rules and labels that were edited in a spreadsheet.</summary>
    public Task Load() =>
        HasImportedStudy && !IsBusy && !session.HasUnsavedChanges && inputs is not { HaveChanged: false } ? Apply(new(Root)) : Task.CompletedTask;

    /// <summary>Adds the files to the open study, or makes a new study of them and opens it. False if they were refused.</summary>
    public async Task<bool> Add(List<TableSource> files, bool asNew)
    {
        var folder = asNew ? new StudyFolder(session.Workspace.Root).FreePath(NewFolder) : Root;
        await (asNew ? Task.CompletedTask : Load());
        var before = asNew ? null : Result;
        var desk = asNew ? new ImportDesk(session) : this;
        if (!await Apply(new(folder) { Added = files, Language = session.Language.Code == "en" ? null : session.Language.Code }, desk))
        {
            Refused = stop.IsCancellationRequested ? null : (files, asNew);
            return false;
        }

        if (asNew)
        {
            session.Open(() => Path.Combine(folder, ImportFolder.StudyName));
            session.Hold("import", () => desk);
        }

        News = before is null
            ? null
            : (Message)$"The exports are added. Orders: {Count(before)} before, {Count(Result!)} now, up to {Result!.Until}.";
        return true;
    }

    public async Task Teach(LabelRule rule)
    {
        if (await Apply(new(Root) { Rules = [rule] }))
        {
            News = $"Your rule for \"{rule.Words}\" is saved.";
        }
    }

    public Task<bool> Answer(ImportAnswers answers) => Apply(new(Root) { Answers = answers });

    /// <summary>Reads a stored export again with other settings.</summary>
    public Task Reread(TableSource export) => Apply(new(Root) { Added = [export] });

    public void Dismiss() => (Refused, Failure) = (null, null);

    void IProgress<double>.Report(double value) => Done = value;

    /// <summary>Stops the work in hand.</summary>
    public void Dispose() => stop.Cancel();

    private static int Count(ImportResult result) => result.Orders.Planned + result.Orders.Failures + result.Orders.Other;

    private async Task<bool> Apply(ImportRequest request, ImportDesk? taker = null)
    {
        session.RequireSaved();
        stop = stop.IsCancellationRequested ? new() : stop;
        var token = stop.Token;
        (Failure, Refused, News, Done, waiting) = (null, null, null, 0, waiting + 1);
        try
        {
            var work = InTurn(request, token);
            while (await Task.WhenAny(work, Task.Delay(Tick, CancellationToken.None)) != work)
            {
                session.Refresh();
            }

            taker ??= this;
            (taker.Result, taker.Report, taker.inputs) = await work;
            session.Study?.Reload();
            return true;
        }
        catch (Exception caught)
        {
            Failure = Refusal.Explain(caught).Words;
            return false;
        }
        finally
        {
            waiting--;
        }
    }

    private async Task<(ImportResult, Document, FileStamps)> InTurn(ImportRequest request, CancellationToken cancellation)
    {
        await OneAtATime.WaitAsync(cancellation);
        try
        {
            return await Task.Run(() => Import(request, cancellation), cancellation);
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    private (ImportResult, Document, FileStamps) Import(ImportRequest request, CancellationToken cancellation)
    {
        var exports = Path.Combine(request.Folder, ImportFolder.Exports);
        if (!InputFolder.IsInside(request.Folder, exports))
        {
            throw new InputException($"This file is outside the study's folder. Copy it into that folder.", new Place(exports));
        }

        var reader = new InputFolder(request.Folder);
        var prepared = Importer.Prepare(request, reader, this, cancellation);
        prepared.Commit(null, cancellation);
        var report = ImportReport.Write(prepared.Result) with { Warnings = [.. prepared.Warnings.Except(prepared.Result.Cautions)] };
        string[] edited = [ImportFolder.StudyName, ImportFolder.Rules, ImportFolder.Labels, ImportLedger.FileName];
        return (prepared.Result, report, new FileStamps([.. reader.FilesRead, .. edited.Select(name => Path.Combine(request.Folder, name))]));
    }
}
