using System.Security.Cryptography;
using System.Text;

namespace Railkeep.Scheduling;

/// <summary>Gives each visit an identifier: that of the previous schedule's nearest visit of the vehicle, or else a new one.</summary>
internal static class Identities
{
    private const int MostDaysMoved = 45;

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

    public static (List<Visit> Visits, ScheduleChanges? Changes) Give(ScheduleProblem problem, IReadOnlyList<Visit> visits)
    {
        var before = problem.Previous.ToLookup(old => old.Vehicle, StringComparer.OrdinalIgnoreCase);
        Dictionary<Visit, Visit> matches = [];
        HashSet<string> inherited = [];
        foreach (var own in visits.GroupBy(visit => visit.Vehicle))
        {
            // A past visit is taken as done, unless it is still going on or the roster shows its level still due.
            var pairs = own.SelectMany(visit =>
                    before[own.Key].Select(old => (Visit: visit, Old: old, Apart: Math.Abs((visit.Start - old.Start).TotalDays)))
                )
                .Where(pair =>
                    pair.Old.Start >= problem.From
                        ? pair.Apart <= MostDaysMoved
                        : pair.Old.Level == pair.Visit.Level && (pair.Visit.Start < problem.From || pair.Visit.Due < pair.Old.End.AddDays(1))
                )
                .Where(pair => pair.Old.Start < problem.Until || pair.Apart <= 3);
            foreach (var (visit, old, _) in pairs.OrderBy(pair => pair.Apart + (pair.Old.Level == pair.Visit.Level ? 0 : 3)))
            {
                if (!matches.ContainsKey(visit) && inherited.Add(old.Id))
                {
                    matches[visit] = old;
                }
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

        List<Visit> named =
        [
            .. visits.Select(visit => matches.TryGetValue(visit, out var old) ? Inherit(visit, old) : visit with { Id = NewId(visit) }),
        ];
        var sameDay = matches.Where(pair => pair.Key.Level == pair.Value.Level && pair.Key.Start.Date == pair.Value.Start.Date).ToList();
        var kept = sameDay.Count(pair => pair.Key.Start == pair.Value.Start);
        List<Visit> dropped =
        [
            .. problem.Previous.Where(old => old.Start >= problem.From && old.Start < problem.Until && !inherited.Contains(old.Id)),
        ];
        return (
            named,
            problem.Previous.Count == 0 ? null : new(kept, sameDay.Count - kept, matches.Count - sameDay.Count, visits.Count - matches.Count, dropped)
        );
    }

    private static Visit Inherit(Visit visit, Visit old) =>
        visit with
        {
            Id = old.Id,
            PreviousStart = old.Start,
            Revision = old.Revision + ((visit.Level, visit.Start, visit.End, visit.Bay) == (old.Level, old.Start, old.End, old.Bay) ? 0 : 1),
        };
}
