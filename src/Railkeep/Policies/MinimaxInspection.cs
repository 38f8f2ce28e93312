using Railkeep.Numerics;

namespace Railkeep.Policies;

/// <summary>Inspections when only F(T) = π is known. The worst law puts all of π just after one inspection.</summary>
internal sealed class MinimaxInspection(KnownPoint point, InspectionCosts costs)
{
    private const int MostInspections = 2000,
        MostEven = 1_000_000;

    private readonly double horizon = point.Horizon,
        share = point.FailureProbability,
        look = costs.Inspection,
        loss = costs.Undetected;

    public double[] Best()
    {
        // The best number is about √(π·c_f·T/c).
        if (Math.Sqrt(share * loss * horizon / look) > MostInspections)
        {
            throw Inspections.TooMany(MostInspections);
        }

        double[] best = [];
        var rate = WorstRate(best);
        for (var count = 1; count * look / horizon < rate; count++)
        {
            var times = new double[count];
            if (Place(times, rate * (1 - Rounding.Short)))
            {
                rate = Roots.Boundary(trial => Place(times, trial), rate * (1 - Rounding.Short), 0);
                Place(best = times, rate);
            }
        }

        return best;
    }

    public double WorstRate(double[] times)
    {
        var all = times.Length * look;
        double worst = 0,
            previous = 0;
        foreach (var (k, time) in times.Index())
        {
            var cost = (share * (((k + 1) * look) + (loss * (time - previous)))) + ((1 - share) * all);
            (worst, previous) = (Math.Max(worst, cost / ((share * time) + ((1 - share) * horizon))), time);
        }

        return Math.Max(worst, (all + (share * loss * (horizon - previous))) / horizon);
    }

    /// <summary>The worst rate at an even interval. An inspection on the day of renewal is left out.</summary>
    public double Even(double interval) =>
        Math.Ceiling((horizon / interval) - Rounding.Long) - 1 is var count and <= MostEven
            ? WorstRate([.. Enumerable.Range(1, Math.Max(0, (int)count)).Select(k => k * interval)])
            : throw new InputException(
                $"An interval of {interval:exact} gives over {MostEven} inspections. Give it in the same unit as the horizon."
            );

    /// <summary>Puts each inspection as late as the rate allows; false if that many cannot hold the rate.</summary>
    private bool Place(double[] times, double rate)
    {
        var slack = (1 - share) * ((rate * horizon) - (times.Length * look));
        var previous = 0.0;
        for (var k = 0; k < times.Length; k++)
        {
            times[k] = Math.Min(horizon, (slack + (share * ((loss * previous) - ((k + 1) * look)))) / (share * (loss - rate)));

            // Inspections that crowd at the horizon still hold the rate, though fewer would do better.
            if (times[k] <= previous && times[k] < horizon)
            {
                return false;
            }

            previous = times[k];
        }

        return (times.Length * look) + (share * loss * (horizon - previous)) <= rate * horizon;
    }
}
