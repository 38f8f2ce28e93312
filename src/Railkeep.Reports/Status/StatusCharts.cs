using Railkeep.Planning;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Status;

namespace Railkeep.Reports.Status;

/// <summary>The months behind each alarm, and then the fleet's beside the plan.</summary>
internal static class StatusCharts
{
    private const int MostCharts = 4;
    private const int MonthsPerTick = 3;

    public static IEnumerable<Chart> Of(Study study, DepotStatus status, Units units)
    {
        static ChartAxis Axis(int count, int step, Func<int, DateOnly> month) =>
            new(null)
            {
                Min = -0.6,
                Max = count - 0.4,
                Ticks =
                [
                    .. Enumerable.Range(0, count).Where(i => (count - 1 - i) % step == 0).Select(i => ((double)i, StatusTables.Label(month(i)))),
                ],
            };
        foreach (var alarm in status.Alarms.Take(MostCharts))
        {
            var months = alarm
                .Counts.Reverse()
                .Select((count, i) => (Day: status.AsOf.AddMonths(i + 1 - alarm.Counts.Count), Box: Box.Column(i, 0, count)))
                .ToList();
            var tested = months.ToLookup(month => month.Day > alarm.From.AddDays(DueVisit.SoonDays), month => month.Box);
            yield return new Chart(
                StatusTables.Of(study, alarm.Series, $"{alarm.Component}: failures by month"),
                Axis(months.Count, 2 * MonthsPerTick, i => months[i].Day),
                new ChartAxis($"Failures") { Min = 0, Whole = true },
                [new Boxes($"Earlier months", [.. tested[false]], Ink.Muted), new Boxes($"Beyond the forecast", [.. tested[true]], Ink.Danger)]
            )
            {
                Half = true,
            };
        }

        (Message Title, Func<MonthFigures, double?> Actual, Func<MonthFigures, double?> Plan, string? Format)[] figures =
        [
            (
                $"Failures per {units.RateName}",
                month => StatusTables.Rated(month.FailuresPerMillion, units),
                month => StatusTables.Rated(month.PlannedFailuresPerMillion, units),
                null
            ),
            ($"Availability", month => month.Availability, month => month.PlannedAvailability, "%"),
            (units.InMoney($"Spend"), month => month.Spend, month => month.PlannedSpend, null),
        ];
        foreach (var (title, actual, plan, format) in figures.Where(figure => status.Months.Count(month => figure.Actual(month) is not null) > 1))
        {
            List<(double, double)> Points(Func<MonthFigures, double?> figure) =>
                [.. status.Months.Select((month, i) => ((double)i, figure(month) ?? double.NaN))];
            yield return new Chart(
                title,
                Axis(status.Months.Count, MonthsPerTick, i => status.Months[i].Month),
                new ChartAxis(null)
                {
                    Min = format is null ? 0 : null,
                    Max = format is null ? null : 1,
                    Format = format,
                },
                [new Line($"On record", Points(actual)), new Line($"By plan", Points(plan), Ink.Today) { Dashed = true }]
            )
            {
                Half = true,
            };
        }
    }
}
