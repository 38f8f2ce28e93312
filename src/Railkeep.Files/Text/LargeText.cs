using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Unicode;

namespace Railkeep.Files.Text;

/// <summary>What a quick pass over a large file can tell before any of it is kept. Each method leaves the stream at its start.</summary>
internal static class LargeText
{
    public const int MostRows = 20_000_000;

    /// <summary>A smaller file is held in memory.</summary>
    public const int LeastBytes = 16 << 20;

    private const int BlockBytes = 2 << 20,
        MostTitleLines = 1_000;

    private static readonly SearchValues<byte> Fillers = SearchValues.Create(" \t\r,;\0"u8);

    /// <summary>Refuses a text table of too many rows, which would fill the memory before the reader came to the last that is allowed.</summary>
    public static void CheckRows(Stream file, string path)
    {
        if (!file.CanSeek || file.Length < 2L * MostRows || Head(file) is not { } head)
        {
            return;
        }

        var (block, end, lines) = (new byte[BlockBytes], head.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r', 0L);
        while (lines <= MostRows + MostTitleLines && file.Read(block) is var count and > 0)
        {
            lines += block.AsSpan(0, count).Count(end);
        }

        file.Position = 0;
        var hasTooMany = lines > MostRows + MostTitleLines && HasTooManyRows(file, block, end);
        file.Position = 0;
        if (hasTooMany)
        {
            throw new InputException($"The table has over {MostRows} rows. Split it, say by depot or by series.", new Place(path));
        }
    }

    /// <summary>The first lines of a text table, if they show its encoding as the whole file would; otherwise null.</summary>
    public static byte[]? TellingHead(Stream file)
    {
        if (Head(file) is not { } head)
        {
            return null;
        }

        var tells = TextEncoding.HasMark(head) || (Utf8.IsValid(head) ? IsUtf8(file) : TextEncoding.DamagedLine(head) is null);
        file.Position = 0;
        return tells ? head : null;
    }

    // Null for a workbook, a web page, or a file with no lines.
    private static byte[]? Head(Stream file)
    {
        var block = new byte[BlockBytes];
        var head = block.AsSpan(0, file.ReadAtLeast(block, block.Length, throwOnEndOfStream: false));
        file.Position = 0;
        var start = head.TrimStart([
            (byte)0,
            (byte)' ',
            (byte)'\t',
            (byte)'\r',
            (byte)'\n',
            (byte)0xEF,
            (byte)0xBB,
            (byte)0xBF,
            (byte)0xFE,
            (byte)0xFF,
        ]);
        return start is [(byte)'<', ..] or [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] || !head.ContainsAny("\n\r"u8)
            ? null
            : head[..(head.LastIndexOfAny("\n\r"u8) + 1)].ToArray();
    }

    private static bool IsUtf8(Stream file)
    {
        var (block, kept) = (new byte[BlockBytes], 0);
        while (file.Read(block.AsSpan(kept)) is var count and > 0)
        {
            // A block is judged up to its last ASCII byte, since it may end within a letter.
            var whole = block.AsSpan(0, kept + count).LastIndexOfAnyInRange((byte)0, (byte)127) + 1;
            if (!Utf8.IsValid(block.AsSpan(0, whole)))
            {
                return false;
            }

            kept += count - whole;
            block.AsSpan(whole, kept).CopyTo(block);
        }

        return kept < block.Length && Utf8.IsValid(block.AsSpan(0, kept));
    }

    // Empty lines are no rows, and nor are the further lines of a quoted cell. Where this counts too few, the reader has its own limit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasTooManyRows(Stream file, byte[] block, byte end)
    {
        var (rows, isQuoted, isFilled) = (0L, false, false);
        while (rows <= MostRows + MostTitleLines && file.Read(block) is var count and > 0)
        {
            for (var rest = block.AsSpan(0, count); !rest.IsEmpty;)
            {
                var next = rest.IndexOfAny(end, (byte)'"');
                isFilled = isFilled || (next < 0 ? rest : rest[..next]).ContainsAnyExcept(Fillers);
                if (next >= 0 && rest[next] == '"')
                {
                    isQuoted = !isQuoted;
                }
                else if (next >= 0 && !isQuoted)
                {
                    (rows, isFilled) = (rows + (isFilled ? 1 : 0), false);
                }

                rest = next < 0 ? [] : rest[(next + 1)..];
            }
        }

        return rows > MostRows + MostTitleLines;
    }
}
