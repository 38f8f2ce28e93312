using System.Buffers;
using System.Text;

namespace Railkeep.Files.Tables;

/// <summary>Cells' text end to end, so that they cost no objects.</summary>
internal sealed class TextRun(int cells = 256, int letters = 1024)
{
    // Dates and numbers need only these sixteen signs, so that two go in a byte.
    private const string FigureSigns = "0123456789.,-: /";

    private static readonly SearchValues<char> Figures = SearchValues.Create(FigureSigns);
    private static readonly byte[] Codes =
    [
        .. Enumerable.Range(0, 128).Select(sign => (byte)FigureSigns.IndexOf((char)sign, StringComparison.Ordinal)),
    ];

    private char[] text = GC.AllocateUninitializedArray<char>(letters);
    private int[] ends = new int[cells + 1];

    /// <summary>Lower it to take the last cells back.</summary>
    public int Count { get; set; }

    public int Letters => ends[Count];

    public ReadOnlySpan<char> this[int index] => text.AsSpan(ends[index], ends[index + 1] - ends[index]);

    public static TextRun Unpack(byte[] packed, int count)
    {
        var body = packed.AsSpan(count + 1);
        var run = new TextRun(count, packed[count] == 1 ? 2 * body.Length : body.Length) { Count = count };
        for (var i = 0; i < count; i++)
        {
            run.ends[i + 1] = run.ends[i] + packed[i];
        }

        if (packed[count] == 0)
        {
            Encoding.UTF8.GetChars(body, run.text);
            return run;
        }

        var text = run.text;
        for (var i = 0; i < body.Length; i++)
        {
            (text[2 * i], text[(2 * i) + 1]) = (FigureSigns[body[i] >> 4], FigureSigns[body[i] & 15]);
        }

        return run;
    }

    public void Clear() => Count = 0;

    public void Add(ReadOnlySpan<char> cell)
    {
        var start = Letters;
        if (Count + 1 == ends.Length)
        {
            Array.Resize(ref ends, 2 * ends.Length);
        }

        if (start + cell.Length > text.Length)
        {
            Array.Resize(ref text, cell.Length + (2 * start));
        }

        cell.CopyTo(text.AsSpan(start));
        ends[++Count] = start + cell.Length;
    }

    /// <summary>A byte for each cell's length, one that is 1 if all are figures, and the text as figures or in UTF-8. Null if a cell is too long.</summary>
    public byte[]? Pack()
    {
        var letters = text.AsSpan(0, Letters);
        var areFigures = !letters.ContainsAnyExcept(Figures);
        var packed = GC.AllocateUninitializedArray<byte>(Count + 1 + (areFigures ? (letters.Length + 1) / 2 : Encoding.UTF8.GetByteCount(letters)));
        for (var i = 0; i < Count; i++)
        {
            if (ends[i + 1] - ends[i] > byte.MaxValue)
            {
                return null;
            }

            packed[i] = (byte)(ends[i + 1] - ends[i]);
        }

        packed[Count] = (byte)(areFigures ? 1 : 0);
        var body = packed.AsSpan(Count + 1);
        if (!areFigures)
        {
            Encoding.UTF8.GetBytes(letters, body);
            return packed;
        }

        var codes = Codes;
        for (var i = 0; i < body.Length; i++)
        {
            body[i] = (byte)((codes[letters[2 * i]] << 4) | codes[letters[Math.Min((2 * i) + 1, letters.Length - 1)]]);
        }

        return packed;
    }
}
