using System.Buffers;
using System.Globalization;
using System.Text;
using Railkeep.Files.Text;

namespace Railkeep.Files.Imports;

/// <summary>Writes CSV that Excel opens safely: UTF-8 with a mark, commas, and an apostrophe before text that would be run as a formula.</summary>
internal sealed class CsvLines : IDisposable
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\"\n\r\t");

    private readonly Stream stream;
    private byte[] buffer = new byte[1 << 16];
    private int length;
    private bool isInLine;

    public CsvLines(Stream stream, params IEnumerable<string> header)
    {
        this.stream = stream;
        stream.Write(Encoding.UTF8.Preamble);
        Line(header);
    }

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
        if (text.IsEmpty)
        {
            Next(0);
            return this;
        }

        text =
            text.ContainsAny(Special) ? FormulaGuard.Quoted(text.ToString())
            : text is [< 'A', _, ..] && FormulaGuard.MayNeed(text) ? FormulaGuard.Add(text.ToString())
            : text;
        var cell = Next(3 * text.Length);
        length += Ascii.FromUtf16(text, cell, out var written) == OperationStatus.Done ? written : Encoding.UTF8.GetBytes(text, cell);
        return this;
    }

    /// <summary>Empty for NaN. Whole hundredths are written much faster than a fraction is.</summary>
    public CsvLines Number(double number)
    {
        var cell = Next(24);
        if (Math.Abs(number) < 1e16)
        {
            var (whole, hundredths) = Math.DivRem((long)Math.Round(Math.Abs(number) * 100), 100);
            var sign = number < 0 ? 1 : 0;
            cell[0] = (byte)'-';
            whole.TryFormat(cell[sign..], out var end, provider: CultureInfo.InvariantCulture);
            end += sign;
            (cell[end], cell[end + 1], cell[end + 2]) = ((byte)'.', (byte)('0' + (hundredths / 10)), (byte)('0' + (hundredths % 10)));
            length +=
                end
                + (
                    hundredths == 0 ? 0
                    : hundredths % 10 == 0 ? 2
                    : 3
                );
        }

        return this;
    }

    /// <summary>To the minute, as 2027-01-31 08:00.</summary>
    public CsvLines Time(double day)
    {
        DateTime.FromOADate(day).TryFormat(Next(20), out _, "u", CultureInfo.InvariantCulture);
        length += 16;
        return this;
    }

    public void End()
    {
        isInLine = false;
        Next(1)[0] = (byte)'\n';
        (length, isInLine) = (length + 1, false);
    }

    public void Dispose() => stream.Write(buffer, 0, length);

    // Begins a cell, with room for it.
    private Span<byte> Next(int room)
    {
        if (length + room >= buffer.Length)
        {
            stream.Write(buffer, 0, length);
            (length, buffer) = (0, room < buffer.Length ? buffer : new byte[room + 1]);
        }

        if (isInLine)
        {
            buffer[length++] = (byte)',';
        }

        isInLine = true;
        return buffer.AsSpan(length);
    }
}
