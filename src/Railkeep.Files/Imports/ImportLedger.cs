using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Railkeep.Files.Editing;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Text;

namespace Railkeep.Files.Imports;

/// <summary>An export in the folder, and what the user said about reading it.</summary>
/// <param name="File">Relative to the folder, with forward slashes.</param>
/// <param name="Batch">The import that brought it, from 1.</param>
internal sealed record StoredExport(string File, string Sha256, int Batch)
{
    public Dictionary<string, string>? Columns { get; init; }

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public string? DateFormat { get; init; }

    public DecimalMark DecimalMark { get; init; }
}

/// <summary>An imported folder's import.json: its exports, and what the last import proposed, by which the next one tells the user's edits.</summary>
internal sealed record ImportLedger
{
    public const string FileName = "import.json";

    private const int Version = 1;

    public int Railkeep { get; init; } = Version;

    public string? Language { get; init; }

    public List<StoredExport> Exports { get; init; } = [];

    /// <summary>In the order of the study, which gives each its files.</summary>
    public List<string> Series { get; init; } = [];

    /// <summary>The text of each file that the user may edit, before their edits, by its name.</summary>
    public Dictionary<string, string> Proposed { get; init; } = [];

    /// <summary>Of labels.csv as written; it is read back only when this differs.</summary>
    public string? LabelsSha256 { get; init; }

    private static LedgerJson Json =>
        field ??= new(
            new JsonSerializerOptions
            {
                PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
                DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
                RespectNullableAnnotations = true,
                RespectRequiredConstructorParameters = true,
                WriteIndented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                Converters = { new JsonStringEnumConverter<DecimalMark>(JsonNamingPolicy.CamelCase) },
            }
        );

    public static ImportLedger Read(string path, byte[] bytes)
    {
        ImportLedger? ledger;
        try
        {
            ledger = JsonSerializer.Deserialize(bytes, Json.ImportLedger);
        }
        catch (JsonException fault)
        {
            throw Damaged(new Place(path, (int?)fault.LineNumber + 1));
        }

        return ledger is null
            || ledger is { Railkeep: <= Version, Language: not (null or "en" or "uk" or "ru") }
            || ledger.Exports is null
            || ledger.Series is null
            || ledger.Proposed is null
            || ledger.Exports.Exists(export => !IsInExports(export?.File))
            || ledger
                .Exports.SelectMany(export => (export.Columns ?? []).Values)
                .Concat(ledger.Series)
                .Concat(ledger.Proposed.Values)
                .Any(text => text is null)
                ? throw Damaged(new Place(path))
            : ledger.Railkeep > Version
                ? throw new InputException(
                    $"This folder is in format {ledger.Railkeep}, and this Railkeep reads up to {Version}. Install a newer Railkeep.",
                    new Place(path)
                )
            : ledger;
    }

    /// <summary>A level that was renamed in an imported study keeps its old name in the tables until the next import.</summary>
    public static void WarnOfRenamedLevels(Node study, InputFolder folder)
    {
        var home = Path.GetDirectoryName(study.Place.File) is { Length: > 0 } parent ? parent : ".";
        var path = Path.Combine(home, FileName);
        if (Path.GetFileName(study.Place.File) == ImportFolder.StudyName && ImportFolder.Holds(home))
        {
            foreach (var (from, to) in StudyMerge.RenamedLevels(Read(path, folder.ReadBytes(path)).ProposedStudy(path)?.Root, study))
            {
                folder.Warn(
                    new Place(study.Place.File),
                    $"The level \"{from}\" is now \"{to}\", but not yet in the tables. Open \"Check the records\" in the web app, or run: railkeep import --out \"{home}\""
                );
            }
        }
    }

    /// <summary>Null if no study was proposed. Its series, levels and shops all have names, by which they are merged.</summary>
    public YamlDraft? ProposedStudy(string path)
    {
        static bool AreNamed(Node owner) =>
            ((string[])["series", "levels", "shops"])
                .SelectMany(list => owner.Child(list)?.Items ?? [])
                .All(item => item.Child("name")?.Text is not null && AreNamed(item));
        try
        {
            var study = Proposed.GetValueOrDefault(ImportFolder.StudyName) is { } text ? new YamlDraft(path, text) : null;
            return study is null || AreNamed(study.Root) ? study : throw Damaged(new Place(path));
        }
        catch (InputException)
        {
            // A fault's line would be that of the text within this file.
            throw Damaged(new Place(path));
        }
    }

    public byte[] ToBytes() => [.. JsonSerializer.SerializeToUtf8Bytes(this, Json.ImportLedger), (byte)'\n'];

    private static bool IsInExports(string? file) =>
        file is not null && file.StartsWith(ImportFolder.Exports + "/", StringComparison.Ordinal) && !file.Split('/', '\\').Contains("..");

    private static InputException Damaged(Place place) =>
        new(
            $"This file is damaged. Restore it from a copy, or import the files under \"exports\" into a new folder and copy rules.csv there.",
            place
        );
}

[JsonSerializable(typeof(ImportLedger))]
internal sealed partial class LedgerJson : JsonSerializerContext;
