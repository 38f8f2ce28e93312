using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Railkeep.Files.Text;

/// <summary>Finds a text file's encoding: UTF-8, UTF-16, UTF-32 with a mark, Windows-1251 or Windows-1252.</summary>
internal static class TextEncoding
{
    static TextEncoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Cyrillic => Encoding.GetEncoding(1251);

    public static Encoding Named(string name)
    {
        var bare = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            return int.TryParse(bare, out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new InputException($"\"{name}\" is not an encoding. Use a name such as utf-8, utf-16, windows-1251 or windows-1252.");
        }
    }

    public static bool HasMark(ReadOnlySpan<byte> bytes) =>
        bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];

    public static Encoding Detect(ReadOnlySpan<byte> bytes)
    {
        var head = bytes[..Math.Min(bytes.Length, 4096)];
        if (head is [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            return new UTF32Encoding(bigEndian: head[0] == 0, byteOrderMark: true);
        }

        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || head.Count((byte)0) > head.Length / 16)
        {
            // Without a mark: digits and delimiters have a zero byte, after them if the low byte comes first.
            return head is [0xFE, 0xFF, ..] || (head[0] != 0xFF && head.IndexOf((byte)0) % 2 == 0) ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        return head is [0xEF, 0xBB, 0xBF, ..] || Utf8.IsValid(bytes) ? Encoding.UTF8
            : LooksCyrillic(bytes) ? Cyrillic
            : Encoding.GetEncoding(1252);
    }

    /// <summary>The line of the first bad byte in a file that is otherwise UTF-8, which a code page would garble from end to end; or null.</summary>
    public static int? DamagedLine(ReadOnlySpan<byte> bytes)
    {
        int sound = 0,
            bad = 0,
            first = 0;
        for (var at = 0; bad < 100 && bytes[at..].IndexOfAnyExceptInRange((byte)0, (byte)127) is var gap and >= 0;)
        {
            var whole = Rune.DecodeFromUtf8(bytes[(at + gap)..], out _, out var length) == OperationStatus.Done;
            (sound, bad, first) = whole ? (sound + 1, bad, first) : (sound, bad + 1, bad == 0 ? at + gap : first);
            at += gap + length;
        }

        return bad > 0 && sound > 2 * bad ? 1 + bytes[..first].Count((byte)'\n') : null;
    }

    // Cyrillic words are runs of high bytes, even short ones such as ТР-1; Western accents stand among ASCII letters.
    private static bool LooksCyrillic(ReadOnlySpan<byte> bytes)
    {
        var balance = 0;
        for (var i = 1; i < bytes.Length && Math.Abs(balance) < 10_000; i++)
        {
            var (low, high) = (Math.Min(bytes[i - 1], bytes[i]), Math.Max(bytes[i - 1], bytes[i]));
            balance +=
                low >= 0xC0 ? 1
                : high >= 0xC0 && char.IsAsciiLetter((char)low) ? -1
                : 0;
        }

        return balance >= 0;
    }
}
