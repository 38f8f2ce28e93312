using System.Numerics.Tensors;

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
        var offers = new Dictionary<(int, double, double), double[]>();
        var belowMatters = placer.Problem.Packaging == Packaging.Levels && placer.Tasks.Any(task => task.StopsAtPeak);
        var least = Enumerable.Range(0, levels.Count + 1).Select(_ => new double[placer.Tasks.Count]).ToArray();
        least[0] = [.. placer.Tasks.Select((_, task) => placer.Unplanned(task))];
        if (placer.Problem.StandingChain is { } standing && placer.CostRate(standing) is var rate and < double.PositiveInfinity)
        {
            visit([.. standing], rate);
        }

        Descend(0, default, 0);

        void Descend(int level, Link below, double visits)
        {
            foreach (var link in chains.Above(level, below))
            {
                var interval = intervals[level] = link.Interval;
                var key = (level, interval, belowMatters ? below.Interval : 0);
                if (!offers.TryGetValue(key, out var offer))
                {
                    offer = [.. placer.Tasks.Select((_, task) => placer.Offer(task, level, intervals).Rate)];
                    if ((double)offers.Count * offer.Length < MostOffers)
                    {
                        offers[key] = offer;
                    }
                }

                // Σ A_ℓ·(1/S_ℓ - 1/S_(ℓ+1)) = Σ (A_ℓ - A_(ℓ-1))/S_ℓ.
                var withThis = visits + ((levels[level].VisitCost - (level == 0 ? 0 : levels[level - 1].VisitCost)) / interval);
                TensorPrimitives.Min<double>(least[level], offer, least[level + 1]);
                if (level + 1 < levels.Count)
                {
                    Descend(level + 1, link, withThis);
                }
                else if (withThis + TensorPrimitives.Sum<double>(least[level + 1]) is var cost and < double.PositiveInfinity)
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
