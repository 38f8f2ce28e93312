using Railkeep.Planning;

namespace Railkeep.Scheduling.Programmes;

/// <param name="Start">In days since the first day's midnight; likewise End.</param>
internal readonly record struct DueVisit(string Vehicle, int Level, double Start, double End, bool Overdue, bool Pinned);

/// <summary>Follows the vehicles of one series through the year, each coming in when it falls due, as if a bay were always free.</summary>
/// <param name="stays">The calendar days that each level's visit takes.</param>
/// <param name="early">The share of its own interval by which a visit may come early.</param>
/// <param name="runningShare">Where the vehicles share the traffic evenly, the part of all its time for which each runs; else null.</param>
internal sealed class DueVisits(IReadOnlyList<VisitRule> rules, double[] stays, double early, double? runningShare, int days)
{
    private const int MostVisitsADay = 24;

    // In days: due points this near are one.
    private const double Rounding = 1e-7;

    /// <param name="pins">In order of time.</param>
    /// <returns>The visits that start within the year, and the vehicle's usage in it.</returns>
    public (List<DueVisit> Visits, double Usage) Of(RosterVehicle vehicle, IEnumerable<(int Level, double Start)> pins)
    {
        var pace = vehicle.UsagePerDay * (runningShare ?? 1);

        // A vehicle in store falls due by usage only if it is past due already.
        double Running(double? usage) =>
            usage is not { } left ? double.PositiveInfinity
            : left <= 0 ? left
            : left / pace;
        double[] byUsage = [.. rules.Select((rule, k) => Running(rule.Usage - vehicle.UsageSince[k]))];
        double[] byDays = [.. rules.Select((rule, k) => rule.Days - (vehicle.DaysSince?[k] ?? 0) ?? double.PositiveInfinity)];
        double[] spans = [.. rules.Select(rule => Math.Min(Running(rule.Usage), rule.Days ?? double.PositiveInfinity))];
        var waiting = pins.Where(pin => pin.Start + stays[pin.Level] > 0).ToList();
        var (visits, free, stood) = (new List<DueVisit>(), 0.0, 0.0);
        while (true)
        {
            double[] due = [.. byUsage.Zip(byDays, Math.Min)];
            var (level, start) = Next([.. due.Select((time, k) => AwaitsPin(k, time) ? double.PositiveInfinity : time)], spans, free);
            var isPinned = waiting is [var first, ..] && first.Start <= start;
            if (isPinned)
            {
                (level, start) = waiting[0];
                waiting.RemoveAt(0);
            }

            if (start >= days - Rounding)
            {
                return (visits, pace * (days - stood));
            }

            if (visits.Count > MostVisitsADay * days)
            {
                throw new InputException($"{vehicle.Name} would come in more often than once an hour. Check its daily usage and the intervals.");
            }

            var end = start + stays[level];
            if (start >= 0)
            {
                visits.Add(new DueVisit(vehicle.Name, level, start + Rounding, end + Rounding, due[level] < -Rounding, isPinned));
            }

            // A vehicle at a visit does not run. An even share of the traffic allows for that already.
            var pause = runningShare is null ? Math.Max(0, end - Math.Max(start, free)) : 0;
            var resumes = runningShare is null ? end : Math.Max(start, 0);
            for (var k = 0; k < rules.Count; k++)
            {
                byUsage[k] = k <= level ? resumes + Running(rules[k].Usage) : byUsage[k] + pause;
                byDays[k] = k <= level ? end + (rules[k].Days ?? double.PositiveInfinity) : byDays[k];
            }

            (free, stood) = (Math.Max(free, end), stood + Math.Max(0, pause - Math.Max(0, end - days)));
        }

        // A pin stands for the visit of its level that is nearest to it, and for lower ones that fall due just before it.
        bool AwaitsPin(int level, double due) =>
            waiting.Exists(pin => pin.Level >= level && pin.Start - Math.Max(due, 0) <= spans[level] * (pin.Level == level ? 0.5 : early));
    }

    // A higher level takes the place of the one that is due where it may come that early, and this is the nearest visit for it to replace.
    private (int Level, double Start) Next(double[] due, double[] spans, double free)
    {
        var level = Array.IndexOf(due, due.Min());
        var start = Math.Max(due[level], free);
        for (var higher = level + 1; higher < due.Length; higher++)
        {
            if (double.IsFinite(due[higher]) && due[higher] - start <= Math.Min(early * spans[higher], spans[level] / 2) + Rounding)
            {
                level = higher;
            }
        }

        return (level, start);
    }
}
