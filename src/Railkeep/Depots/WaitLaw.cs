using System.Numerics.Tensors;
using Railkeep.Numerics;

namespace Railkeep.Depots;

/// <summary>
/// The law of an admitted vehicle's wait. While it waits every bay is busy, so phases end as a Poisson flow, and the wait
/// lasts a random number of them. That number's law comes from stepping the chain with no further arrivals.
/// </summary>
internal sealed class WaitLaw
{
    private const double Negligible = 1e-13;

    private readonly double phaseEndsPerHour;
    private readonly QueueTail? tail;

    // The chance that the wait outlasts 0, 1, 2… phase ends. Past the last, it falls as the tail does, or is nil.
    private readonly double[] outlasts;

    /// <param name="found">The chance that an admitted vehicle finds each number present.</param>
    public WaitLaw(Depot depot, QueueChain chain, double[] found, CancellationToken cancellation)
    {
        (phaseEndsPerHour, tail) = ((double)depot.Bays * depot.Phases / depot.Hours, chain.Tail);
        var ahead = found[Math.Min(depot.Bays, found.Length)..];
        outlasts =
            ahead.Length == 0 ? [0]
            : chain.Counts is { } counts ? Step(depot, chain, counts, ahead, cancellation)
            : TailSums(ahead, chain.TailChance);
    }

    public double ChanceOfMoreThan(double hours)
    {
        var mean = hours * phaseEndsPerHour;
        if (mean <= 0)
        {
            return outlasts[0];
        }

        var (reach, last, chance) = ((9 * Math.Sqrt(mean)) + 20, outlasts.Length - 1, 0.0);
        for (var ends = (int)Math.Clamp(mean - reach, 0, last + 1); ends <= Math.Min(last, mean + reach); ends++)
        {
            chance += outlasts[ends] * Math.Exp(LogSpace.Poisson(ends, mean));
        }

        // Σ over i > last of Poisson(i; mean)·γ^(i - last), in closed form.
        return tail is null
            ? chance
            : chance
                + (
                    outlasts[last]
                    * Math.Exp(
                        (mean * LogSpace.Expm1(tail.LogStep)) - (last * tail.LogStep) + LogSpace.GammaHead(last + 1, mean * Math.Exp(tail.LogStep))
                    )
                );
    }

    public double Quantile(double share) =>
        outlasts[0] <= 1 - share ? 0 : Roots.OfRising(hours => 1 - share - ChanceOfMoreThan(hours), outlasts.Length / phaseEndsPerHour);

    private static double[] TailSums(double[] ahead, double beyond)
    {
        for (var i = ahead.Length - 1; i >= 0; i--)
        {
            ahead[i] = beyond += ahead[i];
        }

        return ahead;
    }

    private static double[] Step(Depot depot, QueueChain chain, PhaseCounts counts, double[] ahead, CancellationToken cancellation)
    {
        var waiting = ahead.Select((chance, i) => Array.ConvertAll(chain.Within[depot.Bays + i], way => way * chance)).ToArray();
        var (served, beyond, top) = (new double[waiting[0].Length], chain.TailChance, ahead.Length - 1);
        List<double> outlasts = [ahead.Sum() + beyond];

        // By then every vehicle that began within the levels held has a bay.
        var steps = depot.Phases * (ahead.Length + depot.Bays);
        while (outlasts.Count <= steps && outlasts[^1] > Negligible * outlasts[0])
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i <= top; i++)
            {
                counts.Step(waiting[i], i == 0 ? served : waiting[i - 1], depot.Bays);
            }

            if (chain.Tail is { } tail)
            {
                counts.Finish(chain.Within[^1], beyond * tail.Rest / depot.Bays, waiting[top]);
                beyond *= Math.Exp(tail.LogStep);
            }

            outlasts.Add(beyond + waiting.Take(top + 1).Sum(level => TensorPrimitives.Sum<double>(level)));
            while (chain.Tail is null && top > 0 && TensorPrimitives.Sum<double>(waiting[top]) < Negligible * outlasts[0])
            {
                top--;
            }
        }

        return [.. outlasts];
    }
}
