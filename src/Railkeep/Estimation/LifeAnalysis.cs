using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>A sample's laws in order of merit, its survival curve, and whether the part wears out.</summary>
public sealed class LifeAnalysis
{
    /// <summary>Below this many failures a law is a rough guide only.</summary>
    internal const int EnoughFailures = 10;

    private const int MostSteps = 1000;

    private readonly FitOptions options;
    private readonly IReadOnlyList<LawKind> unfitted;

    private LifeAnalysis(LifeSample sample, IReadOnlyList<LawFit> ranking, IReadOnlyList<LawKind> unfitted, FitOptions options) =>
        (Sample, Ranking, this.unfitted, this.options) = (sample, ranking, unfitted, options);

    /// <summary>The laws that were fitted, the lowest AICc first; with three parts or fewer, the lowest AIC.</summary>
    public IReadOnlyList<LawFit> Ranking { get; }

    public WearOut WearOut => field ??= WearOut.Judge(Sample, Ranking.FirstOrDefault(fit => fit.Law == LawKind.Weibull) ?? Best, options);

    /// <summary>Kaplan and Meier's or Turnbull's estimate, thinned to about a thousand steps.</summary>
    public IReadOnlyList<SurvivalStep> Survival => field ??= SurvivalCurve.Of(Sample, options.Confidence, MostSteps);

    public IReadOnlyList<Message> Warnings => field ??= [.. FitWarnings().Select(warning => warning.Words), .. CurveWarnings()];

    internal LifeSample Sample { get; }

    internal LawFit Best => Ranking[0];

    /// <summary>Fits the given law, or else all six. With a fixed shape and no law, it fits the Weibull.</summary>
    /// <exception cref="NoAnswerException">The likelihood has no finite maximum.</exception>
    public static LifeAnalysis Of(LifeSample sample, LawKind? law = null, FitOptions? options = null, IProgress<double>? progress = null)
    {
        options ??= FitOptions.Default;
        if (law is not null || options.Shape is not null)
        {
            return new LifeAnalysis(sample, [LawFit.Of(sample, law ?? LawKind.Weibull, options)], [], options);
        }

        var kinds = Enum.GetValues<LawKind>();
        LawFit? Fit(LawKind kind, int done)
        {
            progress?.Report((double)done / kinds.Length);
            return LawFitter.TryFit(sample, FitFamily.Of(kind), options);
        }

        var fits = kinds.Select(Fit).OfType<LawFit>().OrderBy(fit => fit.Score).ThenBy(fit => fit.Aic).ToList();

        // The exponential law alone would pass off an assumed shape of 1 as a finding.
        return fits.Any(fit => fit.Family.OnlyShape is null)
            ? new LifeAnalysis(sample, fits, [.. kinds.Except(fits.Select(fit => fit.Law))], options)
            : throw new NoAnswerException(LawFitter.Obstacle(sample, options));
    }

    /// <summary>Reasons to distrust the best law.</summary>
    internal IEnumerable<FitWarning> FitWarnings()
    {
        if (Best.Life is not { } life)
        {
            yield break;
        }

        if (Best.Failures < EnoughFailures)
        {
            yield return FitWarning.FewFailures(Best.Failures);
        }

        if (life.Mean > 2 * Sample.OldestAge)
        {
            yield return new(
                $"The mean life lies far beyond the oldest part on record ({Sample.OldestAge}), so it depends on the choice of law more than on the records.",
                $"The mean life lies far beyond the oldest part on record, so it depends on the choice of law more than on the records."
            );
        }

        if (!Best.Family.InLogs && 1 - Best.Survival(0) is var negative and > 0.01)
        {
            yield return new(
                $"The normal law puts {negative:%} of lives below zero. Policies cut it off there; another law would suit them better.",
                $"The normal law puts some lives below zero. Policies cut it off there; another law would suit them better."
            );
        }

        if (Best.GoodnessOfFit is { KolmogorovSmirnovP: < 0.01 } test)
        {
            yield return new(
                $"The records depart from the law by more than chance explains, by up to {test.KolmogorovSmirnov:%} of the parts. Look for mixed causes of failure or rounded ages.",
                $"The records depart from the law by more than chance explains. Look for mixed causes of failure or rounded ages."
            );
        }

        if (unfitted.Count > 0)
        {
            yield return new($"These laws have no finite estimate here and are left out: {unfitted.Select(Laws.Name)}.");
        }
    }

    private IEnumerable<Message> CurveWarnings()
    {
        if (Sample.Entered.Length > 0 && Survival is [.., { Survival: 0 } last] && Sample.Entered.Most >= last.Age)
        {
            yield return $"All the parts watched at age {last.Age} failed, so the survival curve ends there although older parts entered later. The law uses them all.";
        }
    }
}
