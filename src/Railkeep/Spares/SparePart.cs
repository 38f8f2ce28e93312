namespace Railkeep.Spares;

/// <summary>One pool of interchangeable exchange units.</summary>
/// <param name="Installed">Units on the whole fleet.</param>
/// <param name="RemovalsPerYear">Unplanned removals in a mean year.</param>
/// <param name="DepotDays">From removal until a unit repaired in the depot is back in the pool.</param>
public sealed record SparePart(string Name, double Installed, double RemovalsPerYear, double DepotDays)
{
    internal static Bound Batches { get; } = Bound.WholeBetween(1, 100_000);

    internal static Bound Peaks { get; } = Bound.Between(1, 12);

    internal static Bound Dispersions { get; } = Bound.Between(1, 100);

    internal static Bound WorkingYears { get; } = Bound.Between(1, 366);

    public double Installed
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Installed));
    } = Bound.Positive.Check(Installed);

    public double RemovalsPerYear
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(RemovalsPerYear));
    } = Bound.NotNegative.Check(RemovalsPerYear);

    public double DepotDays
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(DepotDays));
    } = Bound.NotNegative.Check(DepotDays);

    /// <summary>The worst month's removals over the mean month's.</summary>
    public double PeakFactor
    {
        get;
        init => field = Peaks.Check(value, nameof(PeakFactor));
    } = 1;

    /// <summary>The variance of the number of removals over its mean; null where it is not known, and they are taken to come singly.</summary>
    public double? Dispersion
    {
        get;
        init => field = Dispersions.Check(value, nameof(Dispersion));
    }

    /// <summary>Where several depots use the part, the one that this row is for.</summary>
    public string? Depot { get; init; }

    /// <summary>From the works to the depot, on top of <see cref="FactoryDays"/>. A stock at the works does not shorten them.</summary>
    public double ShipDays
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(ShipDays));
    }

    /// <summary>The safety stock held at the works today, for all the depots, if known.</summary>
    public int? CentralStock
    {
        get;
        init => field = Bound.CountOrZero.Check(value, nameof(CentralStock));
    }

    /// <summary>True where a study's series draw on one pool: those that have a shared part of this name.</summary>
    public bool Shared { get; init; }

    /// <summary>The share of removed units that go to a factory.</summary>
    public double FactoryShare
    {
        get;
        init => field = Bound.Share.Check(value, nameof(FactoryShare));
    }

    /// <summary>From the dispatch of a batch until it is back.</summary>
    public double FactoryDays
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(FactoryDays));
    }

    /// <summary>Units sent to the factory together.</summary>
    public int Batch
    {
        get;
        init => field = Batches.Check(value, nameof(Batch));
    } = 1;

    public double Price
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Price));
    }

    /// <summary>The study's component whose failures cause the removals.</summary>
    public string? Component { get; init; }

    /// <summary>The safety stock held today, if known.</summary>
    public int? Stock
    {
        get;
        init => field = Bound.CountOrZero.Check(value, nameof(Stock));
    }

    /// <summary>The cost of room for one unit; like the price, it is charged at the holding rate.</summary>
    public double Storage
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Storage));
    }

    /// <summary>A unit's price from given batch sizes on; below the first step it is <see cref="Price"/>.</summary>
    public IReadOnlyList<PriceStep> PriceSteps { get; init; } = [];

    /// <summary>The factory's charge for repairing one unit, from given batch sizes on.</summary>
    public IReadOnlyList<PriceStep> RepairPrices { get; init; } = [];

    /// <summary>The ways to send a batch. With none, the batch is taken as given.</summary>
    public IReadOnlyList<Transport> Transports { get; init; } = [];

    /// <summary>The repair levels that draw on the pool.</summary>
    public IReadOnlyList<PlannedExchange> Planned { get; init; } = [];

    /// <summary>Units changed together in one planned job.</summary>
    public int SetSize
    {
        get;
        init => field = Bound.Count.Check(value, nameof(SetSize));
    } = 1;

    /// <summary>The days in a year on which planned jobs are done.</summary>
    public double WorkingDays
    {
        get;
        init => field = WorkingYears.Check(value, nameof(WorkingDays));
    } = 252;

    internal string Label => Depot is null ? Name : $"{Name} ({Depot})";

    internal double Lumpiness => Dispersion ?? 1;

    /// <summary>From the dispatch of a batch until the depot has it again.</summary>
    internal double TripDays => FactoryDays + ShipDays;

    internal double PeakRemovalsPerYear => RemovalsPerYear * PeakFactor;

    /// <summary>The money tied up in one unit, at this batch size.</summary>
    internal double UnitCost => (PriceStep.At(PriceSteps, Batch) ?? Price) + Storage;

    /// <summary>The mean days away, leaving out the wait for dispatch.</summary>
    internal double RepairDays => (FactoryShare * TripDays) + ((1 - FactoryShare) * DepotDays);

    /// <summary>The rows of a shared pool as one. They must agree on how a unit is repaired, and the worst peak and dispersion hold for all.</summary>
    internal static SparePart InCommon(IReadOnlyList<SparePart> rows)
    {
        (string Column, Func<SparePart, double?> Value)[] same =
        [
            ("depot_days", row => row.DepotDays),
            ("factory_share", row => row.FactoryShare),
            ("factory_days", row => row.TripDays),
            ("batch", row => row.Batch),
            ("price", row => row.UnitCost),
            ("stock", row => row.Stock),
        ];
        if (same.Where(one => rows.Select(one.Value).OfType<double>().Distinct().Count() > 1).Select(one => one.Column).ToList() is [_, ..] differ)
        {
            throw new InputException($"The series share {rows[0].Name}, but their tables differ in: {differ}. Give the whole pool's figure in each.");
        }

        return rows[0] with
        {
            Installed = rows.Sum(row => row.Installed),
            PeakFactor = rows.Max(row => row.PeakFactor),
            Dispersion = rows.Max(row => row.Dispersion),
            Stock = rows.Max(row => row.Stock),
        };
    }

    /// <summary>The worst month over the mean month; 1 where nothing was removed.</summary>
    internal static double PeakFactorOf(IReadOnlyList<double> monthlyRemovals) =>
        monthlyRemovals.Sum(count => Bound.NotNegative.Check(count)) > 0 ? Math.Max(1, monthlyRemovals.Max() / monthlyRemovals.Average()) : 1;
}
