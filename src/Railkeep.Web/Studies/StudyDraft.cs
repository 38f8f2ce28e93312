using System.Text;
using Railkeep.Commands.Imports;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Editing;
using Railkeep.Files.Imports;
using Railkeep.Files.Schedules;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Reports.Documents;
using Railkeep.Web.State;
using Railkeep.Web.Tables;

namespace Railkeep.Web.Studies;

/// <summary>
/// The open study with its unsaved changes and its faults. It may be saved unfinished, but not with a value that its field refuses.
/// </summary>
internal sealed class StudyDraft(string file, StudyFolder folder) : IDraft
{
    private readonly FileDrafts drafts = new(folder.Root);
    private readonly Dictionary<string, StudyTable> tables = [];
    private readonly Dictionary<string, (string Text, Message Problem)> refused = [];
    private readonly HashSet<string> edited = [];
    private (byte[]? Bytes, string Text, YamlDraft? Yaml) parsed;

    // Set while the saved study is known to be sound, since a check can take as long as a quick plan.
    private FileStamps? sound;

    public string File => file;

    public string Title => Yaml?.Find("name")?.Text ?? Path.GetFileName(folder.Root);

    /// <summary>The address at which to open it. A study of fixed assets alone has little to edit.</summary>
    public string FirstPage => Yaml?.Find("assets") is not null && Yaml.Find("fleet") is null ? "plan" : "study/fleet";

    public Units Units => new(Yaml?.Find("unit")?.Text, Yaml?.Find("currency")?.Text);

    /// <summary>Null where the file cannot be read as YAML keys.</summary>
    public YamlDraft? Yaml => Parse().Yaml;

    public string Text
    {
        get => Parse().Text;
        set
        {
            var content = TextFile.Read(drafts.Read(file));
            content = content with { Text = value.ReplaceLineEndings(content.NewLine) };
            drafts.Write(file, (content.CanHold(value) ? content : content with { Encoding = Encoding.UTF8 }).ToBytes());
        }
    }

    public bool IsImported => Path.GetFileName(file) == ImportFolder.StudyName && ImportFolder.Holds(folder.Root);

    public bool HasChanges => drafts.HasChanges || HasRefusals;

    /// <summary>The first fault that the last check found.</summary>
    public InputException? Fault { get; private set; }

    /// <summary>The key at fault, or the key of the table at fault; null if the study is sound.</summary>
    public string? FaultPath { get; private set; }

    /// <summary>True where the fault is only that a key has no value yet.</summary>
    public bool IsUnfinished { get; private set; }

    public IReadOnlyList<Message> Warnings { get; private set; } = [];

    /// <summary>The start of each series' paths.</summary>
    public IReadOnlyList<string> Series =>
        [
            .. Yaml?.Find("fleet") is null && Count("series") > 0 ? [] : (string[])[""],
            .. Enumerable.Range(0, Count("series")).Select(index => FormattableString.Invariant($"series.{index}.")),
        ];

    /// <summary>The paths of the keys that point to tables.</summary>
    public IEnumerable<string> Tables =>
        from written in Yaml is null ? [] : StudyForm.Written(Yaml.Root)
        where (written.Key.Shape == KeyShape.Table || written.Key.Kind is not null) && written.Node is { IsEmpty: false, Items: null }
        select written.Path;

    private bool HasRefusals => refused.Count > 0 || tables.Values.Any(table => table.Refused.Count > 0);

    public int Count(string path) => Yaml?.Find(path)?.Items?.Count ?? 0;

    /// <summary>The names of a list's items, or those in the first column of the table that stands for it.</summary>
    public IEnumerable<string> Names(string path) =>
        Yaml?.Find(path) is { IsEmpty: false, Items: null } && StudyForm.KeyAt(path)?.Kind is { } kind
            ? Table(path).Cells(kind.Columns[0].Name)
            : Enumerable.Range(0, Count(path)).Select(index => Yaml!.Find(StudyForm.Join(path, index) + ".name")?.Text ?? "");

    /// <summary>What a key that refers to a list may hold.</summary>
    public IEnumerable<string> NamesToChoose(string list) =>
        Series
            .Select(series => series + list)
            .Prepend(list)
            .SelectMany(Names)
            .Union(list == "shifts" ? [Calendars.Shift.RoundTheClock.Name] : [])
            .Where(name => name.Length > 0);

    public string Value(string path) =>
        refused.TryGetValue(path, out var typed) ? typed.Text
        : Yaml?.Find(path) is { } node ? node.Text ?? string.Join(", ", node.Items?.Select(item => item.Text) ?? [])
        : "";

    public Message? ProblemAt(string path) =>
        refused.TryGetValue(path, out var typed) ? typed.Problem
        : FaultPath != path || Fault?.Place?.File != file ? null
        : !IsUnfinished ? Fault.Problem
        : Yaml?.Find(path) is null or { IsEmpty: true } ? (Message)$"Fill this in."
        : null;

    public StudyTable Table(string path)
    {
        var kind = StudyForm.KeyAt(path)?.Kind ?? OtherTable.Kind;
        kind = ReferenceEquals(kind, RosterTable.Kind) ? RosterTable.KindWith(NamesToChoose("levels")) : kind;
        return tables.TryGetValue(path, out var table) && table.Kind.Usual.Select(one => one.Name).SequenceEqual(kind.Usual.Select(one => one.Name))
            ? table
            : tables[path] = new StudyTable(this, path, kind, folder, drafts);
    }

