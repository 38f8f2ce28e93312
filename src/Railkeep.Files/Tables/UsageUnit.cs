using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>The units of usage that Railkeep knows by name. It converts nothing, and only catches units that contradict each other.</summary>
internal static class UsageUnit
{
    // What a day holds of each.
    private static readonly Dictionary<string, double> MostPerDay = new()
    {
        ["km"] = double.PositiveInfinity,
        ["mi"] = double.PositiveInfinity,
        [UnitText.Hours] = 24,
        ["d"] = 1,
        ["months"] = 1 / 28.0,
        ["years"] = 1 / 365.0,
    };

    /// <summary>Refuses a column whose unit, in its header or cells, is not the study's or, with no study, not that of the others.</summary>
    public static void Check(Table table, params IEnumerable<TableColumn> columns)
    {
        var headers = columns.Select(table.Find).OfType<Cells>().Select(Stated).Where(header => Named(header.Unit).Length > 0).ToList();
        if (table.Folder.Unit is { } unit && Named(unit).Length > 0)
        {
            if (headers.Find(header => Differ(header.Unit, unit)) is { } stray)
            {
                throw new InputException(
                    $"The column \"{stray.Text}\" is not in the study's unit, \"{unit}\". Convert its figures and its header, or correct the study's unit.",
                    table.HeaderPlace
                );
            }
        }
        else if (headers.Find(header => Differ(header.Unit, headers[0].Unit)) is { } stray)
        {
            throw new InputException(
                $"The columns \"{headers[0].Text}\" and \"{stray.Text}\" are in different units. Convert one of them, and its header.",
                table.HeaderPlace
            );
        }
    }

    /// <summary>Refuses more usage in a day than a day holds.</summary>
    public static double CheckDaily(double usage, string? unit, Place place) =>
        unit is not null && Named(unit) is [var known, ..] && MostPerDay[known] is var most && usage > most
            ? throw new InputException(
                $"This makes {usage} a day for each vehicle, but the study's unit is \"{unit}\", of which a day has only {most}. Correct the figure or the unit.",
                place
            )
            : usage;

    private static bool Differ(string one, string other) => !Named(one).Intersect(Named(other)).Any();

    // A header with no unit takes that of its first filled cell; the cells are held against each other as they are read.
    private static Header Stated(Cells cells)
    {
        var row = Enumerable.Range(0, cells.Count).FirstOrDefault(row => !Row.IsBlank(cells[row]), -1);
        return row >= 0 && Named(cells.Header.Unit).Length == 0 && UnitText.Read(cells[row]) is { } cell
            ? new Header($"{cells.Header.Text} ({cell.Unit})")
            : cells.Header;
    }

    // The first word that is a unit decides, so that "km a day" is a distance. "год" is an hour in Ukrainian and a year in Russian.
    private static string[] Named(string text) =>
        Words.Fold(text).Split(' ').FirstOrDefault(word => MostPerDay.ContainsKey(UnitText.UnitIn(word) ?? "")) switch
        {
            null => [],
            "год" => [UnitText.Hours, "years"],
            var word => [UnitText.UnitIn(word)!],
        };
}
