using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Railkeep.Files.Caching;

/// <summary>Reads what a <see cref="SnapshotWriter"/> of the same build wrote, once its checksum has shown it to be whole.</summary>
internal sealed class SnapshotReader(BinaryReader input)
{
    private readonly List<Known> types = [];
    private readonly List<object?> objects = [];

    public object? Read()
    {
        var tag = input.ReadInt32();
        if (tag <= 0)
        {
            // A list is made after its items, so none of them can lead back to it.
            return tag == 0 ? null : objects[-tag - 1] ?? throw new NotSupportedException();
        }

        if (tag > types.Count)
        {
            var named = Type.GetType(input.ReadString(), throwOnError: true)!;
            types.Add(new Known(named, Snapshot.LayoutOf(named)));
        }

        var (type, layout) = types[tag - 1];
        if (type.IsValueType || type == typeof(string))
        {
            return ReadBody(type, layout, null);
        }

        var place = objects.Count;
        objects.Add(layout == Layout.Fields ? RuntimeHelpers.GetUninitializedObject(type) : null);
        var value = ReadBody(type, layout, objects[place]);
        return objects[place] = value;
    }

    private object ReadBody(Type type, Layout layout, object? blank)
    {
        switch (layout)
        {
            case Layout.Text:
                var text = string.Create(input.ReadInt32(), input, (letters, from) => from.ReadExactly(MemoryMarshal.AsBytes(letters)));
                return type == typeof(string) ? text : new StringBuilder(text);
            case Layout.Bits:
                return type == typeof(double) ? input.ReadDouble() : ReadItems(type, 1).GetValue(0)!;
            case Layout.Array:
                return ReadItems(type.GetElementType()!, input.ReadInt32());
            case Layout.Items:
                var comparer = Snapshot.Comparers[input.ReadInt32()];
                var items = ReadItems(type.GenericTypeArguments[0], input.ReadInt32());
                return Activator.CreateInstance(type, comparer is null ? [items] : [items, comparer])!;
            case Layout.Entries:
                var entries = (IDictionary)Activator.CreateInstance(type, Snapshot.Comparers[input.ReadInt32()] is { } keys ? [keys] : null)!;
                for (var left = input.ReadInt32(); left > 0; left--)
                {
                    entries.Add(Read()!, Read());
                }

                return entries;
            case Layout.Memo:
                return Activator.CreateInstance(type)!;
            default:
                blank ??= RuntimeHelpers.GetUninitializedObject(type);
                foreach (var field in Snapshot.FieldsOf(type))
                {
                    field.SetValue(blank, Read());
                }

                return blank;
        }
    }

    private Array ReadItems(Type type, int count)
    {
        var items = Array.CreateInstance(type, count);
        if (Snapshot.IsFlat(type))
        {
            input.ReadExactly(Snapshot.BytesOf(items));
            return items;
        }

        for (var i = 0; i < count; i++)
        {
            items.SetValue(Read(), i);
        }

        return items;
    }

    private sealed record Known(Type Type, Layout Layout);
}
