using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>How much of an asset's age an overhaul takes away.</summary>
public sealed record OverhaulDepth
{
    private OverhaulDepth(double restoredAge, double retained) => (RestoredAge, Retained) = (restoredAge, retained);

    /// <summary>The age to which each overhaul sets the asset back; 0 under fading depth.</summary>
    public double RestoredAge { get; }

    /// <summary>The share of the age gained since the last overhaul that stays; 0 under fixed depth.</summary>
    public double Retained { get; }

    public static OverhaulDepth Fixed(double restoredAge) => new(Bound.NotNegative.Check(restoredAge), 0);

    /// <summary>Kijima's first model.</summary>
    public static OverhaulDepth Fading(double retained) => new(0, Bound.Share.Check(retained));

    /// <summary>The effective age at the start and end of a period, counted from 0.</summary>
    internal (double From, double To) Ages(int period, double interval) =>
        (RestoredAge + (period * Retained * interval)) is var start && period == 0 ? (0, start + interval) : (start, start + interval);

    /// <summary>The failures expected in a period.</summary>
    internal double Failures(LifeLaw life, int period, double interval)
    {
        var (from, to) = Ages(period, interval);
        return life.CumulativeHazard(to) is var reached && double.IsFinite(reached) ? reached - life.CumulativeHazard(from) : reached;
    }
}
