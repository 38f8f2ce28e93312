using MathNet.Numerics;

namespace Railkeep.Planning.Search;

/// <summary>
/// How often a series has more vehicles out than its reserve. The number out is a sum over the shops, the work that needs no bay, and the waits
/// for spares. Their first three cumulants add, and the gamma law that has the same three gives the tail.
/// </summary>
/// <param name="Days">In a year, with fewer vehicles than traffic needs.</param>
/// <param name="VehicleDays">The same, with each day counted once for every vehicle missing.</param>
internal readonly record struct Shortage(double Days, double VehicleDays)
{
    // While a pool is empty, this many vehicles wait on average beyond the first.
    private const double FurtherWaiting = 0.7;

    // The skewness that a gamma law needs at least, which also keeps its shape within what its functions can work out.
    private const double LeastSkewness = 0.02;

    private const double NoVehicles = 1e-9;

    public static Shortage Of(VehicleSeries series, int index, Workload workload, IReadOnlyList<ShopOption> shops)
    {
        var mean = workload.InVisits + (workload.Repairs * (series.Unplanned?.Hours ?? 0) / Year.Hours) + workload.Awaiting;

        // Factorial cumulants, which are 0 for a Poisson count, and shrink by the powers of a series' share in a shop.
        var second = workload.Awaiting * Math.Max(0, (2 * FurtherWaiting) - workload.Awaiting);
        var third = 3 * FurtherWaiting * second;
        foreach (var shop in shops.Where(shop => shop.Load > 0))
        {
            var (own, share) = (InShop(shop.Load, shop.Staffing.Bays, shop.Queueing.Sum()), shop.Shares[index]);
            (mean, second, third) = (mean + shop.Delayed(index), second + (share * share * own.Second), third + (share * share * share * own.Third));
        }

        if (mean < NoVehicles)
        {
            return default;
        }

        // A vehicle that is out cannot come in again, which narrows the law as it does the binomial against Poisson's.
        var narrowing = 1 - Math.Min(mean / series.Fleet.Vehicles, 0.5);
        var deviation = Math.Sqrt(Math.Max(mean / 4, mean + second) * narrowing);
        var skewness = Math.Max(LeastSkewness, (mean + (3 * second) + third) * narrowing * ((2 * narrowing) - 1) / Math.Pow(deviation, 3));
        var (shape, scale) = (4 / (skewness * skewness), deviation * skewness / 2);
        double Position(double vehicles) => ((vehicles - mean) / scale) + shape;
        static double Above(double shape, double position) => position > 0 ? SpecialFunctions.GammaUpperRegularized(shape, position) : 1;

        // E(X - k)⁺ for the gamma law X. A whole count is more than the reserve where X passes the reserve and a half.
        double Excess(double vehicles) => Position(vehicles) is var at ? scale * ((shape * Above(shape + 1, at)) - (at * Above(shape, at))) : 0;
        var reserve = series.Fleet.Vehicles - series.Fleet.Required;
        var chance = Above(shape, Position(reserve + 0.5));
        var missing = chance + Math.Max(0, Excess(reserve + 1));

        // Each vehicle missing is one fewer that can come in. That takes 1/required off the tail's ratio for each, and thins a tail of mean depth m
        // by about m(m + 1)/required in its mean and half of that in its weight.
        var depth = chance > 0 ? missing / chance : 0;
        var thinning = depth * (depth + 1) / series.Fleet.Required;
        return new(Year.Days * chance / (1 + ((1 - chance) * thinning / 2)), Year.Days * missing / (1 + ((1 - chance) * thinning)));
    }

    // Poisson's weights up to the bays, and then a geometric tail that gives the shop's mean queue.
    private static (double Second, double Third) InShop(double load, int bays, double queue)
    {
        var reach = 10 + (8 * Math.Sqrt(load));
        if (bays > load + reach)
        {
            return default;
        }

        // The sums of weight × x^k, with x counted from the bays, where the weight is 1.
        double total = 0,
            first = 0,
            second = 0,
            third = 0,
            weight = 1;
        for (var present = bays; present >= Math.Max(0, load - reach); weight *= present-- / load)
        {
            double x = present - bays;
            (total, first, second, third) = (total + weight, first + (weight * x), second + (weight * x * x), third + (weight * x * x * x));
        }

        if (!double.IsFinite(third))
        {
            return default;
        }

        // A tail of weight T adds T(1 + T) to the first sum, and the mean queue is that over the total.
        var tail = (queue - 1 + Math.Sqrt(((1 - queue) * (1 - queue)) + (4 * queue * total))) / 2;
        var waiting = tail * (1 + tail);
        total += tail;
        (first, second, third) = (
            (first + waiting) / total,
            (second + (waiting * (1 + (2 * tail)))) / total,
            (third + (waiting * (1 + (6 * waiting)))) / total
        );
        var (mean, variance) = (bays + first, second - (first * first));
        var skew = third - (3 * first * second) + (2 * first * first * first);
        return (variance - mean, skew - (3 * variance) + (2 * mean));
    }
}
