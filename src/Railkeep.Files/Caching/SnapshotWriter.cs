using System.Collections;
using System.Runtime.InteropServices;

namespace Railkeep.Files.Caching;

/// <summary>Writes a <see cref="Snapshot"/>. Each value begins with a tag: 0 for null, its type's number, or minus its own if it came before.</summary>
/// <param name="leavesOut">True for a value that is to be written as null.</param>
internal sealed class SnapshotWriter(BinaryWriter output, Func<object, bool>? leavesOut = null)
{
    private readonly Dictionary<Type, Known> types = [];
    private readonly Dictionary<object, int> written = new(ReferenceEqualityComparer.Instance);

    /// <exception cref="NotSupportedException">The value holds something that is no plain data.</exception>
    public void Write(object? value)
    {
        if (value is null || leavesOut?.Invoke(value) == true)
        {
            output.Write(0);
        }
        else if (value is not (ValueType or string) && !written.TryAdd(value, written.Count + 1))
        {
            output.Write(-written[value]);
        }
        else
        {
            WriteBody(value, Tag(value.GetType()));
        }
    }

    private Layout Tag(Type type)
    {
        var isNew = !types.TryGetValue(type, out var known);
        known ??= types[type] = new Known(types.Count + 1, Snapshot.LayoutOf(type));
        output.Write(known.Number);
        if (isNew)
        {
            output.Write(type.AssemblyQualifiedName!);
        }

        return known.Layout;
    }

    private void WriteBody(object value, Layout layout)
    {
        switch (layout)
        {
            case Layout.Text:
                // As UTF-16, which keeps even half of a surrogate pair.
                var text = value.ToString()!;
                output.Write(text.Length);
                output.Write(MemoryMarshal.AsBytes(text.AsSpan()));
                break;
            case Layout.Bits when value is double number:
                output.Write(number);
                break;
            case Layout.Bits:
                var one = Array.CreateInstance(value.GetType(), 1);
                one.SetValue(value, 0);
                output.Write(Snapshot.BytesOf(one));
                break;
            case Layout.Array:
                WriteItems((Array)value);
                break;
            case Layout.Items:
                WriteComparer(value);
                var all = value as ICollection ?? ((IEnumerable)value).Cast<object>().ToArray();
                var items = Array.CreateInstance(value.GetType().GenericTypeArguments[0], all.Count);
                all.CopyTo(items, 0);
                WriteItems(items);
                break;
            case Layout.Entries:
                WriteComparer(value);
                output.Write(((IDictionary)value).Count);
                foreach (DictionaryEntry entry in (IDictionary)value)
                {
                    Write(entry.Key);
                    Write(entry.Value);
                }

                break;
            case Layout.Fields:
                foreach (var field in Snapshot.FieldsOf(value.GetType()))
                {
                    Write(field.GetValue(value));
                }

                break;
        }
    }

    private void WriteItems(Array items)
    {
        output.Write(items.Length);
        if (Snapshot.IsFlat(items.GetType().GetElementType()!))
        {
            output.Write(Snapshot.BytesOf(items));
            return;
        }

        foreach (var item in items)
        {
            Write(item);
        }
    }

    private void WriteComparer(object collection)
    {
        var comparer = collection is IList and not IDictionary ? null : collection.GetType().GetProperty("Comparer")!.GetValue(collection);
        var usual = comparer is null ? null : typeof(EqualityComparer<>).MakeGenericType(collection.GetType().GenericTypeArguments[0]);
        var position = comparer == usual?.GetProperty("Default")!.GetValue(null) ? 0 : Array.IndexOf(Snapshot.Comparers, comparer);
        output.Write(position >= 0 ? position : throw new NotSupportedException(comparer!.GetType().FullName));
    }

    private sealed record Known(int Number, Layout Layout);
}
