using Railkeep.Files.Tables;
using Railkeep.Imports.Labels;

namespace Railkeep.Files.Imports;

/// <summary>What to add to an imported folder. With nothing, the folder is made again from what it holds.</summary>
internal sealed record ImportRequest(string Folder)
{
    public IReadOnlyList<TableSource> Added { get; init; } = [];

    /// <summary>Each replaces the user's earlier rule for the same words.</summary>
    public IReadOnlyList<LabelRule> Rules { get; init; } = [];

    public ImportAnswers Answers { get; init; } = new();

    /// <summary>Of a new folder's names and comments; null for the language of the orders.</summary>
    public string? Language { get; init; }
}

/// <summary>What only the user knows. Each is written into the study, as an edit by hand would be; null or nothing leaves it as it is.</summary>
internal sealed record ImportAnswers
{
    public double? DowntimeCost { get; init; }

    /// <summary>By series; the empty name stands for the only one.</summary>
    public IReadOnlyDictionary<string, int> Required { get; init; } = new Dictionary<string, int>();

    /// <summary>These components are critical, and no others.</summary>
    public IReadOnlyCollection<string>? Critical { get; init; }

    /// <summary>The longest interval that each component may have; null lifts its limit.</summary>
    public IReadOnlyDictionary<string, double?> Limits { get; init; } = new Dictionary<string, double?>();
}
