using System.Numerics.Tensors;

namespace Railkeep.Scheduling.Search;

/// <summary>What is still free at each tick: bays by lane, vehicles that traffic can spare by series, and working time by shop and period.</summary>
internal sealed class Ledger(Timeline time, int[][] bays, int[][] spare, int[][] ration, int[][] present)
{
    public int[][] Bays => bays;

    public int[][] Spare => spare;

    public int[][] Ration => ration;

    /// <summary>The price of every pair of vehicles that share a shop, which is least where the load is even.</summary>
    public double Crowding { get; private set; }

    public Ledger Copy()
    {
        static int[][] Twin(int[][] rows) => [.. rows.Select(row => (int[])row.Clone())];
        return new Ledger(time, Twin(bays), Twin(spare), Twin(ration), Twin(present));
    }

    public static bool HasRoom(int[] free, int start, int end) => !free.AsSpan(start, end - start).ContainsAnyInRange(int.MinValue, 0);

    /// <summary>The visit at this start, if the shop is open and has a bay, and traffic can spare the vehicle.</summary>
    public Stay? Fit(VehicleRules rules, int level, int start)
    {
        var timed = rules.Levels[level];
        var place = timed.Place;
        if (!place.IsOpen(start) || place.Finish(start, timed.Work) is not (>= 0 and var end) || !HasRoom(spare[rules.Series], start, end))
        {
            return null;
        }

        foreach (var lane in timed.Place.Lanes)
        {
            if (!lane.Kept && HasRoom(bays[lane.Index], start, end) && new Stay(level, start, end, lane) is var stay)
            {
                return IsWithinRation(timed.Place, stay, null) ? stay : null;
            }
        }

        return timed.Place.Shop is null ? new Stay(level, start, end, null) : null;
    }

    /// <param name="unbooked">The working time in a period of the vehicle's earlier visits that are not in the ledger yet.</param>
    public bool IsWithinRation(Workplace place, Stay stay, Func<int, int>? unbooked)
    {
        var (first, last) = Periods(place, stay);
        for (var period = first; period <= last; period++)
        {
            if (WorkIn(place, stay, period) is > 0 and var work && work + (unbooked?.Invoke(period) ?? 0) > ration[place.Index][period])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The rationed periods that a visit touches; none if the last is before the first.</summary>
    public (int First, int Last) Periods(Workplace place, Stay stay) =>
        place.IsRationed && stay.Lane is { Kept: false }
            ? (Math.Max(0, stay.Start - time.Now) / (place.PeriodDays * time.PerDay), (stay.End - 1 - time.Now) / (place.PeriodDays * time.PerDay))
            : (0, -1);

    public int WorkIn(Workplace place, Stay stay, int period)
    {
        var from = time.Now + (period * place.PeriodDays * time.PerDay);
        return place.Worked(Math.Max(from, stay.Start), Math.Min(from + (place.PeriodDays * time.PerDay), stay.End));
    }

    public double Crowd(Workplace place, Stay stay) =>
        place.CrowdPrice * TensorPrimitives.Sum<int>(present[place.Index].AsSpan(stay.Start..stay.End));

    /// <param name="sign">1 to book the visit, -1 to cancel it.</param>
    public void Book(VehicleRules rules, Stay stay, int sign)
    {
        var place = rules.Levels[stay.Level].Place;
        void Add(int[] row, int amount) => TensorPrimitives.Add(row.AsSpan(stay.Start..stay.End), amount, row.AsSpan(stay.Start..stay.End));
        Crowding += sign > 0 ? Crowd(place, stay) : 0;
        Add(present[place.Index], sign);
        Crowding -= sign < 0 ? Crowd(place, stay) : 0;
        Add(spare[rules.Series], -sign);
        if (stay.Lane is { } lane)
        {
            Add(bays[lane.Index], -sign);
        }

        var (first, last) = Periods(place, stay);
        for (var period = first; period <= last; period++)
        {
            ration[place.Index][period] -= sign * WorkIn(place, stay, period);
        }
    }
}
