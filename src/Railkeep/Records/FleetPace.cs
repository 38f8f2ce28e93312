using MathNet.Numerics.Statistics;

namespace Railkeep.Records;

/// <summary>A vehicle's odometer on a day. Only the day is kept, since two clerks' hours need not agree with the odometer's order.</summary>
internal readonly record struct MeterReading(double Day, double Usage, int Line)
{
    /// <summary>The different readings in a vehicle's rows, in order of time. A mistyped figure is often copied to all the rows of a visit.</summary>
    public static List<MeterReading> Of(List<WorkOrder> orders)
    {
        static int InOrder(MeterReading one, MeterReading other) =>
            one.Day != other.Day ? one.Day.CompareTo(other.Day) : (one.Usage, one.Line).CompareTo((other.Usage, other.Line));

        // Most logs are in order already, and this runs twice for every row.
        var (all, isSorted) = (new List<MeterReading>(orders.Count), true);
        foreach (var order in orders)
        {
            if (!double.IsNaN(order.Day + order.Usage))
            {
                all.Add(Of(order));
                isSorted &= all.Count == 1 || InOrder(all[^2], all[^1]) <= 0;
            }
        }

        if (!isSorted)
        {
            all.Sort(InOrder);
        }

        var kept = 0;
        for (var i = 0; i < all.Count; i++)
        {
            if (kept == 0 || (all[i].Day, all[i].Usage) != (all[kept - 1].Day, all[kept - 1].Usage))
            {
                all[kept++] = all[i];
            }
        }

        all.RemoveRange(kept, all.Count - kept);
        return all;
    }

    public static MeterReading Of(WorkOrder order) => new(Math.Floor(order.Day), order.Usage, order.Line);

    /// <summary>The usage a day on each leg that runs forwards.</summary>
    public static List<double> Paces(List<MeterReading> readings)
    {
        List<double> paces = new(readings.Count);
        for (var i = 1; i < readings.Count; i++)
        {
            var pace = (readings[i].Usage - readings[i - 1].Usage) / (readings[i].Day - readings[i - 1].Day);
            if (pace > 0 && double.IsFinite(pace))
            {
                paces.Add(pace);
            }
        }

        return paces;
    }
}

/// <summary>How fast a fleet's odometers run, from which follows what none could do.</summary>
/// <param name="Usual">The median usage a day; NaN where no vehicle has two dated odometers.</param>
/// <param name="Brisk">The upper quartile.</param>
internal sealed record FleetPace(double Usual, double Brisk)
{
    private const double MostOverBrisk = 4;

    // An odometer is often copied from the last monthly return, and so moves by a month's run overnight.
    private const double StaleDays = 45;

    public static FleetPace Of(WorkLog log)
    {
        double[] paces = [.. Chunks.Map(log.Vehicles, vehicle => MeterReading.Paces(MeterReading.Of(vehicle.Orders))).SelectMany(own => own)];
        return new FleetPace(Quantile(paces, 0.5), Quantile(paces, 0.75));
    }

    /// <summary>The same, but no slower than this vehicle usually runs, if it has the legs to show it.</summary>
    public FleetPace For(List<MeterReading> readings)
    {
        double[] own = [.. MeterReading.Paces(readings)];
        return own.Length >= 3 ? this with { Brisk = Math.Max(Brisk, Quantile(own, 0.5)) } : this;
    }

    /// <summary>True where one meter could show both readings.</summary>
    public bool Allows(MeterReading from, MeterReading to) =>
        to.Usage >= from.Usage && !(to.Usage - from.Usage > Brisk * ((MostOverBrisk * (to.Day - from.Day)) + StaleDays));

    private static double Quantile(double[] paces, double share) =>
        paces.Length == 0 ? double.NaN : ArrayStatistics.OrderStatisticInplace(paces, 1 + (int)(share * (paces.Length - 1)));
}
