using Railkeep.Records;

namespace Railkeep.Status;

/// <summary>One vehicle's dated rows in order of time. Days are those of <see cref="WorkOrder.Day"/>.</summary>
internal sealed class VehicleTrack
{
    private const double RecentDays = 90;

    private readonly double[] days;
    private readonly WorkOrder[] rows;

    public VehicleTrack(VehicleLog log)
    {
        static bool IsDated(WorkOrder order) => !double.IsNaN(order.Day);
        Log = log;
        rows = [.. log.Orders.TrueForAll(IsDated) ? log.Orders : log.Orders.FindAll(IsDated)];
        days = Array.ConvertAll(rows, order => order.Day);
        Array.Sort(days, rows);
        Jobs = Array.FindAll(rows, order => order.Event != WorkEvent.Reading);
    }

    public VehicleLog Log { get; }

    public string Name => Log.Name;

    /// <summary>Its visits, renewals and failures.</summary>
    public WorkOrder[] Jobs { get; }

    public double FirstDay => days[0];

    public double LastDay => Log.EndDay;

    /// <summary>Its usage in a calendar day, lately.</summary>
    public double Pace => Math.Max(FirstDay, LastDay - RecentDays) is var from && LastDay > from ? Run(from, LastDay) / (LastDay - from) : 0;

    public static double EndOf(WorkOrder job) => job.Day + (job.Hours > 0 ? job.Hours / 24 : 0);

    public double UsageOn(double day)
    {
        if (day <= FirstDay || day >= LastDay)
        {
            return day >= LastDay ? Log.End : rows[0].Usage;
        }

        var found = Array.BinarySearch(days, day);
        var (next, before) = (~found, rows[found >= 0 ? found : ~found - 1]);
        var (until, reached) = found < 0 && next < rows.Length ? (days[next], rows[next].Usage) : (LastDay, Log.End);
        return double.Lerp(before.Usage, reached, (day - before.Day) / (until - before.Day));
    }

    /// <summary>The usage between two days over which its failures were recorded.</summary>
    public double Run(double from, double until) => Math.Max(0, UsageOn(until) - Math.Max(UsageOn(from), Log.RecordedFrom));

    public double DaysWatched(double from, double until) => Math.Max(0, Math.Min(until, LastDay) - Math.Max(from, FirstDay));

    public ReadOnlySpan<WorkOrder> Between(double from, double until) => Jobs.AsSpan(FirstFrom(from)..Math.Max(FirstFrom(from), FirstFrom(until)));

    /// <summary>The usage and days since its last visit of a level or above, or since its first row where none is on record.</summary>
    public (double Usage, double Days, bool IsOnRecord) Since(int level, double day)
    {
        var at = FirstFrom(day) - 1;
        while (at >= 0 && Jobs[at].Level < level)
        {
            at--;
        }

        var last = at >= 0 ? Jobs[at] : rows[0];
        return (Math.Max(0, UsageOn(day) - last.Usage), Math.Max(0, day - last.Day), at >= 0);
    }

    private int FirstFrom(double day)
    {
        var (low, high) = (0, Jobs.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Jobs[middle].Day < day ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
