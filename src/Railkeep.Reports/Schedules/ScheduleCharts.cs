using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Scheduling;

namespace Railkeep.Reports.Schedules;

/// <summary>The Gantt charts and the daily load, on one axis of days.</summary>
internal sealed class ScheduleCharts(ScheduleProblem problem, Schedule schedule)
{
    private const int RowsPerChart = 48,
        ChartsShown = 2,
        MostBaysDrawn = 480,
        RowHeight = 17;

    // Red and grey are kept for late visits and closures.
    private static readonly Ink[] LevelInks = [Ink.Sky, Ink.Main, Ink.Gold, Ink.Purple, Ink.Recommended, Ink.Today];

    private readonly List<string> levels = [.. problem.Series.SelectMany(series => series.Levels).Select(level => level.Name).Distinct()];

    private ChartAxis Dates
    {
        get
        {
            var step = problem.Days <= 14 ? (problem.Days + 6) / 7 : 7 * ((problem.Days + 55) / 56);
            var days = Enumerable.Range(0, problem.Days).Where(day => day % step == 0 && day < 0.97 * problem.Days);
            return new ChartAxis($"Date")
            {
                Min = 0,
                Max = problem.Days,
                Ticks = [.. days.Select(day => ((double)day, (Message)$"{problem.Start.AddDays(day)}"))],
            };
        }
    }

    public IEnumerable<Block> ByBay()
    {
        var visits = schedule.Visits.ToLookup(visit => (visit.Shop, visit.Bay));
        var bays = schedule
            .Shops.SelectMany(shop => Enumerable.Range(1, shop.Bays).Select(bay => (Shop: shop, Bay: bay)))
            .Where(row => row.Bay <= MostBaysDrawn || visits.Contains((row.Shop.Name, row.Bay)));
        return Fold([
            .. bays.Chunk(RowsPerChart)
                .Select(rows =>
                    Gantt(
                        $"Visits in each bay",
                        [.. rows.Select(row => ((Message)$"{row.Shop.Name}, bay {row.Bay}", visits[(row.Shop.Name, row.Bay)]))],
                        new Boxes(
                            $"Kept for unplanned work",
                            [
                                .. rows.Index()
                                    .Where(row => row.Item.Shop.UnplannedOnly.Contains(row.Item.Bay))
                                    .Select(row => Thin(row.Index, problem.From, problem.Until)),
                            ],
                            Ink.Muted
                        ),
                        new Boxes(
                            $"Closed",
                            [
                                .. rows.Index()
                                    .SelectMany(row =>
                                        problem
                                            .Closures.Where(closure =>
                                                closure.Shop == row.Item.Shop.Name && (closure.Bay ?? row.Item.Bay) == row.Item.Bay
                                            )
                                            .Select(closure => Thin(row.Index, closure.From, closure.Until))
                                    ),
                            ],
                            Ink.Danger
                        )
                    )
                ),
        ]);
    }

    public IEnumerable<Block> ByVehicle()
    {
        var (visits, late) = (schedule.Visits.ToLookup(visit => visit.Vehicle), schedule.Late.ToLookup(one => one.Vehicle));
        return Fold([
            .. problem
                .Roster.Chunk(RowsPerChart)
                .Select(rows =>
                    Gantt(
                        $"Visits of {rows[0].Name} to {rows[^1].Name}",
                        [.. rows.Select(vehicle => ((Message)$"{vehicle.Name}", visits[vehicle.Name]))],
                        new Boxes(
                            $"Overdue",
                            [
                                .. rows.Index()
                                    .SelectMany(row => late[row.Item.Name].Select(one => Thin(row.Index, one.Due, one.Start ?? problem.Until))),
                            ],
                            Ink.Danger
                        )
                    )
                ),
        ]);
    }

