namespace Railkeep.Scheduling.Search;

/// <summary>What a vehicle's visits cost, at the <see cref="Prices"/>.</summary>
internal sealed partial class VehicleRules
{
    /// <summary>The lateness and the usage thrown away of the levels that a visit covers.</summary>
    public double Cost(Standing standing, int level, int start)
    {
        var cost = Overdue(standing, 0, level + 1, start);

        // The margin and the tolerance are there to be spent on keeping a previous visit; the reserve only in the firm days.
        var intrusion = (start < firmUntil || !keepsReserve) && KeepsDay(level, start) ? 0 : Prices.WithinMargin;
        for (var k = 0; k <= level; k++)
        {
            var (timed, tick) = (Levels[k], start + Margin);
            var unused = Math.Min((standing.ByUsage[k] - timed.Reserve - tick) / timed.UsageTicks, (standing.ByDays[k] - tick) / timed.DayTicks);
            var inHand = (Margin + timed.Reserve + standing.Deadline(k) - standing.Due(k)) / timed.Ticks;
            cost += timed.Weight * (unused >= 0 ? unused : intrusion * Math.Min(-unused, inHand));
        }

        return cost;
    }

    public double Overdue(Standing standing, int fromLevel, int belowLevel, int tick)
    {
        var cost = 0.0;
        for (var k = fromLevel; k < belowLevel; k++)
        {
            if (standing.Deadline(k) is var due && due + Rounding < tick)
            {
                var days = (tick - Math.Max(due, time.Now - (MostDaysOverdue * time.PerDay))) / time.PerDay;
                cost += Prices.Late(Math.Max(0, days), Levels[k].Weight) * (due < time.Horizon ? 1 : Prices.PastHorizon);
            }
        }

        return cost;
    }

    /// <summary>For the previous schedule's visits from the day after one visit to the day of the next, which keeps at most one of them.</summary>
    public double Moves(int? lastStart, int level, int start)
    {
        var cost = 0.0;
        foreach (var old in Previous)
        {
            var day = old.Start / time.PerDay;
            if (day <= start / time.PerDay && !(day <= lastStart / time.PerDay))
            {
                cost +=
                    old.Level != level || day != start / time.PerDay ? (old.Start < firmUntil ? Prices.FirmMoved : Prices.Moved)
                    : old.Start != start ? Prices.Retimed
                    : 0;
            }
        }

        return cost;
    }

    /// <summary>Of making no further visit.</summary>
    public double Closing(Standing standing, int? lastStart) => Overdue(standing, 0, Levels.Length, time.End) + Moves(lastStart, -1, time.End);

    public double Cost(IEnumerable<Stay> stays)
    {
        var (standing, cost, last) = (First, 0.0, (int?)null);
        foreach (var stay in stays)
        {
            cost += Cost(standing, stay.Level, stay.Start) + Moves(last, stay.Level, stay.Start);
            (standing, last) = (After(standing, stay), stay.Start);
        }

        return cost + Closing(standing, last);
    }

    private bool KeepsDay(int level, int start)
    {
        foreach (var old in Previous)
        {
            if (old.Level == level && old.Start / time.PerDay == start / time.PerDay)
            {
                return true;
            }
        }

        return false;
    }
}
