using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>How to turn a log into lives.</summary>
/// <param name="Repair">What a failure does to the age of each component, by its name.</param>
internal sealed record LogRules(Func<string, RepairKind> Repair)
{
    /// <summary>
    /// How many of a component a vehicle has. Where the log gives no positions and repairs are minimal, they age together and share its failures.
    /// </summary>
    public Func<string, int> Parts { get; init; } = _ => 1;

    /// <summary>True where every part was new at odometer 0, or in a log of dates at its vehicle's first row.</summary>
    public bool NewAtZero { get; init; }

    /// <summary>In a log of dates, the usage from which failures were recorded. Earlier renewals still give the parts' ages.</summary>
    public double? From { get; init; }

    /// <summary>In a log of dates, the usage up to which every vehicle was watched.</summary>
    public double? Until { get; init; }
}
