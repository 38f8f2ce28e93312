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

    public LifeSample Sample => field ??= Builder.Build();

    /// <summary>Failures at an unknown age.</summary>
    public int FailuresLeftOut { get; set; }

    public int PlannedRenewals { get; set; }

    public double UsageUsed { get; set; }

    /// <summary>The usage between each vehicle's first row and the part's first known renewal.</summary>
    public double UsageLeftOut { get; set; }

    public long FailuresRecorded => Sample.Failures + FailuresLeftOut;

    public LifeSampleBuilder Builder { get; } = new();
}
