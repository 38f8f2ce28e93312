using MathNet.Numerics.Distributions;
using Railkeep.Numerics;

namespace Railkeep.Depots;

/// <summary>The χ² and Kolmogorov-Smirnov tests of an Erlang law whose mean was taken from the same times.</summary>
public sealed record LawTest
{
    internal const int FewestTimes = 25;

    private const int Redraws = 999,
        MostRedrawn = 100;

    internal LawTest(double chiSquare, int degreesOfFreedom, double chiSquareP, double kolmogorov, double kolmogorovP) =>
        (ChiSquare, DegreesOfFreedom, ChiSquareP, Kolmogorov, KolmogorovP) = (chiSquare, degreesOfFreedom, chiSquareP, kolmogorov, kolmogorovP);

    public double ChiSquare { get; internal init; }

    public int DegreesOfFreedom { get; internal init; }

    /// <summary>The chance of a fit this poor if the law is right.</summary>
    public double ChiSquareP { get; internal init; }

    public double Kolmogorov { get; internal init; }

    public double KolmogorovP { get; internal init; }

    /// <summary>Each test is held to 1%, since a log makes many of them.</summary>
    public bool Fits => Math.Min(ChiSquareP, KolmogorovP) >= 0.01;

    /// <param name="tick">The step to which the log rounds its times, in hours.</param>
    internal static LawTest? Of(IEnumerable<double> hours, int phases, bool phasesEstimated, double tick)
    {
        double[] times = [.. hours.Order()];
        if (times.Length < FewestTimes || times[^1] == 0)
        {
            return null;
        }

        var law = new Lifetimes.Gamma(phases, times.Average() / phases);

        // Classes of equal chance, with their edges moved between the ticks.
        var classes = Math.Min(times.Length / 5, (int)Math.Min(30, 2 * Math.Pow(times.Length, 0.4)));
        double[] edges =
        [
            .. Enumerable.Range(1, classes - 1).Select(i => (Math.Floor(law.Quantile((double)i / classes) / tick) + 0.5) * tick).Distinct(),
        ];
        var chiSquare = 0.0;
        foreach (var (low, high) in edges.Prepend(-1).Zip(edges.Append(double.PositiveInfinity)))
        {
            var expected = Math.Max(Rounding.Long, times.Length * (Rounded(law, high, tick) - Rounded(law, low, tick)));
            chiSquare += Math.Pow(times.Count(time => time > low && time <= high) - expected, 2) / expected;
        }

        var freedom = Math.Max(1, edges.Length - (phasesEstimated ? 2 : 1));
        var distance = Distance(times, time => Rounded(law, time - (tick / 2), tick), time => Rounded(law, time + (tick / 2), tick));
        return new LawTest(
            chiSquare,
            freedom,
            Math.Exp(LogSpace.GammaTail(freedom / 2.0, chiSquare / 2)),
            distance,
            ChanceOf(distance, times.Length, phases)
        );
    }

    // A time is the difference of two rounded readings, so the law is averaged over a tick (by Simpson's rule).
    private static double Rounded(Lifetimes.Gamma law, double edge, double tick) =>
        edge < 0
            ? 0
            : (law.FailureProbability(edge - (tick / 2)) + (4 * law.FailureProbability(edge)) + law.FailureProbability(edge + (tick / 2))) / 6;

    private static double Distance(double[] sorted, Func<double, double> below, Func<double, double> upTo) =>
        sorted.Select((time, i) => Math.Max(below(time) - ((double)i / sorted.Length), ((i + 1.0) / sorted.Length) - upTo(time))).Max();

    // Kolmogorov's table is too lenient when the mean is fitted (Lilliefors, 1969), so samples are redrawn. Stephens's factor carries the
    // distance to their size.
    private static double ChanceOf(double distance, int count, int phases)
    {
        static double Scale(int size) => Math.Sqrt(size) + 0.12 + (0.11 / Math.Sqrt(size));
        var (random, sample, asLarge) = (new Random(1), new double[Math.Min(count, MostRedrawn)], 0);
        var (unit, reach) = (new Lifetimes.Gamma(phases, 1.0 / phases), 1 + (12 / Math.Sqrt(phases)));
        double[] table = [.. Enumerable.Range(0, 2_002).Select(i => unit.FailureProbability(i * reach / 2_000))];
        for (var draw = 0; draw < Redraws; draw++)
        {
            Gamma.Samples(random, sample, phases, 1);
            Array.Sort(sample);
            var step = sample.Average() * reach / 2_000;
            double Law(double time) => Math.Min(2_000, time / step) is var at ? double.Lerp(table[(int)at], table[(int)at + 1], at % 1) : 1;
            asLarge += Distance(sample, Law, Law) * Scale(sample.Length) >= distance * Scale(count) ? 1 : 0;
        }

        return (asLarge + 1.0) / (Redraws + 1);
    }
}
