namespace Railkeep.Simulation;

internal enum Whereabouts
{
    Running,
    Reserve,
    InVisit,
    InRepair,
    Queueing,
    AwaitingSpare,
}

/// <summary>One series' books over one replication: vehicle hours by whereabouts, and money. They open at the end of the warm-up.</summary>
internal sealed class SeriesLedger(int vehicles, double opens, double closes)
{
    /// <summary>A fixed number, so that memory does not grow with the years.</summary>
    public const int Periods = 120;

    private readonly int[] counts = [0, vehicles, 0, 0, 0, 0];
    private readonly (double Opens, double Hours) span = (opens, closes - opens);
    private double written = opens;
    private int period;
    private double periodEnd = opens + ((closes - opens) / Periods);

    public int Required { get; set; }

    public double[] Hours { get; } = new double[6];

    public double RequiredHours { get; private set; }

    public double MissedHours { get; private set; }

    /// <summary>Time with fewer vehicles available than required.</summary>
    public double ShortHours { get; private set; }

    public double[] AvailableHoursByPeriod { get; } = new double[Periods];

    public double VisitCost { get; set; }

    public double TaskCost { get; set; }

    public double FailureCost { get; set; }

    public double EnergyCost { get; set; }

    /// <summary>Hours for which unplanned repairs stood in a closed shop.</summary>
    public double PausedRepairHours { get; set; }

    public int Count(Whereabouts where) => counts[(int)where];

    public void Move(Whereabouts from, Whereabouts to, double now)
    {
        WriteUpTo(now);
        counts[(int)from]--;
        counts[(int)to]++;
    }

    /// <summary>Drops the money booked during the warm-up.</summary>
    public void Open() => VisitCost = TaskCost = FailureCost = EnergyCost = PausedRepairHours = 0;

    public void WriteUpTo(double now)
    {
        var hours = now - written;
        if (hours <= 0)
        {
            return;
        }

        for (var where = 0; where < counts.Length; where++)
        {
            Hours[where] += hours * counts[where];
        }

        var available = Count(Whereabouts.Running) + Count(Whereabouts.Reserve);
        RequiredHours += hours * Required;
        MissedHours += hours * Math.Max(0, Required - available);
        ShortHours += available < Required ? hours : 0;
        while (periodEnd < now)
        {
            AvailableHoursByPeriod[period++] += (periodEnd - written) * available;
            (written, periodEnd) = (periodEnd, period == Periods - 1 ? double.PositiveInfinity : span.Opens + (span.Hours * (period + 1) / Periods));
        }

        AvailableHoursByPeriod[period] += (now - written) * available;
        written = now;
    }
}
