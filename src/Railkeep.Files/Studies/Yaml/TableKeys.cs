using System.Text.Json.Nodes;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Studies.Yaml;

/// <summary>How a study points to a table.</summary>
internal static class TableKeys
{
    private static readonly Key<string> File = Key.Text("file", $"The table's path, from the study's folder.", required: true);
    private static readonly Key<string> Sheet = Key.Text("sheet", $"The workbook's sheet, by name or number.");
    private static readonly Key<IReadOnlyList<(string Name, string Value, Place Place)>> Columns = Key.ByName(
        Key.Text("columns", $"The file's header for each column.")
    );
    private static readonly Key<string> Encoding = Key.Text("encoding", $"Such as windows-1251, if the file is misread.");
    private static readonly Key<string> DateFormat = Key.Text("date_format", $"Such as dd/MM/yyyy.");
    private static readonly Key<DecimalMark> Decimal = Key.Choice(
        "decimal",
        $"The decimal mark, where the file leaves it in doubt.",
        TableSource.DecimalMarks
    );
    private static readonly Key[] Keys = [File, Sheet, Columns, Encoding, DateFormat, Decimal];

    public static JsonObject Schema() => StudySchema.Either(StudySchema.Text(), StudySchema.Section(Keys));

    public static TableSource Read(Node node)
    {
        if (node.Items is not null)
        {
            throw node.Fault($"The path of a table is needed here, such as components.csv.");
        }

        if (node.Entries is null)
        {
            return new TableSource(Resolve(node.Place, node.Parse(text => text))) { InStudy = true };
        }

        var section = new Section(node, Keys);
        return new TableSource(Resolve(section.PlaceOf(File), section.Get(File)))
        {
            InStudy = true,
            Sheet = section.Find(Sheet),
            Columns = section.Get(Columns, []).ToDictionary(column => column.Name, column => column.Value),
            Encoding = section.Find(Encoding),
            DateFormat = section.Find(DateFormat),
            DecimalMark = section.Get(Decimal, DecimalMark.Unknown),
        };
    }

    /// <summary>A path written in a study, with either kind of slash, so that the study moves between systems.</summary>
    public static string Resolve(Place inStudy, string path) => Path.Combine(Path.GetDirectoryName(inStudy.File) ?? "", path.Replace('\\', '/'));
}
