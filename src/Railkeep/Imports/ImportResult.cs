using Railkeep.Imports.Figures;
using Railkeep.Imports.Labels;
using Railkeep.Imports.Rows;

namespace Railkeep.Imports;

internal enum QuestionKind
{
    DowntimeCost,
    Required,
    Critical,
    Limits,
    Costs,
}

/// <summary>Something that only the user knows.</summary>
/// <param name="Series">Null where it concerns them all.</param>
/// <param name="Value">The answer, or else what is assumed, where that is a number.</param>
internal sealed record Question(QuestionKind Kind, string? Series, Message Text, double? Value, bool IsAnswered)
{
    /// <summary>For <see cref="QuestionKind.Critical"/>: the components marked so, or else those suggested.</summary>
    public IReadOnlyList<string> Components { get; init; } = [];
}

/// <summary>The rows of one table that share a fault.</summary>
/// <param name="LeftOut">False for rows that were mended and used.</param>
/// <param name="Lines">The first few.</param>
internal sealed record RowGroup(string File, RowFault Fault, Message Reason, bool LeftOut, int Rows, IReadOnlyList<int> Lines);

internal sealed record OrderCounts(int Planned, int Failures, int Other, int FailuresWithComponent)
{
    /// <summary>Found at visits. They are not among the failures.</summary>
    public int Defects { get; init; }
}

/// <summary>What a depot's exports say. Its public properties are the keys of import's JSON.</summary>
internal sealed record ImportResult
{
    /// <summary>In the fleet on the last day.</summary>
    public int Vehicles => Series.Sum(series => series.Vehicles);

    public required DateOnly From { get; init; }

    /// <summary>The last day on record.</summary>
    public required DateOnly Until { get; init; }

    public required string Unit { get; init; }

    public string? Currency { get; init; }

    public required OrderCounts Orders { get; init; }

    public bool CanPlan => Series.Any(series => series.CanPlan);

    public IReadOnlyList<ImportedLevel> Levels => [.. Series.SelectMany(series => series.Levels)];

    public IReadOnlyList<ImportedComponent> Components => [.. Series.SelectMany(series => series.Components)];

    public required IReadOnlyList<ImportedSeries> Series { get; init; }

    /// <summary>The most vehicles in the depot at once; null where the orders have no hours.</summary>
    public int? Bays { get; init; }

    public IReadOnlyList<Question> Questions { get; init; } = [];

    public required IReadOnlyList<ExportTable> Files { get; init; }

    public required IReadOnlyList<RowGroup> RowNotes { get; init; }

    public required IReadOnlyList<RuleUse> Rules { get; init; }

    /// <summary>The commonest words of the failures that have no component.</summary>
    public required IReadOnlyList<RuleUse> Unassigned { get; init; }

    /// <summary>The warnings that could change a decision.</summary>
    public required IReadOnlyList<Message> Cautions { get; init; }

    internal IReadOnlyList<Message> Warnings { get; init; } = [];

    internal DepotExports Exports { get; init; } = null!;

    internal OrderLabels Labels { get; init; } = null!;

    /// <summary>The name under which the failures with no component are planned.</summary>
    internal string Remainder { get; init; } = "";
}
