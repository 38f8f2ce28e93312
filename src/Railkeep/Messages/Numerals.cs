using System.Globalization;

namespace Railkeep.Messages;

/// <summary>How a language writes numbers, and how far they are rounded.</summary>
internal sealed record Numerals(string DecimalMark, string GroupMark)
{
    // Smaller numbers are written with an exponent.
    private const double LeastPlain = 1e-5;

    // A share nearer than this many per cent to 0 or 1 is written as 0% or 100%.
    private const double LeastPercent = 1e-4;

    /// <summary>A whole number stays whole, since it is a count or a chosen interval; the rest are estimates, good to three digits.</summary>
    public static double Round(double number) => double.IsInteger(number) && Math.Abs(number) < 1e12 ? number : Round(number, 3);

    public static double Round(double number, int digits) =>
        double.IsFinite(number)
            ? double.Parse(number.ToString("E" + (digits - 1), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : number;

    /// <summary>
    /// Formats: none (see <see cref="Round(double)"/>); "5" for significant digits; ".1" for decimals; "%" for a share;
    /// "exact" to echo an input; "plain" for a year or a line number, without group marks.
    /// </summary>
    public string Write(double number, string? format = null) =>
        format switch
        {
            _ when double.IsNaN(number) => "–",
            _ when double.IsInfinity(number) => number > 0 ? "∞" : "-∞",
            null => Digits(Round(number)),
            "exact" => Digits(Round(number, 12)),
            "plain" => Round(number, 12).ToString(CultureInfo.InvariantCulture).Replace(".", DecimalMark, StringComparison.Ordinal),
            "%" => Digits(Percent(number)) + "%",
            ['.', var decimals] => Marks((Math.Round(number, decimals - '0') + 0.0).ToString("N" + decimals, CultureInfo.InvariantCulture)),
            _ => Digits(Round(number, int.Parse(format, CultureInfo.InvariantCulture))),
        };

    // A share near 0 or 1 keeps the digits that tell it from "never" and "always".
    private static double Percent(double share)
    {
        var (percent, rest) = (100 * share, 100 * (1 - share));
        return Math.Abs(percent) < LeastPercent ? 0
            : Math.Abs(percent) < 1 ? Round(percent, 2)
            : rest is > LeastPercent and < 0.1 ? Round(100 - Round(rest, 1), 9)
            : Math.Round(percent, 1);
    }

    private string Digits(double number) =>
        Marks(
            number == 0
                ? "0"
                : number.ToString(
                    Math.Abs(number) is < LeastPlain or >= 1e15 ? "0.###########e0" : "#,0.################",
                    CultureInfo.InvariantCulture
                )
        );

    private string Marks(string invariant) =>
        DecimalMark == "."
            ? invariant
            : invariant.Replace(",", GroupMark, StringComparison.Ordinal).Replace(".", DecimalMark, StringComparison.Ordinal);
}
