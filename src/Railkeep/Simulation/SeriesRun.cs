namespace Railkeep.Simulation;

/// <summary>The vehicles of one series in one replication: their odometers, their parts, and where each stops next.</summary>
internal sealed class SeriesRun
{
    // A whole number of cycles under the starting odometer, so that tasks done every few cycles start spread too.
    private const int CyclesToSpreadOver = 5040;
    private const double RoundingAllowance = 1 + 1e-13;

    private readonly PartWear wear;
    private readonly OpenDefects? defects;
    private readonly Vehicle[] vehicles;
    private readonly (double Interval, double Cost, double Energy)[] tasks;

    public SeriesRun(SeriesSetup setup, SeriesLedger ledger, int seed, int replication, int index)
    {
        (Setup, Ledger, wear) = (setup, ledger, new PartWear(setup, replication));
        defects = setup.Inspected.Length > 0 ? new OpenDefects(setup) : null;
        var streams = (long)index << 52;
        Pools = [.. setup.Pools.Select((pool, i) => new UnitPool(pool, RandomStream.For(seed, replication, streams - 2 - i)))];
        vehicles = new Vehicle[setup.Vehicles];
        for (var i = 0; i < vehicles.Length; i++)
        {
            var luck = RandomStream.For(seed, replication, streams + ((long)i << 28));
            var odometer = setup.Visits[^1].Interval * (luck.NextUniform() + Math.Floor(CyclesToSpreadOver * luck.NextUniform()));
            vehicles[i] = new Vehicle
            {
                Luck = luck,
                Odometer = odometer,
                NextVisit = Math.Floor(odometer / setup.Visits[0].Interval) + 1,
            };
            wear.Start(i, odometer, seed, replication, streams + ((long)i << 28) + 1);
            defects?.Start(i, odometer, seed, replication, streams + ((long)i << 28) + (1 << 27));
        }

        // The energy is the integral of drift·s + drift2·s² over one interval, booked with the task that ends it.
        tasks =
        [
            .. setup
                .Parts.Concat(setup.Inspected)
                .Where(part => double.IsFinite(part.Interval))
                .GroupBy(
                    part => part.Interval,
                    (interval, parts) =>
                        (
                            interval,
                            parts.Sum(part => part.Count * part.PlannedCost),
                            parts.Sum(part => part.Count * ((part.Drift * Math.Pow(interval, 2) / 2) + (part.Drift2 * Math.Pow(interval, 3) / 3)))
                        )
                ),
        ];
    }

    public SeriesSetup Setup { get; }

    public SeriesLedger Ledger { get; }

    public UnitPool[] Pools { get; }

    /// <summary>The vehicles that stand by, the longest rested first.</summary>
    public Queue<int> Reserve { get; } = new();

    /// <summary>Runs a vehicle through the failures that do not stop it, and gives the hours until its next stop.</summary>
    public double Drive(int index)
    {
        ref var vehicle = ref vehicles[index];
        var stop = vehicle.NextVisit * Setup.Visits[0].Interval;
        vehicle.StoppedBy = null;
        stop = defects is null ? stop : ThroughDefects(index, stop);
        while (vehicle.StoppedBy is null && wear.TryFail(index, stop, out var part, out var odometer, out var stops))
        {
            Ledger.FailureCost += part.FailureCost;
            (stop, vehicle.StoppedBy) = stops ? (odometer, part) : (stop, null);
        }

        var hours = Math.Max(0, stop - vehicle.Odometer) / Setup.UsagePerHour;
        vehicle.Odometer = stop;
        return hours;
    }

    /// <summary>The part whose failure ends the vehicle's run; null if a visit does.</summary>
    public PartSetup? StoppedBy(int index) => vehicles[index].StoppedBy;

    /// <summary>Books the visit that is due, with the tasks that have fallen due since the last one, and gives its mean hours and its shop.</summary>
    public (double Hours, int Shop) Visit(int index)
    {
        var number = vehicles[index].NextVisit++;
        var lowest = Setup.Visits[0].Interval;
        foreach (var (interval, cost, energy) in tasks)
        {
            var times = Passed(number, lowest, interval) - Passed(number - 1, lowest, interval);
            Ledger.TaskCost += times * cost;
            Ledger.EnergyCost += times * energy;
        }

        // A higher level takes the place of the first lower visit at or after its due point, so today's intervals need not nest.
        var (level, hours) = (0, TaskHours(Setup.Visits[0], number) + (defects is null ? 0 : Inspect(index, number)));
        while (
            level + 1 < Setup.Visits.Length
            && (Own: Setup.Visits[level].Interval, Higher: Setup.Visits[level + 1].Interval) is var (own, higher)
            && Passed(number, own, higher) > Passed(number - 1, own, higher)
        )
        {
            (number, level) = (Passed(number, own, higher), level + 1);
            hours += TaskHours(Setup.Visits[level], number);
        }

        Ledger.VisitCost += Setup.Visits[level].Cost;
        return (Setup.Visits[level].Hours + hours, Setup.Visits[level].Shop);
    }

    public double BayHours(int index, double mean, int phases) => mean * vehicles[index].Luck.NextErlang(phases);

    private static double TaskHours(VisitSetup level, double number)
    {
        var sum = 0.0;
        foreach (var (interval, hours) in level.Tasks)
        {
            sum += hours * (Passed(number, level.Interval, interval) - Passed(number - 1, level.Interval, interval));
        }

        return sum;
    }

    // How many multiples of an interval lie within a number of steps; the allowance keeps an exact multiple from being lost to rounding.
    private static double Passed(double steps, double step, double interval) => Math.Floor(steps * step / interval * RoundingAllowance);

    // Runs a vehicle from one failure of a defect to the next, and gives the odometer of its stop, or of its visit if none is left.
    private double ThroughDefects(int index, double visit)
    {
        while (defects!.NextFailure(index, visit) is var next && next < visit)
        {
            // Another part's failure may come first.
            var (part, stops) = wear.TryFail(index, next, out var worn, out var odometer, out var halts)
                ? (worn, halts)
                : defects.Fail(index, odometer = next);
            Ledger.FailureCost += part.FailureCost;
            if (stops)
            {
                vehicles[index].StoppedBy = part;
                return odometer;
            }
        }

        return visit;
    }

    // Books the mending of what the inspections due at this visit find, and gives its hours.
    private double Inspect(int index, double number)
    {
        var (hours, lowest) = (0.0, Setup.Visits[0].Interval);
        foreach (var (i, part) in Setup.Inspected.Index())
        {
            if (Passed(number, lowest, part.Interval) > Passed(number - 1, lowest, part.Interval))
            {
                var found = defects!.Inspect(index, i);
                Ledger.TaskCost += found * part.DefectCost;
                hours += found * part.DefectHours;
            }
        }

        return hours;
    }

    private struct Vehicle
    {
        public RandomStream Luck;
        public double Odometer;
        public double NextVisit;
        public PartSetup? StoppedBy;
    }
}
