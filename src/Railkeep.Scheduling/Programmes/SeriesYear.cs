using Railkeep.Calendars;
using Railkeep.Cycles;
using Railkeep.Planning;
using Railkeep.Spares;

namespace Railkeep.Scheduling.Programmes;

/// <summary>One series' visits in the twelve months, and what follows from them.</summary>
internal sealed class SeriesYear
{
    // A level is a heavy repair if the mean vehicle has it no more often than this.
    private const double HeavyDays = 180;

    private const int MostVisits = 1_000_000;

    private readonly WorkingYear year;
    private readonly Shift?[] shifts;

    public SeriesYear(ScheduleRequest request, Practice practice, SeriesPlan plan, int index, WorkingYear year)
    {
        var study = request.Study;
        (Series, Plan, Rules, this.year) = (study.Series[index], plan, practice.Rules(study, index), year);
        shifts = [.. Rules.Select(rule => Shop.IndexOf(study.Shops, rule.Level.Shop) is >= 0 and var shop ? practice.Shops[shop].Shift : null)];
        var (fleet, roster) = (Series.Fleet, request.Roster.Where(vehicle => vehicle.Series == Series.Name).ToList());
        Vehicles = ScheduleProblem.VehiclesOf(Series, request.Roster);

        // The study's daily usage is that of a vehicle which runs, and over a year each also takes its turn in reserve.
        SharesTraffic = roster.TrueForAll(vehicle => vehicle.UsagePerDay == fleet.UsagePerDay);
        double[] stays = [.. Rules.Zip(shifts, (rule, shift) => rule.Hours * WorkingYear.DaysPerWorkingHour(shift ?? Shift.RoundTheClock))];
        var due = new DueVisits(Rules, stays, request.Early, SharesTraffic ? Math.Min(1, (double)fleet.Required / Vehicles) : null, year.Days);
        var pins = request
            .Pinned.OrderBy(pin => pin.Start)
            .ToLookup(pin => pin.Vehicle, pin => (Rules.FindIndex(rule => rule.Level.Name == pin.Level), year.Time(pin.Start)));
        var counted = 0;
        var followed = roster.ConvertAll(vehicle =>
            due.Of(vehicle, pins[vehicle.Name].Where(pin => pin.Item1 >= 0)) is var own && (counted += own.Visits.Count) <= MostVisits
                ? own
                : throw new InputException(
                    $"The programme would have over {MostVisits:visit|visits}. Make one for each depot, or check the intervals and the daily usage."
                )
        );
        (Visits, Usage) = ([.. followed.SelectMany(vehicle => vehicle.Visits)], followed.Sum(vehicle => vehicle.Usage));
        TaskCosts = [.. Rules.Select((_, level) => TaskCostOf(level))];
        Levels = [.. Rules.Select(Describe)];
    }

    public VehicleSeries Series { get; }

    public SeriesPlan Plan { get; }

    public List<VisitRule> Rules { get; }

    public int Vehicles { get; }

    public bool SharesTraffic { get; }

    public IReadOnlyList<DueVisit> Visits { get; }

    public double Usage { get; }

    /// <summary>The usage over that of the plan's mean year. Failures go with it.</summary>
    public double Scale => Usage / Plan.AnnualUsage;

    /// <summary>The mean cost of the planned tasks at one visit of each level.</summary>
    public IReadOnlyList<double> TaskCosts { get; }

    public IReadOnlyList<ProgrammeLevel> Levels { get; }

    public Availability OutOfOrder =>
        new(
            Vehicles,
            Series.Fleet.Required,
            Levels.Sum(level => level.Front),
            Plan.Fleet.InUnplannedRepair * Pace,
            Plan.Fleet.InQueues * Pace,
            Plan.Fleet.AwaitingSpares * Pace
        );

    public IEnumerable<HeavyRepair> HeavyRepairs =>
        from visit in Visits
        where visit.Level == Rules.Count - 1 || Plan.Cycle.Levels[visit.Level].Interval >= HeavyDays * Plan.AnnualUsage / Year.Days / Vehicles
        select new HeavyRepair(visit.Vehicle, Series.Name, Rules[visit.Level].Level.Name, year.Date(visit.Start), visit.Overdue, visit.Pinned);

    public IEnumerable<ExchangeYear> ExchangeUnits =>
        from pool in Plan.Spares
        let safety = pool.IsRepeat ? 0 : new UnitsAway(pool.Pool, pool.Pool.PeakRemovalsPerYear * Pace).LeastStock(Series.Spares.Confidence)
        select new ExchangeYear(
            Series.Name,
            pool.Part,
            pool.RemovalsPerYear * Scale,
            safety + pool.ProcessStock,
            (pool.IsRepeat ? 0 : pool.Pool.Stock) + pool.ProcessStock
        );

    private double Pace => Scale * Year.Days / year.Days;

    /// <summary>The bay hours that it needs of a shop in a month. A visit's hours are spread evenly over its stay.</summary>
    public double HoursIn(Shop shop, (int From, int Until) month)
    {
        double Share(DueVisit visit) => Math.Max(0, Math.Min(visit.End, month.Until) - Math.Max(visit.Start, month.From)) / (visit.End - visit.Start);
        var own = Rules.ConvertAll(rule => Names.Same(rule.Level.Shop, shop.Name) ? rule.Hours : 0);
        var unplanned = Names.Same(Series.Unplanned?.Shop, shop.Name) ? Plan.RepairsPerYear * Scale * Series.Unplanned!.Hours : 0;
        return Visits.Where(visit => visit.End > visit.Start).Sum(visit => own[visit.Level] * Share(visit))
            + (unplanned * (month.Until - month.From) / year.Days);
    }

    // A task at every nth visit of a level puts 1/n of its cost on each visit of that level or a higher one.
    private double TaskCostOf(int level)
    {
        var (problem, intervals) = (Series.Cycle, Plan.Cycle.Intervals);
        return (
            from task in problem.Components.Zip(Plan.Cycle.TaskIntervals, (part, interval) => (Part: part, Interval: interval))
            where task.Interval < TaskCost.Never
            let own = VisitHours.LevelOf(task.Interval, problem.LevelOf(task.Part), intervals)
            where own <= level
            select task.Part.PlannedRate(task.Interval) * intervals[own]
        ).Sum();
    }

    private ProgrammeLevel Describe(VisitRule rule, int level)
    {
        var starts = Visits.Where(visit => visit.Level == level).Select(visit => visit.Start).ToList();
        return new ProgrammeLevel(
            Series.Name,
            rule.Level.Name,
            rule.Usage,
            rule.Days,
            [.. year.Months.Select(month => starts.Count(start => month.From <= start && start < month.Until))],
            rule.Hours / (shifts[level] ?? Shift.RoundTheClock).HoursPerDay,
            year.WorkingDays(shifts[level]),
            Plan.VisitsPerYear[level],
            starts.Count * (rule.Level.VisitCost + TaskCosts[level])
        );
    }
}
