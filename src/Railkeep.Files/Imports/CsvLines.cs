using System.Buffers;
using System.Globalization;
using System.Text;

namespace Railkeep.Files.Imports;

/// <summary>Writes CSV that Excel opens safely: UTF-8 with a mark, commas, and an apostrophe before text that would be run as a formula.</summary>
internal sealed class CsvLines : IDisposable
{
    private const string FormulaStarts = "=+-@\t\r'";
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\"\n\r\t");

    private readonly StreamWriter writer;
    private bool isInLine;

    public CsvLines(Stream stream, params IEnumerable<string> header)
    {
        writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), 1 << 16, leaveOpen: true);
        Line(header);
    }

    /// <summary>The text that <see cref="Text"/> wrote.</summary>
    public static string Plain(string cell) =>
        cell is ['\'', var next, ..] && FormulaStarts.Contains(next, StringComparison.Ordinal) ? cell[1..] : cell;

    /// <summary>With at most two decimals, since three could be read as thousands.</summary>
    public static string Figure(double? number) =>
        number is { } value && !double.IsNaN(value) ? Math.Round(value, 2).ToString(CultureInfo.InvariantCulture) : "";

    public void Line(params IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            Text(cell);
        }

        End();
    }

    public CsvLines Text(ReadOnlySpan<char> text)
    {
        Next();
        var isQuoted = text.ContainsAny(Special);
        writer.Write(isQuoted ? "\"" : "");
        writer.Write(text is [var first, _, ..] && FormulaStarts.Contains(first, StringComparison.Ordinal) ? "'" : "");
        writer.Write(isQuoted && text.Contains('"') ? text.ToString().Replace("\"", "\"\"", StringComparison.Ordinal) : text);
        writer.Write(isQuoted ? "\"" : "");
        return this;
    }

    /// <summary>Empty for NaN. Whole hundredths are written much faster than a fraction is.</summary>
    public CsvLines Number(double number)
    {
        Next();
        if (Math.Abs(number) < 1e16)
        {
            Span<char> text = stackalloc char[24];
            var (whole, hundredths) = Math.DivRem((long)Math.Round(Math.Abs(number) * 100), 100);
            whole.TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
            (text[length], text[length + 1], text[length + 2]) = ('.', (char)('0' + (hundredths / 10)), (char)('0' + (hundredths % 10)));
            writer.Write(number < 0 ? "-" : "");
            writer.Write(
                text[
                    ..(
                        length
                        + (
                            hundredths == 0 ? 0
                            : hundredths % 10 == 0 ? 2
                            : 3
                        )
                    )
                ]
            );
        }

        return this;
    }

    /// <summary>To the minute, as 2027-01-31 08:00.</summary>
    public CsvLines Time(double day)
    {
        Next();
        Span<char> text = stackalloc char[20];
        DateTime.FromOADate(day).TryFormat(text, out _, "u", CultureInfo.InvariantCulture);
        writer.Write(text[..16]);
        return this;
    }

    public void End()
    {
        writer.Write('\n');
        isInLine = false;
    }

    public void Dispose() => writer.Dispose();

    private void Next()
    {
        if (isInLine)
        {
            writer.Write(',');
        }

        isInLine = true;
    }
}
