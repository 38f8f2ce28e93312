namespace Railkeep.Fleets;

public enum FleetVerdict
{
    Balanced,

    /// <summary>Vehicles queue, for a time or for good, but in the end traffic gets all that it needs.</summary>
    QueueingButStable,
    ShortOfBays,

    /// <summary>No shop is at fault, yet traffic needs more vehicles than are ever ready.</summary>
    ShortOfVehicles,
}

/// <summary>A shop in the steady state.</summary>
/// <param name="Load">The bays that its work would keep busy if no shop held the fleet back.</param>
/// <param name="BaysNeeded">The fewest that keep up with the highest demand.</param>
/// <param name="TurnedAway">The share of its work that a cap on the queue leaves undone.</param>
public sealed record ShopBalance(string Shop, int Bays, double Load, int BaysNeeded, double Waiting, double WaitHours, double TurnedAway);

/// <summary>How a fleet moves from its start, and where it settles under the last demand.</summary>
/// <param name="Final">At the hour asked for.</param>
/// <param name="Path">Evenly spaced from the start to that hour.</param>
public sealed record FleetForecast(
    FleetVerdict Verdict,
    FleetMoment Final,
    FleetMoment Steady,
    IReadOnlyList<ShopBalance> Shops,
    IReadOnlyList<Eigenvalue> Eigenvalues,
    IReadOnlyList<FleetMoment> Path
)
{
    private const int Intervals = 120;

    internal static Bound Horizons { get; } = Bound.Between(0, 1e6);

    /// <summary>The time in which a small disturbance falls to a twentieth, from the slowest eigenvalue; null if one does not die away.</summary>
    public double? SettlingHours => Eigenvalues[0].Real < -Rounding.Long ? Math.Log(20) / -Eigenvalues[0].Real : null;

    /// <summary>The hour from which the numbers in service and under repair stay within a twentieth of their largest gap from the steady state.</summary>
    public double? SettledAtHour { get; private init; }

    /// <summary>The first hour at which fewer vehicles are ready than traffic needs, even if that is past the hour asked for.</summary>
    public double? ReserveRunsOutHour { get; private init; }

    /// <summary>The same as a day, the first being 1.</summary>
    public int? ReserveRunsOutDay => (int?)(ReserveRunsOutHour / 24) + 1;

    public double LongestQueue { get; private init; }

    internal FleetModel Model { get; private init; } = null!;

    /// <param name="needed">Without a demand, the vehicles that traffic needs. By default, about those in service at the start.</param>
    public static FleetForecast Of(FleetModel model, double untilHours, double? needed = null, CancellationToken cancellation = default)
    {
        model.Check();
        Horizons.Check(untilHours);
        var equations = new FleetEquations(model);
        var demand = model.Demand is [.., var last] ? last.Vehicles : (double?)null;
        Bound.NotNegative.Check(needed);
        var counts = SteadyFleet.Counts(equations, demand);
        var steady = FleetMoment.Of(equations, null, counts, demand, needed);
        var run = new FleetRun(equations, steady, needed, cancellation);
        List<FleetMoment> path =
        [
            .. Enumerable.Range(0, Intervals + 1).Select(i => run.At(i == Intervals ? untilHours : untilHours * i / Intervals)),
        ];
        var settled = run.Settle();
        List<ShopBalance> shops = [.. equations.Shops.Select(shop => Balance(equations, shop.Shop, shop.States, counts, demand))];
        var (lacks, full) = (
            steady.IsShort || (demand is not null && run.ReserveRunsOutHour is not null),
            shops.Any(shop => shop.BaysNeeded > shop.Bays)
        );
        var verdict =
            shops.Any(shop => shop.TurnedAway > 0) || (lacks && full) ? FleetVerdict.ShortOfBays
            : steady.IsShort ? FleetVerdict.ShortOfVehicles
            : steady.Waiting > 0 || run.LongestQueue >= 0.5 ? FleetVerdict.QueueingButStable
            : FleetVerdict.Balanced;
        return new FleetForecast(verdict, path[^1], steady, shops, SteadyFleet.Eigenvalues(equations, counts, demand), path)
        {
            Model = model,
            SettledAtHour = settled,
            ReserveRunsOutHour = steady.KnowsNeed || verdict != FleetVerdict.Balanced ? run.ReserveRunsOutHour : null,
            LongestQueue = Math.Max(run.LongestQueue, steady.Waiting),
        };
    }

    /// <summary>Ninety days past the last change of demand.</summary>
    internal static double UsualHorizon(FleetModel model) => Math.Min(Horizons.Most, (90 * 24) + (model.Demand is [.., var last] ? last.Hour : 0));

    private static ShopBalance Balance(FleetEquations equations, FleetShop shop, int[] members, double[] counts, double? demand)
    {
        var load = equations.LoadOf(members) * SteadyFleet.Unhindered(equations.Model, demand);
        var peak = equations.Model.Demand.Max(step => (double?)step.Vehicles);
        var offered = equations.LoadOf(members) * equations.InService(counts, demand);
        return new ShopBalance(
            shop.Name,
            shop.Bays,
            load,
            (int)Math.Ceiling((equations.LoadOf(members) * SteadyFleet.Unhindered(equations.Model, peak)) - Rounding.Long),
            Math.Max(0, members.Sum(k => counts[k]) - shop.Bays),
            equations.Wait(counts, shop.Bays, members),
            offered > shop.Bays * (1 + Rounding.Long) ? 1 - (shop.Bays / offered) : 0
        );
    }
}
