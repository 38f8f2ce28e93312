namespace Railkeep.Spares;

/// <summary>What is asked of a stock, and what it costs to hold.</summary>
public sealed record StockTerms
{
    internal static Bound Confidences { get; } = Bound.Between(0.01, 0.999_999);

    /// <summary>The least share of time, in the peak month, for which no vehicle waits for a unit.</summary>
    public double Confidence
    {
        get;
        init => field = Confidences.Check(value, nameof(Confidence));
    } = 0.95;

    /// <summary>The yearly return on money tied up in units.</summary>
    public double HoldingRate
    {
        get;
        init => field = Bound.Share.Check(value, nameof(HoldingRate));
    } = 0.15;

    public double DepreciationRate
    {
        get;
        init => field = Bound.Share.Check(value, nameof(DepreciationRate));
    } = 0.033;

    /// <summary>What a vehicle earns in an hour over its running costs; without it there is no payback.</summary>
    public double? MarginPerHour
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(MarginPerHour));
    }
}
