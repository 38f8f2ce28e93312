using System.Runtime.InteropServices;

namespace Railkeep.Spares;

/// <summary>
/// One part at several depots that a works supplies (Sherbrooke's two echelons, with the exact law in place of METRIC's Poisson).
/// Each depot's waiting is convex in its own stock, so for one stock at the works the greatest savings, taken in turn, are the best split.
/// </summary>
internal sealed class Echelons
{
    // A unit that saves less than this many vehicles is not placed.
    private const double LeastSaving = 1e-7;

    private const double MostSteps = 4e8;

    // The urn's sums run in vectors, and over half of their square.
    private const double UrnStepsInOne = 40;

    private readonly double[] works;
    private readonly (double[] Own, double Share)[] flows;
    private readonly double urn;
    private readonly int usefulAtWorks;
    private readonly CancellationToken cancellation;

    /// <param name="atPeak">True for the peak month, which all the depots are taken to have together.</param>
    public Echelons(IReadOnlyList<SparePart> depots, bool atPeak, CancellationToken cancellation)
    {
        (Depots, this.cancellation) = (depots, cancellation);
        double Rate(SparePart depot) => atPeak ? depot.PeakRemovalsPerYear : depot.RemovalsPerYear;
        double Sent(SparePart depot) => Rate(depot) * depot.FactoryShare / Year.Days;
        var (flow, mean) = (depots.Sum(Sent), depots.Sum(depot => Sent(depot) * depot.FactoryDays));
        var dispersion = mean > 0 ? 1 + (depots.Sum(depot => Sent(depot) * depot.FactoryDays * (depot.Lumpiness - 1)) / mean) : 1;
        var batches = depots.Where(depot => Sent(depot) > 0 && depot.Batch > 1).Select(depot => depot.Batch).ToList();
        urn = dispersion > 1 ? mean / (dispersion - 1) : double.PositiveInfinity;
        Check(mean + batches.Sum(batch => (double)batch), depots.Sum(depot => Rate(depot) / Year.Days * depot.RepairDays), dispersion);

        var (first, chances) = Lumps.Counts(mean, dispersion);
        works = batches.Aggregate((double[])[.. new double[first], .. chances], Gathering);
        works = works[..(Array.FindLastIndex(works, chance => chance > Lumps.Negligible) + 1)];
        usefulAtWorks = Array.FindLastIndex(works, chance => chance > LeastSaving);
        flows =
        [
            .. depots.Select(depot =>
                (new UnitsAway(depot with { FactoryDays = 0, Batch = 1 }, Rate(depot)).Tails(), flow > 0 ? Sent(depot) / flow : 0)
            ),
        ];
        Alone = [.. depots.Select(depot => new UnitsAway(depot, Rate(depot)).Tails())];
    }

    public IReadOnlyList<SparePart> Depots { get; }

    /// <summary>Each depot's tails where it waits for its own units to come back.</summary>
    public double[][] Alone { get; }

    /// <summary>The least waiting with 0, 1, 2… units among depots that have these tails.</summary>
    public static double[] Waiting(double[][] tails)
    {
        var (savings, count, rest) = (new double[tails.Sum(depot => depot.Length) + 1], 0, 0.0);
        foreach (var depot in tails)
        {
            foreach (var tail in depot)
            {
                (savings[count + 1], count, rest) = tail > LeastSaving ? (tail, count + 1, rest) : (0, count, rest + tail);
            }
        }

        // From the least saving up, so that the small sums keep their digits. None is negative, so their bits sort as they do, and faster.
        var waiting = savings.AsSpan(0, count + 1);
        MemoryMarshal.Cast<double, long>(waiting).Sort();
        for (var i = 0; i <= count; i++)
        {
            waiting[i] = rest += waiting[i];
        }

        waiting.Reverse();
        return waiting.ToArray();
    }

    /// <summary>The depots' stocks that save most. They add up to fewer where further units would save nothing.</summary>
    public static int[] Share(double[][] tails, int units)
    {
        var stocks = new int[tails.Length];
        (double, int) Rank(int depot) => (-tails[depot].ElementAtOrDefault(stocks[depot]), depot);
        var next = new PriorityQueue<int, (double Loss, int)>(stocks.Select((_, depot) => (depot, Rank(depot))));
        for (; units > 0 && next.TryDequeue(out var depot, out var rank) && -rank.Loss > LeastSaving; units--)
        {
            stocks[depot]++;
            next.Enqueue(depot, Rank(depot));
        }

        return stocks;
    }

