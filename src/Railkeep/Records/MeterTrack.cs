namespace Railkeep.Records;

/// <summary>A stretch of readings from one meter, and what must be added to them to carry on from the meter before.</summary>
internal sealed class Meter(MeterReading first)
{
    public List<MeterReading> Readings { get; } = [first];

    public double Offset { get; set; }

    /// <summary>True where the meter before it ran out of digits, so that the offset is exact.</summary>
    public bool RolledOver { get; set; }
}

/// <summary>Sorts one vehicle's dated odometers into sound readings, meter by meter, and strays.</summary>
internal sealed class MeterTrack
{
    private const int MostStraysInARow = 2;
    private const double YearTolerance = 0.15;

    // A rollover is believed where the run that it implies is at most this many times the usual, with a month to spare.
    private const double MostRolloverRatio = 2;
    private const double SpareDays = 30;

    private readonly FleetPace fleet;

    public MeterTrack(List<MeterReading> readings, FleetPace pace)
    {
        fleet = pace.For(readings);
        for (var i = 0; i < readings.Count; i++)
        {
            if (Meters.Count > 0 && fleet.Allows(Meters[^1].Readings[^1], readings[i]))
            {
                Meters[^1].Readings.Add(readings[i]);
            }
            else if (Meters.Count == 0 || !TrySetAside(readings, i))
            {
                Meters.Add(new Meter(readings[i]));
            }
        }

        var days = Meters.Sum(meter => meter.Readings[^1].Day - meter.Readings[0].Day);
        HasOwnPace = days > 0;
        Pace = HasOwnPace ? Meters.Sum(meter => meter.Readings[^1].Usage - meter.Readings[0].Usage) / days : fleet.Usual;

        Bridge();
        if (Meters.Exists(meter => meter.Readings.Count > 1))
        {
            var slips = Meters.Where(IsSlip).ToHashSet();
            Strays.AddRange(slips.Select(meter => meter.Readings[0]));
            Meters.RemoveAll(slips.Contains);
            Bridge();
        }

        Sound = Meters is [{ Offset: 0 } only]
            ? only.Readings
            : [.. Meters.SelectMany(meter => meter.Readings.Select(reading => reading with { Usage = reading.Usage + meter.Offset }))];
    }

    public List<Meter> Meters { get; } = [];

    public List<MeterReading> Strays { get; } = [];

    /// <summary>In order of time, with each meter's offset added.</summary>
    public List<MeterReading> Sound { get; }

    /// <summary>The usage a day: the vehicle's own, or else the fleet's, or else NaN.</summary>
    public double Pace { get; }

    public bool HasOwnPace { get; }

    /// <summary>Between the sound readings on each side, and beyond them at the vehicle's pace. NaN where nothing tells.</summary>
    public double UsageOn(double day)
    {
        var next = Next(day);
        return Sound.Count == 0 ? double.NaN
            : next < Sound.Count && Sound[next].Day == day ? Sound[next].Usage
            : next == 0 ? Math.Max(0, Sound[0].Usage - (Pace * (Sound[0].Day - day)))
            : next == Sound.Count ? Sound[^1].Usage + (Pace * (day - Sound[^1].Day))
            : Between(Sound[next - 1], Sound[next], day);
    }

    /// <summary>The days to the nearest sound reading.</summary>
    public double DaysFromSound(double day) =>
        Next(day) is var next && next == 0 ? Sound[0].Day - day
        : next == Sound.Count ? day - Sound[^1].Day
        : Math.Min(Sound[next].Day - day, day - Sound[next - 1].Day);

    /// <summary>The meter that showed a sound reading.</summary>
    public Meter MeterOf(MeterReading reading) =>
        Meters.FindLast(meter => (meter.Readings[0].Day, meter.Readings[0].Usage).CompareTo((reading.Day, reading.Usage)) <= 0) ?? Meters[0];

    private static double Between(MeterReading before, MeterReading after, double day) =>
        before.Usage + ((after.Usage - before.Usage) * (after.Day > before.Day ? (day - before.Day) / (after.Day - before.Day) : 0.5));

    // One reading alone is a slip and no meter, unless it shows a rollover, or is the first and the next meter is too young to reach back to it.
    private bool IsSlip(Meter meter, int index) =>
        meter is { Readings: [var only], RolledOver: false }
        && !(index == 0 && Meters[1].Readings is [var next, _, ..] && next.Usage < Pace * (next.Day - only.Day) && !AreYearsApart(only, next));

    // True where the dates are whole years further apart than the odometers say.
    private bool AreYearsApart(MeterReading from, MeterReading to) =>
        (to.Day - from.Day - ((to.Usage - from.Usage) / fleet.Usual)) / Year.Days is var years
        && to.Day - from.Day > Year.Days / 2
        && Math.Abs(years - Math.Max(1, Math.Round(years))) < YearTolerance;

    private int Next(double day)
    {
        var (low, high) = (0, Sound.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Sound[middle].Day < day ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // Two readings disagree. The order is restored by setting aside the fewest on one side, and of those the farthest from their neighbours' line.
    private bool TrySetAside(List<MeterReading> readings, int i)
    {
        var (sound, reading) = (Meters[^1].Readings, readings[i]);
        if ((i == 1 || i == readings.Count - 1) && AreYearsApart(sound[^1], reading))
        {
            return false;
        }

        for (var count = 1; count <= MostStraysInARow; count++)
        {
            var last = sound[^1];
            var ownError =
                i + count < readings.Count && fleet.Allows(last, readings[i + count])
                    ? Math.Abs(Between(last, readings[i + count], reading.Day) - reading.Usage)
                    : -1;
            var lastError =
                sound.Count > count && fleet.Allows(sound[^(count + 1)], reading)
                    ? Math.Abs(Between(sound[^(count + 1)], reading, last.Day) - last.Usage)
                    : -1;
            if (ownError > lastError)
            {
                Strays.Add(reading);
                return true;
            }

            if (lastError >= 0)
            {
                Strays.AddRange(sound[^count..]);
                sound.RemoveRange(sound.Count - count, count);
                sound.Add(reading);
                return true;
            }
        }

        return false;
    }

    private void Bridge()
    {
        foreach (var (i, meter) in Meters.Index())
        {
            (meter.Offset, meter.RolledOver) = (0, false);
            if (i > 0)
            {
                var (last, first) = (Meters[i - 1].Readings[^1], meter.Readings[0]);
                var (days, full) = (first.Day - last.Day, Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, last.Usage))) + 1));
                meter.RolledOver = first.Usage < last.Usage && full - last.Usage + first.Usage <= MostRolloverRatio * Pace * (days + SpareDays);
                meter.Offset = Meters[i - 1].Offset + (meter.RolledOver ? full : last.Usage + (Pace * days) - first.Usage);
            }
        }
    }
}
