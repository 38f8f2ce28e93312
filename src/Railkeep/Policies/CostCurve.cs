using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Policies;

/// <summary>A policy's cost per unit of usage against its interval. It is endless at zero, and only rises or only falls between its turns.</summary>
internal abstract class CostCurve(IntervalPolicy policy, LifeLaw life, Costs costs)
{
    // The search for a lower end stops here, just above underflow.
    private const double ShortestInterval = 1e-290;

    public IntervalPolicy Policy => policy;

    public LifeLaw Life => life;

    public Costs Costs => costs;

    /// <summary>The cost with no planned work; infinite where it has no bound.</summary>
    public abstract double RunToFailure { get; }

    /// <summary>The longest interval for which the formula holds.</summary>
    public virtual double Longest => double.PositiveInfinity;

    /// <summary>The least relative saving that stands out from the error of the arithmetic.</summary>
    public virtual double Resolution => 1e-10;

    /// <summary>The local minima and maxima in order, a minimum first.</summary>
    public IReadOnlyList<double> Turns => field ??= FindTurns();

    public virtual IEnumerable<Message> Warnings => [];

    public abstract double At(double interval);

    /// <summary>The same policy for lives that are this many times as long.</summary>
    public abstract CostCurve Scaled(double factor);

    /// <summary>The failures expected in this much usage after the planned work.</summary>
    public virtual double Failures(double usage) => life.CumulativeHazard(usage);

    /// <summary>The cost of the planned work at this interval.</summary>
    public virtual double Price(double interval) => costs.Planned;

    /// <summary>The intervals up to a limit that cost no more than a level.</summary>
    public List<IntervalRange> Within(double level, double limit)
    {
        List<IntervalRange> ranges = [];
        double? opened = null;
        var previous = 0.0;
        foreach (var end in Turns.Where(turn => turn < limit).Append(limit))
        {
            var inside = (double.IsFinite(end) ? At(end) : RunToFailure) <= level;
            if (inside != opened.HasValue && Crossing(level, previous, end, inside) is { } crossing)
            {
                if (opened is { } from)
                {
                    ranges.Add(new IntervalRange(from, crossing));
                }

                opened = inside ? crossing : null;
            }

            previous = end;
        }

        return opened is { } last ? [.. ranges, new IntervalRange(last, double.IsFinite(limit) ? limit : null)] : ranges;
    }

    protected abstract IReadOnlyList<double> FindTurns();

    /// <summary>
    /// The first minimum of a ratio whose slope has the sign of marginal cost less average cost. That difference changes sign once
    /// at most while the hazard rises, so the search ends where the hazard peaks or nothing is left to save.
    /// </summary>
    protected double? FirstMinimum(Func<double, double> marginal, double end)
    {
        double Slope(double interval) => Math.Clamp((marginal(interval) / At(interval)) - 1, -1e3, 1e3);
        var high = Math.Min(life.Quantile(0.5), end);
        while (Slope(high) < 0)
        {
            if (high >= end)
            {
                return null;
            }

            high = Math.Min(2 * high, end);
        }

        return Roots.OfRising(Slope, high);
    }

    private double? Crossing(double level, double from, double to, bool falling)
    {
        double Excess(double interval) => Math.Min((At(interval) / level) - 1, 1e3) * (falling ? -1 : 1);
        var low = from > 0 ? from : Math.Min(to, life.Quantile(0.5));
        while (from == 0 && Excess(low) > 0 && low > ShortestInterval)
        {
            (to, low) = (low, low / 2);
        }

        for (var doublings = 0; doublings < 400; doublings++)
        {
            var high = Math.Min(2 * low, to);
            if (Excess(high) >= 0)
            {
                return Excess(low) >= 0 ? low : Roots.Between(Excess, low, high);
            }

            low = high;
        }

        return null;
    }
}
