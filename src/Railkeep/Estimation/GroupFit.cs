using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>One of many samples fitted in a run. A sample with no estimate has a reason in its place, and does not stop the others.</summary>
internal sealed record GroupFit(string Name, LifeSample Sample, LifeAnalysis? Analysis, Message? Reason)
{
    public static IReadOnlyList<Message> Warnings(IEnumerable<GroupFit> fits) =>
        [
            .. FitWarning.Gather(
                fits.SelectMany(fit => fit.Analysis?.FitWarnings() ?? [new FitWarning(fit.Reason!)], (fit, warning) => (fit.Name, warning))
            ),
        ];

    public static GroupFit Of(string name, LifeSample sample, LawKind? law, FitOptions options)
    {
        try
        {
            return new GroupFit(name, sample, LifeAnalysis.Of(sample, law, options), null);
        }
        catch (NoAnswerException none)
        {
            return new GroupFit(name, sample, null, none.Reason);
        }
    }

    /// <summary>Fits every sample, bounds included.</summary>
    /// <exception cref="NoAnswerException">None has an estimate.</exception>
    public static IReadOnlyList<GroupFit> All(
        IReadOnlyList<(string Name, LifeSample Sample)> samples,
        LawKind? law,
        FitOptions options,
        IProgress<double>? progress
    )
    {
        var fits = new GroupFit[samples.Count];
        var done = 0;
        Parallel.For(
            0,
            fits.Length,
            new ParallelOptions { CancellationToken = options.Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
            i =>
            {
                fits[i] = Of(samples[i].Name, samples[i].Sample, law, options);

                // Read here, so that the slow part runs in parallel and under the gauge.
                _ = fits[i].Analysis is { Best: var best } analysis
                    ? (best.Bounds, best.B10, best.MeanLife, best.GoodnessOfFit, analysis.WearOut)
                    : default;
                progress?.Report(Interlocked.Increment(ref done) / (double)fits.Length);
            }
        );
        return fits.Any(fit => fit.Analysis is not null) ? fits : throw NoEstimate(fits.MaxBy(fit => (fit.Sample.Failures, fit.Sample.Size))!);
    }

    private static NoAnswerException NoEstimate(GroupFit fullest) => new($"{fullest.Name}: {fullest.Reason}");
}
