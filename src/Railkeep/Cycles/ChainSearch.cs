using Railkeep.Numerics;

namespace Railkeep.Cycles;

/// <summary>
/// Costs every allowed chain exactly. What a level at a given interval offers each task is worked out once, as a vector,
/// and a chain's task cost is the sum of the least offers along it.
/// </summary>
internal sealed class ChainSearch
{
    private const double MostTaskCostings = 2e10;
    private const double MostOffers = 4e7;

    private readonly TaskPlacer placer;
    private readonly Chains chains;

    public ChainSearch(TaskPlacer placer)
    {
        this.placer = placer;
        chains = ChainFinder.Find(placer.Problem);
        if (chains.Count * Math.Max(400, placer.Tasks.Count) > MostTaskCostings || (double)chains.DistinctIntervals * placer.Tasks.Count > MostOffers)
        {
            throw Chains.TooMany(chains.Step);
        }
    }

    public double Step => chains.Step;

    public double Count => chains.Count;

    /// <summary>
    /// Gives each chain's intervals and least cost per unit of usage, shortest chain first, if it has a place for every task. The array is reused.
    /// </summary>
    public void ForEach(Action<double[], double> visit)
    {
        var levels = placer.Problem.Levels;
        var intervals = new double[levels.Count];
        var (offers, kept) = (new double[]?[chains.DistinctIntervals], 0.0);
        var belowMatters = placer.Problem.Packaging == Packaging.Levels && placer.Tasks.Any(task => task.StopsAtPeak);
        Dictionary<(int Level, double Interval, double Below), double[]> byBelow = [];
        var least = Enumerable.Range(0, levels.Count + 1).Select(_ => new double[placer.Tasks.Count]).ToArray();
        least[0] = [.. placer.Tasks.Select((_, task) => placer.Unplanned(task))];
        if (placer.Problem.StandingChain is { } standing && placer.CostRate(standing) is var rate and < double.PositiveInfinity)
        {
            visit([.. standing], rate);
        }

        Descend(0, chains.Ground, 0);

        double[] Offers(int level)
        {
            var offer = new double[placer.Tasks.Count];
            for (var task = 0; task < offer.Length; task++)
            {
                offer[task] = placer.Offer(task, level, intervals).Rate;
            }

            return offer;
        }

        double[] OffersAbove(int level, double below)
        {
            var key = (level, intervals[level], below);
            var offer = byBelow.GetValueOrDefault(key) ?? Offers(level);
            return (double)byBelow.Count * offer.Length < MostOffers ? byBelow[key] = offer : offer;
        }

        void Descend(int level, Branching below, double visits)
        {
            foreach (var link in below.Above)
            {
                var interval = intervals[level] = link.Interval;
                var offer = belowMatters ? OffersAbove(level, below.Interval) : offers[link.Number] ?? Offers(level);
                if (!belowMatters && offers[link.Number] is null && (kept += offer.Length) < MostOffers)
                {
                    offers[link.Number] = offer;
                }

                // Σ A_ℓ·(1/S_ℓ - 1/S_(ℓ+1)) = Σ (A_ℓ - A_(ℓ-1))/S_ℓ.
                var withThis = visits + ((levels[level].VisitCost - (level == 0 ? 0 : levels[level - 1].VisitCost)) / interval);
                var tasks = Vectors.SumOfLesser(least[level], offer, least[level + 1]);
                if (level + 1 < levels.Count)
                {
                    Descend(level + 1, link, withThis);
                }
                else if (withThis + tasks is var cost and < double.PositiveInfinity)
                {
                    visit(intervals, cost);
                }
            }
        }
    }

    public CostCurves Curves()
    {
        var curves = new CostCurves(placer.Problem.Levels.Count);
        ForEach(curves.Add);
        return curves;
    }
}
