using Railkeep.Messages;
using Railkeep.Planning;
using Railkeep.Scheduling.Search;

namespace Railkeep.Scheduling;

/// <summary>What a problem must satisfy before it is searched, and what its user should be told.</summary>
internal static class ProblemRules
{
    private const int MostVehicles = 10_000,
        MostVisits = 200_000,
        MostBays = 2_000;
    private const double LeastDaysBetween = 0.25,
        MostHours = 5_000;

    public static void Check(ScheduleProblem problem)
    {
        if (problem.Roster.Count > MostVehicles || problem.Shops.Sum(shop => shop.Bays) > MostBays)
        {
            throw new InputException(
                $"A schedule can have up to {MostVehicles:vehicle|vehicles} and {MostBays:bay|bays}. Schedule each depot on its own."
            );
        }

        if (problem.Roster.GroupBy(vehicle => vehicle.Name, Names.Comparer).FirstOrDefault(named => named.Count() > 1) is { } twins)
        {
            throw new InputException($"The vehicle {twins.Key} is in the roster twice. Remove one of the two.");
        }

        foreach (var level in problem.Series.SelectMany(series => series.Levels))
        {
            _ = level.Shop is null ? null : Named(problem.Shops, shop => shop.Name, level.Shop, null);
            if (level.Hours > MostHours)
            {
                throw new InputException($"{level.Name} takes over {MostHours:hour|hours}, which is too long to schedule. Check its hours.");
            }
        }

        if (problem.Roster.Sum(vehicle => problem.Days / DaysBetween(problem, vehicle)) > MostVisits)
        {
            throw new InputException(
                $"The schedule would have over {MostVisits:visit|visits}. Shorten the horizon, or check the intervals and the daily usage."
            );
        }

        foreach (var closure in problem.Closures)
        {
            CheckBay(Named(problem.Shops, shop => shop.Name, closure.Shop, closure.Place), closure.Bay, closure.Place);
            if (closure.Until <= closure.From)
            {
                throw new InputException($"This period ends before it begins. Correct its dates.", closure.Place);
            }
        }

        foreach (var pin in problem.Pinned)
        {
            var vehicle = Named(problem.Roster, one => one.Name, pin.Vehicle, pin.Place);
            var level = Named(Named(problem.Series, series => series.Name, vehicle.Series, null).Levels, one => one.Name, pin.Level, pin.Place);
            CheckBay(problem.Shops.FirstOrDefault(shop => shop.Name == level.Shop && level.Hours > 0), pin.Bay, pin.Place);
        }

        foreach (var period in problem.Traffic)
        {
            Named(problem.Series, series => series.Name, period.Series, null);
        }
    }

    public static T Named<T>(
        IEnumerable<T> items,
        Func<T, string> name,
        string sought,
        Place? place,
        StringComparison comparison = StringComparison.Ordinal
    )
        where T : class =>
        items.FirstOrDefault(item => name(item).Equals(sought, comparison))
        ?? items.FirstOrDefault(item => comparison != StringComparison.Ordinal && Names.Same(name(item), sought))
        ?? throw new InputException($"\"{sought}\" is not known here. {Spelling.Suggest(sought, items.Select(name))}", place);

    public static IEnumerable<Message> LimitWarnings(IReadOnlyList<PastLimit> passed, IReadOnlyList<LimitOverrun> overruns)
    {
        var vehicles = overruns.DistinctBy(overrun => overrun.Vehicle).Count();
        var parts = overruns.Select(overrun => overrun.Component).Distinct().ToList();
        return overruns is [var first, ..]
            ?
            [
                .. PastLimit.Warning(passed),
                $"This schedule runs {vehicles:vehicle|vehicles} past a limit, the first being {first.Vehicle} on {first.From:day}. The limits are those of: {parts:all}. Stand each vehicle down when it reaches one.",
            ]
            : PastLimit.Warning(passed);
    }

    public static IEnumerable<Message> Warnings(Site site, Outcome outcome)
    {
        var problem = site.Problem;
        foreach (var (shop, use) in problem.Shops.Zip(outcome.Shops).Where(pair => pair.Second.KeptBays < pair.First.UnplannedBays))
        {
            yield return $"Unplanned work would fill {shop.UnplannedBays:bay|bays} of the {shop.Bays} in the shop {shop.Name}. Only {use.KeptBays} can be kept for it, so expect queues that this schedule does not show.";
        }

        foreach (var series in problem.Series.Where(series => series.Required >= series.Vehicles))
        {
            yield return $"Traffic needs every vehicle of {series.Name}, so each visit leaves it short. The schedule takes out one at a time.";
        }

        foreach (var series in problem.Series.Where((_, i) => site.Base.Spare[i].Any(spare => spare < 0)))
        {
            yield return $"The pinned visits leave traffic short of vehicles of {series.Name}.";
        }

        if (site.IdlePins.Count > 0)
        {
            yield return $"The pinned visits of these vehicles lie outside the horizon, and are not shown: {site.IdlePins.Select(pin => pin.Vehicle)}.";
        }

        var inside = outcome.Visits.Where(visit => visit.Start < problem.From).Select(visit => visit.Vehicle).ToHashSet();
        if (
            problem.Previous.Where(old => old.Start < problem.From && old.End > problem.From && !inside.Contains(old.Vehicle)).ToList()
            is [_, ..] begun
        )
        {
            yield return $"By the previous schedule these vehicles are in the depot at the start: {begun.Select(old => old.Vehicle)}. Their bays count as free; pin the visits that are still going on.";
        }
    }

    private static double DaysBetween(ScheduleProblem problem, RosterVehicle vehicle)
    {
        var levels = Named(problem.Series, series => series.Name, vehicle.Series, null).Levels;
        bool Fits(IReadOnlyList<double>? values) => values?.Count == levels.Count && values.All(Bound.NotNegative.Allows);
        if (levels.Count == 0 || !Fits(vehicle.UsageSince) || (levels.Any(level => level.MaxDays is not null) && !Fits(vehicle.DaysSince)))
        {
            throw new InputException(
                $"{vehicle.Name} needs the usage since each level's last visit, and the days too where a level has max_days. Give them as zero or more."
            );
        }

        var days = levels.Min(level => Math.Min(level.Interval / vehicle.UsagePerDay, level.MaxDays ?? double.PositiveInfinity));
        return days >= LeastDaysBetween
            ? days
            : throw new InputException(
                $"{vehicle.Name} would fall due every {24 * days:hour|hours}. Check that its daily usage and the intervals are in one unit."
            );
    }

    private static void CheckBay(ScheduledShop? shop, int? bay, Place? place)
    {
        if (bay is not null && !(bay >= 1 && bay <= shop?.Bays))
        {
            throw new InputException(
                $"There is no bay {bay} for this work, which has {shop?.Bays ?? 0:bay|bays}. Correct the number, or leave it out.",
                place
            );
        }
    }
}
