using Railkeep.Files.Tables;
using Railkeep.Records;

namespace Railkeep.Files.Records;

/// <summary>A work-order log's files, and what the user said about reading them.</summary>
internal sealed record LogSource(TableSource Orders)
{
    /// <summary>A second table of failures. With it, rows of the first that name no event are planned work.</summary>
    public TableSource? Failures { get; init; }

    /// <summary>The user's word that a log with no event column holds only failures.</summary>
    public bool AllFailed { get; init; }

    /// <summary>The depot's own words and codes for events.</summary>
    public IReadOnlyList<(string Word, WorkEvent Event)> Events { get; init; } = [];

    /// <summary>Names in the log that stand for another component or level.</summary>
    public IReadOnlyList<(string Name, string Component)> Renames { get; init; } = [];

    /// <summary>The levels of whole visits, lowest first; null to take them from the log.</summary>
    public IReadOnlyList<string>? Levels { get; init; }

    /// <summary>Names that are known to be components, however much they look like levels.</summary>
    public IReadOnlyList<string> Components { get; init; } = [];

    /// <summary>True to take usage from the dates although there are odometers.</summary>
    public bool ByDate { get; init; }

    /// <summary>The usage of one day, in a log of dates.</summary>
    public double UsagePerDay { get; init; } = 1;

    /// <summary>The date from which failures were recorded.</summary>
    public DateTime? From { get; init; }

    /// <summary>The date up to which every vehicle was watched.</summary>
    public DateTime? Until { get; init; }

    /// <summary>True where costs and hours are needed, so that a cell which cannot be read is refused and not passed over.</summary>
    public bool NeedsCosts { get; init; }
}
