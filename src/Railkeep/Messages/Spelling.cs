namespace Railkeep.Messages;

/// <summary>"Did you mean" for keys, levels and other names.</summary>
internal static class Spelling
{
    /// <summary>The remedy for an unknown name: the nearest known one, or else all of them.</summary>
    public static Message Suggest(string written, IEnumerable<string> known)
    {
        var names = known.ToList();
        if (Nearest(written, names) is { } near)
        {
            return $"Did you mean \"{near}\"?";
        }

        return names.Count <= 30 ? (Message)$"Use one of: {names:all}." : $"Use one of: {names}.";
    }

    public static string? Nearest(string written, IEnumerable<string> known) =>
        known
            .Select(name => (Name: name, Slips: Slips(Latinise(written), Latinise(name))))
            .Where(match => match.Slips <= Math.Max(1, match.Name.Length / 4) && match.Slips < match.Name.Length)
            .OrderBy(match => match.Slips)
            .Select(match => match.Name)
            .FirstOrDefault();

    // ТО-3 typed in Cyrillic looks the same as TO-3 in Latin.
    private static string Latinise(string text) =>
        string.Concat(text.Take(200).Select(char.ToUpperInvariant).Select(c => "АВЕІКМНОРСТХ".IndexOf(c) is var i and >= 0 ? "ABEIKMHOPCTX"[i] : c));

    /// <summary>Edit distance, with a swap of neighbours as one slip.</summary>
    private static int Slips(string a, string b)
    {
        var slips = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                slips[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1, slips[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }

        return slips[a.Length, b.Length];
    }
}
