using Railkeep.Imports.Rows;

namespace Railkeep.Imports.Usage;

/// <summary>A figure of usage at a date, before it is known whether it is a reading or the usage of a period.</summary>
/// <param name="LastDay">Of a period whose end is given.</param>
internal readonly record struct UsageFigure(
    ExportedVehicle Vehicle,
    DateTime Date,
    DateTime? LastDay,
    bool IsTimed,
    double Value,
    short Table,
    int Line
);

/// <summary>Figures in blocks, so that growth copies nothing and each block is freed once it is used.</summary>
internal sealed class UsageFigureList
{
    private const int BlockFigures = 1024;

    private readonly Queue<List<UsageFigure>> blocks = [];
    private List<UsageFigure>? last;

    public IEnumerable<UsageFigure> All => blocks.SelectMany(block => block);

    public void Add(UsageFigure figure)
    {
        if (last is not { Count: < BlockFigures })
        {
            blocks.Enqueue(last = new(BlockFigures));
        }

        last.Add(figure);
    }

    public IEnumerable<UsageFigure> Drain()
    {
        for (last = null; blocks.TryDequeue(out var block);)
        {
            foreach (var figure in block)
            {
                yield return figure;
            }
        }
    }
}

/// <summary>Tells readings, which keep rising, from the usage of periods, which goes up and down, and gives each figure its time.</summary>
internal static class UsageFigures
{
    private const int FewestSteps = 10,
        VehiclesJudged = 200;

    /// <summary>No vehicle runs this far in a month, and few odometers show less.</summary>
    private const double MostInPeriod = 60_000;

    /// <param name="figures">Of all the tables that have one layout.</param>
    /// <param name="namesMeter">True where the header says that they are readings.</param>
    public static void Assign(DepotExports exports, UsageFigureList figures, bool namesMeter)
    {
        var sampled = figures.All.Select(figure => figure.Vehicle).Distinct().Take(VehiclesJudged).ToHashSet();
        var byVehicle = figures
            .All.Where(figure => sampled.Contains(figure.Vehicle))
            .GroupBy(figure => figure.Vehicle)
            .Select(group => group.OrderBy(figure => figure.Date).ToList())
            .ToList();
        var steps = byVehicle.SelectMany(all => all.Zip(all.Skip(1))).Where(pair => pair.First.Date != pair.Second.Date).ToList();
        var (rises, falls) = (steps.Count(pair => pair.Second.Value > pair.First.Value), steps.Count(pair => pair.Second.Value < pair.First.Value));
        double Share(Func<UsageFigure, bool> holds) => (double)byVehicle.Sum(all => all.Count(holds)) / byVehicle.Sum(all => all.Count);
        var isLarge = Share(figure => figure.Value > MostInPeriod) > 0.5;

        // With two or three months on record, a seasonal rise is a rise for the whole fleet.
        var areReadings =
            rises + falls >= FewestSteps && steps.Count >= 3 * byVehicle.Count
                ? falls < 0.12 * (rises + falls) && (namesMeter || rises > 0.2 * steps.Count)
                : (namesMeter || isLarge) && falls <= 0.2 * steps.Count + 1;
        bool Most(Func<UsageFigure, bool> holds) => Share(holds) > 0.8;
        var (atFirsts, atLasts) = (Most(figure => figure.Date.Day == 1), Most(figure => figure.Date.AddDays(1).Day == 1));
        var gap = steps.Count == 0 ? 30 : steps.Select(pair => (pair.Second.Date - pair.First.Date).TotalDays).Order().ElementAt(steps.Count / 2);
        foreach (var (vehicle, date, lastDay, isTimed, value, table, line) in figures.Drain())
        {
            var after = (lastDay is { } last ? (isTimed ? last : last.AddDays(1)) : date.Date.AddDays(1)).ToOADate();
            var (from, to) =
                areReadings ? (double.NaN, lastDay is not null || (atLasts && !isTimed) ? after : date.ToOADate())
                : lastDay is not null ? (date.ToOADate(), after)
                : gap >= 28 && gap <= 31 && !atLasts || (atFirsts && gap >= 28) ? Months(date, atFirsts ? (int)Math.Round(gap / 30.4) : 1)
                : atLasts && gap >= 28 ? (date.Date.AddDays(1).AddMonths(-(int)Math.Round(gap / 30.4)).ToOADate(), after)
                : (after - (gap is >= 6.5 and <= 7.5 ? 7 : 1), after);
            if (areReadings && value <= 0 && line > 0 && vehicle.Readings.Count > 0 || from >= to)
            {
                exports.Note(table, Math.Abs(line), from >= to ? RowFault.BadDate : RowFault.NoUsage, "0");
                continue;
            }

            (areReadings ? vehicle.Readings : vehicle.Periods).Add(new UsageRow(from, to, value, table, line));
            exports.Tables[table].Cover(to);
            exports.Tables[table].Cover(areReadings ? to : from);
            exports.Tables[table].Kind = areReadings ? ExportKind.Readings : ExportKind.UsageByPeriod;
        }
    }

    private static (double, double) Months(DateTime date, int count) =>
        date.Date.AddDays(1 - date.Day) is var first ? (first.ToOADate(), first.AddMonths(count).ToOADate()) : default;
}
