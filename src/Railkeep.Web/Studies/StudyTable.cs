using Railkeep.Files.Editing;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Web.State;
using Railkeep.Web.Tables;

namespace Railkeep.Web.Studies;

/// <summary>
/// A table that a study points to. Its file and the corrections to its columns are kept in the study, so the command line reads it alike.
/// </summary>
internal sealed class StudyTable(StudyDraft study, string path, TableKind kind, StudyFolder folder, FileDrafts drafts)
    : TableSlot(kind, folder, drafts)
{
    private readonly StudyFolder home = folder;

    public override TableSource? Source
    {
        get
        {
            try
            {
                return study.Yaml?.Find(path) is { IsEmpty: false } node ? TableKeys.Read(node) : null;
            }
            catch (InputException)
            {
                // The study's check reports it.
                return null;
            }
        }
        // A section means nothing without a table that it requires, and goes with it.
        set =>
            study.Edit(yaml =>
                value is not null
                    ? Write(yaml, value)
                    : yaml.Set(IsRequiredBySection ? StudyForm.Above(path) : path, null)
            );
    }

    public override int PageSize => 20;

    private bool IsRequiredBySection => StudyForm.KeyAt(path)!.Required && !char.IsAsciiDigit(StudyForm.Above(path).LastOrDefault('0'));

    /// <summary>Where the table stands for a list, its first column names the items.</summary>
    public override void Type(int line, int index, string text)
    {
        if (StudyForm.KeyAt(path)!.Shape == KeyShape.List && Draft!.Guessed.GetValueOrDefault(index) == Kind.Columns[0].Name)
        {
            new Renaming(study, path, Draft.Rows.First(row => row.Line == line)[index], text.Trim()).Follow(() => base.Type(line, index, text));
        }
        else
        {
            base.Type(line, index, text);
        }
    }

    /// <summary>Changes a name in the cells of a column; or in the headers, where the column itself goes by that name.</summary>
    public void Rename(string column, string old, string name)
    {
        if (Draft is not { IsCut: false } draft)
        {
            return;
        }

        var headed = draft.Guessed.Where(read => Names.Same(column, old) && (read.Value == column || read.Value == column + " date")).ToList();
        List<(int, int, string)> cells =
        [
            .. headed.Select(read => (draft.Header.Line, read.Key, name + read.Value[column.Length..])),
            .. from read in draft.Guessed
            where read.Value == column && headed.Count == 0
            from row in draft.Rows
            where Names.Same(row[read.Key], old)
            select (row.Line, read.Key, name),
        ];
        if (cells.Count > 0)
        {
            Write(draft.WithCells(cells));
            Source = Source! with { Columns = Source.Columns.ExceptBy(headed.Select(read => read.Value), chosen => chosen.Key).ToDictionary() };
        }
    }

    private YamlDraft Write(YamlDraft yaml, TableSource source)
    {
        List<(string Key, string? Value)> settings =
        [
            ("sheet", source.Sheet),
            ("encoding", source.Encoding),
            ("date_format", source.DateFormat),
            (
                "decimal",
                source.DecimalMark switch
                {
                    DecimalMark.Point => "point",
                    DecimalMark.Comma => "comma",
                    _ => null,
                }
            ),
            .. source
                .Columns.Keys.Union(Source?.Columns.Keys ?? [])
                .Select(column => ("columns." + column, source.Columns.GetValueOrDefault(column))),
        ];
        var file = home.Relative(source.Path);
        return yaml.Find(path)?.Entries is null && settings.TrueForAll(setting => setting.Value is null)
            ? yaml.Set(path, file)
            : settings.Aggregate(yaml.Nest(path, "file").Set(path + ".file", file), (edited, setting) =>
                edited.Set($"{path}.{setting.Key}", setting.Value)
            );
    }
}
