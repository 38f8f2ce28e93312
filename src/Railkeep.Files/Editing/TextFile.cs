using System.Text;
using Railkeep.Files.Text;

namespace Railkeep.Files.Editing;

/// <summary>A file's text, with what is needed to write it back as it came: its encoding, byte-order mark and line ending.</summary>
internal sealed record TextFile(string Text, Encoding Encoding, bool HasMark)
{
    public string NewLine => NewLineOf(Text);

    public static string NewLineOf(string text) =>
        text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n"
        : text.Contains('\r') && !text.Contains('\n') ? "\r"
        : "\n";

    public static TextFile Read(byte[] bytes, Encoding? encoding = null)
    {
        encoding ??= TextEncoding.Detect(bytes);
        var text = encoding.GetString(bytes);
        return new TextFile(text.TrimStart('\uFEFF'), encoding, text.StartsWith('\uFEFF'));
    }

    public bool CanHold(string text) => Encoding.GetString(Encoding.GetBytes(text)) == text;

    public byte[] ToBytes() => Encoding.GetBytes(HasMark ? '\uFEFF' + Text : Text);
}
