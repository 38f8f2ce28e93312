namespace Railkeep;

/// <summary>
/// The one rule for when two names mean the same vehicle, level, shop, component or part. Letter case, spaces, hyphens, the zeros that lead a
/// number, and a Latin letter typed for the Cyrillic one that looks like it do not make another name.
/// </summary>
internal static class Names
{
    private const string Cyrillic = "АВЕІКМНОРСТУХЗ",
        Latin = "ABEIKMHOPCTYX3";

    public static IEqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create(Same, name => Key(name).GetHashCode(StringComparison.Ordinal));

    public static bool Same(string? one, string? other) => one == other || (one is not null && other is not null && Key(one) == Key(other));

    /// <summary>Equal for two names exactly when they are the same. It makes a string, so a loop over many rows keeps it by spelling.</summary>
    public static string Key(ReadOnlySpan<char> name)
    {
        // Some systems keep й as и and a mark.
        name = name.ContainsAnyInRange('\u0300', '\u036F') ? name.ToString().Normalize() : name;
        var key = name.Length <= 256 ? stackalloc char[name.Length] : new char[name.Length];
        var length = 0;
        for (var i = 0; i < name.Length; i++)
        {
            var letter = char.ToUpperInvariant(name[i]);
            var afterDigit = length > 0 && char.IsAsciiDigit(key[length - 1]);
            var beforeDigit = i + 1 < name.Length && char.IsAsciiDigit(name[i + 1]);
            if (IsGap(letter))
            {
                // 1-12 is not 11-2, so a gap between two numbers stays.
                if (afterDigit && beforeDigit)
                {
                    key[length++] = ' ';
                }
            }
            else if (letter != '0' || afterDigit || !beforeDigit || (length > 0 && key[length - 1] is '.' or ','))
            {
                key[length++] = Cyrillic.IndexOf(letter, StringComparison.Ordinal) is var index and >= 0 ? Latin[index] : letter;
            }
        }

        return new string(key[..length]);
    }

    /// <summary>The position of the item spelt just so, or else of the first with the same name; null if there is none.</summary>
    public static int? Find<T>(IReadOnlyList<T> items, Func<T, string> nameOf, string name)
    {
        for (var i = 0; i < items.Count; i++)
        {
            if (nameOf(items[i]).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        var key = Key(name);
        for (var i = 0; i < items.Count; i++)
        {
            if (Key(nameOf(items[i])) == key)
            {
                return i;
            }
        }

        return null;
    }

    private static bool IsGap(char letter) => char.IsWhiteSpace(letter) || letter is '-' or '_' or (>= '\u2010' and <= '\u2015') or '\u2212';
}
