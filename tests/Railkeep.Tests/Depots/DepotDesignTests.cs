using Railkeep.Depots;

namespace Railkeep.Tests.Depots;

public sealed class DepotDesignTests
{
    private static readonly DepotCosts Costs = DepotCosts.Published;

    private static QueueSolver Solver => new(TestContext.Current.CancellationToken);

    [Theory]
    [InlineData(2, 1, 6, 0.472)]
    [InlineData(3, 2, 4, 1.513)]
    [InlineData(2, 3, 5, 2.413)]
    [InlineData(2, 4, 3, 4.793)]
    public void The_best_loads_of_the_published_depots(int phases, int bays, int places, double load) =>
        Assert.Equal(load, EfficientBand.Of(new Depot(0.1, 10, bays) { Phases = phases, WaitingPlaces = places }, Costs, Solver)!.BestLoad, 3);

    [Fact]
    public void A_best_load_that_turns_many_away_is_warned_of()
    {
        var review = DepotReview.Of(new DepotQuestion(new Depot(0.1, 10, 4) { Phases = 2, WaitingPlaces = 3 }, Costs), Solver);
        Assert.Equal(0.23, review.EfficientBand!.TurnedAwayAtBest, 2);
        Assert.Equal(4, review.EfficientBand.To);
        Assert.Contains(review.Warnings, warning => warning.ToString().StartsWith("At the best load", StringComparison.Ordinal));
    }

    [Fact]
    public void One_exponential_bay_has_its_best_load_and_band_in_closed_form()
    {
        var band = EfficientBand.Of(new Depot(0.01, 10, 1), Costs, Solver)!;
        static double Loss(double load) => (Costs.Waiting * load * load / (1 - load)) + (Costs.Idle * (1 - load));
        Near.Equal(1 - Math.Sqrt(Costs.Waiting / (Costs.Waiting + Costs.Idle)), band.BestLoad, 1e-5);
        Near.Equal(1.4 * Loss(band.BestLoad), Loss(band.To!.Value), 1e-5);
        Assert.Equal(0, band.From);
    }

    [Fact]
    public void With_no_room_to_wait_there_is_a_best_load_only_if_turning_away_costs()
    {
        var depot = new Depot(0.1, 10, 3) { WaitingPlaces = 0 };
        Assert.Null(EfficientBand.Of(depot, Costs, Solver));
        Assert.NotNull(EfficientBand.Of(depot, Costs with { TurnedAway = 9_000 }, Solver));
    }

    [Fact]
    public void The_chosen_bays_and_load_beat_all_others()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 40; trial++)
        {
            var depot = new Depot(1, 10, 1)
            {
                Phases = random.Next(1, 3),
                WaitingPlaces = trial % 2 == 0 ? random.Next(1, 8) : null,
                Vehicles = trial % 3 == 0 ? random.Next(3, 60) : null,
            }.AtLoad(0.2 + (20 * Math.Pow(random.NextDouble(), 2)));
            var costs = new DepotCosts(100, 10 + (400 * random.NextDouble())) { TurnedAway = trial % 4 == 0 ? 3_000 : 0 };
            double Loss(Depot other) => other.IsOverloaded ? double.MaxValue : costs.PerHour(Solver.Solve(other));
            var best = BayChoice.Of(depot, costs, Solver).Best;
            Near.Equal(Enumerable.Range(1, 12 + (int)depot.Load).Min(bays => Loss(depot with { Bays = bays })), best.CostPerHour);
            var chosen = depot with { Bays = best.Bays };
            if (EfficientBand.Of(chosen, costs, Solver) is { } band)
            {
                Assert.All(Enumerable.Range(1, 12), i =>
                    Assert.True(band.LeastCostPerHour <= Loss(chosen.AtLoad(i * 0.16 * best.Bays)) * (1 + 1e-9))
                );
            }
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(50)]
    public void The_fleet_sizes_are_just_those_inside_the_band(int? finite)
    {
        var depot = new Depot(1, 15, 4) { Phases = 2, Vehicles = finite }.AtLoad(2.5);
        var review = DepotReview.Of(new DepotQuestion(depot, Costs) { Fleet = new ServedFleet(50, 0) }, Solver);
        var fitting = Enumerable
            .Range(1, finite is null ? 79 : 84)
            .Where(size =>
                Costs.PerHour(Solver.Solve(finite is null ? depot.AtLoad(size * 0.05) : depot with { Vehicles = size }))
                <= 1.4 * review.EfficientBand!.LeastCostPerHour
            )
            .ToList();
        Assert.Equal(new FleetSizes(fitting[0], fitting[^1]), review.FleetSizes);
    }

    [Fact]
    public void Four_bays_on_half_days_cut_utilisation_as_published()
    {
        // The source does not give the fleet with this case; 27 vehicles give its first figure.
        var fleet = new ServedFleet(27, 0);
        Assert.Equal(0.88, fleet.Utilisation(Solver.Solve(new Depot(0.12, 1 / 0.06, 2) { Phases = 3, WaitingPlaces = 4 })), 0.01);
        Assert.Equal(0.83, fleet.Utilisation(Solver.Solve(new Depot(0.12, 1 / 0.03, 4) { Phases = 2, WaitingPlaces = 3 })), 0.01);
    }

    [Fact]
    public void A_half_day_doubles_the_job_halves_the_crew_and_yields_to_utilisation()
    {
        var (depot, costs) = (new Depot(0.12, 16, 1) { Phases = 2 }, new DepotCosts(10, 500));
        ShiftPattern[] For(int vehicles) =>
            [.. ((double[])[24, 12]).Select(hours => ShiftPattern.Of(hours, depot, costs, new ServedFleet(vehicles, 0), Solver))];
        Near.Equal(BayChoice.Of(depot with { Hours = 32 }, new DepotCosts(10, 250), Solver).Best.CostPerHour, For(100)[1].CostPerHour);
        ShiftPattern[] patterns = [new(24, 3, 400, 400, 20, 0, 0.9), new(12, 5, 200, 300, 40, 0, 0.85)];
        Assert.Equal(24, ShiftPattern.Best(patterns).HoursADay);
        Assert.Equal(12, ShiftPattern.Best(patterns.Select(pattern => pattern with { Utilisation = 0.9 })).HoursADay);
    }
}
