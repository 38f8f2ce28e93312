using System.Collections.Concurrent;

namespace Railkeep.Estimation;

/// <summary>
/// Kolmogorov's and Pearson's tests of a complete sample. Their textbook p-values are far too kind to a law fitted to the same sample,
/// so these come from simulated samples, each fitted anew (Lilliefors).
/// </summary>
/// <param name="KolmogorovSmirnov">The greatest distance between the sample's and the law's failure probability.</param>
/// <param name="ChiSquare">Over classes that the law makes equally likely; null below 20 failures.</param>
public sealed record GoodnessOfFit(double KolmogorovSmirnov, double KolmogorovSmirnovP, double? ChiSquare, int? Classes, double? ChiSquareP)
{
    private const int Trials = 999,
        LargestTrial = 100;

    private const double Rounding = 1e-9;

    // The statistics' laws depend on no parameter but the gamma shape, and on that only slightly.
    private static readonly ConcurrentDictionary<(FitFamily Family, int Size, double Shape), (double Distance, double ChiSquare)[]> Simulated = new();

    internal static GoodnessOfFit Test(LifeSample sample, FitFamily family, LikelihoodPeak top)
    {
        var size = (int)Math.Min(sample.Failures, LargestTrial);
        var classes = Math.Clamp(size / 5, 1, 15);
        var (distance, chiSquare) = Statistics(sample.Failed.Sorted(), family, top, classes);
        var shape = family.TrialShape(top.LogSpread);
        var trials = Simulated.GetOrAdd((family, size, shape), _ => Simulate(family, size, shape, classes));
        double Share(Func<(double Distance, double ChiSquare), bool> worse) => (1.0 + trials.Count(worse)) / (1 + trials.Length);
        var scaled = distance * Stephens(sample.Failures) / Stephens(size);
        var fit = new GoodnessOfFit(distance, Share(trial => trial.Distance >= scaled), null, null, null);
        return classes < 4
            ? fit
            : fit with
            {
                ChiSquare = chiSquare,
                Classes = classes,
                ChiSquareP = Share(trial => trial.ChiSquare >= chiSquare - Rounding),
            };
    }

    // Times this, the distance has nearly the same law at every sample size (Stephens, 1974).
    private static double Stephens(double size) => Math.Sqrt(size) - 0.01 + (0.85 / Math.Sqrt(size));

    private static (double, double)[] Simulate(FitFamily family, int size, double shape, int classes)
    {
        var random = new Random(size);
        List<(double, double)> trials = [];
        for (var trial = 0; trial < Trials; trial++)
        {
            var ages = new Ages(Enumerable.Range(0, size).Select(_ => family.TrialLife(random, shape)).ToArray(), null).Sorted();
            if (LawFitter.Peak(new LifeSample(ages, Ages.None, Ages.None, []), family) is { } top)
            {
                trials.Add(Statistics(ages, family, top, classes));
            }
        }

        return [.. trials];
    }

    private static (double Distance, double ChiSquare) Statistics(Ages sorted, FitFamily family, LikelihoodPeak top, int classes)
    {
        var survival = family.Survival(top);
        var observed = new double[classes];
        double distance = 0,
            passed = 0;
        for (var i = 0; i < sorted.Length; i++)
        {
            var (share, count) = (1 - survival(sorted.Values[i]), sorted.CountAt(i));
            distance = Math.Max(distance, Math.Max(share - (passed / sorted.Total), ((passed + count) / sorted.Total) - share));
            passed += count;
            observed[Math.Min((int)(share * classes), classes - 1)] += count;
        }

        var expected = sorted.Total / classes;
        return (distance, observed.Sum(count => (count - expected) * (count - expected) / expected));
    }
}
