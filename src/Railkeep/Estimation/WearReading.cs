namespace Railkeep.Estimation;

/// <summary>A measurement of one unit, at its usage since it was new or last restored.</summary>
public readonly record struct WearReading(string Unit, double Usage, double Value);

public enum WearCurve
{
    Line,
    Parabola,
}

/// <summary>One unit's last reading and the usage left before it meets the limit, which is infinite if its curve never does.</summary>
/// <param name="AssuredRemaining">The usage that it will last with the chance that was asked for.</param>
public sealed record UnitWear(string Unit, int Readings, double Usage, double Value, double Remaining, double AssuredRemaining);
