namespace Railkeep.Calendars;

/// <summary>A shop's working week. Work on a vehicle pauses while the shop is closed, and the vehicle keeps its bay.</summary>
public sealed record Shift(string Name, double HoursPerDay)
{
    internal static Bound DayLengths { get; } = Bound.Between(1, 24);

    internal static Bound WeekLengths { get; } = Bound.WholeBetween(1, 7);

    internal static Bound Starts { get; } = Bound.Between(0, 24);

    public static Shift RoundTheClock { get; } = new("24/7", 24) { StartHour = 0 };

    public double HoursPerDay { get; } = DayLengths.Check(HoursPerDay);

    /// <summary>Working days, counted from Monday.</summary>
    public int DaysPerWeek
    {
        get;
        init => field = WeekLengths.Check(value, nameof(DaysPerWeek));
    } = 7;

    /// <summary>The hour at which each working day begins.</summary>
    public double StartHour
    {
        get;
        init => field = Starts.Check(value, nameof(StartHour));
    } = 8;

    /// <summary>The cost of a staffed bay hour under this pattern, over the shop's usual cost.</summary>
    public double CostFactor
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(CostFactor));
    } = 1;

    /// <summary>The share of the week for which the shop is open.</summary>
    internal double Share => HoursPerDay * DaysPerWeek / 168;

    /// <summary>When work that begins at a time is finished. Times are hours since a Monday's midnight.</summary>
    internal double Finish(double start, double work)
    {
        if (Share == 1)
        {
            return start + work;
        }

        var done = Worked(start) + work;
        var days = Math.Ceiling(done / HoursPerDay) - 1;
        var weeks = Math.Floor(days / DaysPerWeek);
        return Math.Max(start, StartHour + (168 * weeks) + (24 * (days - (weeks * DaysPerWeek))) + done - (days * HoursPerDay));
    }

    /// <summary>The open hours from the first Monday's opening until a time.</summary>
    internal double Worked(double time)
    {
        var weeks = Math.Floor((time - StartHour) / 168);
        var inWeek = time - StartHour - (168 * weeks);
        var days = Math.Floor(inWeek / 24);
        return HoursPerDay * DaysPerWeek * weeks
            + (days >= DaysPerWeek ? HoursPerDay * DaysPerWeek : (days * HoursPerDay) + Math.Min(HoursPerDay, inWeek - (24 * days)));
    }
}
