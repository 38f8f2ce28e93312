using MathNet.Numerics.Statistics;

namespace Railkeep.Scheduling;

/// <summary>Queries a roster that is not as of the schedule's first day, since every due date would be out by the difference.</summary>
internal static class RosterAge
{
    private const int FewestVehicles = 5;
    private const double Agreement = 0.8,
        LeastShiftDays = 1.5,
        SameDays = 0.1;

    /// <param name="rosterDay">The day that it is known to be as of, if that is another.</param>
    public static IEnumerable<Message> Warnings(ScheduleProblem problem, DateOnly? rosterDay)
    {
        if (rosterDay is { } day)
        {
            var days = Math.Abs(problem.Start.DayNumber - day.DayNumber);
            yield return day < problem.Start
                ? (Message)$"The vehicles' usage is as of {day}, which is {days:day|days} before the first day. Visits may be overdue by their dates here; bring it up to date, or start on that day."
                : $"The vehicles' usage is as of {day}, which is {days:day|days} after the first day. Start on that day, so that no visit is planned in the past.";
        }
        else if (Shift(problem) is { } shift)
        {
            yield return shift > 0
                ? (Message)$"Nearly every vehicle falls due about {Math.Round(shift):day|days} later than in the previous schedule. Is the roster older than the first day, {problem.Start}?"
                : $"Nearly every vehicle falls due about {Math.Round(-shift):day|days} sooner than in the previous schedule. Is the roster newer than the first day, {problem.Start}?";
        }
    }

    // Scatter moves the due points both ways. A roster of another day moves them all one way.
    private static double? Shift(ScheduleProblem problem)
    {
        var previous = Identities.WithOwnSpellings(problem).Previous.ToLookup(old => old.Vehicle);
        List<(DateTime Start, double Days)> shifts = [];
        foreach (var vehicle in problem.Roster.Where(vehicle => vehicle.UsagePerDay > 0))
        {
            var levels = problem.LevelsOf(vehicle);
            double DaysLeft(int k) =>
                Math.Min(
                    (levels[k].Interval - vehicle.UsageSince[k]) / vehicle.UsagePerDay,
                    levels[k].MaxDays - vehicle.DaysSince?[k] ?? double.MaxValue
                );
            if (
                previous[vehicle.Name].MinBy(old => old.Start) is { Due: { } due } first
                && levels.FindIndex(level => level.Name == first.Level) is >= 0 and var level
            )
            {
                shifts.Add((first.Start, Enumerable.Range(0, level + 1).Min(DaysLeft) - (due - problem.From).TotalDays));
            }
        }

        static double? Agreed(List<double> days, Func<double, double, bool> agrees) =>
            days.Count >= FewestVehicles
            && days.Median() is var usual
            && Math.Abs(usual) >= LeastShiftDays
            && days.Count(one => agrees(one, usual)) >= Agreement * days.Count
                ? usual
                : null;

        // A visit that was done also puts off the next. So past ones count only towards a roster that has not changed at all.
        var elapsed = problem.Previous.Select(old => (problem.From - old.Start.Date).TotalDays).DefaultIfEmpty().Max();
        return Agreed([.. shifts.Where(one => one.Start >= problem.From).Select(one => one.Days)], (one, usual) => one / usual > 0.5)
            ?? Agreed(shifts.ConvertAll(one => one.Days), (one, usual) => Math.Abs(one - usual) < SameDays && Math.Abs(usual - elapsed) <= 1);
    }
}
