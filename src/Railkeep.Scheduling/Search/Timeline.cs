namespace Railkeep.Scheduling.Search;

/// <summary>Time in whole ticks: hours, or the coarsest part of an hour on which the shifts, pins and closures fall.</summary>
internal sealed class Timeline
{
    // Visits just past the horizon are planned too, so that the schedule does not leave them without bays.
    private const int DaysAhead = 21,
        DaysBack = 366,
        MostDaysAfter = 1_500;

    private static readonly int[] Divisions = [1, 2, 4, 5, 6, 10, 12];

    private readonly DateTime origin;

    public Timeline(ScheduleProblem problem)
    {
        var levels = problem.Series.SelectMany(series => series.Levels).ToList();
        List<double> marks =
        [
            .. problem.Shops.SelectMany(shop => new[] { shop.Shift.StartHour, shop.Shift.HoursPerDay }),
            .. problem.Pinned.Select(pin => pin.Start.TimeOfDay.TotalHours),
        ];
        static bool Whole(double ticks) => Math.Abs(ticks - Math.Round(ticks)) < 1e-9;
        PerHour = Array.Find(Divisions, parts =>
            marks.All(mark => Whole(mark * parts)) && (parts >= 4 || levels.All(level => Whole(level.Hours * parts)))
        );
        if (PerHour == 0)
        {
            throw new InputException($"The times of shifts and pinned visits must all be multiples of 5 minutes, or all of 6. Round them.");
        }

        origin = problem.Pinned.Select(pin => pin.Start.Date).Where(day => day > problem.From.AddDays(-DaysBack)).Append(problem.From).Min();
        (Now, Horizon) = ((int)At(problem.From), (int)At(problem.Until));
        End = Horizon + (DaysAhead * PerDay);
        var longest = levels
            .Select(level => level.Hours / 24 / (problem.Shops.FirstOrDefault(shop => shop.Name == level.Shop)?.Shift.Share ?? 1))
            .DefaultIfEmpty()
            .Max();
        Length = End + ((int)Math.Min(MostDaysAfter, (2 * longest) + 14 + problem.Holidays.Count) * PerDay);
    }

    public int PerHour { get; }

    public int PerDay => 24 * PerHour;

    /// <summary>The schedule's start. Only a pinned visit begins before it.</summary>
    public int Now { get; }

    public int Horizon { get; }

    /// <summary>No visit begins from here on.</summary>
    public int End { get; }

    /// <summary>No visit ends after this.</summary>
    public int Length { get; }

    public double At(DateTime time) => Math.Round((time - origin).TotalHours * PerHour, 6);

    public DateTime Time(double tick) => origin.AddSeconds(Math.Round(tick * 3600 / PerHour));

    /// <summary>The ticks that a period touches.</summary>
    public Range Cover(DateTime from, DateTime until) =>
        (int)Math.Clamp(Math.Floor(At(from)), 0, Length)..(int)Math.Clamp(Math.Ceiling(At(until)), 0, Length);
}
