using System.Runtime.CompilerServices;

namespace Railkeep.Estimation;

/// <summary>The share of parts still working just after an age, with its bounds at that age.</summary>
/// <param name="AtRisk">The parts under watch just before the age. In Turnbull's estimate, this and the failures are expected numbers.</param>
public readonly record struct SurvivalStep(double Age, double Survival, double Low, double High, double AtRisk, double Failures)
{
    /// <summary>Bounds are set on ln(-ln S), which keeps them between 0 and 1.</summary>
    internal static SurvivalStep Of(double age, double survival, double logVariance, double deviate, double atRisk, double failures)
    {
        if (survival is <= 0 or >= 1)
        {
            // With none left, the bound is that of a share after so many trials without a success.
            return survival <= 0
                ? new(age, 0, 0, 1 - Math.Exp(-deviate * deviate / (2 * atRisk)), atRisk, failures)
                : new(age, 1, 1, 1, atRisk, failures);
        }

        var factor = Math.Exp(deviate * Math.Sqrt(logVariance) / -Math.Log(survival));
        return new SurvivalStep(age, survival, Math.Pow(survival, factor), Math.Pow(survival, 1 / factor), atRisk, failures);
    }
}

/// <summary>
/// Survival estimated from the records alone, with no law assumed. Under late entry it is survival among the parts that reached the first age
/// watched.
/// </summary>
internal static class SurvivalCurve
{
    /// <summary>Kaplan and Meier's estimate with Greenwood's band, or Turnbull's where some failures are known only between two ages.</summary>
    /// <param name="mostSteps">A longer curve is thinned evenly to about this many steps; those that are kept are exact.</param>
    public static IReadOnlyList<SurvivalStep> Of(LifeSample sample, double confidence = 0.95, int mostSteps = int.MaxValue)
    {
        var deviate = BoundedValue.Deviate(FitOptions.Confidences.Check(confidence));
        return sample.Windows.Count > 0 ? Turnbull.Estimate(sample, deviate) : KaplanMeier(sample, deviate, Bound.Count.Check(mostSteps));
    }

    // At risk at t: entry < t ≤ exit. So a survivor tied with a failure counts, and an entry tied with it does not.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<SurvivalStep> KaplanMeier(LifeSample sample, double deviate, int mostSteps)
    {
        var (failed, survived, entered) = (sample.Failed.Sorted(), sample.Survived.Sorted(), sample.Entered.Sorted());
        ReadOnlySpan<double> failures = failed.Values,
            exits = survived.Values,
            entries = entered.Values;
        List<SurvivalStep> steps = [];
        double survival = 1,
            logVariance = 0,
            atRisk = sample.Size - entered.Total;
        var stride = ((failures.Length - 1) / mostSteps) + 1;
        for (int next = 0, exit = 0, entry = 0, due = 0; next < failures.Length && survival > 0;)
        {
            double age = failures[next],
                count = 0;
            for (; entry < entries.Length && entries[entry] < age; entry++)
            {
                atRisk += entered.CountAt(entry);
            }

            for (; exit < exits.Length && exits[exit] < age; exit++)
            {
                atRisk -= survived.CountAt(exit);
            }

            for (; next < failures.Length && failures[next] == age; next++)
            {
                count += failed.CountAt(next);
            }

            survival *= 1 - (count / atRisk);
            logVariance += count / (atRisk * (atRisk - count));
            if (next > due || next == failures.Length || survival == 0)
            {
                var step = SurvivalStep.Of(age, survival, logVariance, deviate, atRisk, count);
                steps.Add(survival == 0 && steps.Count > 0 ? step with { High = Math.Min(step.High, steps[^1].High) } : step);
                due = next - 1 + stride;
            }

            atRisk -= count;
        }

        return steps;
    }
}
