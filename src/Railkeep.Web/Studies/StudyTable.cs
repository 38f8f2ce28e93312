using Railkeep.Files.Editing;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Web.State;
using Railkeep.Web.Tables;

namespace Railkeep.Web.Studies;

/// <summary>A table that a study points to. Its file and the corrections to its columns are kept in the study, so the command line reads it alike.</summary>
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
        // The rules for the stock mean nothing without its table, and go with it.
        set =>
            study.Edit(yaml =>
                value is not null
                    ? Write(yaml, value)
                    : yaml.Set(StudyForm.KeyOf(path) == StudyForm.SparesTable ? path[..path.LastIndexOf('.')] : path, null)
            );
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
