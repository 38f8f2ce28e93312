namespace Railkeep.Lifetimes;

/// <summary>
/// Defects that arise at a steady rate, and each become a failure after a delay unless an inspection finds it first (Christer and Waller, 1984).
/// </summary>
/// <param name="Rate">Defects of one part per unit of usage.</param>
/// <param name="Delay">The law of the usage from when a defect can first be seen to the failure that it causes.</param>
public sealed record Defects(double Rate, LifeLaw Delay)
{
    // Below this an inspection is hardly one, and the sum over the inspections that miss a defect grows long.
    internal static Bound Detections { get; } = Bound.Between(0.05, 1);

    public double Rate { get; } = Bound.Positive.Check(Rate);

    /// <summary>The chance that an inspection finds a defect that is there. One that is missed meets the later inspections too.</summary>
    public double Detection
    {
        get;
        init => field = Detections.Check(value, nameof(Detection));
    } = 1;
}
