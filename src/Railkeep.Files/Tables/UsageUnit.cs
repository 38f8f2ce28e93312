using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>A unit of usage that Railkeep knows by name. It converts nothing, and only catches units that contradict each other.</summary>
/// <param name="MostPerDay">What a day holds of it; null for a distance.</param>
internal sealed record UsageUnit(string Spellings, double? MostPerDay)
{
    // "год" is an hour in Ukrainian and a year in Russian, so it stands in both.
    private static readonly UsageUnit[] Known =
    [
        new("km kilometre kilometres kilometer kilometers км кілометри километры", null),
        new("mi mile miles миль мили милі", null),
        new("h hr hrs hour hours ч час часы часов моточасы моточасов мотогодини мотогодин год годин години", 24),
        new("d day days сут сутки суток дни дней дні днів діб доби", 1),
        new("month months мес месяцы месяцев міс місяці місяців", 1 / 28.0),
        new("yr year years год годы лет роки років", 1 / 365.0),
    ];

    /// <summary>Refuses a header of these columns whose unit is not the study's or, with no study, not that of the others.</summary>
    public static void Check(Table table, params IEnumerable<TableColumn> columns)
    {
        var headers = columns.Where(table.Has).Select(table.HeaderOf).Where(header => Named(header.Unit).Length > 0).ToList();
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
        unit is not null && Named(unit) is [{ MostPerDay: { } most }, ..] && usage > most
            ? throw new InputException(
                $"This makes {usage} a day for each vehicle, but the study's unit is \"{unit}\", of which a day has only {most}. Correct the figure or the unit.",
                place
            )
            : usage;

    private static bool Differ(string one, string other) => !Named(one).Intersect(Named(other)).Any();

    // The first word that is a unit decides, so that "km a day" is a distance.
    private static UsageUnit[] Named(string text) =>
        Words
            .Fold(text)
            .Split(' ')
            .Select(word => Array.FindAll(Known, unit => Words.Fold(unit.Spellings).Split(' ').Contains(word)))
            .FirstOrDefault(units => units.Length > 0, []);
}
