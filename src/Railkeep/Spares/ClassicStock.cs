namespace Railkeep.Spares;

/// <summary>The safety stock as Butko (1996) sized it, kept as a baseline. It folds the wait for dispatch into the mean time away.</summary>
internal static class ClassicStock
{
    // The method has one confidence, whatever is asked of the exact stock.
    private const double Confidence = 0.95,
        Deviations = 1.65;

    public static int Of(SparePart part)
    {
        var rate = part.PeakRemovalsPerYear / Year.Days;
        if (rate == 0)
        {
            return 0;
        }

        // Gathering takes half the time in which a batch comes with probability 0.9. The factory's share cancels in its part of the mean.
        var gathering = part.FactoryShare > 0 ? new Lifetimes.Gamma(part.Batch, 1).Quantile(0.9) / rate / 2 : 0;
        var days = part.RepairDays + gathering;
        var share = days / ((part.Installed / rate) + days);
        var mean = part.Installed * share;
        return mean < 10
            ? new UnitsAway(new SparePart(part.Name, part.Installed, mean, Year.Days), mean).LeastStock(Confidence)
            : (int)Math.Ceiling(mean + (Deviations * Math.Sqrt(mean * (1 - share))));
    }
}
