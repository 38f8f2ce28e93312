namespace Railkeep;

/// <summary>The year of all annual figures.</summary>
internal static class Year
{
    public const double Days = 365;
    public const double Hours = 24 * Days;
}
