namespace Railkeep;

/// <summary>How far rounding alone can move a result. Comparisons allow for it, so that a tie is not broken, nor a whole number missed, by the last digit.</summary>
internal static class Rounding
{
    /// <summary>Relative, after a few sums and products: some thousands of times a double's own step.</summary>
    public const double Short = 1e-12;

    /// <summary>Relative, after a long sum or a solver; also the slack before a count is rounded up or down.</summary>
    public const double Long = 1e-9;
}
