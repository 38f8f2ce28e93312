using Railkeep.Files.Studies.Yaml;

namespace Railkeep.Web.Studies;

/// <summary>Carries the new name of a shop, a level or a shift pattern over to the keys and cells that name it.</summary>
/// <param name="list">The path of the list whose item was renamed.</param>
internal sealed class Renaming(StudyDraft study, string list, string old, string name)
{
    private readonly string kind = StudyForm.KeyOf(list);

    /// <summary>Makes a change of name, and then follows it. No name, or another item's, is refused, since the uses would lose their item.</summary>
    public void Follow(Action change)
    {
        var names = study.Names(list).ToList();
        if (name.Length == 0 || names.Exists(other => !Is(other) && Names.Same(other, name)))
        {
            throw new InputException($"Give this row a name that no other has, or remove the row.");
        }

        // Taken first, since a roster's columns are known by the levels' old names.
        var tables = study.Tables.Select(path => (Path: path, Table: study.Table(path))).Where(table => Column(table.Table) is not null).ToList();
        change();
        if (old.Length == 0 || names.Count(Is) > 1)
        {
            return;
        }

        foreach (var (path, key, node) in StudyForm.Written(study.Yaml!.Root).Where(use => use.Key.Refers == kind && Concerns(use.Path)).ToList())
        {
            RenameIn(path, key, node);
        }

        foreach (var (_, table) in tables.Where(table => Concerns(table.Path) && table.Path != list && !IsDerived(table.Path)))
        {
            table.Rename(Column(table)!, old, name);
        }
    }

    private bool Is(string? other) => Names.Same(other, old);

    // An import writes these again when the study is saved.
    private bool IsDerived(string table) => study.IsImported && (StudyForm.KeyOf(table) is "history.table" or "schedule.roster");

    // Each series has its own levels, so a use outside the series follows only once no series has the old name.
    private bool Concerns(string path)
    {
        if (kind != "levels")
        {
            return true;
        }

        var inSeries = Files.Studies.SeriesSection.Keys.Any(key => key.Name == StudyForm.KeyOf(path).Split('.')[0]);
        var concerned = inSeries ? [study.Series.Last(series => path.StartsWith(series, StringComparison.Ordinal))] : study.Series;
        return !concerned.SelectMany(series => study.Names(series + kind)).Any(level => Is(level) && level != name);
    }

    private string? Column(StudyTable table) =>
        table.Kind.Columns.Select(column => column.Name).FirstOrDefault(column => column + "s" == kind || (kind == "levels" && Is(column)));

    private void RenameIn(string path, Key key, Node node)
    {
        if (key.Shape == KeyShape.ByName)
        {
            foreach (var (written, _) in (node.Entries ?? []).Where(entry => Is(entry.Key)))
            {
                study.Edit(yaml => yaml.RenameKey(path, written, name));
            }

            return;
        }

        var uses = node.Items?.Select((item, index) => (Path: StudyForm.Join(path, index), item.Text)) ?? [(path, node.Text)];
        foreach (var use in uses.Where(use => Is(use.Text)))
        {
            study.Edit(yaml => yaml.Set(use.Path, name));
        }
    }
}
