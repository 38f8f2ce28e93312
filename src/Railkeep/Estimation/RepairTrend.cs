using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>Whether repairable units fail more often as they age, and how much age their repairs take away.</summary>
public sealed class RepairTrend
{
    private static readonly string[] Names = ["shape", "scale", "retained"];

    private RepairTrend(
        RepairRuns runs,
        TrendModel model,
        ImperfectWork imperfect,
        FitOptions options,
        IProgress<double>? progress,
        bool unitsDiffer = false
    )
    {
        (Runs, Model, Imperfect, Confidence) = (runs, model, model == TrendModel.PowerLaw ? null : imperfect, options.Confidence);
        var sample = runs.Sample(1);
        Failures =
            sample.Failures > 0
                ? sample.Failures
                : throw new NoAnswerException(
                    $"Nothing has failed, so there is no trend to estimate. For a lower bound on the life, use fit with --shape."
                );
        if (unitsDiffer)
        {
            var fit = new FrailtyFit(runs, LawFit.Of(sample, LawKind.Weibull, options), options);
            var (law, deviate) = (Names.Zip(fit.Law()).ToDictionary(), BoundedValue.Deviate(Confidence));
            Bounds = law.ToDictionary(pair => pair.Key, pair => BoundedValue.Around(pair.Value.Log, deviate * pair.Value.Error).Map(Math.Exp));
            StandardErrors = law.ToDictionary(pair => pair.Key, pair => Math.Exp(pair.Value.Log) * pair.Value.Error);
            (LogLikelihood, Frailty) = (fit.Top.Height, new Frailty(fit, Confidence));
        }
        else if (model == TrendModel.PowerLaw)
        {
            var fit = LawFit.Of(sample, LawKind.Weibull, options);
            (Bounds, StandardErrors, LogLikelihood) = (fit.Bounds, fit.StandardErrors, fit.LogLikelihood);
        }
        else
        {
            var fit = new KijimaFit(runs, options, progress);
            (Bounds, StandardErrors, LogLikelihood) = (
                Names.Zip(fit.Bounds()).ToDictionary(),
                Names.Zip(fit.StandardErrors()).ToDictionary(),
                fit.Top.LogLikelihood
            );
        }

        Aic = (2 * (Bounds.Count + (unitsDiffer ? 1 : 0) - (options.Shape is null ? 0 : 1))) - (2 * LogLikelihood);
        WearOut = options.Shape is null ? WearOut.Judge(Bounds["shape"], Failures) : new WearOut(AgeEffect.Assumed, Bounds["shape"]);
        Laplace = LaplaceTest.Of(runs);
        MeanCumulative = Estimation.MeanCumulative.Of(runs, BoundedValue.Deviate(Confidence));
    }

    public TrendModel Model { get; }

    /// <summary>Null for the power law.</summary>
    public ImperfectWork? Imperfect { get; }

    /// <summary>The Weibull shape and scale, and for Kijima's models the retained share of age.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Bounds.ToDictionary(pair => pair.Key, pair => pair.Value.Value);

    public IReadOnlyDictionary<string, double> StandardErrors { get; }

    public IReadOnlyDictionary<string, BoundedValue> Bounds { get; }

    public double Confidence { get; }

    /// <summary>The law of the first failure of a new unit.</summary>
    public LifeLaw Life => new Weibull(Bounds["shape"].Value, Bounds["scale"].Value);

    public double LogLikelihood { get; }

    public double Aic { get; }

    public int Units => Runs.Units;

    public long Failures { get; }

    public WearOut WearOut { get; }

    /// <summary>Null unless it was fitted by <see cref="WithFrailty"/>. The law is then that of an average unit.</summary>
    public Frailty? Frailty { get; }

    /// <summary>Null where every failure ends its unit's records.</summary>
    public LaplaceTest? Laplace { get; }

    /// <summary>By age since new or since the last renewal, thinned to about a thousand steps.</summary>
    public IReadOnlyList<CumulativeStep> MeanCumulative { get; }

    public IReadOnlyList<Message> Warnings => [.. FitWarnings()];

    internal RepairRuns Runs { get; }

    /// <exception cref="NoAnswerException">The likelihood has no finite maximum.</exception>
    public static RepairTrend Of(
        IEnumerable<RepairRecord> records,
        TrendModel model = TrendModel.PowerLaw,
        ImperfectWork imperfect = ImperfectWork.Failure,
        FitOptions? options = null,
        IProgress<double>? progress = null
    ) =>
        model == TrendModel.PowerLaw && imperfect == ImperfectWork.Preventive
            ? throw new InputException($"The power law has no imperfect work. Choose kijima1 or kijima2 as the model.")
            : new RepairTrend(new RepairRuns(records, model, imperfect), model, imperfect, options ?? FitOptions.Default, progress);

    /// <summary>The power law for units that may differ, each by its own multiple of the rate.</summary>
    /// <exception cref="NoAnswerException">There is only one unit, or the likelihood has no finite maximum.</exception>
    public static RepairTrend WithFrailty(IEnumerable<RepairRecord> records, FitOptions? options = null) =>
        new(
            new(records, TrendModel.PowerLaw, ImperfectWork.Failure),
            TrendModel.PowerLaw,
            ImperfectWork.Failure,
            options ?? FitOptions.Default,
            null,
            true
        );

    private IEnumerable<Message> FitWarnings()
    {
        if (Runs.Ties > 0)
        {
            yield return Runs.MergesTies
                ? (Message)
                    $"Failures at the same time as the unit's previous one: {Runs.Ties}. They make this likelihood degenerate, so each such group is counted as one failure."
                : $"Failures at the same time as the unit's previous one: {Runs.Ties}. Each is counted; if they share a cause, the bounds are too narrow.";
        }

        if (Runs.Unended > 0)
        {
            yield return $"Units whose records stop at a failure: {Runs.Unended}. If they ran on, add an end row to each, or failures will seem more frequent than they are.";
        }

        if (Failures < LifeAnalysis.EnoughFailures)
        {
            yield return FitWarning.FewFailures(Failures).Words;
        }
    }
}
