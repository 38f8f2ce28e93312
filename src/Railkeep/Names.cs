namespace Railkeep;

internal static class Names
{
    /// <summary>The position of the first item with this name, in any letter case; null if there is none.</summary>
    public static int? Find<T>(IReadOnlyList<T> items, Func<T, string> nameOf, string name)
    {
        for (var i = 0; i < items.Count; i++)
        {
            if (nameOf(items[i]).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        return null;
    }
}
