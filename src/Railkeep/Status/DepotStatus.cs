using Railkeep.Planning;
using Railkeep.Planning.Adopting;

namespace Railkeep.Status;

/// <summary>What a status is made from, beyond the study.</summary>
/// <param name="End">The day after the last on record.</param>
/// <param name="Roster">As of that day's midnight.</param>
/// <param name="Scheduled">The visits that the schedules in force asked for.</param>
internal sealed record StatusRequest(Study Study, DateOnly End, IReadOnlyList<Standing> Roster, IReadOnlyList<ScheduledVisit> Scheduled)
{
    /// <summary>The names under which unlike failures are gathered.</summary>
    public IReadOnlyCollection<string> Mixed { get; init; } = [];

    public string? Vehicle { get; init; }
}

/// <summary>Where a depot stands on its last day on record. No law is fitted and no plan is made.</summary>
internal sealed class DepotStatus
{
    private readonly Lazy<CauseSearch?> search;

    public DepotStatus(StatusRequest request)
    {
        var (study, fleet) = (request.Study, SeriesTrack.Of(request.Study, request.End));

        // The search runs beside the rest. One vehicle's history needs it only for JSON.
        var started = request.Vehicle is null ? Task.Run(() => CauseSearch.Of(fleet)) : null;
        search = new(() => started is null ? CauseSearch.Of(fleet) : started.GetAwaiter().GetResult());
        (AsOf, Adoptions) = (request.End.AddDays(-1), study.Adoptions?.Entries ?? []);
        (Alarms, Months) = (Alarm.Of(fleet), MonthFigures.Of(fleet));
        (Repeats, AfterVisits) = (Recurrences.Repeats(fleet, request.Mixed), Recurrences.AfterVisits(fleet));
        (Plan, Trials) = (PlanProgress.Of(study, fleet, Alarms.Count > 0), TrialProgress.Of(study.Adoptions, fleet));
        Vehicles = [.. fleet.SelectMany(VehicleYear.Of)];

        var standings = request.Roster.ToList();
        var rules = study.Series.Select((_, i) => DueRule.Of(study, i)).ToList();
        var levels = standings
            .SelectMany(vehicle => DueVisit.Of(study, vehicle, request.End, rules[vehicle.Series], TrialProgress.On(Trials, vehicle.Vehicle)))
            .ToList();
        Due = [.. levels.Where(due => due.IsSoon).OrderBy(due => (!due.NeedsAction, due.Remaining >= 0, due.Date ?? DateOnly.MaxValue, -due.Rank))];
        Scheduled = [.. Judge(request, fleet, levels).OrderBy(visit => visit.Start)];
        History = request.Vehicle is { } name ? VehicleHistory.Of(fleet, name, levels) : null;
        HasScatter = rules.SelectMany(series => series).Any(rule => Math.Max(rule.UsageTolerance, rule.DaysTolerance) > 0);
        Gaps =
        [
            .. study.Series.SelectMany(
                (series, i) =>
                    GapsOf(series, fleet.Find(one => one.Index == i), standings.FindAll(one => one.Series == i))
                        .Select(words => study.About(series, words))
            ),
        ];
        Warnings = [.. PastLimit.Warning(PastLimit.Today(study)), .. Gaps];
    }

    /// <summary>The last day on record.</summary>
    public DateOnly AsOf { get; }

    public bool NeedsAction =>
        Due.Any(due => due.NeedsAction)
        || Alarms.Count > 0
        || Scheduled.Any(visit => visit.NeedsAction)
        || Trials.Any(trial => trial.NeedsAction)
        || Plan is { NeedsAction: true };

    /// <summary>What is overdue or due soon, the most urgent first.</summary>
    public IReadOnlyList<DueVisit> Due { get; }

    public IReadOnlyList<Alarm> Alarms { get; }

    /// <summary>The visits scheduled for the last month, and any missed before it that are still to be made up.</summary>
    public IReadOnlyList<ScheduledVisit> Scheduled { get; }

    public IReadOnlyList<MonthFigures> Months { get; }

    public Recurrences Repeats { get; }

    public Recurrences AfterVisits { get; }

    /// <summary>What goes with more failures, the dearest first.</summary>
    public IReadOnlyList<Cause> Causes => CauseSearch?.Found ?? [];

    /// <summary>What was tested for them; null without a dated log.</summary>
    public CauseSearch? CauseSearch => search.Value;

    /// <summary>Null where none has been adopted.</summary>
    public PlanProgress? Plan { get; }

    public IReadOnlyList<TrialProgress> Trials { get; }

    public IReadOnlyList<Adoption> Adoptions { get; }

    public IReadOnlyList<VehicleYear> Vehicles { get; }

    /// <summary>Of the one vehicle that was asked for.</summary>
    public VehicleHistory? History { get; }

    public IReadOnlyList<Message> Warnings { get; }

    /// <summary>What the records cannot tell, so that silence about it is no good news.</summary>
    internal IReadOnlyList<Message> Gaps { get; }

    internal bool HasScatter { get; }

    private static IEnumerable<Message> GapsOf(VehicleSeries series, SeriesTrack? track, List<Standing> vehicles)
    {
        var levels = series.Cycle.Levels;
        if (levels.Where((_, k) => vehicles.TrueForAll(vehicle => vehicle.Since[k] is null)).Select(level => level.Name).ToList() is [_, ..] unseen)
        {
            yield return $"No visit of these levels is on record, so it is not known when they fall due: {unseen}. Add their visits to the log, or give an up-to-date roster.";
        }

        if (
            levels.Where(level => level is { Current: null, ByDaysAlone: false } && level.Min < level.Max).Select(level => level.Name).ToList()
            is [_, ..] open
        )
        {
            yield return $"These levels have no current interval, so they are taken to fall due at their max: {open}.";
        }

        if (track is null)
        {
            yield return $"There is no dated log of work orders, so failures, availability and spend are not followed.";
        }
        else if (track.MonthBack(RunTest.FewestMonths).Usage <= 0 && track.Log.FirstDay > SeriesTrack.Day(track.End.AddMonths(-RunTest.FewestMonths)))
        {
            yield return $"The records are too short to forecast failures from, so no alarm can be raised yet. That takes four months.";
        }
        else if (track.Log.LastDay < SeriesTrack.Day(track.End.AddMonths(-1)))
        {
            yield return $"The records stop on {SeriesTrack.Date(track.Log.LastDay)}, so nothing later is known. Add the later orders.";
        }
    }

    private static IEnumerable<ScheduledVisit> Judge(StatusRequest request, List<SeriesTrack> fleet, List<DueVisit> levels)
    {
        var (asked, due) = (request.Scheduled.ToLookup(visit => visit.Vehicle, Names.Comparer), levels.ToLookup(one => one.Vehicle, Names.Comparer));

        // The days that were still open a month ago are judged now.
        var month = request.End.AddMonths(-1).AddDays(-ScheduledVisit.GraceDays - 1).ToDateTime(default);
        return fleet
            .Where(series => series.Log.Visits > 0)
            .SelectMany(series => series.Present.SelectMany(vehicle => ScheduledVisit.Judge(series, vehicle, asked[vehicle.Name], due[vehicle.Name])))
            .Where(visit => visit.Start >= month || visit.Done >= month || visit.NeedsAction);
    }
}
