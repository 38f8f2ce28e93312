using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>What a quantity, or one word against another, does to the life while the other covariates stay the same.</summary>
public sealed class CovariateEffect
{
    private readonly CovariateFit fit;
    private double? p;

    internal CovariateEffect(CovariateFit fit, CovariateTerm term) => (this.fit, Term) = (fit, term);

    public string Covariate => Term.Covariate.Name;

    /// <summary>The word; null for a quantity.</summary>
    public string? Value => Term.Word < 0 ? null : Term.Covariate.Words[Term.Word];

    /// <summary>The word that it is held against: the first in alphabetical order that has a failure.</summary>
    public string? Reference => Term.Word < 0 ? null : Term.Covariate.Words[fit.Design.Groups[Term.Covariate].Reference];

    /// <summary>The rise in a quantity that <see cref="LifeRatio"/> is for: the greatest power of ten within half its range; 1 for a word or a 0 and 1.</summary>
    public double Step => Term.Range == 1 ? 1 : Math.Pow(10, Math.Floor(Math.Log10(Term.Range * (1 + Rounding.Long) / 2)));

    /// <summary>The β of H = H₀·exp(β·x), for one unit of a quantity. Null where there is a <see cref="Reason"/>.</summary>
    public double? Coefficient => Index is { } k ? fit.Top.Theta[k] / Term.Range : null;

    public double? StandardError => Index is { } k ? Math.Sqrt(fit.Top.Covariance[k, k]) / Term.Range : null;

    /// <summary>exp(−β·step/shape): below 1 the parts fail sooner. A word with no failures has only a lower bound.</summary>
    public BoundedValue? LifeRatio => field ??= fit.Tests.LogLifeRatio(Term)?.Map(log => Math.Exp(log * Step / Term.Range));

    /// <summary>Of the likelihood-ratio test that this effect is none.</summary>
    public double? P => p ??= fit.Tests.Chance([Term]);

    /// <summary>The same for all the covariate's words together.</summary>
    public double? CovariateP => fit.Tests.Chance([.. fit.Design.Terms.Where(other => other.Covariate == Term.Covariate)]);

    /// <summary>True where both tests pass at the fit's confidence, since one among many words will always stand out.</summary>
    public bool IsProved => CovariateP < 1 - fit.Confidence && P < 1 - fit.Confidence && (Index is not null || LifeRatio is null or { Low: > 1 });

    /// <summary>The law of a part with this word, and otherwise like that of <see cref="CovariateFit.TypicalLife"/>; null for a quantity.</summary>
    public LifeLaw? Life => Term.Word >= 0 && Index is { } k ? fit.LawAt(fit.Top.Theta[k]) : null;

    /// <summary>Why there is no estimate: the covariate is constant, repeats another, or has no failures here.</summary>
    public Message? Reason => fit.Design.Reasons.GetValueOrDefault(Term);

    internal CovariateTerm Term { get; }

    private int? Index => fit.Tests.IndexOf(Term);
}
