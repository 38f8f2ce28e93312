namespace Railkeep.Planning;

public enum ChangeKind
{
    Level,
    Task,
    Bays,
    Shift,
    Stock,
}

public enum EffectKind
{
    /// <summary>Failures per million units of usage.</summary>
    Failures,

    /// <summary>Days in a year with fewer vehicles than traffic needs.</summary>
    DaysShort,

    /// <summary>The mean number of vehicles out of service.</summary>
    VehiclesOut,
}

/// <summary>One difference from today's practice. A task that only follows its level's new interval is none.</summary>
public sealed class Change
{
    internal Change() { }

    public ChangeKind Kind { get; internal init; }

    /// <summary>Null for a shop.</summary>
    public string? Series { get; internal init; }

    /// <summary>Of the level, component, shop or spare part.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The interval, bays, working hours in a week or units today; null for a part that runs to failure. Likewise To.</summary>
    public double? From { get; internal init; }

    public double? To { get; internal init; }

    /// <summary>For a level that the calendar brings; likewise ToDays.</summary>
    public double? FromDays { get; internal init; }

    public double? ToDays { get; internal init; }

    /// <summary>A task's level or a shop's shift pattern today; likewise ToName.</summary>
    public string? FromName { get; internal init; }

    public string? ToName { get; internal init; }

    /// <summary>True where the study does not give today's value.</summary>
    public bool FromIsGuessed { get; internal init; }
}

/// <summary>A figure of the plan beside today's. Less is better.</summary>
public sealed class Effect
{
    internal Effect() { }

    public EffectKind Kind { get; internal init; }

    public string Series { get; internal init; } = "";

    public double? Today { get; internal init; }

    public double Proposed { get; internal init; }

    /// <summary>True where it rises by enough to notice.</summary>
    public bool IsWorse { get; internal init; }
}