    /// <summary>Each depot's least stock for a cover.</summary>
    public static int[] Covering(double[][] tails, double confidence) =>
        Array.ConvertAll(
            tails,
            depot => Array.FindIndex(depot, tail => 1 - tail >= confidence - UnitsAway.CoverSlack) is >= 0 and var stock ? stock : depot.Length
        );

    public static double Waiting(double[] tails, int stock)
    {
        var sum = 0.0;
        for (var k = tails.Length - 1; k >= stock; k--)
        {
            sum += tails[k];
        }

        return sum;
    }

    public double[][] Tails(int atWorks) => Array.ConvertAll(Waits(), depot => depot.Tails(atWorks));

    /// <summary>For 0, 1, 2… units in all, the least waiting and the works' stock that gives it. It ends where further units save nothing.</summary>
    public (double Waiting, int AtWorks)[] Curve(int mostUnits = int.MaxValue)
    {
        List<(double Waiting, int AtWorks)> best = [];
        foreach (var (atWorks, tails) in Sweep(mostUnits))
        {
            var waiting = Waiting(tails);
            best.AddRange(Enumerable.Repeat((double.PositiveInfinity, 0), Math.Max(0, atWorks + waiting.Length - best.Count)));
            for (var units = atWorks; units < best.Count; units++)
            {
                // A tie goes to the depots, where a unit is at hand.
                var own = waiting[Math.Min(units - atWorks, waiting.Length - 1)];
                best[units] = own <= best[units].Waiting * (1 + Rounding.Long) ? (own, atWorks) : best[units];
            }
        }

        return [.. best];
    }

    /// <summary>The works' stock under which the fewest units give every depot a cover; of several, that with the least waiting.</summary>
    public int BestFor(double confidence)
    {
        var (best, fewest, least) = (0, int.MaxValue, 0.0);
        foreach (var (atWorks, tails) in Sweep(int.MaxValue))
        {
            var stocks = Covering(tails, confidence);
            if (atWorks + stocks.Sum() is var units && units <= fewest)
            {
                var waiting = tails.Zip(stocks, Waiting).Sum();
                (best, fewest, least) = units < fewest || waiting <= least * (1 + Rounding.Long) ? (atWorks, units, waiting) : (best, fewest, least);
            }
        }

        return best;
    }

    // A unit is ordered when it is removed, so those that await dispatch are out of the works' stock too.
    private static double[] Gathering(double[] chances, int batch)
    {
        var (spread, sum) = (new double[chances.Length + batch - 1], 0.0);
        for (var i = 0; i < spread.Length; i++)
        {
            sum += (i < chances.Length ? chances[i] : 0) - (i >= batch ? chances[i - batch] : 0);
            spread[i] = Math.Max(0, sum / batch);
        }

        return spread;
    }

    private DepotWait[] Waits() => Array.ConvertAll(flows, flow => new DepotWait(works, flow.Own, flow.Share, urn));

    private IEnumerable<(int AtWorks, double[][] Tails)> Sweep(int most)
    {
        var depots = Waits();
        for (var atWorks = Math.Min(most, usefulAtWorks); atWorks >= 0; atWorks--)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return (atWorks, Array.ConvertAll(depots, depot => depot.Tails(atWorks)));
        }
    }

    private void Check(double atWorks, double inAll, double dispersion)
    {
        double Span(double mean) => mean + (8 * Math.Sqrt(mean * dispersion)) + (25 * dispersion);
        var (stocks, tails) = (Span(atWorks), Depots.Count * Span(Math.Max(inAll, atWorks) / Depots.Count));
        if (!(stocks * tails * (dispersion > 1 ? Math.Max(1, stocks / UrnStepsInOne) : 1) <= MostSteps))
        {
            throw new InputException(
                $"{Depots[0].Name} has about {Math.Max(inAll, atWorks):2} units away at once, which is too many to split exactly. Check its removals, days and dispersion, or divide its depots into groups."
            );
        }
    }
}
