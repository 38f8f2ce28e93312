using System.Text;

namespace Railkeep.Files.Tables;

/// <summary>Cells' text end to end, so that they cost no objects.</summary>
internal sealed class TextRun(int cells = 256, int letters = 1024)
{
    private char[] text = GC.AllocateUninitializedArray<char>(letters);
    private int[] ends = new int[cells + 1];

    /// <summary>Lower it to take the last cells back.</summary>
    public int Count { get; set; }

    public int Letters => ends[Count];

    public ReadOnlySpan<char> this[int index] => text.AsSpan(ends[index], ends[index + 1] - ends[index]);

    public static TextRun Unpack(byte[] packed, int count)
    {
        var run = new TextRun(count, packed.Length - count) { Count = count };
        for (var i = 0; i < count; i++)
        {
            run.ends[i + 1] = run.ends[i] + packed[i];
        }

        Encoding.UTF8.GetChars(packed.AsSpan(count), run.text);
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

    /// <summary>A byte for each cell's length and then the text in UTF-8, which for figures is under half the room; null if a cell is too long.</summary>
    public byte[]? Pack()
    {
        var packed = GC.AllocateUninitializedArray<byte>(Count + Encoding.UTF8.GetByteCount(text, 0, Letters));
        for (var i = 0; i < Count; i++)
        {
            if (ends[i + 1] - ends[i] > byte.MaxValue)
            {
                return null;
            }

            packed[i] = (byte)(ends[i + 1] - ends[i]);
        }

        Encoding.UTF8.GetBytes(text.AsSpan(0, Letters), packed.AsSpan(Count));
        return packed;
    }
}
