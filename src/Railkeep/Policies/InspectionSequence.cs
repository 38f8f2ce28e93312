using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Policies;

/// <summary>
/// The best inspections under a known law. The condition x(k+1) - x(k) = (F(x(k)) - F(x(k-1)))/f(x(k)) - c/c_f is unstable forwards
/// and so stable backwards: it is run from far in the tail, and its starting age is moved until it lands on age zero.
/// </summary>
internal sealed class InspectionSequence
{
    private const int MostSteps = 200_000;
    private const int SamplesPerGap = 6;

    private readonly LifeLaw life;
    private readonly InspectionCosts costs;
    private readonly RunningIntegral served;
    private readonly double ratio,
        tail;

    public InspectionSequence(LifeLaw life, InspectionCosts costs)
    {
        (this.life, this.costs, served) = (life, costs, RunningIntegral.OfSurvival(life));
        ratio = costs.Inspection / costs.Undetected;

        // An error at the far end fades as the share of survivors does; dear inspections take long steps and need more room.
        tail = life.AgeAtCumulativeHazard(20 + (3 * LogSpace.Log1p(ratio * life.Hazard(life.AgeAtCumulativeHazard(20)))));
    }

    public (List<double> Times, Outcome Outcome) Best()
    {
        if (!double.IsFinite(life.Mean))
        {
            throw new NoAnswerException(
                $"This law has no finite mean life, so the inspections would never end. Choose another law, or give a horizon."
            );
        }

        // Inspections come about √(h·c_f/2c) to a unit of usage.
        var hazard = life.CumulativeHazard(tail);
        double[] ages = [.. Enumerable.Range(0, 41).Select(i => life.AgeAtCumulativeHazard(hazard * i / 40))];
        if (!(ages.Zip(ages.Skip(1), (from, to) => Math.Sqrt((to - from) * hazard / 40 / (2 * ratio))).Sum() < MostSteps))
        {
            throw Inspections.TooMany(MostSteps);
        }

        // Moving the start by one gap adds one inspection. Each place where the count changes is a stationary plan, and the cheapest wins.
        List<List<double>> plans = [];
        var (start, count) = (tail, Back(tail).Times.Count);
        for (var sample = 0; sample < 100 * SamplesPerGap && (sample <= SamplesPerGap || plans.Count == 0); sample++)
        {
            var next = start + (SteadyGap(start) / SamplesPerGap);
            var more = Back(next).Times.Count;
            if (more != count)
            {
                var steps = Math.Min(count, more);
                plans.Add(Back(Roots.Between(age => Back(age, steps).Left, start, next), steps).Times);
            }

            (start, count) = (next, more);
        }

        return plans.Count > 0
            ? plans.Select(times => (times, Cost(times))).MinBy(plan => plan.Item2.Cost)
            : throw new NoAnswerException($"An equation did not converge. Check the input for values of extreme size.");
    }

    /// <summary>Inspections at an even interval.</summary>
    public Outcome Even(double interval)
    {
        // Past the terms that are summed, Euler and Maclaurin's formula gives the rest.
        var terms = (int)Math.Clamp(Math.Ceiling(tail / interval), 1, 20_000);
        var end = terms * interval;
        var beyond = life.Survival(end);
        var rest = end < tail ? Math.Max(0, life.Mean - served.To(end)) : 0;
        var seen = Enumerable.Range(0, terms).Sum(k => life.Survival(k * interval));
        var delay = (interval * (seen + (beyond / 2))) - served.To(end);
        return new Outcome((costs.Inspection * (seen + (beyond / 2) + (rest / interval))) + (costs.Undetected * delay), delay);
    }

    /// <summary>The best gap if the hazard stayed as it is at this age: e^(h·gap) - 1 = h·(gap + c/c_f).</summary>
    private double SteadyGap(double age)
    {
        var hazard = life.Hazard(age);
        return Roots.OfRising(step => step - LogSpace.Log1p(step + (hazard * ratio)), 1) / hazard;
    }

    /// <summary>Steps back by H(x(k-1)) = H(x(k)) - ln(1 + h(x(k))·(x(k+1) - x(k) + c/c_f)); also gives the H left after the last step.</summary>
    private (List<double> Times, double Left) Back(double start, int steps = 2 * MostSteps)
    {
        List<double> times = [];
        var (age, gap, hazard) = (start, SteadyGap(start), life.CumulativeHazard(start));
        while (hazard > 0 && times.Count < steps)
        {
            times.Add(age);
            hazard -= LogSpace.Log1p(life.Hazard(age) * (gap + ratio));
            var earlier = life.AgeAtCumulativeHazard(hazard);
            (age, gap) = (earlier, age - earlier);
        }

        times.Reverse();
        return (times, times.Count < steps && steps <= MostSteps ? hazard - (steps - times.Count) : hazard);
    }

    // Σ S(x(k))·(c + c_f·gap) - c_f·∫S; the few that outlive the list cost c + c_f·gap each, as under a steady hazard.
    private Outcome Cost(List<double> times)
    {
        double seen = 0,
            delay = -served.To(times[^1]),
            previous = 0;
        foreach (var time in times)
        {
            var alive = life.Survival(previous);
            (seen, delay, previous) = (seen + alive, delay + (alive * (time - previous)), time);
        }

        var rest = life.Survival(previous) * (costs.Inspection + (costs.Undetected * SteadyGap(previous)));
        return new Outcome((costs.Inspection * seen) + (costs.Undetected * delay) + rest, delay);
    }

    /// <summary>The expected cost until a failure is found, and the mean usage for which it stays hidden.</summary>
    public sealed record Outcome(double Cost, double Delay);
}
