namespace Railkeep.Numerics;

/// <summary>Minima of costs that have no handy derivative.</summary>
internal static class Minima
{
    private const double Golden = 0.3819660112501051;

    /// <summary>Golden-section search. Math.NET's widens its bracket and stops on an absolute tolerance, which would tie the answer to the unit.</summary>
    public static double Between(Func<double, double> cost, double low, double high, double tolerance = Rounding.Long)
    {
        var (left, right) = (low + (Golden * (high - low)), high - (Golden * (high - low)));
        var (atLeft, atRight) = (cost(left), cost(right));
        while (high - low > tolerance * high)
        {
            if (atRight < atLeft)
            {
                (low, left, atLeft) = (left, right, atRight);
                atRight = cost(right = high - (Golden * (high - low)));
            }
            else
            {
                (high, right, atRight) = (right, left, atLeft);
                atLeft = cost(left = low + (Golden * (high - low)));
            }
        }

        return (low + high) / 2;
    }

    /// <summary>The minima and maxima in turn of a cost that falls at first. Ripples below the relative noise do not count.</summary>
    public static List<double> Turns(Func<double, double> cost, double[] grid, double noise)
    {
        List<double> turns = [];
        var values = Array.ConvertAll(grid, point => cost(point));
        for (int i = 1, extreme = 0, sign = 1; i < grid.Length; i++)
        {
            var rise = sign * (values[i] - values[extreme]);
            if (rise <= 0)
            {
                extreme = i;
            }
            else if (rise > noise * values[extreme])
            {
                // Two points of the grid may all but coincide, so the bracket takes in two on each side.
                var facing = sign;
                turns.Add(Between(point => facing * cost(point), grid[Math.Max(0, extreme - 2)], grid[Math.Min(grid.Length - 1, extreme + 2)]));
                (extreme, sign) = (i, -sign);
            }
        }

        return turns;
    }

    /// <summary>
    /// The whole number from 0 to a limit with the least cost. Small numbers are all tried; larger ones in growing steps until the cost
    /// has risen several times running, and then by thirds round the best.
    /// </summary>
    public static int Whole(Func<int, double> cost, int limit)
    {
        List<int> tried = [0];
        var best = 0;
        while (tried[^1] < limit && (tried.Count - best <= 12 || double.IsInfinity(cost(tried[best]))))
        {
            tried.Add(Math.Min(limit, tried[^1] < 24 ? tried[^1] + 1 : tried[^1] * 5 / 4));
            best = cost(tried[^1]) < cost(tried[best]) * (1 - Rounding.Short) ? tried.Count - 1 : best;
        }

        var (low, high) = tried[best] < 24 ? (tried[best], tried[best]) : (tried[best - 1], tried[Math.Min(best + 1, tried.Count - 1)]);
        while (high - low > 2)
        {
            var third = (high - low) / 3;
            (low, high) = cost(low + third) <= cost(high - third) && double.IsFinite(cost(low + third)) ? (low, high - third) : (low + third, high);
        }

        return Enumerable.Range(low, high - low + 1).MinBy(cost);
    }
}
