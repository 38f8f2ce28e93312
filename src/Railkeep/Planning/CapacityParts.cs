using Railkeep.Depots;
using Railkeep.Fleets;
using Railkeep.Spares;

namespace Railkeep.Planning;

/// <summary>A planned shop as one Erlang queue, so its waits differ somewhat from the plan's.</summary>
public sealed record ShopCapacity
{
    internal ShopCapacity(string name, DepotReview review)
    {
        (Name, Review) = (name, review);

        // The curves are solved here, where a chain that is too large leaves out this part alone.
        _ = review.Design;
    }

    public string Name { get; }

    /// <summary>The bays that the work keeps busy.</summary>
    public double Load => Review.Queue.Load;

    /// <summary>Null where downtime or a bay costs nothing.</summary>
    public EfficientBand? EfficientBand => Review.EfficientBand;

    /// <summary>The numbers of vehicles in traffic whose load lies in the efficient band.</summary>
    public ValueRange? SuitsVehicles => Review.FleetSizes is { } sizes ? new ValueRange(sizes.Least, sizes.Most) : null;

    /// <summary>The wait that nine vehicles in ten do not exceed.</summary>
    public double Wait90Hours => Review.Queue.Wait90Hours;

    internal DepotReview Review { get; }
}

/// <summary>What a planned safety stock is worth on the plan's own terms: its cost of downtime, and no depreciation beside the holding rate.</summary>
public sealed record StockWorth
{
    internal StockWorth(Study study, VehicleSeries series, StockPlan planned, CancellationToken cancellation)
    {
        var pool = study.Series.Count > 1 ? planned.Pool with { Name = $"{series.Name}: {planned.Part}" } : planned.Pool;
        var terms = new StockTerms
        {
            Confidence = series.Spares.Confidence,
            HoldingRate = series.Spares.HoldingRate,
            DepreciationRate = 0,
        };
        var (held, margin) = (pool.Stock ?? 0, series.Fleet.DowntimeCostPerHour);
        var pays = planned.SafetyStock > held && margin > 0 && pool.UnitCost > 0;
        (Series, Part) = (series.Name, planned.Part);
        Stock = PartStock.Of(pool, terms, cancellation) with { Payback = pays ? Payback.Of(pool, held, planned.SafetyStock, terms, margin) : null };
    }

    public string Series { get; }

    public string Part { get; }

    /// <summary>Of raising today's stock, or none, to the plan's; null with nothing to buy, or with no price.</summary>
    public Payback? Payback => Stock.Payback;

    public BatchChoice? Batch => Stock.Batch;

    public StockLever? MainLever => Stock.MainLever;

    internal PartStock Stock { get; }
}

/// <summary>How the fleet's mean numbers settle under a plan, from today's steady state.</summary>
public sealed record FleetCapacity
{
    internal FleetCapacity(Study study, Arrangement proposed, Arrangement? today, CancellationToken cancellation)
    {
        var model = FleetStates.Of(study, proposed, today);
        Forecast = FleetForecast.Of(model, FleetForecast.UsualHorizon(model), null, cancellation);
        (var limit, FullShop) = SteadyFleet.Limit(model);
        MostVehicles = Math.Floor(limit);
        MostAnnualUsage = MostVehicles / proposed.Fleet.Required * proposed.Series.Sum(series => series.AnnualUsage);
    }

    public FleetVerdict Verdict => Forecast.Verdict;

    public FleetMoment Steady => Forecast.Steady;

    /// <inheritdoc cref="FleetForecast.SettledAtHour"/>
    public double? SettledAtHour => Forecast.SettledAtHour;

    /// <summary>The most that traffic could take, even with no queues.</summary>
    public double MostVehicles { get; }

    /// <summary>What those vehicles would run in a year.</summary>
    public double MostAnnualUsage { get; }

    /// <summary>The shop that they would fill; null where the fleet itself is the limit.</summary>
    public string? FullShop { get; }

    internal FleetForecast Forecast { get; }
}
