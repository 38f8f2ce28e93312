namespace Railkeep.Lifetimes;

/// <summary>The families' names and parameters, as users type them.</summary>
internal static class Laws
{
    public static string Name(LawKind kind) =>
        kind switch
        {
            LawKind.Exponential => "exponential",
            LawKind.Weibull => "weibull",
            LawKind.Gamma => "gamma",
            LawKind.Lognormal => "lognormal",
            LawKind.LogLogistic => "loglogistic",
            LawKind.Normal => "normal",
            _ => throw Unknown(kind),
        };

    public static string[] ParameterNames(LawKind kind) =>
        kind switch
        {
            LawKind.Exponential => ["mean"],
            LawKind.Lognormal or LawKind.Normal => ["mu", "sigma"],
            LawKind.Weibull or LawKind.Gamma or LawKind.LogLogistic => ["shape", "scale"],
            _ => throw Unknown(kind),
        };

    /// <summary>The place of the parameter that sets the length of life: the scale, or else the first.</summary>
    public static int LengthIndex(LawKind kind) => Math.Max(0, Array.IndexOf(ParameterNames(kind), "scale"));

    /// <summary>A law from its parameters, in the order of <see cref="ParameterNames"/>.</summary>
    public static LifeLaw Create(LawKind kind, params ReadOnlySpan<double> values) =>
        kind switch
        {
            LawKind.Exponential => new Exponential(values[0]),
            LawKind.Weibull => new Weibull(values[0], values[1]),
            LawKind.Gamma => new Gamma(values[0], values[1]),
            LawKind.Lognormal => new Lognormal(values[0], values[1]),
            LawKind.LogLogistic => new LogLogistic(values[0], values[1]),
            LawKind.Normal => new Normal(values[0], values[1]),
            _ => throw Unknown(kind),
        };

    public static LifeLaw FromMeanAndDeviation(LawKind kind, double mean, double deviation) =>
        kind switch
        {
            LawKind.Exponential => new Exponential(mean),
            LawKind.Weibull => Weibull.FromMeanAndDeviation(mean, deviation),
            LawKind.Gamma => Gamma.FromMeanAndDeviation(mean, deviation),
            LawKind.Lognormal => Lognormal.FromMeanAndDeviation(mean, deviation),
            LawKind.LogLogistic => LogLogistic.FromMeanAndDeviation(mean, deviation),
            LawKind.Normal => Normal.FromMeanAndDeviation(mean, deviation),
            _ => throw Unknown(kind),
        };

    private static ArgumentOutOfRangeException Unknown(LawKind kind) => new(nameof(kind), kind, null);
}
