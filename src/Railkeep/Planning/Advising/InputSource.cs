namespace Railkeep.Planning;

public enum SourceKind
{
    Given,
    Measured,
    Assumed,
}

/// <summary>An input that the study marks as measured or assumed. Every other is given by the user.</summary>
public sealed class InputSource
{
    internal InputSource() { }

    /// <summary>Its path in the study, such as levels.TO-3.hours or components.Wheelset.failure_cost.</summary>
    public string Key { get; internal init; } = "";

    /// <summary>Null where a whole section is marked.</summary>
    public double? Value { get; internal init; }

    /// <summary>Given, where the value has been changed since it was marked.</summary>
    public SourceKind Source { get; internal init; }
}
