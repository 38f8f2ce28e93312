namespace Railkeep.Imports.Wording;

/// <summary>Splits a clerk's text into words and numbers.</summary>
internal static class Tokens
{
    /// <summary>Stands for any number that is too long and too uneven to name a level, such as a vehicle's or a document's.</summary>
    public const string AnyNumber = "0";

    public const int Longest = 40;

    private const string Latin = "abceikmhoptxy",
        Cyrillic = "авсеікмнортху";

    public static bool IsNumber(string token) => char.IsAsciiDigit(token[0]);

    public static List<(string Token, Range Where)> Of(string text)
    {
        List<(string, Range)> tokens = [];
        Span<char> buffer = stackalloc char[Longest];
        for (var position = 0; Next(text, ref position, buffer, out var start) is var length and > 0;)
        {
            tokens.Add((new string(buffer[..length]), start..position));
        }

        return tokens;
    }

    /// <summary>Writes the next token in lower case, and returns its length; 0 at the end. A word keeps the point that may mark it as shortened.</summary>
    public static int Next(ReadOnlySpan<char> text, ref int position, Span<char> token, out int start)
    {
        while (position < text.Length && !char.IsLetter(text[position]) && !char.IsAsciiDigit(text[position]))
        {
            position++;
        }

        start = position;
        return position == text.Length ? 0
            : char.IsAsciiDigit(text[position]) ? Number(text, ref position, token)
            : Word(text, ref position, token);
    }

    private static int Number(ReadOnlySpan<char> text, ref int position, Span<char> token)
    {
        var length = 0;
        for (
            ;
            position < text.Length && (char.IsAsciiDigit(text[position]) || text[position..] is [',' or '\'' or ' ', '0' or '5', '0', '0', ..]);
            position++
        )
        {
            if (char.IsAsciiDigit(text[position]) && length < token.Length)
            {
                token[length++] = text[position];
            }
        }

        if (length <= 3 || (length <= 7 && token[..length].EndsWith("00")))
        {
            return length;
        }

        token[0] = AnyNumber[0];
        return 1;
    }

    private static int Word(ReadOnlySpan<char> text, ref int position, Span<char> token)
    {
        var (length, slavic) = (0, false);
        for (; position < text.Length && (char.IsLetter(text[position]) || IsApostrophe(text, position)); position++)
        {
            if (text[position] is not ('\'' or '’' or 'ʼ' or '`') && length < token.Length - 1)
            {
                slavic |= Stems.IsCyrillic(token[length++] = char.ToLowerInvariant(text[position]));
            }
        }

        // Latin letters in a Cyrillic word are the look-alikes of another keyboard.
        for (var i = 0; slavic && i < length; i++)
        {
            token[i] = token[i] <= 'z' && Latin.IndexOf(token[i], StringComparison.Ordinal) is var twin and >= 0 ? Cyrillic[twin] : token[i];
        }

        if (length == 0 || (position < text.Length && text[position] == '.'))
        {
            token[length++] = '.';
        }

        return length;
    }

    private static bool IsApostrophe(ReadOnlySpan<char> text, int position) =>
        text[position] is '\'' or '’' or '`' && position + 1 < text.Length && char.IsLetter(text[position + 1]);
}
