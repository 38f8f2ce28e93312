using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Reports.Documents;

namespace Railkeep.Commands.Verbs;

/// <summary>The options that many commands have in common.</summary>
internal static class SharedFields
{
    private static readonly Field<(string Name, string Value)> Column = Field.Pairs(
        "column",
        $"The file's header for a column, such as time=\"Hours run\". May be repeated.",
        "NAME=HEADER",
        header => header.Trim('"')
    );

    private static readonly Field<string> Sheet = Field.Text("sheet", $"The workbook's sheet, by name or number.", "NAME");
    private static readonly Field<string> Encoding = Field.Text("encoding", $"The file's encoding, such as windows-1251, if it is misread.", "NAME");
    private static readonly Field<string> DateFormat = Field.Text("date-format", $"How the file writes dates, such as dd/MM/yyyy.", "FORMAT");
    private static readonly Field<DecimalMark> Decimal = Field.Choice(
        "decimal",
        $"The file's decimal mark, where it leaves that in doubt.",
        TableSource.DecimalMarks
    );

    public static Field<string> Unit { get; } = Field.Text("unit", $"The unit of usage to print, such as km or years.", "NAME");

    public static Field<string> Currency { get; } = Field.Text("currency", $"The currency to print.", "NAME");

    /// <summary>For every command that reads a table.</summary>
    public static IReadOnlyList<Field> Table { get; } = [Column, Sheet, Encoding, DateFormat, Decimal];

    /// <summary>The table that a field names, to be read as the table options say.</summary>
    public static TableSource Source(this Request request, Field<string> file) =>
        new(request.Get(file))
        {
            Columns = request.Has(Column)
                ? request.All(Column).GroupBy(pair => pair.Name).ToDictionary(pairs => pairs.Key, pairs => pairs.Last().Value)
                : [],
            Sheet = request.Find(Sheet),
            Encoding = request.Find(Encoding),
            DateFormat = request.Find(DateFormat),
            DecimalMark = request.Get(Decimal, DecimalMark.Unknown),
        };

    public static Units Units(this Request request) => new(request.Find(Unit), request.Find(Currency));
}
