using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>Finds a law's best parameters, or says why there are none.</summary>
internal static class LawFitter
{
    public static LawFit Fit(LifeSample sample, LawKind kind, FitOptions options) =>
        TryFit(sample, kind, options)
        ?? throw new NoAnswerException(
            kind.HasShape() || sample.OldestWatched == 0 ? Obstacle(sample, options) : $"{Obstacle(sample, options)} Use --law weibull with it."
        );

    /// <summary>Null where the likelihood has no finite maximum.</summary>
    public static LawFit? TryFit(LifeSample sample, LawKind kind, FitOptions options)
    {
        if (options.Shape is not null && !kind.HasShape())
        {
            throw new InputException($"The {Laws.Name(kind)} law has no shape to fix. Leave out --shape, or choose weibull, gamma or loglogistic.");
        }

        var top =
            sample.Failures > 0 ? Climb(sample, kind, options.Shape, options.Cancellation)
            : options.Shape is { } shape && sample.Size > 0 ? LowerBound(sample, kind, shape, options.Confidence)
            : null;
        return top is null ? null : new LawFit(sample, kind, top.Value, options);
    }

    public static Summit? Climb(LifeSample sample, LawKind kind, double? shape = null, CancellationToken cancellation = default)
    {
        shape = kind == LawKind.Exponential ? 1 : shape;
        if (sample.OldestWatched == 0 || (shape is null && (OneAgeExplainsAll(sample) || (kind == LawKind.Weibull && FailsBeyondWatch(sample)))))
        {
            return null;
        }

        var top =
            kind is LawKind.Weibull or LawKind.Exponential && sample.Windows.Count == 0
                ? WeibullProfile.Climb(sample, shape)
                : Ascent.Climb(new Likelihood(sample, kind, cancellation), shape is null ? null : Math.Log(shape.Value) / kind.ShapePower());
        return top?.IsFinite(kind.InLogs()) == true ? top : null;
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
    private static Summit? LowerBound(LifeSample sample, LawKind kind, double shape, double confidence)
    {
        var (likelihood, spread) = (new Likelihood(sample, kind), Math.Log(shape) / kind.ShapePower());
        var oldest = Math.Log(sample.OldestAge);
        bool Plausible(double location) => likelihood.At(location, spread) > Math.Log(1 - confidence);
        var stride = likelihood.Stride(spread);
        for (var location = oldest + (40 * stride); location > oldest - (30 * stride); location -= stride)
        {
            if (!Plausible(location))
            {
                return new Summit(Roots.Boundary(Plausible, location + stride, location), spread, 0, double.PositiveInfinity, 0, 0);
            }
        }

        return null;
    }
}
