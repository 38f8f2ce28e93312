using Railkeep.Files;
using Railkeep.Files.Exports;
using Railkeep.Files.Imports;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Imports;
using Railkeep.Reports.Html;
using Railkeep.Reports.Imports;
using Railkeep.Reports.Translations;

namespace Railkeep.Commands.Imports;

/// <summary>An import that has been worked out and not yet written.</summary>
internal sealed class PreparedImport(ImportFolder folder, ImportResult result, ImportedStudy study, IReadOnlyList<Message> warnings)
{
    public ImportResult Result => result;

    /// <summary>The result's cautions first.</summary>
    public IReadOnlyList<Message> Warnings => warnings;

    /// <summary>Writes the folder, all of it or nothing, and returns the files that changed.</summary>
    public IReadOnlyList<string> Commit(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var language = Languages.Of(result.Labels.Language);
        var report = ImportReport.Write(result) with { Warnings = [.. result.Cautions, .. result.Warnings] };
        List<(string Name, Action<Stream> Write)> files =
        [
            (ImportFolder.Labels, stream => DerivedTables.WriteLabels(stream, result, cancellation)),
            .. study.Histories.Select(history =>
                (
                    ImportFolder.History(history.Position),
                    (Action<Stream>)(stream => DerivedTables.WriteHistory(stream, result, history.Series, history.Levels, cancellation))
                )
            ),
            (ImportFolder.Notes, stream => DerivedTables.WriteNotes(stream, result, language)),
            (ImportFolder.Report, stream => stream.Write(HtmlReport.Write(report, language))),
            (ImportFolder.Rules, stream => stream.Write(RuleTables.Write(result, folder.OwnRules))),
            (StudySchema.FileName, stream => stream.Write(StudySchema.Write(StudyFile.Keys))),
            .. study.Files.Select(file => (file.Key, (Action<Stream>)(stream => stream.Write(file.Value)))),
        ];
        files.AddRange(
            folder.OwnCorrections.Count > 0 ? [(ImportFolder.Corrections, stream => stream.Write(RuleTables.Write(folder.OwnCorrections)))] : []
        );
        using var change = new FolderChange(folder.PathOf(""));
        files.Select(file => file.Name).Append(ImportLedger.FileName).ToList().ForEach(folder.CheckFree);
        files.AddRange(folder.Added.Select(file => (file, (Action<Stream>)(stream => folder.Copy(file, stream)))));

        // More threads than cores, since each spends much of its time waiting for the disk.
        var sums = Simulation.Workers.Map(
            files.Count,
            i => change.Write(files[i].Name, files[i].Write, needsSum: i == 0),
            Environment.ProcessorCount + 2,
            progress,
            cancellation
        );
        var ledger = new ImportLedger
        {
            Language = result.Labels.Language,
            Exports = [.. folder.Entries],
            Series = study.SeriesOrder,
            Proposed = study.Proposed,
            LabelsSha256 = sums[0],
        };
        change.Write(ImportLedger.FileName, ledger.ToBytes());
        cancellation.ThrowIfCancellationRequested();
        change.Commit();
        return [.. change.Changed.Order(StringComparer.Ordinal).Select(folder.PathOf)];
    }
}

/// <summary>From a folder and new exports to the folder's next state, for the command and for the web app.</summary>
internal static class Importer
{
    public static PreparedImport Prepare(ImportRequest request, InputFolder inputs, IProgress<double>? progress, CancellationToken cancellation)
    {
        var folder = new ImportFolder(request, inputs);
        var exports = folder.Read(Simulation.Workers.Part(progress, 0, 0.6), cancellation);
        var rules = new ImportRules(ShippedVocabulary.Railway, Languages.Of)
        {
            Rules = folder.OwnRules,
            Corrections = folder.OwnCorrections,
            KnownLevels = folder.LevelNames,
            KnownSeries = folder.Ledger.Series,
            Language = folder.Ledger.Language ?? request.Language,
        };
        var result = DepotImport.Run(exports, rules, Simulation.Workers.Part(progress, 0.6, 1), cancellation);
        var study = new ImportedStudy(folder, result, request.Answers, Languages.Of(result.Labels.Language));
        return new(
            folder,
            result with
            {
                Questions = [.. study.Questions()],
            },
            study,
            [.. result.Cautions, .. inputs.Warnings, .. result.Warnings, .. study.Warnings]
        );
    }
}
