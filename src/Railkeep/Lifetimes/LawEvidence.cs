namespace Railkeep.Lifetimes;

/// <summary>The records that a law was fitted to, and how well they pin it down.</summary>
/// <param name="Source">The file's name.</param>
/// <param name="StandardErrors">Of the law's parameters, in their order; 0 for one that was held fixed.</param>
/// <param name="Correlation">Between the estimates of the first two parameters.</param>
public sealed record LawEvidence(string Source, int Failures, IReadOnlyList<double> StandardErrors, double Correlation)
{
    /// <summary>The age that the records really cover. What the law says of greater ages is a guess.</summary>
    public double? Reach { get; init; }
}
