namespace Railkeep.Files.Tables;

/// <summary>
/// Remembers a value for each of the first so many texts. A dictionary's strings lie all over the heap, and with millions of rows most of the
/// time goes in waiting for them; these lie together.
/// </summary>
internal sealed class TextIndex<T>
{
    private const int MostTexts = 200_000;

    private readonly TextRun texts = new();
    private readonly List<T> values = [];

    // Open addressing, never over half full. A position counts from 1, and 0 is a free place.
    private (int Hash, int Position)[] places = new (int, int)[64];

    public bool TryGet(ReadOnlySpan<char> text, out T value)
    {
        var hash = string.GetHashCode(text);
        for (var at = hash & (places.Length - 1); places[at].Position > 0; at = (at + 1) & (places.Length - 1))
        {
            if (places[at].Hash == hash && text.SequenceEqual(texts[places[at].Position - 1]))
            {
                value = values[places[at].Position - 1];
                return true;
            }
        }

        value = default!;
        return false;
    }

    /// <summary>For a text that it does not hold. Gives the value back.</summary>
    public T Remember(ReadOnlySpan<char> text, T value)
    {
        if (values.Count == MostTexts)
        {
            return value;
        }

        texts.Add(text);
        values.Add(value);
        if (2 * values.Count > places.Length)
        {
            var before = places;
            places = new (int, int)[2 * before.Length];
            Array.ForEach(before, Put);
        }

        Put((string.GetHashCode(text), values.Count));
        return value;
    }

    private void Put((int Hash, int Position) entry)
    {
        var at = entry.Hash & (places.Length - 1);
        while (entry.Position > 0 && places[at].Position > 0)
        {
            at = (at + 1) & (places.Length - 1);
        }

        places[at] = entry.Position > 0 ? entry : places[at];
    }
}
