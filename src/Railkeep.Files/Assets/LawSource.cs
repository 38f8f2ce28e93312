using Railkeep.Files.Text;

namespace Railkeep.Files.Assets;

/// <summary>A law given as text, as a saved fit, or as a table of lifetimes to fit.</summary>
internal static class LawSource
{
    public static Message Help => $"The life law, such as weibull:shape=3,scale=25; or a file: a saved fit, or lifetimes to fit.";

    /// <summary>A colon may also follow a drive's letter, and a bare family name is a law with its parameters left out.</summary>
    public static bool IsFile(string text) =>
        !(text.IndexOf(':', StringComparison.Ordinal) > 1 || Words.Laws.TryRead(text, out _) || text.Contains('=', StringComparison.Ordinal)) || File.Exists(text);
}
