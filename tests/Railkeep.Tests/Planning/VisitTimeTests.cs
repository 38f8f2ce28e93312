using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Planning.Search;

namespace Railkeep.Tests.Planning;

/// <summary>Tasks' hours, calendar levels, and the days short of vehicles that time in the depot brings.</summary>
public class VisitTimeTests
{
    private static readonly Component Pump = new("Pump", new Weibull(3, 150_000), 300, 4_000);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_tasks_hours_fall_on_the_visits_that_hold_it()
    {
        double[] intervals = [10, 40, 240];
        double[] tasks = [10, 30, 40, 60, 80, 480];
        var parts = tasks.Select((_, i) => Pump with { Hours = 1 << i });
        var placer = new TaskPlacer(
            new CycleProblem([.. parts], [.. intervals.Select(interval => new Level($"L{interval}", 0, 999, 0) { Hours = 5 })])
        );
        var walked = Enumerable
            .Range(1, 48)
            .Select(visit => 10 * visit)
            .GroupBy(usage => intervals.Last(interval => usage % interval == 0))
            .Select(level => level.Average(usage => 5 + tasks.Select((interval, i) => usage % interval == 0 ? 1 << i : 0).Sum()));
        Assert.All(walked.Zip(VisitHours.Of(placer, intervals, tasks)), hours => Near.Equal(hours.First, hours.Second, 1e-12));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_simulation_agrees_on_tasks_that_take_time(int seed)
    {
        var study = new RandomStudies(seed).Depot() with
        {
            Uncertainty = new() { Draws = 0 },
            Simulation = new() { Replications = 4 },
        };
        study = study.WithSeries((series, _) => series.WithComponents((part, i) => part with { Hours = i % 4 }));
        var plan = Planner.Plan(study, null, Token);
        Assert.InRange(plan.Proposed!.Series[0].Cycle.Levels[2].Hours, study.Series[0].Cycle.Levels[2].Hours + 5, double.MaxValue);
        Near.Equal(plan.Proposed.AnnualCost.PlannedDowntime, plan.Simulation!.Costs.PlannedDowntime, 0.02);
        Near.Equal(plan.Proposed.AnnualCost.PlannedWork, plan.Simulation.Costs.PlannedWork, 0.02);
        Near.Equal(plan.Current!.AnnualCost.PlannedDowntime, plan.CurrentSimulation!.Costs.PlannedDowntime, 0.02);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(18)]
    public void Calendar_levels_come_by_days_whether_or_not_the_vehicles_run(int required)
    {
        var cycle = new CycleProblem([Pump], [Level.ByDays("Monthly", 30, 500), Level.ByDays("Yearly", 365, 4_000)]);
        var plan = Planner.Optimize(new Study("") { Series = [new("S", new Fleet(20, required, 400), cycle)] }, Token).Proposed!.Series[0];
        Assert.Equal([30, 365], plan.Cycle.Levels.Select(level => level.Days));
        Near.Equal(20 * 365 / 30.0, plan.VisitsPerYear.Sum(), 1e-9);
        Near.Equal(20, plan.VisitsPerYear[1], 1e-9);
    }

    [Fact]
    public void A_limit_at_a_calendar_level_holds_for_a_vehicle_that_runs_every_day()
    {
        var cycle = new CycleProblem([Pump with { Limit = 9_000 }], [Level.ByDays("Monthly", 30, 500), new("Heavy", 50_000, 90_000, 900)]);
        var plan = Planner.Optimize(new Study("") { Series = [new("S", new Fleet(20, 10, 400), cycle)] }, Token).Proposed!.Series[0];
        Assert.Equal([21, null], plan.Cycle.Levels.Select(level => level.Days));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    [InlineData(13)]
    [InlineData(16)]
    public void The_days_short_are_near_the_simulated_ones(int seed)
    {
        var study = new RandomStudies(seed).Depot() with { Simulation = new() { Replications = 4 } };
        var today = Baseline.Of(study, Token);
        Arrangement Today() => Arrangements.Describe(new PlanModel(study, today.Bases), today.Decision!);
        var absent = study.Series[0].Fleet.Vehicles - Today().Fleet.Available;
        var reserve = (int)(absent + (2 * Math.Sqrt(absent)));
        study = study.WithSeries((series, _) => series with { Fleet = series.Fleet with { Vehicles = series.Fleet.Required + reserve } });
        var simulated = Planner.Simulate(study, Today(), null, Token).Series[0].DaysShortPerYear.Mean;
        Assert.InRange(Today().Series[0].DaysShortPerYear / simulated, 0.7, 1.5);
    }

    [Fact]
    public void A_plan_adds_three_days_short_at_most_unless_they_are_priced()
    {
        Plan With(double? price)
        {
            var level = new Level("A", 10_000, 10_000, 500)
            {
                Current = 10_000,
                Hours = 60,
                Shop = "shop",
            };
            var fleet = new Fleet(46, 40, 300) { DowntimeCostPerHour = 1, ShortageCostPerDay = price };
            var series = new VehicleSeries("S", fleet, new CycleProblem([Pump], [level]));
            var study = new Study("")
            {
                Series = [series],
                Shops = [new("shop", 20) { CurrentBays = 9, Phases = 2 }],
                Uncertainty = new() { Draws = 0 },
            };
            return Planner.Plan(study with { Simulation = new() { Replications = 8 } }, null, Token);
        }

        static double MoreDays(Plan plan) => plan.Proposed!.Series[0].DaysShortPerYear - plan.Current!.Series[0].DaysShortPerYear;
        var (unpriced, free, dear) = (With(null), With(0), With(10_000));
        Assert.InRange(MoreDays(unpriced), 0.1, 3);
        Assert.InRange(MoreDays(free), 10, 365);
        Assert.InRange(dear.Proposed!.Shops[0].Bays, free.Proposed!.Shops[0].Bays + 1, 9);
        Near.Equal(10_000 * dear.Proposed.Series[0].MissingVehicleDaysPerYear, dear.Proposed.AnnualCost.Shortage, 1e-12);
        Near.Equal(10_000 * 40 * 365 * (1 - dear.Simulation!.TrafficCovered.Mean), dear.Simulation.Costs.Shortage, 0.01);
    }
}
