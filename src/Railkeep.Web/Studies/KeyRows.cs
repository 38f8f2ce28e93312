using Railkeep.Files.Studies.Yaml;
using Railkeep.Web.Tables;

namespace Railkeep.Web.Studies;

/// <summary>A list or a map of the study as the rows of a grid.</summary>
internal sealed class KeyRows(StudyDraft study, string path)
{
    public Key Key { get; } = StudyForm.KeyAt(path)!;

    public bool IsList => Key.Shape == KeyShape.List;

    /// <summary>False for a map by shop or level, which has a row for each that there is.</summary>
    public bool CanGrow => IsList || Key.Refers is null;

    public IReadOnlyList<Key> Columns => Key.Item!.Shape == KeyShape.Section ? [.. Key.Item.Keys.Where(StudyForm.IsField)] : [Key.Item];

    /// <summary>What each row holds besides its cells, such as a scenario's changes to the shops.</summary>
    public IEnumerable<Key> Parts => Key.Item!.Keys.Where(key => !StudyForm.IsField(key));

    /// <summary>The key that names each item of a list, if it has one.</summary>
    public Key? NameKey => IsList ? Columns.FirstOrDefault(key => key.Name == "name") : null;

    /// <summary>A row's name is empty where it has none. A path cannot hold a name with a point in it, so such a row has no path.</summary>
    public IReadOnlyList<(string? Path, string Name)> Rows =>
        IsList
            ? [.. study.Names(path).Select((name, index) => (StudyForm.Join(path, index), name))]
            :
            [
                .. (study.Yaml!.Find(path)?.Entries ?? [])
                    .Select(entry => entry.Key)
                    .Union(Key.Refers is { } list ? study.NamesToChoose(list) : [], Names.Comparer)
                    .Select(name => (name.Contains('.') ? null : StudyForm.Join(path, name), name)),
            ];

    public string CellPath(string row, Key column) => column == Key.Item ? row : StudyForm.Join(row, column.Name);

    public void Insert(int index, string? name) => study.Rearrange(path, yaml => yaml.Insert(path, index, name));

    public void Remove(int index) => study.Rearrange(path, yaml => IsList ? yaml.RemoveAt(path, index) : yaml.Set(Rows[index].Path!, null));

    /// <summary>Sets the value of a name in a map.</summary>
    public void Add(string name, string value) =>
        study.Type(
            name.Trim() is { Length: > 0 } given && !given.Contains('.')
                ? StudyForm.Join(path, given)
                : throw new InputException($"Give a name with no point in it, or write this one in the study's text."),
            value
        );

    /// <summary>A map's names are its first column.</summary>
    public void Paste(PastedBlock pasted, Func<Key, string> header)
    {
        Key?[] columns = IsList ? [.. Columns] : [null, .. Columns];
        var block = pasted.Fitted(columns.Length, (at, text) => columns[at] is { } key && (Names.Same(text, key.Name) || text == header(key)));
        if (!IsList && block.Column > 0 && block.Row + block.Rows.Count > Rows.Count)
        {
            throw new InputException($"Nothing was pasted: the block has more rows than this grid has names.");
        }

        while (IsList && study.Count(path) < block.Row + block.Rows.Count)
        {
            Insert(study.Count(path), null);
        }

        var rows = Rows;
        foreach (var (row, column, text) in block.Cells().Where(cell => columns[cell.Column] is not null))
        {
            if (!IsList && block.Column == 0)
            {
                Add(block.Rows[row - block.Row][0], text);
            }
            else if (rows[row].Path is { } own)
            {
                study.Type(CellPath(own, columns[column]!), text, renames: false);
            }
        }
    }
}
