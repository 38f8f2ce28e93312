namespace Railkeep.Cycles;

internal static class VisitRates
{
    /// <summary>Visits of each level per unit of usage, 1/S_ℓ - 1/S_(ℓ+1): a higher visit takes the place of the lower one due with it.</summary>
    public static double[] Of(ReadOnlySpan<double> intervals)
    {
        var rates = new double[intervals.Length];
        for (var level = 0; level < rates.Length; level++)
        {
            rates[level] = (1 / intervals[level]) - (level + 1 < rates.Length ? 1 / intervals[level + 1] : 0);
        }

        return rates;
    }

    public static void CheckOrder(IReadOnlyList<string> names, IReadOnlyList<double> intervals)
    {
        for (var level = 1; level < intervals.Count; level++)
        {
            if (intervals[level] < intervals[level - 1])
            {
                throw new InputException(
                    $"{names[level]} at {intervals[level]:exact} comes more often than {names[level - 1]} at {intervals[level - 1]:exact}. List the levels from the most frequent to the rarest."
                );
            }
        }
    }
}
