namespace Railkeep.Lifetimes;

/// <summary>The families of life laws.</summary>
public enum LawKind
{
    Exponential,
    Weibull,
    Gamma,
    Lognormal,
    LogLogistic,
    Normal,
}
