namespace Railkeep.Testing;

internal static class Near
{
    /// <summary>Asserts a relative error of at most <paramref name="tolerance"/>; NaN always fails.</summary>
    public static void Equal(double expected, double actual, double tolerance = 1e-9) =>
        Assert.True(
            expected == actual || Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            FormattableString.Invariant($"Expected {expected:R} within {tolerance:G2}, got {actual:R} (off by {actual / expected - 1:G3}).")
        );
}
