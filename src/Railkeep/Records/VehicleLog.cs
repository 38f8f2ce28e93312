namespace Railkeep.Records;

/// <summary>One vehicle's rows, and the usage over which it was watched.</summary>
internal sealed class VehicleLog(string name)
{
    /// <summary>As it was first spelt.</summary>
    public string Name => name;

    /// <summary>In the order of the files until the log is checked; then by slot, and within a slot by usage.</summary>
    public List<WorkOrder> Orders { get; set; } = [];

    /// <summary>The defects found at visits. The check takes them out of the orders, since they neither end a life nor begin one.</summary>
    public List<WorkOrder> Defects { get; set; } = [];

    /// <summary>The usage at its first row.</summary>
    public double Start { get; set; }

    /// <summary>The usage from which its failures were recorded; -∞ unless the user gave a start date.</summary>
    public double RecordedFrom { get; set; } = double.NegativeInfinity;

    /// <summary>The usage up to which it was watched.</summary>
    public double End { get; set; }

    /// <summary>The day on which it reached <see cref="End"/>; NaN without dates.</summary>
    public double EndDay { get; set; } = double.NaN;

    /// <summary>Its usage on a day, between the dated rows on each side, and never outside its watch; NaN without dates.</summary>
    public double UsageOn(double day)
    {
        (double Day, double Usage) before = (double.NegativeInfinity, Start),
            after = (EndDay, End);
        if (!(day < EndDay))
        {
            return double.IsNaN(EndDay) ? double.NaN : End;
        }

        foreach (var order in Orders)
        {
            before = order.Day <= day && order.Day > before.Day ? (order.Day, order.Usage) : before;
            after = order.Day > day && order.Day < after.Day ? (order.Day, order.Usage) : after;
        }

        return double.IsInfinity(before.Day)
            ? Start
            : Math.Clamp(double.Lerp(before.Usage, after.Usage, (day - before.Day) / (after.Day - before.Day)), Start, End);
    }
}
