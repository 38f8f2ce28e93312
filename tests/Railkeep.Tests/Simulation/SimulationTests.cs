using Railkeep.Calendars;
using Railkeep.Lifetimes;
using Railkeep.Simulation;
using Railkeep.Spares;

namespace Railkeep.Tests.Simulation;

public class SimulationTests
{
    // One unit of usage an hour, and visits that cost nothing and take no time.
    private static readonly SeriesSetup Plain = new("s", 50, [(0, 50)], 1, 0, [new VisitSetup(1000, 0, 0, -1)], [], (0, -1), []);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(RepairKind.Minimal, 3000)]
    [InlineData(RepairKind.Renew, 3000)]
    [InlineData(RepairKind.Renew, double.PositiveInfinity)]
    public void A_part_costs_what_its_policy_gives_in_closed_form(RepairKind repair, double interval)
    {
        // Gamma with two phases: H = x - ln(1 + x) and M = x/2 - 1/4 + e^(-2x)/4, at x = t/scale.
        var x = interval / 800;
        var perUsage = double.IsInfinity(interval)
            ? 1 / 1600.0
            : (repair == RepairKind.Minimal ? x - Math.Log(1 + x) : (x / 2) - 0.25 + (Math.Exp(-2 * x) / 4)) / interval;
        var part = new PartSetup(new Gamma(2, 800), 3, interval, repair)
        {
            PlannedCost = 7,
            FailureCost = 100,
            Drift = double.IsInfinity(interval) ? 0 : 1e-4,
        };
        var costs = Run(Plain with { Parts = [part] }, []).Costs;
        const double usage = 3 * 50 * 8760;
        Near.Equal(100 * perUsage * usage, costs.Failures, 0.01);
        Near.Equal(7 / interval * usage, costs.PlannedWork, 0.01);
        Near.Equal(double.IsInfinity(interval) ? 0 : 1e-4 * interval / 2 * usage, costs.Energy, 0.01);
    }

    [Fact]
    public void A_fleet_with_no_reserve_is_the_finite_source_queue()
    {
        // Twelve vehicles that fail every 100 h, and two bays that take 14 h: p(k+1) = p(k)·(12 - k)·0.14/min(k + 1, 2).
        var weights = Enumerable.Range(0, 12).Aggregate(new List<double> { 1 }, (p, k) => [.. p, p[k] * (12 - k) * 0.14 / Math.Min(k + 1, 2)]);
        var running = weights.Select((p, k) => p * (12 - k)).Sum() / weights.Sum();
        var part = new PartSetup(new Exponential(100), 1, double.PositiveInfinity, RepairKind.Minimal) { StopChance = 1 };
        var result = Run(
            Plain with
            {
                Vehicles = 12,
                Traffic = [(0, 12)],
                Parts = [part],
                Repairs = (14, 0),
            },
            [new("shop", 2, Shift.RoundTheClock, 1, false, 0)]
        );
        Near.Equal(running, result.Available, 0.005);
        Near.Equal(((12 - running) / (running / 100)) - 14, result.Shops[0].MeanWaitHours.Mean, 0.03);
    }

    [Fact]
    public void A_pool_with_batches_holds_as_many_vehicles_as_the_exact_law_says()
    {
        var part = new PartSetup(new Exponential(50 * 8760 / 200.0), 1, double.PositiveInfinity, RepairKind.Minimal) { StopChance = 1, Pool = 0 };
        var result = Run(Plain with { Vehicles = 90, Parts = [part], Pools = [new PoolSetup("unit", 11, 5, 0.6, 20, 8, 0)] }, [], years: 60);
        var exact = new UnitsAway(
            new SparePart("unit", 90, 200, 5)
            {
                FactoryShare = 0.6,
                FactoryDays = 20,
                Batch = 8,
            },
            200
        );
        Near.Equal(exact.VehiclesWaiting(11), 90 - result.Available, 0.03);
        Near.Equal(200 * (1 - exact.FillRate(11)), result.Spares[0].StockOutsPerYear.Mean, 0.03);
    }

    [Fact]
    public void Intervals_that_do_not_nest_still_give_each_level_its_rate()
    {
        var result = Run(Plain with { Visits = [new(140, 1, 0, -1), new(300, 1e3, 0, -1), new(1750, 1e6, 0, -1)] }, []);
        Near.Equal(50 * 8760 * ((1 / 140.0) - (1 / 300.0) + (1e3 * ((1 / 300.0) - (1 / 1750.0))) + (1e6 / 1750)), result.Costs.Visits, 0.002);
    }

    [Fact]
    public void Costs_follow_a_change_of_traffic_and_a_shortage_is_counted()
    {
        var result = Run(Plain with { Traffic = [(0, 20), (5, 60)], Visits = [new(1000, 1, 0, -1)] }, []);
        Near.Equal(365 / 2.0, result.Series[0].DaysShortPerYear.Mean);
        Near.Equal(70.0 / 80, result.TrafficCovered.Mean);
        Near.Equal(40 * 8.76, result.AnnualCost, 0.01);
    }

    [Fact]
    public void Priority_moves_waiting_to_the_planned_work()
    {
        var shop = new Workshop(1, unplannedFirst: true);
        Assert.Equal([true, false, false], new[] { false, false, true }.Select((unplanned, i) => shop.Admit(new BayWork(i, 1, 0, unplanned))));
        Assert.Equal((true, 2), (shop.Release(out var first), first.Vehicle));
        Assert.Equal((true, 1), (shop.Release(out var second), second.Vehicle));
    }

    [Theory]
    [InlineData(9, 4, 13)]
    [InlineData(9, 7, 16)]
    [InlineData(9, 8, 24 + 9)]
    [InlineData(2, 1, 9)]
    [InlineData((4 * 24) + 15, 3, (7 * 24) + 10)]
    [InlineData(5 * 24, 40, (11 * 24) + 16)]
    public void Work_pauses_over_nights_and_weekends(double start, double work, double finish) =>
        Assert.Equal(finish, new Shift("days", 8) { DaysPerWeek = 5 }.Finish(start, work));

    [Fact]
    public void One_seed_gives_one_result_on_any_number_of_threads()
    {
        var study = new Planning.RandomStudies(3).Depot() with { Uncertainty = new() { Draws = 6 } };
        string Figures(int threads, int seed)
        {
            var plan = Railkeep.Planning.Planner.Plan(
                study with
                {
                    Simulation = new()
                    {
                        Threads = threads,
                        Seed = seed,
                        Years = 2,
                        Replications = 6,
                    },
                },
                null,
                Token
            );
            return FormattableString.Invariant($"{plan.Simulation!.AnnualCost:R} {plan.Simulation.Available:R} {plan.Uncertainty!.AnnualRegret:R}");
        }

        Assert.Equal(Figures(1, 7), Figures(5, 7));
        Assert.NotEqual(Figures(1, 7), Figures(1, 8));
    }

    [Fact]
    public void A_run_stops_when_asked() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            FleetSimulation.Run([Plain], [], new() { Replications = 2 }, null, new CancellationToken(canceled: true))
        );

    [Theory]
    [InlineData(LawKind.Lognormal, 5)]
    [InlineData(LawKind.Gamma, 13)]
    [InlineData(LawKind.Weibull, 3)]
    public void One_bay_meets_Pollaczek_Khinchine(LawKind kind, double deviation)
    {
        var result = DepotSimulation.Run(new DepotSetup(0.06, LifeLaw.FromMeanAndDeviation(kind, 10, deviation), 1), 600_000, 1, cancellation: Token);
        Near.Equal(0.06 * (100 + (deviation * deviation)) / (2 * 0.4), result.MeanWaitHours.Mean, 0.03);
        Near.Equal(0.6, result.ChanceOfWaiting.Mean, 0.01);
    }

    [Fact]
    public void The_percentile_of_the_wait_meets_its_closed_form() =>
        Near.Equal(
            Math.Log(0.6 / 0.1) / 0.04,
            DepotSimulation.Run(new DepotSetup(0.06, new Exponential(10), 1), 600_000, 1, cancellation: Token).WaitQuantile(0.9),
            0.03
        );

    private static SimulatedFleet Run(SeriesSetup series, ShopSetup[] shops, double years = 10) =>
        FleetSimulation.Run([series], shops, new SimulationSettings { Years = years, Replications = 12 }, null, Token);
}
