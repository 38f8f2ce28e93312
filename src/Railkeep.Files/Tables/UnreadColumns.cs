using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>
/// Points out a column that was not read and looks like one that should be. Without its counts, entries or positions a table still fits,
/// to a wrong law. A header is known by stems, separated by "|", with which its words begin.
/// </summary>
internal static class UnreadColumns
{
    public const string Counts = "n|count|counts|qty|quantity|number of|weight|freq|кільк|к сть|колич|кол во|число";
    public const string Entries = "entry|entered|start|initial|truncat|почат|вхід|начал|вход";
    public const string Meters = "odo|mileage|miles|km|kilomet|meter|пробіг|пробег|одометр|км|напрацюв|наработ|мотогод|моточас";
    public const string Dates = "date|day|when|дата|день";
    public const string Positions = "pos|side|axle|bogie|позиц|сторон|бік|вісь|ось|візок|тележк|секці|секци";

    /// <summary>A column that runs 1, 2, 3 only numbers the rows.</summary>
    public static bool AreNumbers(List<string> cells) => cells is not ["1", "2", "3", ..] && cells.Exists(cell => NumberText.Read(cell).IsNumber);

    public static bool AreDates(List<string> cells) => cells.Exists(cell => !NumberText.Read(cell).IsNumber && DateText.Read(cell).Value is not null);

    public static void Warn(Table table, TableColumn column, string stems, Func<List<string>, bool>? fit = null) =>
        Warn(table, column, Find(table, stems, fit ?? (cells => cells.Count > 1)));

    public static void WarnByCells(Table table, TableColumn column, Func<List<string>, bool> fit) =>
        Warn(table, column, table.UnreadSamples.FirstOrDefault(unread => fit(unread.Cells)).Header);

    /// <summary>For a table in which a row is one part, whatever a column says.</summary>
    public static void WarnOfCounts(Table table)
    {
        if (
            Find(table, Counts, cells => AreNumbers(cells) && cells.Exists(cell => NumberText.Read(cell) is { IsNumber: true, Value: > 1 })) is
            { } likely
        )
        {
            table.Folder.Warn(
                table.HeaderPlace,
                $"The column \"{likely.Text}\" is not read, and each row counts once. If it counts parts, give each part a row of its own."
            );
        }
    }

    public static Header? Find(Table table, string stems, Func<List<string>, bool> fit)
    {
        bool Suggests(Header header) =>
            stems
                .Split('|')
                .Any(stem => stem.Length == 1 ? header.WithoutUnit == stem : $" {header.Whole}".Contains($" {stem}", StringComparison.Ordinal));
        return table.UnreadSamples.FirstOrDefault(unread => Suggests(unread.Header) && fit(unread.Cells)).Header;
    }

    private static void Warn(Table table, TableColumn column, Header? likely)
    {
        if (likely is not null && !table.Has(column))
        {
            table.Folder.Warn(
                table.HeaderPlace,
                $"The column \"{likely.Text}\" is not read. If it means {column.Name}, rename it or use {table.Source.ColumnSetting(column.Name, likely.Text)}."
            );
        }
    }
}
