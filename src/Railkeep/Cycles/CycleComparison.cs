namespace Railkeep.Cycles;

/// <summary>A level's interval today and as proposed, with the cost and length of one visit.</summary>
public sealed record LevelChange(string Name, double Current, double Proposed, double VisitCost, double Hours)
{
    public double Current { get; } = Bound.Positive.Check(Current);

    public double Proposed { get; } = Bound.Positive.Check(Proposed);

    public double VisitCost { get; } = Bound.NotNegative.Check(VisitCost);

    public double Hours { get; } = Bound.NotNegative.Check(Hours);
}

/// <summary>What it costs to own a vehicle, as yearly shares of its price.</summary>
public sealed record VehicleCapital(double Price)
{
    public double Price { get; } = Bound.NotNegative.Check(Price);

    public double CapitalRate
    {
        get;
        init => field = Bound.Share.Check(value, nameof(CapitalRate));
    } = 0.15;

    public double DepreciationRate
    {
        get;
        init => field = Bound.Share.Check(value, nameof(DepreciationRate));
    } = 0.033;
}

/// <summary>A fleet's visits in a year under one set of intervals.</summary>
/// <param name="Visits">By level, lowest first.</param>
public sealed record AnnualVisits(IReadOnlyList<double> Visits, double AnnualCost, double AnnualHours);

/// <summary>
/// What new intervals are worth in visits and in vehicles (Butko, 1996). The intervals need not nest.
/// It does not count the extra failures of longer intervals; a plan does.
/// </summary>
/// <param name="VehiclesReleased">Visit hours saved in a year, over 8,760.</param>
/// <param name="AnnualSaving">The fall in visit costs, plus the return on the released vehicles' capital.</param>
/// <param name="DepreciationSaved">On the released vehicles; not part of the saving.</param>
public sealed record CycleComparison(
    AnnualVisits Current,
    AnnualVisits Proposed,
    double VehiclesReleased,
    double AnnualSaving,
    double DepreciationSaved
)
{
    /// <param name="levels">Lowest first.</param>
    /// <param name="annualUsage">Of the whole fleet.</param>
    public static CycleComparison Of(IReadOnlyList<LevelChange> levels, double annualUsage, VehicleCapital capital)
    {
        Bound.Positive.Check(annualUsage);
        var current = Count(levels, [.. levels.Select(level => level.Current)], annualUsage);
        var proposed = Count(levels, [.. levels.Select(level => level.Proposed)], annualUsage);
        var released = (current.AnnualHours - proposed.AnnualHours) / Year.Hours;
        var saving = current.AnnualCost - proposed.AnnualCost + (capital.CapitalRate * released * capital.Price);
        return new CycleComparison(current, proposed, released, saving, capital.DepreciationRate * released * capital.Price);
    }

    private static AnnualVisits Count(IReadOnlyList<LevelChange> levels, double[] intervals, double annualUsage)
    {
        VisitRates.CheckOrder([.. levels.Select(level => level.Name)], intervals);
        var visits = VisitRates.Of(intervals).Select(rate => rate * annualUsage).ToArray();
        return new AnnualVisits(
            visits,
            visits.Zip(levels, (count, level) => count * level.VisitCost).Sum(),
            visits.Zip(levels, (count, level) => count * level.Hours).Sum()
        );
    }
}
