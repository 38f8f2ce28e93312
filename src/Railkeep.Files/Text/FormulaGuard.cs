using System.Text.RegularExpressions;

namespace Railkeep.Files.Text;

/// <summary>
/// The apostrophe that keeps a spreadsheet from running a CSV cell as a formula. Writers add it and readers remove it, so a name stays the same.
/// It also follows a semicolon, tab or line break within a cell, since Excel parts a row there where the list separator is not a comma.
/// </summary>
internal static partial class FormulaGuard
{
    public static string Add(string text) => MayNeed(text) ? Unguarded().Replace(text, "'") : text;

    /// <summary>The text that <see cref="Add"/> was given.</summary>
    public static string Remove(string cell) => cell.Contains('\'') ? Guard().Replace(cell, "") : cell;

    /// <summary>A guarded cell in quotation marks; nothing for no text.</summary>
    public static string Quoted(string? text) => string.IsNullOrEmpty(text) ? "" : $"\"{Add(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>False only for text that <see cref="Add"/> would leave as it is.</summary>
    public static bool MayNeed(ReadOnlySpan<char> text) => text is ['=' or '+' or '-' or '@' or '\'', _, ..] || text.ContainsAny(";\t\r\n");

    // A sign alone is no formula, and a dash stands for an empty cell.
    [GeneratedRegex("""^(?=[=+\-@'\t\r].)|(?<=[;\t\r\n])(?="*[=+\-@'].)""", RegexOptions.Singleline)]
    private static partial Regex Unguarded();

    [GeneratedRegex("""^'(?=[=+\-@'\t\r])|(?<=[;\t\r\n])'(?="*[=+\-@'].)""", RegexOptions.Singleline)]
    private static partial Regex Guard();
}
