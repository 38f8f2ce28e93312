using System.Security.Cryptography;
using System.Text;

namespace Railkeep.Scheduling;

/// <summary>Gives each visit an identifier: that of the previous schedule's nearest visit of the vehicle, or else a new one.</summary>
internal static class Identities
{
    private const int MostDaysMoved = 45,
        NearDays = 3;
    private const double MissedShare = 0.5;

    /// <summary>Spells the previous visits' names as the problem does, since a spreadsheet that saves a schedule again turns 0101 into 101.</summary>
    public static ScheduleProblem WithOwnSpellings(ScheduleProblem problem)
    {
        var vehicles = problem.Roster.Select(vehicle => vehicle.Name).ToHashSet(Names.Comparer);
        var levels = problem.Series.SelectMany(series => series.Levels).Select(level => level.Name).ToList();
        Visit Respell(Visit old) =>
            old with
            {
                Vehicle = vehicles.TryGetValue(old.Vehicle, out var vehicle) ? vehicle : old.Vehicle,
                Level = levels.Contains(old.Level) ? old.Level : levels.Find(level => Names.Same(level, old.Level)) ?? old.Level,
            };
        return problem.Previous.Count == 0 ? problem : problem with { Previous = [.. problem.Previous.Select(Respell)] };
    }

    /// <param name="whyMoved">Takes a visit and the previous one that it stands for.</param>
    public static (List<Visit> Visits, ScheduleChanges? Changes) Give(
        ScheduleProblem problem,
        IReadOnlyList<Visit> visits,
        Func<Visit, Visit, Message> whyMoved
    )
    {
        var before = problem.Previous.ToLookup(old => old.Vehicle, StringComparer.OrdinalIgnoreCase);
        var own = visits.ToLookup(visit => visit.Vehicle);
        Dictionary<Visit, Visit> matches = [];
        HashSet<string> inherited = [];
        foreach (var (visit, old) in problem.Roster.SelectMany(vehicle => Pairs(problem, vehicle, own[vehicle.Name], before[vehicle.Name])))
        {
            if (!matches.ContainsKey(visit) && inherited.Add(old.Id))
            {
                matches[visit] = old;
            }
        }

        HashSet<string> taken = [.. problem.Previous.Select(old => old.Id)];
        Dictionary<(string, string), int> counts = [];
        string NewId(Visit visit)
        {
            // Without a previous schedule the name rests on the order alone, so that a second run renames nothing.
            var era = problem.Previous.Count == 0 ? 0 : problem.Start.DayNumber;
            var count = counts[(visit.Vehicle, visit.Level)] = counts.GetValueOrDefault((visit.Vehicle, visit.Level)) + 1;
            var hash = SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{visit.Vehicle}\n{visit.Level}\n{count}\n{era}")));
            var id = "v" + Convert.ToHexStringLower(hash, 0, 10);
            return taken.Add(id) ? id : NewId(visit);
        }

        Visit Named(Visit visit) =>
            matches.TryGetValue(visit, out var old)
                ? Inherit(visit, old) with { WhyMoved = KeepsDay(visit, old) ? null : whyMoved(visit, old) }
                : visit with { Id = NewId(visit) };
        return ([.. visits.Select(Named)], problem.Previous.Count == 0 ? null : Changes(problem, own, matches));
    }

    /// <summary>One that was to be still going on is not called missed, since an export may hold only finished orders.</summary>
    public static bool IsOver(ScheduleProblem problem, Visit old) => old.Start < problem.From && old.End <= problem.From;

    private static bool KeepsDay(Visit visit, Visit old) => visit.Level == old.Level && visit.Start.Date == old.Start.Date;

