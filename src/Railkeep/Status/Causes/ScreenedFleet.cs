using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Railkeep.Records;

namespace Railkeep.Status;

/// <summary>The vehicles of all series over the calendar months in which causes are sought.</summary>
internal sealed class ScreenedFleet
{
    /// <summary>What caused failures longer ago is seldom still at work.</summary>
    public const int MostMonths = 60;

    public ScreenedFleet(IReadOnlyList<SeriesTrack> series)
    {
        var (end, first) = (series[0].End, SeriesTrack.Date(series.Min(one => one.Log.FirstDay)));
        var last = end.AddDays(-end.AddDays(-1).Day);
        Months = [.. Enumerable.Range(1 - MostMonths, MostMonths).Select(last.AddMonths).Where(month => month.AddMonths(1) > first)];
        From = Months is [var start, ..] && start > first ? start : first;
        Days = [.. Months.Append(end).Select(SeriesTrack.Day)];
        RecentYears = (SeriesTrack.Day(end) - Math.Max(SeriesTrack.Day(From), Days[FirstRecent])) / Year.Days;
        Series = series;
        Vehicles = [.. series.SelectMany((one, index) => one.Vehicles.Select(vehicle => new ScreenedVehicle(vehicle, index, Days)))];
    }

    public IReadOnlyList<SeriesTrack> Series { get; }

    /// <summary>Series by series.</summary>
    public ScreenedVehicle[] Vehicles { get; }

    public DateOnly[] Months { get; }

    /// <summary>The first day of each month, and the day after the records.</summary>
    public double[] Days { get; }

    public DateOnly From { get; }

    /// <summary>The first of the last twelve months, over whose usage a yearly cost is reckoned.</summary>
    public int FirstRecent => Math.Max(0, Months.Length - 12);

    public double RecentYears { get; }
}

/// <summary>One vehicle's usage, month by month.</summary>
internal sealed class ScreenedVehicle
{
    public ScreenedVehicle(VehicleTrack track, int series, double[] days)
    {
        (Log, Series, Usages, DaysPerUsage) = (track.Log, series, new double[days.Length], new float[days.Length - 1]);
        Usages[0] = Math.Max(track.UsageOn(days[0]), Log.RecordedFrom);
        for (var month = 0; month < DaysPerUsage.Length; month++)
        {
            var (from, until) = (track.UsageOn(days[month]), track.UsageOn(days[month + 1]));
            Usages[month + 1] = Math.Max(Usages[month], until);
            DaysPerUsage[month] = until > from ? (float)(track.DaysWatched(days[month], days[month + 1]) / (until - from)) : 0;
        }

        Pace = track.DaysWatched(days[0], days[^1]) is var watched and > 0 ? (Usages[^1] - Usages[0]) / watched : 0;
    }

    public VehicleLog Log { get; }

    /// <summary>An index into <see cref="ScreenedFleet.Series"/>.</summary>
    public int Series { get; }

    /// <summary>At each of <see cref="ScreenedFleet.Days"/>.</summary>
    public double[] Usages { get; }

    public float[] DaysPerUsage { get; }

    /// <summary>Its usage in a day.</summary>
    public double Pace { get; }

    /// <summary>Where a slot's rows begin in the log, which is sorted by slot. Visits and readings stand before slot 0.</summary>
    public int FirstRowOf(int slot)
    {
        var (low, high) = (0, Log.Orders.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Log.Orders[middle].Slot < slot ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Its visits of a level or above, from the last one before the first month.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Usage, int Row)[] Visits(int level)
    {
        List<(double, int)> visits = [];
        var rows = CollectionsMarshal.AsSpan(Log.Orders)[..FirstRowOf(0)];
        for (var row = 0; row < rows.Length; row++)
        {
            if (rows[row].Level >= level)
            {
                visits.RemoveRange(0, rows[row].Usage < Usages[0] ? visits.Count : 0);
                visits.Add((rows[row].Usage, row));
            }
        }

        return [.. visits];
    }
}
