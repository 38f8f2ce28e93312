using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>What a log shows of one component.</summary>
internal sealed class ComponentLives(string name, RepairKind repair, int positions, int parts)
{
    public string Name => name;

    public RepairKind Repair => repair;

    /// <summary>How many of it the log tells apart on a vehicle.</summary>
    public int Positions => positions;

    /// <summary>The like parts that run on beside each one in the log.</summary>
    public int Companions => positions == 1 && repair == RepairKind.Minimal ? parts - 1 : 0;

    /// <summary>The lowest of the log's levels whose whole visits renew it; null where none does.</summary>
    public int? Level { get; init; }

    public LifeSample Sample { get; set; } = null!;

    /// <summary>Failures at an unknown age, at age 0, or before the watch began.</summary>
    public int FailuresLeftOut { get; set; }

    /// <summary>By its own rows and by whole visits.</summary>
    public int PlannedRenewals { get; set; }

    public double UsageUsed { get; set; }

    /// <summary>The usage between each vehicle's first row and the part's first known renewal, or the start of watching.</summary>
    public double UsageLeftOut { get; set; }

    /// <summary>
    /// The usage that was watched before the part's first known renewal, over all its positions. With its failures, it still tells a rate.
    /// </summary>
    public double UsageAtUnknownAge { get; set; }

    public int FailuresAtUnknownAge { get; set; }

    /// <summary>For each part, the usage between its first two planned renewals: the interval in force when the records began.</summary>
    public IReadOnlyList<double> FirstGaps { get; set; } = [];

    /// <summary>For each part, the usage between the last two of its own planned rows: today's interval.</summary>
    public List<double> LastGaps { get; } = [];

    public long FailuresRecorded => Sample.Failures + FailuresLeftOut;
}
