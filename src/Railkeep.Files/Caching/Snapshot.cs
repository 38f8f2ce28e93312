using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Railkeep.Files.Caching;

/// <summary>How a type is laid out in a snapshot.</summary>
internal enum Layout
{
    Text,

    /// <summary>A number, a date or the like, as it lies in memory.</summary>
    Bits,
    Array,

    /// <summary>A list or a set, which is made from an array of its items.</summary>
    Items,
    Entries,

    /// <summary>A concurrent dictionary only remembers what can be worked out again, and comes back empty.</summary>
    Memo,
    Fields,
}

/// <summary>
/// A snapshot is Railkeep's own plain data, field by field, so that a field which is added later cannot be forgotten. Only the build that
/// wrote one reads it. A serialising library would need attributes all over the core, or take longer to start than a small log takes to read.
/// </summary>
internal static class Snapshot
{
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> KnownFields = new();

    /// <summary>A snapshot holds the types of these assemblies, and the framework's that <see cref="LayoutOf"/> names.</summary>
    public static IReadOnlyList<Assembly> Own { get; } = [typeof(Message).Assembly, typeof(Snapshot).Assembly];

    /// <summary>A dictionary or a set is stored with the position of its comparer here; null stands for the default one.</summary>
    public static object?[] Comparers { get; } = [null, Names.Comparer, StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase];

    /// <exception cref="NotSupportedException">The type is no plain data, as a delegate is not.</exception>
    public static Layout LayoutOf(Type type)
    {
        var open = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return type == typeof(string) || type == typeof(StringBuilder) ? Layout.Text
            : type.IsPrimitive || type.IsEnum || type == typeof(DateTime) || type == typeof(DateOnly) ? Layout.Bits
            : type.IsSZArray ? Layout.Array
            : open == typeof(List<>) || open == typeof(HashSet<>) ? Layout.Items
            : open == typeof(Dictionary<,>) || open == typeof(OrderedDictionary<,>) ? Layout.Entries
            : open == typeof(ConcurrentDictionary<,>) ? Layout.Memo
            : (type.IsValueType && type.IsAssignableTo(typeof(ITuple))) || (Own.Contains(type.Assembly) && !type.IsSubclassOf(typeof(Delegate)))
                ? Layout.Fields
            : throw new NotSupportedException(type.FullName);
    }

    public static FieldInfo[] FieldsOf(Type type) =>
        KnownFields.GetOrAdd(
            type,
            _ =>
            {
                var own = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly);
                Array.Sort(own, (one, other) => one.MetadataToken - other.MetadataToken);
                return type.BaseType is { } parent ? [.. FieldsOf(parent), .. own] : own;
            }
        );

    /// <summary>True for a value with no references in it, so that an array of them is copied whole.</summary>
    public static bool IsFlat(Type type) =>
        type.IsPrimitive || (type.IsValueType && Array.TrueForAll(FieldsOf(type), field => IsFlat(field.FieldType)));

    /// <summary>The memory of an array of flat values.</summary>
    public static Span<byte> BytesOf(Array flat) =>
        MemoryMarshal.CreateSpan(
            ref MemoryMarshal.GetArrayDataReference(flat),
            checked(flat.Length * RuntimeHelpers.SizeOf(flat.GetType().GetElementType()!.TypeHandle))
        );
}
