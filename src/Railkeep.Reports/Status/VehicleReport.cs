using Railkeep.Planning;
using Railkeep.Records;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Status;

namespace Railkeep.Reports.Status;

/// <summary>One vehicle on one page: where it stands, a picture of its life, and its orders.</summary>
internal static class VehicleReport
{
    private const int RecentJobs = 25;

    public static Document Write(Study study, DateOnly asOf, VehicleHistory history)
    {
        var (units, year) = (new Units(study.Unit, study.Currency), history.LastYear);
        var overdue = history.Levels.Where(due => due.NeedsAction).MaxBy(due => due.Rank);
        var next = history.Levels.MinBy(due => (due.Date ?? DateOnly.MaxValue, -due.Rank));
        Grid[] tables =
        [
            StatusTables.Due(history.Levels, units, $"Next visits", byVehicle: false),
            Jobs(history.Jobs.Take(RecentJobs), units, $"Latest orders"),
        ];
        return new Document($"History of {year.Vehicle}")
        {
            Decision =
            [
                overdue is not null ? $"On {asOf} it was overdue for {overdue.Level} by {StatusHeadline.Amount(overdue, -overdue.Remaining, units)}."
                : next is { Remaining: < 0 }
                    ? $"On {asOf} it was past due for {next.Level} by {StatusHeadline.Amount(next, -next.Remaining, units)}, which is within the tolerance."
                : next is not null
                    ? (Message)$"On {asOf} its next visit was {next.Level}, with {StatusHeadline.Amount(next, next.Remaining, units)} left to run."
                : $"The records up to {asOf} do not show when it is next due.",
                $"In the last twelve months it ran {units.Of(Math.Round(year.Usage))} and had {year.Failures:failure|failures}; at the rate of its series it would have had {history.ExpectedFailures:.1}.",
            ],
            IsAdverse = overdue is not null || year.Failures >= FailureWatch.Unlikely(Math.Max(history.ExpectedFailures, double.Epsilon)),
            Tables = [.. tables.Where(table => table.Rows.Count > 0)],
            Evidence = Evidence(study, history, units),
        };
    }

    private static Grid<VehicleJob> Jobs(IEnumerable<VehicleJob> jobs, Units units, Message? caption) =>
        Grid.Of(jobs, caption)
            .Date($"Date", job => job.Date, "day")
            .Words(
                $"Work",
                job =>
                    job.Event == WorkEvent.Failure ? $"Failure: {job.Component}"
                    : job.Level is null ? (Message)$"Renewal: {job.Component}"
                    : $"{job.Level}"
            )
            .Number(units.InUsage($"Since the last of its kind"), job => job.SinceLast is { } run ? Math.Round(run) : null)
            .When(jobs.Any(job => job.Hours is not null), grid => grid.Number($"Hours", job => job.Hours))
            .When(
                jobs.Any(job => job.Cost is not null),
                grid => grid.Number(units.InMoney($"Cost"), job => job.Cost is { } cost ? Math.Round(cost) : null)
            );

    private static IEnumerable<Block> Evidence(Study study, VehicleHistory history, Units units)
    {
        if (history.Jobs.Count > 1)
        {
            var levels = study.Series.First(series => series.Name == history.LastYear.Series).Cycle.Levels.Select(level => level.Name).Reverse();
            List<string> rows =
            [
                .. levels.Intersect(history.Jobs.Select(job => job.Level!)),
                .. history.Jobs.Select(job => job.Component).OfType<string>().Distinct(),
            ];
            List<(double, double)> Points(WorkEvent kind) =>
                [.. history.Jobs.Where(job => job.Event == kind).Select(job => (job.Usage, (double)rows.IndexOf(job.Level ?? job.Component!)))];
            yield return new Chart(
                $"Visits and failures on record",
                new ChartAxis(units.InUsage($"Since the records began")) { Min = 0 },
                new ChartAxis(null) { Categories = [.. rows.Select(row => (Message)$"{row}")] },
                [new Dots($"Planned work", Points(WorkEvent.Planned)), new Dots($"Failures", Points(WorkEvent.Failure), Ink.Danger)]
            );
        }

        if (history.Jobs.Count > RecentJobs)
        {
            yield return new Folded($"Earlier orders", [Jobs(history.Jobs.Skip(RecentJobs), units, null)]);
        }
    }
}
