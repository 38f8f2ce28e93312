using Railkeep.Files.Text;
using Railkeep.Records;

namespace Railkeep.Files.Tables;

/// <summary>A table's file, with whatever the user said about how to read it.</summary>
internal sealed record TableSource(string Path)
{
    /// <summary>From a column's name to the file's header for it.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public string? DateFormat { get; init; }

    public DecimalMark DecimalMark { get; init; }

    /// <summary>True where these settings are a study's keys and not a command's options.</summary>
    public bool InStudy { get; init; }

    /// <summary>True for a file that no option describes, so that a remedy must change the file.</summary>
    public bool TakesNoSettings { get; init; }

    /// <summary>True where one command reads several tables, so that <see cref="Columns"/> may name the columns of another.</summary>
    public bool SharesColumns { get; init; }

    /// <summary>The file's bytes, if they have been read already; a pipe cannot be read twice.</summary>
    public byte[]? Content { get; init; }

    /// <summary>The file, if it has been opened already. It comes before <see cref="Content"/>.</summary>
    public FileContent? Opened { get; init; }

    /// <summary>Where it is set, it takes the cells of the columns that are not sought.</summary>
    public OtherColumns? Others { get; init; }

    /// <summary>Told the share of the file that has been read.</summary>
    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public static Vocabulary<DecimalMark> DecimalMarks { get; } = new((DecimalMark.Point, "point|dot"), (DecimalMark.Comma, "comma"));

    /// <summary>How the user would write a setting, for a remedy.</summary>
    public string Setting(string option, string value) => InStudy ? $"{option.Replace('-', '_')}: {value}" : $"--{option} {value}";

    public string ColumnSetting(string column, string header) =>
        InStudy ? $"columns: {{ {column}: \"{header}\" }}" : $"--column {column}=\"{header}\"";
}
