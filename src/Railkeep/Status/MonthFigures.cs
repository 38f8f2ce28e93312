namespace Railkeep.Status;

/// <summary>
/// A calendar month of the whole fleet beside its plan: the visits that the intervals in force ask for over the usage really run, and the
/// failures that the adopted plan expects, or else the two years before, all at the log's mean costs and hours.
/// </summary>
/// <param name="Month">Its first day.</param>
/// <param name="Days">Those on record.</param>
/// <param name="Availability">The share of the vehicles' time that no order was open; null where the orders give no hours.</param>
/// <param name="Spend">On orders; null where they give no costs.</param>
internal sealed record MonthFigures(
    DateOnly Month,
    int Days,
    double Usage,
    int Failures,
    double? PlannedFailures,
    double? Availability,
    double? PlannedAvailability,
    double? Spend,
    double? PlannedSpend
)
{
    private const int Shown = 12;

    // Costs and hours are given where this share of the orders have them, and the others are taken to be like them.
    private const double LeastGiven = 0.5;

    public double? FailuresPerMillion => Usage > 0 ? 1e6 * Failures / Usage : null;

    public double? PlannedFailuresPerMillion => Usage > 0 ? 1e6 * PlannedFailures / Usage : null;

    /// <summary>The oldest first.</summary>
    public static List<MonthFigures> Of(IReadOnlyList<SeriesTrack> fleet)
    {
        if (fleet is not [{ End: var end }, ..])
        {
            return [];
        }

        var (last, first) = (end.AddDays(-1), SeriesTrack.Date(fleet.Min(series => series.Log.FirstDay)));
        var orders = fleet.SelectMany(series => series.Lately.All).ToList();
        bool Given(Func<Tally, int> count) => orders.Sum(count) > LeastGiven * orders.Sum(tally => tally.Count);
        var (costed, timed) = (Given(tally => tally.Costed), Given(tally => tally.Timed));
        MonthFigures Month(DateOnly from)
        {
            var until = from.AddMonths(1) < end ? from.AddMonths(1) : end;
            var periods = fleet.Select(series => series.Between(from, until)).ToList();
            var plans = fleet.Select(series => Planned(series, from, until)).ToList();
            double? Plan(Func<(double Failures, double Hours, double Cost), double> part) =>
                plans.Contains(null) ? null : plans.Sum(plan => part(plan!.Value));
            var hours = 24 * periods.Sum(period => period.VehicleDays);
            return new(
                from,
                until.DayNumber - Math.Max(from.DayNumber, first.DayNumber),
                periods.Sum(period => period.Usage),
                periods.Sum(period => period.Failures.Sum(part => part.Count)),
                Plan(plan => plan.Failures),
                timed && hours > 0 ? 1 - (fleet.Sum(series => HoursOut(series, SeriesTrack.Day(from), SeriesTrack.Day(until))) / hours) : null,
                timed && hours > 0 ? 1 - (Plan(plan => plan.Hours) / hours) : null,
                costed ? fleet.Zip(periods).Sum(pair => Spent(pair.Second, pair.First.Lately)) : null,
                costed ? Plan(plan => plan.Cost) : null
            );
        }

        var months = Enumerable.Range(1 - Shown, Shown).Select(new DateOnly(last.Year, last.Month, 1).AddMonths);
        return [.. months.Where(month => month.AddMonths(1) > first).Select(Month)];
    }

    private static double Spent(Period period, Period usual) =>
        period.All.Zip(usual.All, (own, like) => own.Count * (own.MeanCost ?? like.MeanCost ?? 0)).Sum();

    // Orders that are open together count once, and a repair that began in an earlier month counts in this one too.
    private static double HoursOut(SeriesTrack series, double from, double until)
    {
        var (usual, days) = (series.Lately, 0.0);
        foreach (var vehicle in series.Vehicles)
        {
            var counted = from;
            foreach (var job in vehicle.Between(from - Year.Days, until))
            {
                var like =
                    job.IsVisit ? usual.Visits[job.Level]
                    : job.Event == Records.WorkEvent.Failure ? usual.Failures[series.ComponentOf(job)]
                    : null;
                var leaves = Math.Min(Math.Min(until, vehicle.LastDay), job.Day + ((job.Hours >= 0 ? job.Hours : like?.MeanHours ?? 0) / 24));
                (days, counted) = (days + Math.Max(0, leaves - Math.Max(counted, job.Day)), Math.Max(counted, leaves));
            }
        }

        return 24 * days;
    }

    private static (double Failures, double Hours, double Cost)? Planned(SeriesTrack series, DateOnly from, DateOnly until)
    {
        var (month, usual) = (series.Between(from, until), series.Lately);
        var middle = DateOnly.FromDayNumber((from.DayNumber + until.DayNumber) / 2);
        var before = Enumerable
            .Range(1, SeriesTrack.BaselineMonths)
            .Select(back => series.Between(from.AddMonths(-back), from.AddMonths(1 - back)))
            .ToList();
        if (before.Count(period => period.Usage > 0) < RunTest.FewestMonths)
        {
            return month.Usage > 0 ? null : (0, 0, 0);
        }

        var (failures, hours, cost) = (0.0, 0.0, 0.0);
        void Add(double count, Tally like, double otherHours = 0, double otherCost = 0) =>
            (hours, cost) = (hours + (count * (like.MeanHours ?? otherHours)), cost + (count * (like.MeanCost ?? otherCost)));
        var (adopted, scale) = (series.Plans.LastOrDefault(plan => plan.From <= middle).Plan, month.Usage / before.Sum(period => period.Usage));
        foreach (var (i, name) in series.Components.Index())
        {
            var expected =
                month.Usage * adopted?.Tasks.FirstOrDefault(task => Names.Same(task.Name, name))?.FailureRate
                ?? scale * before.Sum(period => period.Failures[i].Count);
            failures += expected;
            Add(expected, usual.Failures[i]);
            Add(scale * before.Sum(period => period.Renewals[i].Count), usual.Renewals[i]);
        }

        // The mending of defects is spent apart, but its hours are within the visits'.
        cost += scale * before.Sum(period => period.Defects.Count) * (usual.Defects.MeanCost ?? 0);
        foreach (var (k, level) in series.Levels.Index().Where(_ => series.Log.Visits > 0))
        {
            Add(series.VisitsAsked(middle, k, month) - series.VisitsAsked(middle, k + 1, month), usual.Visits[k], level.Hours, level.VisitCost);
        }

        return (failures, hours, cost);
    }
}
