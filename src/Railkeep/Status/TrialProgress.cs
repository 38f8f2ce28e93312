using Railkeep.Planning.Adopting;
using Railkeep.Records;

namespace Railkeep.Status;

internal enum TrialState
{
    Running,

    /// <summary>Its stopping rule is met.</summary>
    Stopped,

    /// <summary>It has run its time within the rule, and enough lives have reached its interval.</summary>
    Passed,

    /// <summary>It has run its time, but too few lives have reached its interval to show anything.</summary>
    Unproved,
}

/// <summary>A trial against its stopping rule.</summary>
/// <param name="Day">The days that it has run, up to its stop or its end.</param>
/// <param name="StopAt">The count that stops it, or stopped it.</param>
/// <param name="Lives">Those that have run the trial's interval.</param>
/// <param name="NeedsAction">True where it was stopped within the last two months, or a vehicle has run the trial's interval since.</param>
internal sealed record TrialProgress(
    DateOnly From,
    AdoptedTrial Design,
    TrialState State,
    int Day,
    int Failures,
    int StopAt,
    int Lives,
    bool NeedsAction
)
{
    private const int ReminderDays = 62;

    /// <summary>Each trial that began under the plan in force; a later plan has taken the earlier ones into account.</summary>
    public static List<TrialProgress> Of(AdoptionRecord? record, IReadOnlyList<SeriesTrack> fleet)
    {
        var plan = record?.InForce.LastOrDefault(entry => entry.Plan is not null)?.From;
        return
        [
            .. from entry in record?.InForce ?? []
            where entry.Trial is not null && !(entry.From < plan)
            from series in fleet
            where record!.IsOf(entry.Trial!.Series, series.Series.Name)
            select Of(entry.From, entry.Trial!, series),
        ];
    }

    /// <summary>The trial of a level that a vehicle is on. It goes on after its end, until it is stopped or a new plan is adopted.</summary>
    public static AdoptedTrial? On(IEnumerable<TrialProgress> trials, string vehicle) =>
        trials
            .LastOrDefault(trial =>
                trial is { State: not TrialState.Stopped, Design.IsLevel: true } && trial.Design.Vehicles.Contains(vehicle, Names.Comparer)
            )
            ?.Design;

    /// <summary>The vehicles that fall due first, so that the trial starts at once.</summary>
    public static List<string> Candidates(SeriesTrack series, string name, int count)
    {
        var part = series.Series.Cycle.Components.FirstOrDefault(one => Names.Same(one.Name, name));
        var level = Names.Find(series.Levels, one => one.Name, name) ?? (part is null ? 0 : series.Series.Cycle.LevelOf(part));
        var running = series.Present.Where(vehicle => vehicle.Pace > 0);
        return
        [
            .. running
                .OrderByDescending(vehicle => vehicle.Since(level, SeriesTrack.Day(series.End)).Usage)
                .Take(count)
                .Select(vehicle => vehicle.Name),
        ];
    }

    private static TrialProgress Of(DateOnly from, AdoptedTrial trial, SeriesTrack series)
    {
        var (start, elapsed) = (SeriesTrack.Day(from), series.End.DayNumber - from.DayNumber);
        var vehicles = series.Vehicles.Where(vehicle => trial.Vehicles.Contains(vehicle.Name, Names.Comparer)).ToList();
        var counted = series.Components.Select(name => trial.Components.Contains(name, Names.Comparer)).ToList();
        var days = vehicles
            .SelectMany(vehicle => vehicle.Between(start, start + trial.Days).ToArray())
            .Where(job => job.Event == WorkEvent.Failure && counted[series.ComponentOf(job)])
            .Select(job => (int)(job.Day - start) + 1)
            .Order()
            .ToList();
        int Lives(DateOnly since) =>
            Experience.LivesAt(
                series.Log,
                vehicles.Select(vehicle => vehicle.Log),
                trial.Name,
                trial.IsLevel,
                Experience.Least(trial.Before, trial.Interval),
                since
            );
        if (trial.Stops.FirstOrDefault(stop => days.Count >= stop.Failures && days[stop.Failures - 1] <= stop.Day) is { } met)
        {
            var day = days[met.Failures - 1];
            var goesOn = elapsed - day <= ReminderDays || Lives(series.End.AddMonths(-1)) > 0;
            return new(from, trial, TrialState.Stopped, day, met.Failures, met.Failures, Lives(from), goesOn);
        }

        // A task that is done within visits leaves no row of its own, so its lives are taken from the usage.
        var isLogged = trial.IsLevel
            ? series.Log.Visits > 0
            : series.Components.Zip(series.Lately.Renewals).Any(part => Names.Same(part.First, trial.Name) && part.Second.Count > 0);
        var lives = isLogged ? Lives(from) : vehicles.Sum(vehicle => (int)((vehicle.Run(start, start + elapsed) + trial.Before) / trial.Interval));
        var state =
            elapsed < trial.Days ? TrialState.Running
            : lives >= Experience.LivesNeeded ? TrialState.Passed
            : TrialState.Unproved;
        var next = trial.Stops.FirstOrDefault(stop => stop.Day >= elapsed) ?? trial.Stops[^1];
        return new(from, trial, state, Math.Min(elapsed, trial.Days), days.Count, next.Failures, lives, false);
    }
}