    public void Edit(Func<YamlDraft, YamlDraft> change) => Text = change(Yaml!).Text;

    /// <summary>Adds or removes a list's item, which moves the others.</summary>
    public void Rearrange(string path, Func<YamlDraft, YamlDraft> change)
    {
        Edit(change);
        refused.Keys.Where(key => key.StartsWith(path + ".", StringComparison.Ordinal)).ToList().ForEach(key => refused.Remove(key));
        FaultPath = FaultPath?.StartsWith(path, StringComparison.Ordinal) == true ? null : FaultPath;
    }

    /// <param name="renames">False where a name takes the place of another, as in pasted rows, so that the old one's uses stay.</param>
    public void Type(string path, string text, bool renames = true)
    {
        refused.Remove(path);
        edited.Add(path);
        void Change() => Edit(yaml => Typed(yaml, path, text));
        try
        {
            if (renames && path.Split('.') is [.., _, var index, "name"] && index.All(char.IsAsciiDigit))
            {
                new Renaming(this, StudyForm.Above(StudyForm.Above(path)), Yaml!.Find(path)?.Text ?? "", text.Trim()).Follow(Change);
            }
            else
            {
                Change();
            }
        }
        catch (InputException fault)
        {
            refused[path] = (text, fault.Problem);
        }
    }

    /// <summary>Takes up what has changed on disk, where nothing here conflicts with it.</summary>
    public void Reload()
    {
        FolderChange.TryFinish(folder.Root);
        drafts.Refresh();
    }

    /// <summary>The same, with a new check if anything has changed.</summary>
    public void Refresh()
    {
        Reload();
        if (!HasChanges && sound is not { HaveChanged: false })
        {
            Check();
        }
    }

    public void Discard()
    {
        drafts.Discard();
        refused.Clear();
        edited.Clear();
        tables.Clear();
        Check();
    }

    public void Save()
    {
        FolderChange.TryFinish(folder.Root);
        Check();
        if (HasRefusals || Yaml is null || (Fault?.Place?.File == file && !IsUnfinished && edited.Contains(FaultPath!)))
        {
            throw new InputException($"Nothing was saved. Correct the marked values first.");
        }

        drafts.Save();
        var renamesLevel = edited.Any(path => StudyForm.KeyOf(path) == "levels.name");
        try
        {
            if (renamesLevel && IsImported)
            {
                // The import turns a level's new name into a rule, and writes the history and the roster under it.
                Importer.Prepare(new(folder.Root), folder.Reader(), null, CancellationToken.None).Commit();
                Reload();
            }

            // Only now, so that saving again repeats an import that failed.
            edited.Clear();
        }
        finally
        {
            Check();
        }
    }

    /// <summary>Makes one change to the saved study and saves it, unless the study would then be refused.</summary>
    public void SaveIfSound(Func<YamlDraft, YamlDraft> change)
    {
        Reload();
        Edit(change);
        Check();
        try
        {
            if (Fault is { } fault)
            {
                throw new InputException(fault.Problem);
            }

            drafts.Save();
        }
        catch
        {
            Discard();
            throw;
        }
    }

    private static YamlDraft Typed(YamlDraft yaml, string path, string text) =>
        StudyForm.KeyAt(path)!.Shape switch
        {
            KeyShape.List => yaml.SetList(path, [.. text.Split(',', '\n', '\t').Select(item => item.Trim()).Where(item => item.Length > 0)]),
            _ when string.IsNullOrWhiteSpace(text) => yaml.Set(path, null),
            KeyShape.Number => yaml.Set(path, TypedNumber.Invariant(text)),
            _ => yaml.Set(path, text.Trim()),
        };

    // Reads the study's text as it stands here, and its tables as they are saved.
    private void Check()
    {
        var reader = folder.Reader();
        sound = null;
        try
        {
            var (study, root) = StudyFile.Read(reader, YamlText.Read(file, drafts.Read(file)));
            Commands.Planning.StudyCheck.Run(root, study, reader, CancellationToken.None);
            sound = HasChanges ? null : new FileStamps([file, .. reader.FilesRead]);
            (Fault, FaultPath, IsUnfinished) = (null, null, false);
        }
        catch (Exception caught)
        {
            Fault = caught as InputException ?? new InputException(Refusal.Explain(caught).Words);
            IsUnfinished = Fault.Missing is (InputKind.Key, _);
            var path =
                Fault.Place is not { } place || Yaml is null ? ""
                : place.File == file ? Yaml.PathOf(place)
                : TableWith(place.File);
            FaultPath = IsUnfinished ? $"{path}.{Fault.Problem.Values[0]}".TrimStart('.') : path;
        }

        Warnings = reader.Warnings;
    }

    private string TableWith(string name) =>
        Tables.FirstOrDefault(
            path => Table(path).Source is { } source && (name == source.Path || name.StartsWith(source.Path + " [", StringComparison.Ordinal)),
            ""
        );

    private (string Text, YamlDraft? Yaml) Parse()
    {
        try
        {
            if (drafts.Read(file) is var bytes && bytes != parsed.Bytes)
            {
                parsed = (bytes, TextFile.Read(bytes).Text, null);
                parsed.Yaml = new YamlDraft(file, parsed.Text) is { Root.Entries: not null } yaml ? yaml : null;
            }

            return (parsed.Text, parsed.Yaml);
        }
        catch (InputException)
        {
            // The check reports it.
            return (parsed.Text ?? "", null);
        }
    }
}