    public IEnumerable<Chart> Loads()
    {
        foreach (var shop in schedule.Shops)
        {
            var days = ScheduleTables.Daily(problem, schedule.Visits.Where(visit => visit.Shop == shop.Name));
            yield return Load(
                $"Bays taken in the shop {shop.Name}",
                $"Bays",
                shop.Bays,
                new Boxes($"Planned visits, the day's mean", Columns(days.Select(day => day.Mean))),
                new Rule($"All bays", shop.Bays, Ink.Danger, Level: true),
                new Rule($"Left after unplanned work", shop.KeptBays > 0 ? shop.Bays - shop.KeptBays : double.NaN, Ink.Today, Level: true)
            );
        }

        foreach (var series in problem.Series)
        {
            var own = problem.Roster.Where(vehicle => vehicle.Series == series.Name).Select(vehicle => vehicle.Name).ToHashSet();
            var days = ScheduleTables.Daily(problem, schedule.Visits.Where(visit => own.Contains(visit.Vehicle)));
            int Required(DateOnly day) =>
                problem.Traffic.LastOrDefault(period => period.Series == series.Name && period.From <= day && day <= period.To)?.Required
                ?? series.Required;
            List<(double X, double Y)> spare =
            [
                .. Enumerable
                    .Range(0, problem.Days + 1)
                    .Select(day => ((double)day, (double)Math.Max(0, series.Vehicles - Required(problem.Start.AddDays(day))))),
            ];
            yield return Load(
                $"Vehicles at planned visits: {series.Name}",
                $"Vehicles",
                Math.Max(spare.Max(day => day.Y), days.Max(day => day.Most)),
                new Boxes($"Most at one time", Columns(days.Select(day => (double)day.Most))),
                new Line($"What traffic can spare", spare, Ink.Danger) { Stepped = true, Dashed = true }
            );
        }
    }

    private static List<Box> Columns(IEnumerable<double> values) => [.. values.Select((value, day) => Box.Column(day + 0.5, 0, value))];

    private static IEnumerable<Block> Fold(List<Chart> charts) =>
        charts.Select((chart, i) => i < ChartsShown ? (Block)chart : new Folded($"{chart.Y.Categories![0]} – {chart.Y.Categories[^1]}", [chart]));

    private Chart Load(Message title, Message quantity, double top, params Layer[] layers) =>
        new(
            title,
            Dates,
            new ChartAxis(quantity)
            {
                Min = 0,
                Max = Math.Max(1, top) * 1.08,
                Whole = true,
            },
            [.. layers.Where(layer => layer is not Rule { At: double.NaN })]
        )
        {
            Height = 190,
        };

    private double Day(DateTime time) => Math.Clamp((time - problem.From).TotalDays, 0, problem.Days);

    private Box Thin(int row, DateTime from, DateTime until) => new(Day(from), Day(until), row - 0.13, row + 0.13);

    private Chart Gantt(Message title, List<(Message Label, IEnumerable<Visit> Visits)> rows, params Boxes[] marks)
    {
        // The shortest visit stays visible, and a hairline parts two that touch.
        var least = problem.Days / 500.0;
        Box Bar(int row, Visit visit) =>
            Box.Bar(row, Day(visit.Start), Math.Max(Day(visit.End) - (least / 2), Day(visit.Start) + least)) with
            {
                Subject = (visit.Id, (Message)$"{visit.Vehicle}, {visit.Level}, {visit.Start}"),
            };
        var bars = levels.Select(
            (level, k) =>
                new Boxes(
                    $"{level}",
                    [
                        .. rows.SelectMany(
                            (row, i) =>
                                row
                                    .Visits.Where(visit => visit.Level == level)
                                    .Select(visit => Bar(i, visit))
                        ),
                    ],
                    LevelInks[k % LevelInks.Length]
                )
        );
        var holidays = problem
            .Holidays.Select(day => day.DayNumber - problem.Start.DayNumber)
            .Where(day => day >= 0 && day < problem.Days)
            .Select((day, i) => new Strip(i == 0 ? (Message)$"Holiday" : null, day, day + 1, Ink.Muted));
        return new Chart(
            title,
            Dates,
            new ChartAxis(null) { Categories = [.. rows.Select(row => row.Label)] },
            [.. bars.Concat(marks).Where(boxes => boxes.Items.Count > 0), .. holidays]
        )
        {
            Height = 70 + (rows.Count * (rows.Count > 16 ? RowHeight : 24)),
        };
    }
}
