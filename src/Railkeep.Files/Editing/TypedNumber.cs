using System.Globalization;
using Railkeep.Files.Text;

namespace Railkeep.Files.Editing;

internal static class TypedNumber
{
    /// <summary>A number typed with either decimal mark, written so that it has one reading: 1.234 gets a closing zero.</summary>
    public static string Invariant(string typed)
    {
        var value = NumberText.Typed(typed.Trim(), typed.TrimEnd().EndsWith('%') ? Bound.Share : Bound.Any);
        var text = value.ToString("R", CultureInfo.InvariantCulture);
        return NumberText.Read(text).HasTwoReadings ? text + "0" : text;
    }
}
