using System.Runtime.InteropServices;

namespace Railkeep.Numerics;

internal static class Rising
{
    /// <summary>How many of the rising values are at most this one. It has no branch to mispredict, unlike the framework's search.</summary>
    public static int CountUpTo(List<double> values, double most)
    {
        var all = CollectionsMarshal.AsSpan(values);
        var (first, length) = (0, all.Length);
        for (; length > 1; length -= length >> 1)
        {
            first += (length >> 1) & -(all[first + (length >> 1) - 1] <= most ? 1 : 0);
        }

        return first + (length == 1 && all[first] <= most ? 1 : 0);
    }
}
