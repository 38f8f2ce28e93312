using System.Globalization;
using Railkeep.Imports;
using Railkeep.Imports.Figures;

namespace Railkeep.Files.Imports;

/// <summary>The roster that the records propose for their last day.</summary>
internal static class ProposedRoster
{
    public static PlainTable Of(ImportResult result, List<(ImportedSeries Series, int Position, HashSet<string>? Levels)> kept)
    {
        var fleets = kept.Count > 0 ? kept.Select(history => history.Series) : result.Series;
        var levels = kept.SelectMany(history =>
                history.Series.Levels.Select(level => level.Name).Where(name => history.Levels?.Contains(name) != false)
            )
            .Distinct()
            .ToList();
        var table = new PlainTable([
            "vehicle",
            .. fleets.Count() > 1 ? ["series"] : Array.Empty<string>(),
            "usage_per_day",
            .. levels,
            .. levels.Select(level => level + " date"),
        ]);
        foreach (var series in fleets)
        {
            foreach (var vehicle in series.Roster)
            {
                var row = table.Header.ToDictionary(column => column, _ => "");
                (row["vehicle"], row["series"], row["usage_per_day"]) = (
                    vehicle.Vehicle,
                    series.Name,
                    CsvLines.Figure(Math.Round(vehicle.UsagePerDay, 1))
                );
                foreach (var (k, level) in series.Levels.Index())
                {
                    row[level.Name] = CsvLines.Figure(Math.Round(vehicle.Since[k]));
                    row[level.Name + " date"] = vehicle.LastVisits[k]?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? "";
                }

                table.Rows.Add(row);
            }
        }

        return table;
    }

    // A correction to the usage since a level holds until that level's next visit.
    public static string Carry(string column, Dictionary<string, string> earlier, Dictionary<string, string> fresh, string own)
    {
        var date = column.EndsWith(" date", StringComparison.Ordinal) ? column : column + " date";
        return !fresh.TryGetValue(date, out var last) ? own
            : !PlainTable.Same(earlier.GetValueOrDefault(date), last) ? fresh[column]
            : PlainTable.Number(own) + PlainTable.Number(fresh[column]) - PlainTable.Number(earlier.GetValueOrDefault(column)) is { } carried
                ? CsvLines.Figure(Math.Max(0, carried))
            : own;
    }
}
