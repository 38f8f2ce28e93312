using System.Text;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>The encoding of a table's text: its mark, the user's word, or a guess that has been checked.</summary>
internal static class TableEncoding
{
    public static Encoding Of(TableSource source, byte[] bytes, InputFolder folder)
    {
        var named = source.Encoding is { } name ? TextEncoding.Named(name) : null;
        var encoding = named is null || TextEncoding.HasMark(bytes) ? TextEncoding.Detect(bytes) : named;
        var head = encoding.GetString(bytes, 0, Math.Min(bytes.Length, 2048));
        if (head.IndexOf('\0', StringComparison.Ordinal) is var zero and >= 0)
        {
            throw new InputException(
                $"This is not a table of text: it holds a zero byte. Save it again as CSV, TSV, XLSX or XLS.",
                new Place(source.Path, 1 + head.AsSpan(0, zero).Count('\n'))
            );
        }

        if (named is not null || !encoding.IsSingleByte)
        {
            return encoding;
        }

        if (TextEncoding.DamagedLine(bytes) is { } line)
        {
            throw new InputException(
                $"The file is UTF-8 except for text on this line. Type that text again, or name the encoding with {source.Setting("encoding", "utf-8")}.",
                new Place(source.Path, line)
            );
        }

        if (CodePages.BetterFit(bytes) is { } likely)
        {
            throw NotGuessed(source, likely);
        }

        if (CodePages.DoubtfulWord(bytes, encoding) is { } word)
        {
            folder.Warn(
                new Place(source.Path),
                $"The encoding is taken to be {encoding.WebName}, which gives \"{word}\". If that is garbled, name the encoding with {source.Setting("encoding", "…")}, or save the file as UTF-8."
            );
        }

        return encoding;
    }

    public static InputException NotGuessed(TableSource source, string likely) =>
        new(
            $"The file's encoding is not one that is read unasked; it looks like {likely}. Say so with {source.Setting("encoding", likely)}, or save the file as UTF-8.",
            new Place(source.Path)
        );
}
