using Railkeep.Estimation;
using Railkeep.Files.Tables;
using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Files.Records;

/// <summary>A work-order log's files, and what the user said about reading them.</summary>
internal sealed record LogSource(TableSource Orders)
{
    /// <summary>A second table of failures. With it, rows of the first that name no event are planned work.</summary>
    public TableSource? Failures { get; init; }

    /// <summary>The depot's own words and codes for events.</summary>
    public IReadOnlyList<(string Word, WorkEvent Event)> Events { get; init; } = [];

    /// <summary>Names in the log that stand for another component.</summary>
    public IReadOnlyList<(string Name, string Component)> Renames { get; init; } = [];

    /// <summary>True to take usage from the dates although there are odometers.</summary>
    public bool ByDate { get; init; }

    /// <summary>The usage of one day, in a log of dates.</summary>
    public double UsagePerDay { get; init; } = 1;

    /// <summary>The date from which failures were recorded in a log of dates.</summary>
    public DateTime? From { get; init; }

    /// <summary>The date up to which every vehicle in a log of dates was watched.</summary>
    public DateTime? Until { get; init; }

    public LogRules Rules(Func<string, RepairKind> repair, bool newAtZero) =>
        new(repair)
        {
            NewAtZero = newAtZero,
            From = From is { } start ? UsageAt(start) : null,
            Until = Until is { } end ? UsageAt(end) : null,
        };

    public double UsageAt(DateTime date) => (date - DateTime.UnixEpoch).TotalDays * UsagePerDay;

    public DateTime DateAt(double usage) => DateTime.UnixEpoch.AddSeconds(Math.Round(usage / UsagePerDay * 86400));
}
