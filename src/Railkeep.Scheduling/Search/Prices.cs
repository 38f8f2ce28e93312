namespace Railkeep.Scheduling.Search;

/// <summary>What the search weighs, in base intervals thrown away. They are far apart, so that lateness rules, then moves, then usage, then the load.</summary>
internal static class Prices
{
    public const double FirmMoved = 5,
        Moved = 0.5,
        Retimed = 0.05;

    /// <summary>Of a visit to a full shop, over one to an empty shop.</summary>
    public const double Crowd = 0.02;

    /// <summary>Of usage run within the margin before the due point, over the same usage thrown away.</summary>
    public const double WithinMargin = 3;

    /// <summary>Lateness past the horizon is only a forecast.</summary>
    public const double PastHorizon = 0.05;

    /// <summary>The square shares a shortage among vehicles, so that none is left out for months.</summary>
    /// <param name="weight">The level's, so that a repair's delay is not outbid by the short visits that its bay could hold.</param>
    public static double Late(double days, double weight = 1) => 50 + (weight * ((10 * days) + (days * days)));
}
