using System.Text;

namespace Railkeep.Files.Imports;

/// <summary>A table that both import and the user write. A cell follows the records until the user changes it, and is the user's from then on.</summary>
internal sealed class TableMerge
{
    private readonly byte[]? stored;
    private readonly Dictionary<string, Dictionary<string, string>> bases = [];
    private bool changed;

    /// <param name="stored">The file as it stands; null if there is none.</param>
    /// <param name="earlier">What the last import proposed.</param>
    /// <param name="carry">Gives a new value to a cell that both have changed, from its column, its earlier row, its proposed row and the user's value.</param>
    public TableMerge(
        string path,
        byte[]? stored,
        string? earlier,
        PlainTable proposed,
        Func<string, Dictionary<string, string>, Dictionary<string, string>, string, string>? carry = null
    )
    {
        this.stored = stored = stored is null || Encoding.UTF8.GetString(stored).TrimStart('\uFEFF') == earlier ? null : stored;
        var before = earlier is null ? new PlainTable(proposed.Key) : PlainTable.Read(path, Encoding.UTF8.GetBytes(earlier), proposed.Header);
        Table = PlainTable.Read(path, stored ?? proposed.ToBytes(), proposed.Header);
        if (stored is null)
        {
            return;
        }

        bases = before.ByKey();
        var (own, fresh) = (Table.ByKey(), proposed.ByKey());
        foreach (var (name, row) in fresh)
        {
            // A row that the user has removed stays out.
            if (!own.TryGetValue(name, out var mine))
            {
                Table.Rows.AddRange(bases.ContainsKey(name) ? [] : [mine = new() { [proposed.Key] = name }]);
            }

            var old = bases.GetValueOrDefault(name) ?? [];
            foreach (
                var column in mine is null
                    ? []
                    : proposed.Header.Skip(1).Where(column => Table.Header.Contains(column) || !before.Header.Contains(column)).ToList()
            )
            {
                var (value, isEdited) = (
                    mine!.GetValueOrDefault(column, ""),
                    !PlainTable.Same(mine!.GetValueOrDefault(column), old.GetValueOrDefault(column))
                );
                changed |= Table.Set(mine!, column, !isEdited ? row[column] : carry?.Invoke(column, old, row, value) ?? value);
            }

            changed |= mine is not null && !own.ContainsKey(name);
        }

        foreach (var (name, row) in own.Where(row => bases.ContainsKey(row.Key) && !fresh.ContainsKey(row.Key)))
        {
            // A vehicle that has left is gone whatever was noted of it; a component that the user has priced or limited is not.
            var isEdited = carry is null && row.Any(cell => !PlainTable.Same(cell.Value, bases[name].GetValueOrDefault(cell.Key)));
            changed |= !isEdited && Table.Rows.Remove(row);
            Orphans.AddRange(isEdited ? [name] : []);
        }

        changed |= Table.Header.RemoveAll(column => before.Header.Contains(column) && !proposed.Header.Contains(column)) > 0;
    }

    public PlainTable Table { get; }

    /// <summary>Rows that the records no longer give, kept for the user's edits.</summary>
    public List<string> Orphans { get; } = [];

    /// <summary>The stored file, byte for byte, where nothing in it changes.</summary>
    public byte[] Bytes => stored is not null && !changed ? stored : Table.ToBytes();

    /// <summary>Gives the edits of an orphan to the row that has taken its place, so that a renamed part stays critical and keeps its limit.</summary>
    public void MoveEdits(string from, string to)
    {
        var rows = Table.ByKey();
        if (rows.TryGetValue(to, out var heir) && Orphans.RemoveAll(name => Names.Same(name, from)) > 0)
        {
            bool IsEdited(string name, string column) =>
                !PlainTable.Same(rows[name].GetValueOrDefault(column), bases.GetValueOrDefault(name)?.GetValueOrDefault(column));
            var columns = Table.Header.FindAll(column => IsEdited(from, column));

            // Where both rows say something of their own, only the user can choose.
            if (
                bases.ContainsKey(to)
                && columns.Exists(column =>
                    IsEdited(to, column) && !PlainTable.Same(heir.GetValueOrDefault(column), rows[from].GetValueOrDefault(column))
                )
            )
            {
                Orphans.Add(from);
                return;
            }

            columns.ForEach(column => Set(heir, column, rows[from].GetValueOrDefault(column, "")));
            changed |= Table.Rows.Remove(rows[from]);
        }
    }

    public void Set(Dictionary<string, string> row, string column, string value) => changed |= Table.Set(row, column, value);
}
