using System.Runtime.InteropServices;

namespace Railkeep.Records;

/// <summary>The columns of records that no reader asks for, such as a depot or a supplier. A header is one column in every file that has it.</summary>
internal sealed class OtherColumns
{
    /// <summary>Stands before such a header in a log that an import writes, so that it is never taken for one of the log's own.</summary>
    public const string Mark = "about: ";

    private const int MostColumns = 60;

    public List<OtherColumn> All { get; } = [];

    /// <summary>Null once there are too many.</summary>
    public OtherColumn? Named(string header)
    {
        var name = header.StartsWith(Mark, StringComparison.Ordinal) ? header[Mark.Length..] : header;
        if (Names.Find(All, column => column.Name, name) is { } known)
        {
            return All[known];
        }

        All.AddRange(All.Count < MostColumns ? [new OtherColumn(name)] : []);
        return All[^1].Name == name ? All[^1] : null;
    }
}

/// <summary>One such column. Its cells are found by file and line, so that a row of a log carries nothing for them.</summary>
internal sealed class OtherColumn(string name)
{
    private const int MostValues = 2_000,
        MostLetters = 100;

    private readonly Dictionary<string, ushort> spellings = [];
    private readonly Dictionary<string, ushort> keys = [];

    public string Name => name;

    /// <summary>As each was first spelt, by its code. Code 0 is an empty cell.</summary>
    public List<string> Values { get; } = [""];

    /// <summary>Each value as a number or a day, by its code; NaN for words.</summary>
    public double[] Numbers { get; set; } = [];

    /// <summary>The codes of each file's cells, by line.</summary>
    public Dictionary<string, List<ushort>> Files { get; } = [];

    /// <summary>True for notes or serial numbers, which have too many values to be kept.</summary>
    public bool Overflows => Values.Count > MostValues;

    public static int At(List<ushort> lines, int line) => (uint)line < (uint)lines.Count ? lines[line] : 0;

    public List<ushort> In(string file) => Files.GetValueOrDefault(file) ?? (Files[file] = []);

    public void Set(List<ushort> lines, int line, ReadOnlySpan<char> cell)
    {
        if (Overflows || cell.IsEmpty)
        {
            return;
        }

        cell = cell[..Math.Min(cell.Length, MostLetters)];
        if (!spellings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var code))
        {
            // A name's key has no hyphens, and -5 is not 5.
            var key = (cell[0] == '-' ? "-" : "") + Names.Key(cell);
            if (!keys.TryGetValue(key, out code))
            {
                keys[key] = code = (ushort)Values.Count;
                Values.Add(cell.ToString());
            }

            spellings[cell.ToString()] = code;
        }

        if (lines.Count <= line)
        {
            var known = lines.Count;
            CollectionsMarshal.SetCount(lines, line + 1);
            CollectionsMarshal.AsSpan(lines)[known..].Clear();
        }

        lines[line] = code;
    }
}
