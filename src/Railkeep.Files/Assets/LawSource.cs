namespace Railkeep.Files.Assets;

/// <summary>A law given as text, as a saved fit, or as a table of lifetimes to fit.</summary>
internal static class LawSource
{
    public static Message Help => $"The life law, such as weibull:shape=3,scale=25; or a file: a saved fit, or lifetimes to fit.";

    /// <summary>A law has a colon after its name, or is a mistyped one; a file has an extension or a folder, and a colon only after its drive.</summary>
    public static bool IsFile(string text) =>
        File.Exists(text)
        || (text.IndexOf(':', StringComparison.Ordinal) <= 1 && !text.Contains('=', StringComparison.Ordinal) && text.AsSpan().ContainsAny("./\\"));
}
