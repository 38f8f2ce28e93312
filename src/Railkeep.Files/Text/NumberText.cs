using System.Globalization;

namespace Railkeep.Files.Text;

internal enum DecimalMark
{
    Unknown,
    Point,
    Comma,
}

/// <summary>What a piece of text can mean as a number. "1,234" has two readings; most text has one or none.</summary>
/// <param name="WithPoint">The value if the decimal mark is a point, or NaN.</param>
/// <param name="WithComma">The value if the decimal mark is a comma, or NaN.</param>
internal readonly record struct NumberText(double WithPoint, double WithComma)
{
    private const int Longest = 64;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    public bool HasTwoReadings => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The only reading, or the one with a decimal point.</summary>
    public double Value => double.IsNaN(WithPoint) ? WithComma : WithPoint;

    /// <summary>The decimal mark that this text proves its writer to use.</summary>
    public DecimalMark Proves =>
        double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? DecimalMark.Unknown
        : double.IsNaN(WithComma) ? DecimalMark.Point
        : DecimalMark.Comma;

    public static NumberText Read(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        return ReadPlain(text) is { } plain ? plain : new NumberText(Parse(text, '.', ','), Parse(text, ',', '.'));
    }

    /// <summary>A number typed on its own, in an option or a study. Nothing around it can settle "1,500", so that is refused.</summary>
    public static double Typed(string text, Bound bound)
    {
        var number = Read(WithoutPercent(text, bound, out var divisor));
        if (!number.IsNumber)
        {
            throw new InputException($"\"{text}\" is not a number. Give {bound.Wanted}.");
        }

        if (number.HasTwoReadings && text.Contains(',', StringComparison.Ordinal))
        {
            throw new InputException($"\"{text}\" may be {number.WithComma:plain} or {number.WithPoint:plain}. Write it without the comma.");
        }

        return bound.Allows(number.Value / divisor) ? number.Value / divisor : throw new InputException(bound.Refuse(text));
    }

    /// <summary>A share may be written as "15%".</summary>
    public static ReadOnlySpan<char> WithoutPercent(ReadOnlySpan<char> text, Bound bound, out double divisor)
    {
        divisor = bound.Most <= 1 && text.EndsWith('%') ? 100 : 1;
        return divisor == 1 ? text : text[..^1];
    }

    // Digits and one point. Up to 15 of them are an integer over a power of ten, both exact, so the quotient is correctly rounded.
    private static NumberText? ReadPlain(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > Longest)
        {
            return null;
        }

        long digits = 0;
        double power = 1;
        var point = -1;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = (10 * digits) + (text[i] - '0');
                power *= point < 0 ? 1 : 10;
            }
            else if (text[i] == '.' && point < 0 && text.Length > 1)
            {
                point = i;
            }
            else
            {
                return null;
            }
        }

        var mayBeGrouped = power == 1000 && point is >= 1 and <= 3 && text[0] != '0';
        var value = text.Length <= 15 ? digits / power : double.Parse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);
        return new NumberText(
            value,
            point < 0 ? value
                : mayBeGrouped ? digits
                : double.NaN
        );
    }

    private static double Parse(ReadOnlySpan<char> text, char decimalMark, char groupMark)
    {
        if (text.Length is 0 or > Longest)
        {
            return double.NaN;
        }

        Span<char> plain = stackalloc char[Longest];
        var start = text[0] is '-' or '−' or '+' ? 1 : 0;
        int length = 0,
            run = 0,
            position = start;
        var separator = '\0';
        for (; position < text.Length && text[position] != decimalMark && text[position] is not ('e' or 'E'); position++)
        {
            var c = text[position] is '\u00A0' or '\u202F' or '\u2009' or '\'' or '’' ? ' ' : text[position];
            if (char.IsAsciiDigit(c))
            {
                plain[length++] = c;
                run++;
            }
            else if ((c == groupMark || c == ' ') && (separator == '\0' ? run is >= 1 and <= 3 && plain[0] != '0' : run == 3 && c == separator))
            {
                (separator, run) = (c, 0);
            }
            else
            {
                return double.NaN;
            }
        }

        var rest = text[position..];
        if ((separator != '\0' && run != 3) || rest.Contains(groupMark))
        {
            return double.NaN;
        }

        rest.Replace(plain[length..], decimalMark, '.');
        const NumberStyles styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..(length + rest.Length)], styles, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? (text[0] is '-' or '−' ? 0 - value : value)
            : double.NaN;
    }
}
