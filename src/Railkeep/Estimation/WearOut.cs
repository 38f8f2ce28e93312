namespace Railkeep.Estimation;

/// <summary>What age does to the rate of failures.</summary>
public enum AgeEffect
{
    /// <summary>The records do not settle it.</summary>
    Unclear,

    /// <summary>The rate rises with age, so planned renewal can help.</summary>
    WearsOut,

    /// <summary>The rate falls with age, so planned renewal does harm.</summary>
    EarlyFailures,

    /// <summary>The shape was given, so the records were not asked.</summary>
    Assumed,
}

/// <summary>Whether a part wears out, judged by the bounds of its Weibull shape whichever law fits best.</summary>
public sealed record WearOut(AgeEffect Verdict, BoundedValue? WeibullShape)
{
    /// <summary>With fewer failures the shape's bounds are themselves too unsure to rest a verdict on.</summary>
    internal const int FewestFailures = 5;

    internal static WearOut Judge(LifeSample sample, LawFit fit, FitOptions options) =>
        fit.ShapeFixed
            ? new WearOut(AgeEffect.Assumed, fit.Family == FitFamily.Weibull ? fit.Shape : null)
            : Judge((fit.Family == FitFamily.Weibull ? fit : LawFitter.TryFit(sample, FitFamily.Weibull, options))?.Shape, sample.Failures);

    internal static WearOut Judge(BoundedValue? shape, long failures) =>
        new(
            (shape, failures) switch
            {
                ({ Low: > 1 }, >= FewestFailures) => AgeEffect.WearsOut,
                ({ High: < 1 }, >= FewestFailures) => AgeEffect.EarlyFailures,
                _ => AgeEffect.Unclear,
            },
            shape
        );
}
