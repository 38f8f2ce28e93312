using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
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
            || ledger.Exports is null
            || ledger.Series is null
            || ledger.Proposed is null
            || ledger.Exports.Exists(export => !IsInExports(export?.File))
                ? throw Damaged(new Place(path))
            : ledger.Railkeep > Version
                ? throw new InputException(
                    $"This folder is in format {ledger.Railkeep}, and this Railkeep reads up to {Version}. Install a newer Railkeep.",
                    new Place(path)
                )
            : ledger;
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
