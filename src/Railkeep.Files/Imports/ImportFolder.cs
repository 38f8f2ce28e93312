using Railkeep.Files.Editing;
using Railkeep.Files.Exports;
using Railkeep.Files.Tables;
using Railkeep.Imports.Labels;
using Railkeep.Imports.Rows;

namespace Railkeep.Files.Imports;

/// <summary>An imported folder as it stands, with the exports that a request adds to it. Nothing is written here.</summary>
internal sealed class ImportFolder
{
    public const string Exports = "exports",
        StudyName = "study.yaml",
        Roster = "roster.csv",
        Labels = "labels.csv",
        Rules = "rules.csv",
        Corrections = "corrections.csv",
        Notes = "left-out.csv",
        Report = "import.html";

    private readonly string root;
    private readonly InputFolder inputs;
    private readonly Dictionary<string, byte[]?> stored = [];
    private readonly List<Export> files = [];
    private readonly List<StoredExport> entries = [];
    private readonly Dictionary<string, FileContent> added = [];

    public ImportFolder(ImportRequest request, InputFolder inputs)
    {
        (root, this.inputs) = (request.Folder, inputs);
        FolderChange.Finish(root);
        IsNew = !Holds(root);
        Ledger = IsNew ? new() : ImportLedger.Read(PathOf(ImportLedger.FileName), Stored(ImportLedger.FileName)!);
        if (IsNew && File.Exists(PathOf(StudyName)))
        {
            throw new InputException(
                $"This folder holds a study that was not made by import, and it is not replaced. Choose another folder.",
                new Place(root)
            );
        }

        foreach (var path in IsNew ? [] : Directory.GetFiles(root, "*" + FolderChange.SetAside))
        {
            inputs.Warn(
                new Place(path),
                $"This file was edited while an import stood interrupted, so its edits are not in the study. Make them again, and delete it."
            );
        }

        foreach (var export in Ledger.Exports)
        {
            Keep(export);
        }

        var batch = entries.Select(export => export.Batch).DefaultIfEmpty().Max() + 1;
        request.Added.ToList().ForEach(source => Add(source, batch));
        if (files.Count == 0)
        {
            throw new InputException($"There is nothing to import. Name the depot's exports: its work orders, and its kilometres if it has them.");
        }

        Study = Stored(StudyName) is { } text ? new YamlDraft(PathOf(StudyName), TextFile.Read(text).Text) : null;
        Proposal = Ledger.ProposedStudy(PathOf(ImportLedger.FileName));
        var renames = StudyMerge.RenamedLevels(Proposal?.Root, Study?.Root).ToList();
        var own = RuleTables.With(IsNew ? [] : RuleTables.ReadRules(PathOf(Rules), Stored(Rules)), []);
        OwnRules = renames.Select(rename => new LabelRule(rename.From, Level: rename.To)).Concat(request.Rules).Aggregate(own, Follow);
        var isEdited = !IsNew && File.Exists(PathOf(Labels)) && FolderChange.Sha256(PathOf(Labels)) != Ledger.LabelsSha256;
        OwnCorrections = RuleTables.Latest(
            RuleTables
                .ReadCorrections(PathOf(Corrections), IsNew ? null : Stored(Corrections), onlyChanged: false)
                .Concat(RuleTables.ReadCorrections(PathOf(Labels), isEdited ? inputs.ReadBytes(PathOf(Labels)) : null, onlyChanged: true))
        );
    }

    public bool IsNew { get; }

    public ImportLedger Ledger { get; }

    /// <summary>The study as the user has it; null if there is none.</summary>
    public YamlDraft? Study { get; }

    /// <summary>The study as the last import proposed it.</summary>
    public YamlDraft? Proposal { get; }

    public IReadOnlyList<LabelRule> OwnRules { get; }

    public IReadOnlyList<Correction> OwnCorrections { get; }

    public IReadOnlyList<StoredExport> Entries => entries;

    /// <summary>The new exports' places in the folder.</summary>
    public IEnumerable<string> Added => added.Keys;

    public IReadOnlyList<string> LevelNames =>
        [
            .. (Proposal?.Root.Child("series")?.Items ?? [])
                .Prepend(Proposal?.Root)
                .SelectMany(series => series.Child("levels")?.Items ?? [])
                .Select(level => level.Child("name")!.Text!),
        ];

    public static bool Holds(string folder) => File.Exists(Path.Combine(folder, ImportLedger.FileName));

    public static string Components(int series) => Numbered("components", series);

    public static string History(int series) => Numbered("history", series);

    public string PathOf(string name) => Path.Combine(root, name);

    /// <summary>Null if the folder has no such file.</summary>
    public byte[]? Stored(string name) =>
        stored.TryGetValue(name, out var bytes) ? bytes : stored[name] = !IsNew && File.Exists(PathOf(name)) ? inputs.ReadBytes(PathOf(name)) : null;

    /// <summary>The rows of all the exports. Call it once.</summary>
    public DepotExports Read(IProgress<double>? progress, CancellationToken cancellation)
    {
        var exports = ExportReader.Read(
            files.ConvertAll(file => file with { Source = file.Source with { Cancellation = cancellation } }),
            inputs,
            progress
        );
        files.Clear();
        return exports;
    }

