using MathNet.Numerics.Integration;

namespace Railkeep.Lifetimes;

/// <summary>∫₀ᵗ e^(-δs)·f(s) ds for an f that follows a life law, by Gauss's rule on panels that are summed once and kept.</summary>
internal sealed class RunningIntegral
{
    // Past this many discount lengths, or this much cumulative hazard, nothing is left in double precision.
    public const double Faded = 48;

    private static readonly GaussLegendreRule Rule = new(0, 1, 10);

    private readonly Func<double, double> function;
    private readonly double discount;
    private readonly double[] knots;
    private readonly List<double> sums = [0];

    /// <param name="more">Further ages near which f bends.</param>
    public RunningIntegral(LifeLaw life, double discount, Func<double, double> function, IEnumerable<double>? more = null)
    {
        (this.function, this.discount) = (function, discount);
        var median = life.Quantile(0.5);
        var doublings = Enumerable.Range(-50, 150).Select(power => Math.ScaleB(median, power));
        var hazards = Enumerable.Range(-40, 47).Select(power => life.AgeAtCumulativeHazard(Math.ScaleB(1, power)));
        var fading = Enumerable.Range(1, 16).Select(step => 3 * step / discount);
        knots = [.. doublings.Concat(hazards).Concat(fading).Concat(more ?? []).Append(0).Where(double.IsFinite).Distinct().Order()];
    }

    /// <summary>The usage that a new part gives by an age, discounted: ∫₀ᵗ e^(-δs)·S(s) ds.</summary>
    public static RunningIntegral OfSurvival(LifeLaw life, double discount = 0) => new(life, discount, life.Survival);

    public double To(double end)
    {
        end = discount > 0 ? Math.Min(end, Faded / discount) : end;
        var found = Array.BinarySearch(knots, end);
        var panel = found >= 0 ? found : ~found - 1;
        lock (sums)
        {
            while (sums.Count <= panel)
            {
                sums.Add(sums[^1] + Between(knots[sums.Count - 1], knots[sums.Count]));
            }

            return sums[panel] + Between(knots[panel], end);
        }
    }

    private double Between(double from, double to)
    {
        double sum = 0;
        for (var i = 0; i < Rule.Order; i++)
        {
            var age = from + ((to - from) * Rule.GetAbscissa(i));
            sum += Rule.GetWeight(i) * Math.Exp(-discount * age) * function(age);
        }

        return to > from ? sum * (to - from) : 0;
    }
}
