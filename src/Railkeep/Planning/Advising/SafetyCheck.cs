namespace Railkeep.Planning;

/// <summary>What a plan does to a guarded component. Rates are failures of all its like parts on a vehicle, per unit of usage.</summary>
public sealed class SafetyCheck
{
    internal SafetyCheck() { }

    public string Series { get; internal init; } = "";

    public string Component { get; internal init; } = "";

    public bool Critical { get; internal init; }

    public double? Limit { get; internal init; }

    public double? MaxFailureRate { get; internal init; }

    /// <summary>Null where it runs to failure, or where the study does not say.</summary>
    public double? TodayInterval { get; internal init; }

    public double? Interval { get; internal init; }

    /// <summary>Null where the study does not give today's interval.</summary>
    public double? TodayRate { get; internal init; }

    public double Rate { get; internal init; }

    /// <summary>The upper 95% bound of Rate.</summary>
    public double UpperRate { get; internal init; }

    /// <summary>The level that would come later but for the rate that this component must keep.</summary>
    public string? HoldsLevel { get; internal init; }

    /// <summary>In a year, for that rate; null where it holds nothing back, or others hold back as much.</summary>
    public double? SavingForgone { get; internal init; }
}

/// <summary>The age that experience covers for a level or a task, and the longest interval that one step may give it.</summary>
public sealed class Reach
{
    internal Reach() { }

    public string Series { get; internal init; } = "";

    public string Name { get; internal init; } = "";

    public bool IsLevel { get; internal init; }

    public double Age { get; internal init; }

    /// <summary>False where it is today's interval.</summary>
    public bool FromRecords { get; internal init; }

    /// <summary>Null where the study lifts the cap.</summary>
    public double? Cap { get; internal init; }

    /// <summary>True where the plan goes as far as the cap lets it.</summary>
    public bool CapBinds { get; internal init; }
}
