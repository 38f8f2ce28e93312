namespace Railkeep.Files.Text;

/// <summary>What the dates of a column prove together about the order of day, month and year. Add them all, then settle each.</summary>
internal sealed class DateOrders
{
    // A wrong order takes days for years, which scatters a few years' records over up to thirty.
    private const double ScatterRatio = 3,
        LeastScatterDays = 3650;

    private bool dayFirst,
        monthFirst,
        yearLast,
        yearFirst,
        yearIsOftenFirst;
    private Extent withYearFirst = Extent.Empty,
        withYearLast = Extent.Empty;

    /// <summary>True where the year may be the first number, and nothing proves or disproves it.</summary>
    public bool YearIsInDoubt =>
        yearFirst == yearLast
        && (yearIsOftenFirst ? yearFirst || !withYearFirst.Scatters(withYearLast) : withYearLast.Scatters(withYearFirst) && withYearFirst.IsRecent);

    /// <summary>False for a date that means the same in any column.</summary>
    public static bool Matter(in DateText date) => date.HasTwoReadings || date.YearFirst is not null;

    public void Add(in DateText date)
    {
        dayFirst |= date is { DayFirst: not null, MonthFirst: null };
        monthFirst |= date is { DayFirst: null, MonthFirst: not null };
        yearIsOftenFirst |= date.YearIsOftenFirst;
        var last = date.DayFirst ?? date.MonthFirst;
        yearFirst |= last is null && date.YearIsOftenFirst;
        yearLast |= last is not null && date.YearFirst is null && date.HasShortYear;
        if (last is { } one && date.YearFirst is { } other)
        {
            (withYearLast, withYearFirst) = (withYearLast.With(one), withYearFirst.With(other));
        }
    }

    /// <summary>Null if the column leaves the date in doubt.</summary>
    public DateTime? Settle(in DateText date) =>
        date.YearFirst is not null && date.YearFirst != date.Value && YearIsInDoubt ? null
        : date.YearFirst is not null && yearFirst && !yearLast ? date.YearFirst
        : date.DayFirst is null || date.MonthFirst is null || date.DayFirst == date.MonthFirst ? date.Value
        : dayFirst == monthFirst ? null
        : dayFirst ? date.DayFirst
        : date.MonthFirst;

    private readonly record struct Extent(DateTime First, DateTime Last)
    {
        public static Extent Empty => new(DateTime.MaxValue, DateTime.MinValue);

        // Dates that are all the first of a month would read as the year 2001.
        public bool IsRecent => First.Year >= 2010;

        private double Days => Math.Max(0, (Last - First).TotalDays);

        public Extent With(DateTime date) => new(date < First ? date : First, date > Last ? date : Last);

        public bool Scatters(Extent other) => Days > LeastScatterDays && Days > ScatterRatio * other.Days;
    }
}
