namespace Railkeep.Messages;

internal static class Printable
{
    /// <summary>A space in place of a character that would command a terminal, break a line, or make the text after it run backwards.</summary>
    public static char Of(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE' ? ' ' : letter;
}