    /// <summary>Writes a new export as it came.</summary>
    public void Copy(string file, Stream target)
    {
        using var source = added[file].Open();
        source.CopyTo(target, 1 << 20);
    }

    /// <summary>Refuses to write over a file that is the user's own, or that has changed since it was read.</summary>
    public void CheckFree(string name)
    {
        var path = PathOf(name);
        if (IsNew && Path.Exists(path) && name != Studies.Yaml.StudySchema.FileName)
        {
            throw new InputException($"This file is already there, and is not replaced. Choose an empty folder.", new Place(path));
        }

        if (stored.GetValueOrDefault(name) is { } read && File.Exists(path) && FolderChange.Sha256(path) != FolderChange.Sha256(read))
        {
            throw new InputException($"This file was changed while the import ran. Nothing was written; import again.", new Place(path));
        }
    }

    private static string Numbered(string name, int series) => series == 0 ? $"{name}.csv" : FormattableString.Invariant($"{name}-{series + 1}.csv");

    // Renaming what an earlier rule named changes that rule, or the old name would live on in it.
    private static List<LabelRule> Follow(List<LabelRule> rules, LabelRule added) =>
        RuleTables.With(
            rules.Select(rule =>
                added.IsOfKind && Names.Same(rule.Level, added.Words) ? rule with { Event = added.Event ?? rule.Event, Level = added.Level }
                : added.Component is not null && Names.Same(rule.Component, added.Words) ? rule with { Component = added.Component }
                : rule
            ),
            [added]
        );

    private static StoredExport WithSettings(StoredExport export, TableSource source) =>
        export with
        {
            Columns =
                source.Columns.Count > 0
                    ? (export.Columns ?? []).Where(pair => !source.Columns.ContainsKey(pair.Key)).Concat(source.Columns).ToDictionary()
                    : export.Columns,
            Sheet = source.Sheet ?? export.Sheet,
            Encoding = source.Encoding ?? export.Encoding,
            DateFormat = source.DateFormat ?? export.DateFormat,
            DecimalMark = source.DecimalMark != default ? source.DecimalMark : export.DecimalMark,
        };

    private static Export Opened(StoredExport export, TableSource source) =>
        new(
            export.File,
            export.Batch,
            source with
            {
                Columns = export.Columns ?? [],
                SharesColumns = true,
                Sheet = export.Sheet,
                Encoding = export.Encoding,
                DateFormat = export.DateFormat,
                DecimalMark = export.DecimalMark,
            }
        );

    private void Keep(StoredExport export)
    {
        var path = PathOf(export.File);
        if (!File.Exists(path))
        {
            inputs.Warn(new Place(path), $"This export is no longer in the folder, so its rows are no longer in the study.");
            return;
        }

        var content = inputs.Open(path);
        entries.Add(export with { Sha256 = content.Sha256 });
        files.Add(Opened(export, new TableSource(path) { Opened = content }));
    }

    private void Add(TableSource source, int batch)
    {
        var content = source.Content is { } bytes ? new FileContent(bytes) : inputs.Open(source.Path);
        var sum = content.Sha256;
        if (entries.FindIndex(export => export.Sha256 == sum) is var known and >= 0)
        {
            entries[known] = WithSettings(entries[known], source);
            files[known] = Opened(entries[known], files[known].Source);
            return;
        }

        if (
            !IsNew
            && source.Content is null
            && Path.GetDirectoryName(InputFolder.RealPath(source.Path)) == InputFolder.RealPath(root)
            && Path.GetFileName(source.Path) is var own
            && (
                Ledger.Proposed.ContainsKey(own)
                || own is Labels or Rules or Corrections or Notes
                || own.StartsWith("history", StringComparison.Ordinal)
            )
        )
        {
            throw new InputException($"This file was written by import, and is no export. Leave it out.", new Place(source.Path));
        }

        // Next month's export often has this month's name.
        var name = string.Concat(
                source
                    .Path[(source.Path.LastIndexOfAny(['/', '\\']) + 1)..]
                    .Select(letter => letter < ' ' || ":*?\"<>|".Contains(letter, StringComparison.Ordinal) ? '_' : letter)
            )
            .TrimEnd('.', ' ');
        var file = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(copy => FormattableString.Invariant($"{Exports}/{(copy > 1 ? $"{copy}/" : "")}{(name.Length > 0 ? name : "export")}"))
            .First(place =>
                !entries.Exists(export => export.File.Equals(place, StringComparison.OrdinalIgnoreCase))
                && (!Path.Exists(PathOf(place)) || (File.Exists(PathOf(place)) && FolderChange.Sha256(PathOf(place)) == sum))
            );

        // What the user said about last month's export holds for this month's.
        var like = entries.LastOrDefault(export => export.Batch < batch && Stem(export.File) == Stem(file));
        entries.Add(WithSettings(like is null ? new(file, sum, batch) : like with { File = file, Sha256 = sum, Batch = batch }, source));
        files.Add(Opened(entries[^1], source with { Opened = content }));
        added[file] = content;
    }

    private static string Stem(string file) => string.Concat(Path.GetFileName(file).Where(char.IsLetter));
}
