namespace Railkeep.Simulation;

/// <summary>When each running vehicle of a series will stop, so that one can be stopped sooner and finish its run later.</summary>
internal sealed class RunningVehicles(int vehicles)
{
    // NaN for a vehicle that is not running, and for one that has no run left over.
    private readonly double[] stopsAt = [.. Enumerable.Repeat(double.NaN, vehicles)];
    private readonly double[] hoursLeft = [.. Enumerable.Repeat(double.NaN, vehicles)];
    private int last;

    /// <summary>Gives the time of its next stop.</summary>
    public double Start(int vehicle, double now, SeriesRun series)
    {
        (stopsAt[vehicle], hoursLeft[vehicle]) = (now + (double.IsNaN(hoursLeft[vehicle]) ? series.Drive(vehicle) : hoursLeft[vehicle]), double.NaN);
        return stopsAt[vehicle];
    }

    /// <summary>False for a stop that was put on the agenda before the run was interrupted.</summary>
    public bool Ends(int vehicle, double now)
    {
        var ends = stopsAt[vehicle] == now;
        stopsAt[vehicle] = ends ? double.NaN : stopsAt[vehicle];
        return ends;
    }

    /// <summary>Stops the next running vehicle in turn; -1 if none is running.</summary>
    public int Interrupt(double now)
    {
        for (var tried = 0; tried < vehicles; tried++)
        {
            last = (last + 1) % vehicles;
            if (!double.IsNaN(stopsAt[last]))
            {
                (hoursLeft[last], stopsAt[last]) = (stopsAt[last] - now, double.NaN);
                return last;
            }
        }

        return -1;
    }
}
