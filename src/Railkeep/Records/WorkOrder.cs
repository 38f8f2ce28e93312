namespace Railkeep.Records;

/// <summary>In the order in which rows at one usage are taken: a failure comes before the renewal that it caused.</summary>
internal enum WorkEvent : byte
{
    Failure,
    Planned,
    Reading,

    /// <summary>Found at a visit, and mended before it became a failure.</summary>
    Defect,
}

/// <summary>One row of a log. It is a value, so that millions of rows cost no objects.</summary>
/// <param name="Usage">The odometer; NaN where the cell is empty. In a log of dates the check works it out from the date.</param>
/// <param name="Day">The date and time, in days as <see cref="DateTime.ToOADate"/> counts them; NaN without one.</param>
/// <param name="Slot">An index into <see cref="WorkLog.Slots"/>; -1 for a reading or a whole visit.</param>
/// <param name="File">An index into <see cref="WorkLog.Files"/>.</param>
internal readonly record struct WorkOrder(double Usage, double Day, int Slot, int Line, WorkEvent Event, ushort File)
{
    /// <summary>Of a whole visit, an index into <see cref="WorkLog.Levels"/>; -1 for any other row.</summary>
    public sbyte Level { get; init; } = -1;

    /// <summary>NaN where the log gives none.</summary>
    public float Cost { get; init; } = float.NaN;

    public float Hours { get; init; } = float.NaN;

    public bool IsVisit => Level >= 0;

    public DateTime Date => DateOf(Day);

    public static double DayOf(DateTime date) => (date - Epoch).TotalDays;

    public static DateTime DateOf(double day) => Epoch.AddSeconds(Math.Round(day * TimeSpan.SecondsPerDay));

    private static DateTime Epoch => new(1899, 12, 30);
}
