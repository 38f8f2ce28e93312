using Railkeep.Calendars;

namespace Railkeep.Scheduling.Programmes;

/// <summary>The twelve months and the shops' working time in them. A time is in days since the first day's midnight.</summary>
internal sealed class WorkingYear
{
    private readonly ScheduleRequest request;
    private readonly HashSet<DateOnly> holidays;

    public WorkingYear(ScheduleRequest request)
    {
        (this.request, holidays) = (request, [.. request.Holidays]);
        Days = request.Start.AddYears(1).DayNumber - request.Start.DayNumber;
        Months = [.. Enumerable.Range(0, Days).GroupBy(day => (Date(day).Year, Date(day).Month), (_, days) => (days.First(), days.Last() + 1))];
    }

    public int Days { get; }

    public IReadOnlyList<(int From, int Until)> Months { get; }

    /// <summary>The calendar days that pass for each hour of work, on average over the week.</summary>
    public static double DaysPerWorkingHour(Shift shift) => 1 / (24 * shift.Share);

    public DateOnly Date(double time) => request.Start.AddDays((int)Math.Floor(time));

    public double Time(DateTime moment) => (moment - request.Start.ToDateTime(TimeOnly.MinValue)).TotalDays;

    /// <param name="shift">Null for work that needs no bay, and so goes on every day.</param>
    public int WorkingDays(Shift? shift) => shift is null ? Days : Enumerable.Range(0, Days).Count(day => Works(shift, day));

    public double HoursOpen(string shop, int bays, Shift shift, (int From, int Until) month)
    {
        var closures = request.Closures.Where(closure => closure.Shop == shop).ToList();
        int Open(int day) =>
            closures.FindAll(closure => Time(closure.From) <= day + 0.5 && day + 0.5 < Time(closure.Until)) is var closed
            && closed.Exists(closure => closure.Bay is null)
                ? 0
                : bays - closed.Where(closure => closure.Bay <= bays).DistinctBy(closure => closure.Bay).Count();
        return shift.HoursPerDay * Enumerable.Range(month.From, month.Until - month.From).Where(day => Works(shift, day)).Sum(Open);
    }

    private bool Works(Shift shift, int day) => ((int)Date(day).DayOfWeek + 6) % 7 < shift.DaysPerWeek && !holidays.Contains(Date(day));
}
