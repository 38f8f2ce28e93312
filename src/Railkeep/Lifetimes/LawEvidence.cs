namespace Railkeep.Lifetimes;

/// <summary>The records that a law was fitted to, and how well they pin it down.</summary>
/// <param name="Source">The file's name.</param>
/// <param name="StandardErrors">Of the law's parameters, in their order; 0 for one that was held fixed.</param>
/// <param name="Correlation">Between the estimates of the first two parameters.</param>
public sealed record LawEvidence(string Source, int Failures, IReadOnlyList<double> StandardErrors, double Correlation)
{
    /// <summary>The age that the records really cover. What the law says of greater ages is a guess.</summary>
    public double? Reach { get; init; }

    /// <summary>Between the estimates of any number of parameters, row by row. Unless given, only the first two are correlated.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Correlations
    {
        get =>
            field
            ??
            [
                .. StandardErrors.Select(
                    (_, i) =>
                        StandardErrors
                            .Select(
                                (_, j) =>
                                    i == j ? 1
                                    : i + j == 1 ? Correlation
                                    : 0
                            )
                            .ToList()
                ),
            ];
        init =>
            field =
                value.Count == StandardErrors.Count && value.All(row => row.Count == value.Count)
                    ? value
                    : throw new InputException($"Give a row and a column of correlations for each of the {StandardErrors.Count} parameters.");
    }
}
