using Railkeep.Planning;
using Railkeep.Planning.Search;

namespace Railkeep.Tests.Planning;

public class FleetQueueTests
{
    [Theory]
    [InlineData(0.7, 1)]
    [InlineData(4.9, 6)]
    [InlineData(950, 1000)]
    public void A_huge_fleet_gives_Erlang_C(double load, int bays) =>
        Near.Equal(Erlang.ChanceOfWaiting(load, bays) * load / (bays - load), new FleetQueue(load, 0, 1, 1_000_000, 100_000).Mean(bays), 1e-9);

    [Fact]
    public void One_bay_gives_Pollaczek_Khinchine() =>
        Near.Equal(0.8 * 0.8 * 0.625 / 0.2, new FleetQueue(0.8, 0, 0.625, 1_000_000, 100_000).Mean(1), 1e-9);

    [Fact]
    public void No_reserve_gives_the_finite_source_queue()
    {
        // Three vehicles, one bay, λ/μ = 1/4: weights 1, 3/4, 3/8, 3/32.
        const double queue = (3.0 / 8) + (2 * 3.0 / 32),
            running = 3 + (2 * 3.0 / 4) + (3.0 / 8);
        Near.Equal(queue / (running / 3), new FleetQueue(0.75, 0.4, 1, 3, 0).Mean(1));
    }

    [Fact]
    public void More_work_of_any_kind_never_shortens_the_queue_as_the_lower_bound_needs()
    {
        var random = new Random(5);
        for (var seed = 0; seed < 300; seed++)
        {
            var study = new RandomStudies(seed).Depot();
            var model = new PlanModel(study, [new RemovalBasis(1e7, new double?[12])]);
            double[] rates = [.. Enumerable.Range(0, 4).Select(_ => 6 * study.Series[0].Fleet.Required * random.NextDouble())];
            ShopLoad Load(double[] of) =>
                model.Loads([new Workload(0, of[..3], [.. study.Series[0].Cycle.Levels.Select(level => level.Hours)], of[3], 0)])[0];
            var more = rates.Select((rate, i) => rate * (i == seed % 4 ? 1.05 : 1)).ToArray();
            var staffing = new Staffing(Load(more).FewestBays(study.Shops[0].Shifts[^1]) + random.Next(2), study.Shops[0].Shifts[^1]);
            Assert.True(Load(more).With(staffing).Delayed(0) >= Load(rates).With(staffing).Delayed(0));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Computed_figures_agree_with_the_simulation(int seed)
    {
        var study = new RandomStudies(seed).Depot() with
        {
            Simulation = new() { Seed = seed, Replications = 48 },
        };
        var optimum = Optimum.Of(study, Baseline.Of(study, TestContext.Current.CancellationToken).Bases, TestContext.Current.CancellationToken);
        var plan = Arrangements.Describe(optimum.Model, optimum.Solution.Decision);
        var simulated = Planner.Simulate(study, plan, null, TestContext.Current.CancellationToken);
        Near.Equal(plan.AnnualCost.Total, simulated.AnnualCost, 0.02);
        Near.Equal(plan.Fleet.Available, simulated.Available, 0.01);
    }

    [Fact]
    public void A_very_short_job_waits_for_the_shop_to_open()
    {
        // Four nights of 16 h and a weekend of 64 h; an arrival in a gap waits half of it.
        Near.Equal(((4 * 16 * 16) + (64 * 64)) / 2.0 / 168, ClosedHours.Beyond(new("days", 8) { DaysPerWeek = 5 }, 1e-6, 2), 1e-6);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(4, 3)]
    [InlineData(12, 4)]
    public void Short_jobs_in_a_day_shop_agree_with_the_simulation(double hours, int bays)
    {
        var study = new RandomStudies(1).Depot() with { Simulation = new() { Replications = 24 } };
        var series = study.Series[0];
        study = study with
        {
            Shops = [study.Shops[0] with { Bays = bays, Shifts = [new("days", 8) { DaysPerWeek = 5 }] }, study.Shops[1]],
            Series =
            [
                series with
                {
                    Fleet = series.Fleet with { Vehicles = 55 },
                    Unplanned = series.Unplanned! with { Hours = hours },
                    Cycle = series.Cycle with
                    {
                        Levels = [.. series.Cycle.Levels.Select(level => level.Shop == "light" ? level with { Hours = hours } : level)],
                    },
                },
            ],
        };
        var plan = Planner.Optimize(study, TestContext.Current.CancellationToken).Proposed!;
        Near.Equal(plan.AnnualCost.Total, Planner.Simulate(study, plan, null, TestContext.Current.CancellationToken).AnnualCost, 0.02);
    }

    // In the last two, a shop that is all but full is a tempting choice.
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 36), 1090, 1198];
}
