using Railkeep.Cards;
using Railkeep.Planning;

namespace Railkeep.Scheduling.Programmes;

/// <summary>From a study and its roster to the programme.</summary>
internal static class YearPlanner
{
    // The roster's usage may differ from the study's by this share before it is queried.
    private const double UsageGap = 0.1;

    public static Programme Plan(ScheduleRequest request, IReadOnlyList<Operation> operations, IReadOnlyList<Crew> crews, CancellationToken stop)
    {
        var (study, year) = (request.Study, new WorkingYear(request));
        var practice = Practice.Of(study, request.Proposed, stop);
        var plan = practice.Costed();
        var fleet = plan.Series.Select((series, i) => new SeriesYear(request, practice, series, i, year)).ToList();
        var (levels, parts) = (fleet.SelectMany(series => series.Levels).ToList(), fleet.ConvertAll(series => series.OutOfOrder));
        var budget = YearBudget.Of(study, practice, plan, fleet, year.Days);
        var cards = operations.Count > 0 ? CardSet.Of(study, practice, operations) : [];
        ProgrammeMonth Month((int From, int Until) days, int month) =>
            new(
                year.Date(days.From),
                year.Date(days.Until - 1),
                levels.Sum(level => level.ByMonth[month]),
                levels.Where(level => level.Visits > 0).Sum(level => level.Cost * level.ByMonth[month] / level.Visits)
                    + ((budget.Total - budget.Visits - budget.PlannedWork) * (days.Until - days.From) / year.Days)
            );
        var programme = new Programme(
            request.Start,
            year.Date(year.Days - 1),
            levels,
            [.. year.Months.Select(Month)],
            [.. fleet.SelectMany(series => series.HeavyRepairs).OrderBy(repair => repair.Date)],
            new Availability(
                parts.Sum(part => part.Vehicles),
                parts.Sum(part => part.Required),
                parts.Sum(part => part.InPlannedVisits),
                parts.Sum(part => part.InUnplannedRepair),
                parts.Sum(part => part.InQueues),
                parts.Sum(part => part.AwaitingSpares)
            ),
            [.. study.Shops.Zip(practice.Shops, (shop, staffed) => Load(shop, staffed, fleet, year))],
            YearLabour.Of(fleet, cards, crews),
            [.. fleet.SelectMany(series => series.ExchangeUnits)],
            budget
        );
        List<Message> shortfalls = [.. Shortfalls(study, programme, fleet)];
        return programme with
        {
            Usage = fleet.Sum(series => series.Usage),
            Failures = fleet.Sum(series => series.Usage * series.Plan.Cycle.Tasks.Sum(task => task.FailureRate)),
            SharesTraffic = fleet.Exists(series => series.SharesTraffic),
            ExceedsMeans = shortfalls.Count > 0,
            Cautions = [.. PastLimit.Warning(practice.PastLimits(study)), .. shortfalls, .. Peaks(programme, fleet)],
            Warnings = [.. Doubts(study, programme, fleet, cards, crews)],
        };
    }

    private static ShopYear Load(Shop shop, Staffing staffed, List<SeriesYear> fleet, WorkingYear year)
    {
        var needed = year.Months.Select(month => fleet.Sum(series => series.HoursIn(shop, month))).ToList();
        var open = year.Months.Select(month => year.HoursOpen(shop.Name, staffed.Bays, staffed.Shift, month)).ToList();
        return new ShopYear(shop.Name, staffed.Bays, needed.Sum(), open.Sum(), [.. needed.Zip(open, (a, b) => b > 0 ? a / b : (double?)null)]);
    }

    private static IEnumerable<Message> Shortfalls(Study study, Programme programme, List<SeriesYear> fleet)
    {
        foreach (var shop in programme.Shops.Where(shop => shop.HoursNeeded > shop.HoursOpen))
        {
            yield return $"The shop {shop.Name} has {shop.HoursOpen:3} bay hours in the year and needs {shop.HoursNeeded:3}. Add bays or shifts, or send repairs elsewhere.";
        }

        foreach (var trade in programme.Trades.Where(trade => trade.PeopleNeeded > trade.People))
        {
            yield return $"The trade {trade.Trade} has a crew of {trade.People}, and planned work alone needs {trade.PeopleNeeded}.";
        }

        // Where traffic is said to need every vehicle, the study has not been told the real need.
        foreach (var series in fleet.Where(one => one.OutOfOrder.Available < one.OutOfOrder.Required && one.OutOfOrder.Required < one.Vehicles))
        {
            var where = series.OutOfOrder;
            yield return study.About(
                series.Series,
                $"Traffic needs {where.Required:vehicle|vehicles}, and on average {where.Available:.1} are available."
            );
        }
    }

    private static IEnumerable<Message> Peaks(Programme programme, List<SeriesYear> fleet)
    {
        if (
            fleet.SelectMany(series => series.Visits).Where(visit => visit.Overdue).Select(visit => visit.Vehicle).Distinct().ToList() is [_, ..] late
        )
        {
            yield return $"These vehicles are overdue already, and their visits swell the first month: {late}.";
        }

        foreach (var shop in programme.Shops.Where(shop => shop.HoursNeeded <= shop.HoursOpen))
        {
            // The scrap of a month at either end is too short to judge.
            var full = programme.Months.Where((month, i) => shop.LoadByMonth[i] > 1 && month.To.DayNumber - month.From.DayNumber >= 14).ToList();
            if (full.Count > 0)
            {
                yield return $"More work falls due than the shop {shop.Name} can take in these months: {full.Select(month => month.Name)}. Bring some repairs forward.";
            }
        }

        if (programme.ExchangeUnits.Where(pool => pool.Held < pool.Needed).Select(pool => pool.Part).ToList() is [_, ..] scarce)
        {
            yield return $"Too few of these exchange units are held: {scarce}.";
        }
    }

    private static IEnumerable<Message> Doubts(
        Study study,
        Programme programme,
        List<SeriesYear> fleet,
        List<CardSet> cards,
        IReadOnlyList<Crew> crews
    )
    {
        foreach (var series in fleet.Where(series => Math.Abs(series.Scale - 1) > UsageGap))
        {
            yield return study.About(
                series.Series,
                $"By the roster the fleet runs {series.Scale:%} of the study's yearly usage. The programme follows the roster; check both."
            );
        }

        if (cards.SelectMany(set => set.Operations).Where(one => one.UnitHours is null).DistinctBy(one => one.Name).Count() is > 0 and var untimed)
        {
            yield return $"The labour is too low: it leaves out the operations that have no time, {untimed} in all.";
        }

        if (
            crews
                .Select(crew => crew.Trade)
                .Except(programme.Trades.Where(one => one.LabourHours > 0).Select(one => one.Trade ?? ""), Names.Comparer)
                .ToList()
            is [_, ..] idle
        )
        {
            yield return $"No timed operation names the trade of these crews: {idle}. Check the table of operations.";
        }
    }
}