    /// <summary>A vehicle's visits with the previous ones that they may stand for, the best claims first.</summary>
    private static IEnumerable<(Visit Visit, Visit Old)> Pairs(
        ScheduleProblem problem,
        RosterVehicle vehicle,
        IEnumerable<Visit> visits,
        IEnumerable<Visit> previous
    )
    {
        var levels = problem.LevelsOf(vehicle);

        // A past visit was missed if the roster puts the last one of its level over half an interval before it.
        bool IsMissed(Visit old)
        {
            var k = levels.FindIndex(level => level.Name == old.Level);
            var days = (problem.From - old.Start).TotalDays;
            return (vehicle.UsageSince[k] - (days * vehicle.UsagePerDay)) / levels[k].Interval > MissedShare
                || (vehicle.DaysSince?[k] - days) / levels[k].MaxDays > MissedShare;
        }

        var pairs = visits
            .SelectMany(visit => previous.Select(old => (Visit: visit, Old: old, Apart: Math.Abs((visit.Start - old.Start).TotalDays))))
            .ToLookup(pair => pair.Old.Start < problem.From);
        var past = pairs[true].Where(pair => pair.Old.Level == pair.Visit.Level).ToList();
        var begun = past.Where(pair => pair.Visit.Start < problem.From && pair.Apart <= MostDaysMoved).OrderBy(pair => pair.Apart);
        var missed = past.Where(pair => pair.Visit == visits.First(visit => visit.Level == pair.Old.Level) && IsMissed(pair.Old))
            .OrderBy(pair => pair.Old.Start);

        // A repair keeps its own identifier however far it moves, and a short visit takes a repair's only if no repair claims it.
        bool IsSameRepair(Visit visit, Visit old) => visit.Level == old.Level && visit.Level != levels[0].Name;
        var coming = pairs[false]
            .Where(pair => pair.Apart <= MostDaysMoved || IsSameRepair(pair.Visit, pair.Old))
            .Where(pair => pair.Old.Start < problem.Until || pair.Apart <= NearDays)
            .OrderBy(pair => !IsSameRepair(pair.Visit, pair.Old))
            .ThenBy(pair => pair.Apart + (pair.Old.Level == pair.Visit.Level ? 0 : NearDays));
        return begun.Concat(missed).Concat(coming).Select(pair => (pair.Visit, pair.Old));
    }

    private static ScheduleChanges Changes(ScheduleProblem problem, ILookup<string, Visit> visits, Dictionary<Visit, Visit> matches)
    {
        var sameDay = matches.Where(pair => KeepsDay(pair.Key, pair.Value)).ToList();
        var kept = sameDay.Count(pair => pair.Key.Start == pair.Value.Start);
        var coming = problem.Previous.Where(old => old.Start >= problem.From && old.Start < problem.Until).ToList();
        var listed = problem.Roster.Select(vehicle => vehicle.Name).ToHashSet();
        Message WhyDropped(Visit old) =>
            listed.Contains(old.Vehicle)
                ? (Message)$"It was done early, another visit covers it, or it now falls after the last day."
                : $"The vehicle is no longer in the roster.";
        var dropped = coming.ExceptBy(matches.Values.Select(old => old.Id), old => old.Id).Select(old => old with { WhyMoved = WhyDropped(old) });
        bool IsSoon(Visit old) => old.Start >= problem.From && old.Start < problem.From.AddDays(ScheduleProblem.FirmDays);
        return new(kept, sameDay.Count - kept, matches.Count - sameDay.Count, visits.Sum(own => own.Count()) - matches.Count, [.. dropped])
        {
            Soon = coming.Count(IsSoon),
            SoonKept = sameDay.Count(pair => IsSoon(pair.Value)),
            Missed = matches.Count(pair => IsOver(problem, pair.Value) && pair.Key.Start >= problem.From),
        };
    }

    private static Visit Inherit(Visit visit, Visit old) =>
        visit with
        {
            Id = old.Id,
            PreviousStart = old.Start,
            Revision = old.Revision + ((visit.Level, visit.Start, visit.End, visit.Bay) == (old.Level, old.Start, old.End, old.Bay) ? 0 : 1),
        };
}
