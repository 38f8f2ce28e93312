namespace Railkeep.Spares;

/// <summary>The units that planned work keeps in circulation (Butko, 1996).</summary>
internal static class ProcessStock
{
    /// <summary>In units, a whole number of sets; 0 where no planned work draws on the pool.</summary>
    public static int Of(SparePart part)
    {
        // The allowance keeps an exact whole number from being rounded up.
        var units = Math.Max(0, Math.Ceiling(SetsAway(part) - Rounding.Long)) * part.SetSize;
        return units <= 1e8
            ? (int)units
            : throw new InputException($"{part.Name} would need {units} units for planned work. Check its jobs and days.");
    }

    /// <summary>Σ (days away - days off the vehicle anyway) × jobs a day, over the levels.</summary>
    private static double SetsAway(SparePart part)
    {
        // Factory days run by the calendar, and the depot's by working days.
        var factoryYears = part.TripDays / Year.Days;
        var inRepair = part.Planned.Sum(level =>
            level.JobsPerYear
            * Math.Max(0, (level.FactoryShare * factoryYears) + ((((1 - level.FactoryShare) * level.RepairDays) - level.OffDays) / part.WorkingDays))
        );

        // By Little's law, gathering holds the mean number that await dispatch, whatever the rate. A set arrives whole, so they number a
        // multiple of the divisor.
        var divisor = (int)System.Numerics.BigInteger.GreatestCommonDivisor(part.Batch, part.SetSize);
        var gathering = part.Planned.Any(level => level.FactoryShare * level.JobsPerYear > 0) ? (part.Batch - divisor) / 2.0 / part.SetSize : 0;
        return inRepair + gathering;
    }
}
