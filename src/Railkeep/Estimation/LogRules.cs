using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Estimation;

/// <summary>How to turn a log into lives.</summary>
/// <param name="Repair">What a failure does to the age of each component, by its name.</param>
internal sealed record LogRules(Func<string, RepairKind> Repair)
{
    /// <summary>
    /// How many of a component a vehicle has. Where the log gives no positions and repairs are minimal, they age together and share its failures.
    /// </summary>
    public Func<string, int> Parts { get; init; } = _ => 1;

    /// <summary>The lowest of the log's levels whose whole visits renew a component; null where none does.</summary>
    public Func<string, int?> Level { get; init; } = _ => null;

    /// <summary>True where every part was new at odometer 0, or in a log of dates at its vehicle's first row.</summary>
    public bool NewAtZero { get; init; }

    /// <summary>
    /// Each level's interval today, or null for one where it is not known. With these, a regular cycle tells the age that a part had before
    /// its vehicle's first visit on record. Without them that usage is left out.
    /// </summary>
    public IReadOnlyList<double?>? Intervals { get; init; }

    /// <summary>Narrows each vehicle's watch to begin at this usage. Earlier renewals still give the parts' ages.</summary>
    public Func<VehicleLog, double>? From { get; init; }

    /// <summary>Narrows each vehicle's watch to end at this usage.</summary>
    public Func<VehicleLog, double>? Until { get; init; }
}
