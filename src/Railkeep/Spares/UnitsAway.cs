namespace Railkeep.Spares;

/// <summary>
/// The law of the number of units out of a pool: a uniform number from 0 to batch - 1 that await dispatch,
/// plus an independent number N in repair, Poisson or negative binomial. It holds for any law of the repair time (Palm's theorem).
/// </summary>
internal sealed class UnitsAway
{
    // A cover that equals the confidence but for rounding meets it.
    public const double CoverSlack = 1e-14;

    private const double MostInRepair = 1e7;

    private readonly int batch;
    private readonly int first;
    private readonly double inRepair;
    private readonly double dispersion;

    // From y = first on: E(N - y)⁺, and its sums from y upwards. A difference of either averages over the batch in one step.
    private readonly double[] excess;
    private readonly double[] excessSums;

    /// <param name="removalsPerYear">The rate to use; no peak factor is applied to it.</param>
    public UnitsAway(SparePart part, double removalsPerYear)
    {
        inRepair = removalsPerYear / Year.Days * part.RepairDays;
        if (!(inRepair <= MostInRepair))
        {
            throw new InputException(
                $"{part.Name} would have {inRepair} units in repair at once, and the limit is {MostInRepair}. Check its removals and days."
            );
        }

        batch = part.FactoryShare > 0 && removalsPerYear > 0 ? part.Batch : 1;
        dispersion = part.Lumpiness;
        (first, var weights) = Lumps.Counts(inRepair, dispersion);
        (excess, excessSums) = (new double[weights.Length], new double[weights.Length]);
        var tail = 0.0;
        for (var i = weights.Length - 2; i >= 0; i--)
        {
            tail += weights[i + 1];
            excess[i] = excess[i + 1] + tail;
            excessSums[i] = excessSums[i + 1] + excess[i];
        }
    }

    public double Mean => inRepair + ((batch - 1) / 2.0);

    /// <summary>P(away ≤ stock): the share of time for which no vehicle waits.</summary>
    public double Cover(int stock) => stock < 0 ? 0 : Math.Clamp(1 - ((Excess(stock + 1L - batch) - Excess(stock + 1L)) / batch), 0, 1);

    /// <summary>The share of removals met from the shelf: P(away &lt; stock), with those before it in its lump counted as away.</summary>
    public double FillRate(int stock) => Lumps.Ahead(dispersion).Select((chance, ahead) => chance * Cover(stock - 1 - ahead)).Sum();

    /// <summary>E(away - stock)⁺, taking each missing unit to hold one vehicle.</summary>
    public double VehiclesWaiting(int stock) => Math.Max(0, (ExcessSum(stock + 1L - batch) - ExcessSum(stock + 1L)) / batch);

    /// <summary>P(away > k) for k = 0, 1, …, as far as it matters.</summary>
    public double[] Tails()
    {
        var tails = new double[LeastStock(1 - Lumps.Negligible)];
        for (var k = 0; k < tails.Length; k++)
        {
            tails[k] = 1 - Cover(k);
        }

        return tails;
    }

    public int LeastStock(double confidence)
    {
        var (tooFew, enough) = (-1, first + excess.Length + batch);
        while (enough - tooFew > 1)
        {
            // The allowance keeps a cover that equals the confidence, such as 19 of 20, from being lost to rounding.
            var middle = (tooFew + enough) / 2;
            (tooFew, enough) = Cover(middle) >= confidence - CoverSlack ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }

    private double Excess(long y) =>
        y < first ? excess[0] + (first - y)
        : y - first < excess.Length ? excess[y - first]
        : 0;

    private double ExcessSum(long y) =>
        y < first ? excessSums[0] + ((first - y) * (excess[0] + ((first - y + 1) / 2.0)))
        : y - first < excess.Length ? excessSums[y - first]
        : 0;
}
