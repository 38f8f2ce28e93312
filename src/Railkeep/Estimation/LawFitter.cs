using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>Finds a law's best parameters, or says why there are none.</summary>
internal static class LawFitter
{
    // The oldest life over the youngest, below which a law may be unable to be narrow enough.
    private const double NearlyAlike = 1.001;

    public static LawFit Fit(LifeSample sample, FitFamily family, FitOptions options) =>
        TryFit(sample, family, options)
        ?? throw new NoAnswerException(
            family.HasShape || sample.OldestWatched == 0 ? Obstacle(sample, options) : $"{Obstacle(sample, options)} Use --law weibull with it."
        );

    /// <summary>Null where the likelihood has no finite maximum.</summary>
    public static LawFit? TryFit(LifeSample sample, FitFamily family, FitOptions options)
    {
        if (options.Shape is not null && !family.HasShape)
        {
            throw new InputException(
                $"The {Laws.Name(family.Kind)} law has no shape to fix. Leave out --shape, or choose weibull, gamma or loglogistic."
            );
        }

        var top =
            sample.Failures > 0 ? Peak(sample, family, options.Shape, options.Cancellation)
            : options.Shape is { } shape && sample.Size > 0 ? LowerBound(sample, family, shape, options.Confidence)
            : null;
        return top is null ? null : new LawFit(sample, family, top.Value, options);
    }

    public static LikelihoodPeak? Peak(LifeSample sample, FitFamily family, double? shape = null, CancellationToken cancellation = default)
    {
        shape = family.OnlyShape ?? shape;
        if (sample.OldestWatched == 0 || (shape is null && (OneAgeExplainsAll(sample) || (family is WeibullFamily && FailsBeyondWatch(sample)))))
        {
            return null;
        }

        var top =
            family is WeibullFamily && sample.Windows.Count == 0
                ? WeibullProfile.Find(sample, shape)
                : PeakSearch.Find(new Likelihood(sample, family, cancellation), shape is null ? null : Math.Log(shape.Value) / family.ShapePower);
        return top?.IsFinite(family.InLogs) == true ? top : null;
    }

    /// <summary>Why a sample has no estimate, and what would give one.</summary>
    public static Message Obstacle(LifeSample sample, FitOptions options) =>
        sample switch
        {
            { Size: 0 } or { OldestWatched: 0 } => $"No part was watched for any length of time. Add records with ages above their entries.",
            { Failures: 0 } =>
                $"Nothing has failed, so the life has no finite estimate. Fix the Weibull shape from experience, such as --shape 2, to get a lower bound.",
            _ when options.Shape is not null =>
                $"Even with a fixed shape these records do not fix the scale. Add parts that were seen working at a known age.",
            { Failures: 1, Windows.Count: 0 } when OneAgeExplainsAll(sample) =>
                $"The only failure is the oldest part, so the scatter of lives has no finite estimate. Fix the Weibull shape from experience, such as --shape 2.",
            _ when OneAgeExplainsAll(sample) =>
                $"All the failures may lie at one age, and no part outlived it, so the scatter of lives has no finite estimate. Fix the Weibull shape from experience, such as --shape 2.",
            _ when sample.OldestAge < sample.Failed.Least * NearlyAlike && sample.Windows.Count == 0 =>
                $"The lives are too nearly alike for this law. Choose the normal law, which can be as narrow as they are.",
            _ =>
                $"The likelihood of these records has no finite maximum for this law. Choose another law, or fix the Weibull shape from experience, such as --shape 2.",
        };

    // If every part could have the same life, an ever narrower law is ever more likely.
    private static bool OneAgeExplainsAll(LifeSample sample)
    {
        var (reached, failedBy) = (Math.Max(sample.Failed.Most, sample.Survived.Most), sample.Failed.Least);
        foreach (var window in sample.Windows)
        {
            (reached, failedBy) = (Math.Max(reached, window.Lower), Math.Min(failedBy, window.Upper));
        }

        return reached <= failedBy;
    }

    // Parts that fail as they enter add hazard and no exposure. With the mean ln(age) of failures past all exposure, a steeper hazard is always likelier.
    private static bool FailsBeyondWatch(LifeSample sample) =>
        sample is { OldestWatched: { } watched, Windows.Count: 0 }
        && watched < sample.Failed.Most
        && Enumerable.Range(0, sample.Failed.Length).Sum(i => sample.Failed.CountAt(i) * Math.Log(sample.Failed.Values[i] / watched)) >= 0;

    // The location at which seeing no failure has the chance 1 - confidence (Nelson, 1985).
    private static LikelihoodPeak? LowerBound(LifeSample sample, FitFamily family, double shape, double confidence)
    {
        var (likelihood, spread) = (new Likelihood(sample, family), Math.Log(shape) / family.ShapePower);
        var oldest = Math.Log(sample.OldestAge);
        bool Plausible(double location) => likelihood.At(location, spread) > Math.Log(1 - confidence);
        var stride = family.Stride(spread);
        for (var location = oldest + (40 * stride); location > oldest - (30 * stride); location -= stride)
        {
            if (!Plausible(location))
            {
                return new LikelihoodPeak(Roots.Boundary(Plausible, location + stride, location), spread, 0, double.PositiveInfinity, 0, 0);
            }
        }

        return null;
    }
}
