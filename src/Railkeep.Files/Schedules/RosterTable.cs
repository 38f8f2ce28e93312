using System.Text.RegularExpressions;
using Railkeep.Cycles;
using Railkeep.Files.Tables;
using Railkeep.Planning;
using Railkeep.Scheduling;
using static Railkeep.Files.Schedules.ScheduleColumns;

namespace Railkeep.Files.Schedules;

/// <summary>The vehicles, with their usage since each level's last visit in a column named after the level.</summary>
internal static partial class RosterTable
{
    private static readonly TableColumn UsagePerDay = new(
        "usage_per_day",
        "daily usage|km per day|добовий пробіг|середньодобовий пробіг|пробіг за добу|суточный пробег|среднесуточный пробег|пробег в сутки"
    );

    private static readonly TableColumn AsOf = new("as_of", "as of|станом на|по состоянию на");

    /// <summary>Without the columns of the levels, which differ from study to study.</summary>
    public static TableKind Kind { get; } =
        new("roster", [Vehicle, Series, UsagePerDay, AsOf]) { Usual = [Vehicle, UsagePerDay], Text = [Vehicle, Series, AsOf] };

    /// <summary>The vehicles, and of the days that their rows are said to be as of, the furthest from the start.</summary>
    public static (IReadOnlyList<RosterVehicle> Vehicles, DateTime? AsOf) Read(InputFolder folder, TableSource source, Study study, DateTime start)
    {
        var names = study
            .Series.SelectMany(series => series.Cycle.Levels)
            .Select(level => level.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        var columns = names.ToDictionary(name => name, ColumnsOf, StringComparer.OrdinalIgnoreCase);
        var table = folder.ReadTable(source, [.. Kind.Columns, .. columns.Values.SelectMany(pair => new[] { pair.Usage, pair.Date })]);
        if (table.UnreadHeaders.FirstOrDefault(header => LevelName().IsMatch(header.WithoutUnit)) is { } unknown)
        {
            throw new InputException(
                $"The study has no level \"{unknown.Text}\". Its levels are {names:all}. Rename or remove the column, or add the level.",
                table.HeaderPlace
            );
        }

        table.Require(study.Series.Count > 1 ? [Vehicle, Series] : [Vehicle]).RequireUnique(Vehicle);
        UsageUnit.Check(table, [UsagePerDay, .. columns.Values.Select(pair => pair.Usage)]);
        var seriesNames = SeriesOf(study);
        List<string> undated = [],
            uneven = [];
        List<RosterVehicle> roster = [];
        foreach (var row in table)
        {
            var (name, series) = (row.Text(Vehicle), study.Series is [var only] ? only : row.Word(Series, seriesNames));
            var (levels, perDay) = (series.Cycle.Levels, row.OptionalNumber(UsagePerDay, Bound.NotNegative) ?? series.Fleet.UsagePerDay);
            UsageUnit.CheckDaily(perDay, study.Unit, row.Place(UsagePerDay));

            // A level that goes by days alone needs only its date.
            double Since(Level level) =>
                level.ByDaysAlone && row.Has(columns[level.Name].Date) && !row.Has(columns[level.Name].Usage)
                    ? Math.Min(perDay * DaysSince(row, columns[level.Name].Date, start), Higher(level))
                    : row.Number(columns[level.Name].Usage, Bound.NotNegative);
            double Higher(Level level) => levels.SkipWhile(one => one != level).Skip(1).Select(Since).FirstOrDefault(double.PositiveInfinity);
            var written = levels.Select(Since).ToList();
            var usage = SinceAnyHigher(written);
            uneven.AddRange(usage.SequenceEqual(written) ? [] : [name]);
            var dated = SinceAnyHigher([.. levels.Select(level => DaysSince(row, columns[level.Name].Date, start))]);
            var days = levels.Select(
                (level, k) =>
                {
                    if (row.Has(columns[level.Name].Date) || level.MaxDays is null)
                    {
                        return level.MaxDays is null ? 0 : dated[k];
                    }

                    undated.Add(name);
                    return perDay > 0
                        ? Math.Min(dated[k], usage[k] / perDay)
                        : throw row.Fault(
                            columns[level.Name].Date,
                            $"{level.Name} has max_days and this vehicle does not run. Give the date of its last visit here."
                        );
                }
            );
            roster.Add(new RosterVehicle(name, series.Name, perDay, usage) { DaysSince = [.. days] });
        }

        Warn(table, study, roster, undated, uneven);
        return (roster, table.Select(row => row.OptionalDate(AsOf)?.Date).MaxBy(day => (day - start)?.Duration()));
    }

    public static TableKind KindWith(IEnumerable<string> levels)
    {
        var pairs = levels.Distinct(Names.Comparer).Select(ColumnsOf).ToList();
        return Kind with
        {
            Columns = [.. Kind.Columns, .. pairs.SelectMany(pair => new[] { pair.Usage, pair.Date })],
            Usual = [.. Kind.Usual, .. pairs.Select(pair => pair.Usage)],
            Text = [.. Kind.Text, .. pairs.Select(pair => pair.Date)],
        };
    }

    public static (TableColumn Usage, TableColumn Date) ColumnsOf(string level)
    {
        string Forms(params string[] forms) =>
            string.Join('|', Spellings(level).Split('|').SelectMany(name => forms.Select(form => form.Replace("*", name, StringComparison.Ordinal))));
        return (
            new(level, Forms("*", "since *", "пробіг від *", "пробіг після *", "пробег от *", "пробег после *")),
            new(level + " date", Forms("* date", "date *", "* дата", "дата *"))
        );
    }

    private static double DaysSince(Row row, TableColumn column, DateTime start) =>
        row.OptionalDate(column) switch
        {
            null => double.PositiveInfinity,
            { } date when date.Date <= start => Math.Max(0, (start - date).TotalDays),
            _ => throw row.Fault(column, $"This visit is after the schedule's start, {start:day}. Correct the date, or start later."),
        };

    // A higher visit includes the lower ones.
    private static double[] SinceAnyHigher(List<double> values) => [.. values.Select((_, k) => values.Skip(k).Min())];

    private static void Warn(Table table, Study study, List<RosterVehicle> roster, List<string> undated, List<string> uneven)
    {
        var (folder, place) = (table.Folder, new Place(table.File));
        if (undated.Count > 0)
        {
            folder.Warn(
                place,
                $"Levels with max_days need the date of the last visit, in a column such as \"TO-3 date\". It is estimated from usage, which is too late if they stood idle, for: {undated.Distinct()}."
            );
        }

        if (uneven.Count > 0)
        {
            folder.Warn(
                place,
                $"These vehicles show more usage since a lower level than since a higher one, so the higher visit is taken to include the lower: {uneven}."
            );
        }

        foreach (var series in study.Series)
        {
            if (roster.Count(vehicle => vehicle.Series == series.Name) is var listed && listed != series.Fleet.Vehicles)
            {
                folder.Warn(
                    place,
                    listed > series.Fleet.Vehicles
                        ? (Message)
                            $"The roster has {listed:vehicle|vehicles} of {series.Name}, and the study only {series.Fleet.Vehicles}. The room kept for unplanned work follows the study; correct it."
                        : $"The roster has {listed:vehicle|vehicles} of {series.Name}, and the study has {series.Fleet.Vehicles}. Any that are not listed count as running and need no visits."
                );
            }
        }

        if (table.UnreadHeaders.Select(header => header.Text).ToList() is [_, ..] unread)
        {
            folder.Warn(table.HeaderPlace, $"These columns name no level of the study, and are not read: {unread}.");
        }
    }

    // Such as "tr 4" or "кр", once folded.
    [GeneratedRegex(@"^(\p{L}{1,3} ?\d\p{L}?|kr|sr|кр|ср)$")]
    private static partial Regex LevelName();
}
