using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>
/// Inspections under a known law, with renewal when a failure is found or at the horizon, as in the minimax plan.
/// A cycle lasts L = Σ S(x(k))·gap(k) and costs c·Σ S(x(k)) + c_f·(L - ∫₀ᵀ S); the last gap ends in no inspection.
/// </summary>
internal sealed class InspectionHorizon(LifeLaw life, InspectionCosts costs, double horizon)
{
    private const int Places = 2000;

    private readonly double working = RunningIntegral.OfSurvival(life).To(horizon);

    /// <summary>Dinkelbach's method: each round finds the plan of least cost - rate·length, and takes its rate for the next.</summary>
    public KnownLawPlan Compare(double[] minimax)
    {
        // The places include the minimax times, so that the answer is never worse than they are.
        double[] edges = [0, .. minimax.Where(time => time < horizon), horizon];
        var parts = Math.Max(3, Places / (edges.Length - 1));
        var even = edges
            .Zip(edges.Skip(1))
            .SelectMany(gap => Enumerable.Range(0, parts).Select(i => gap.First + ((gap.Second - gap.First) * i / parts)));
        var failing = Enumerable.Range(1, Places / 2).Select(i => life.Quantile(life.FailureProbability(horizon) * i / ((Places / 2) + 1)));
        double[] places = [.. even.Concat(failing).Where(place => place < horizon).Append(horizon).Distinct().Order()];

        var best = minimax;
        while (Cheapest(places, Rate(best)) is var better && Rate(better) < Rate(best) * (1 - Rounding.Short))
        {
            best = better;
        }

        return new KnownLawPlan(best, Rate(best), Rate(minimax));
    }

    public double Rate(double[] times)
    {
        double[] starts = [0, .. times];
        var length = starts.Zip([.. times, horizon], (from, to) => life.Survival(from) * (to - from)).Sum();
        return ((costs.Inspection * starts.SkipLast(1).Sum(life.Survival)) + (costs.Undetected * Math.Max(0, length - working))) / length;
    }

    private double[] Cheapest(double[] places, double rate)
    {
        var last = places.Length - 1;
        var (ahead, next) = (new double[places.Length], new int[places.Length]);
        for (var from = last - 1; from >= 0; from--)
        {
            var alive = life.Survival(places[from]);
            ahead[from] = double.PositiveInfinity;
            for (var to = last; to > from; to--)
            {
                var cost = (alive * ((to < last ? costs.Inspection : 0) + ((costs.Undetected - rate) * (places[to] - places[from])))) + ahead[to];
                if (cost < ahead[from])
                {
                    (ahead[from], next[from]) = (cost, to);
                }
            }
        }

        List<double> times = [];
        for (var place = next[0]; place < last; place = next[place])
        {
            times.Add(places[place]);
        }

        return [.. times];
    }
}
