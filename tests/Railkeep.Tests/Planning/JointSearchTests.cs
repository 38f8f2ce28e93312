using Railkeep.Cycles;
using Railkeep.Planning;
using Railkeep.Planning.Search;
using Railkeep.Spares;

namespace Railkeep.Tests.Planning;

public class JointSearchTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public static TheoryData<int, int> SmallStudies => [.. Enumerable.Range(0, 24).Select(seed => (seed, seed % 4 < 3 ? 1 : 2))];

    [Theory]
    [MemberData(nameof(SmallStudies))]
    public void The_optimum_equals_exhaustive_search(int seed, int series)
    {
        var study = new RandomStudies(seed).Small(series);
        var least = Exhaustive(new PlanModel(study, Baseline.Of(study, Token).Bases));
        if (double.IsPositiveInfinity(least))
        {
            Assert.Throws<NoAnswerException>(() => Planner.Optimize(study, Token));
            return;
        }

        var optimum = Optimum.Of(study, Baseline.Of(study, Token).Bases, Token);
        var arrangement = Arrangements.Describe(optimum.Model, optimum.Solution.Decision);
        Near.Equal(least, arrangement.AnnualCost.Total, 1e-9);
        Assert.True(optimum.Solution.LowerBound <= least * (1 + 1e-9));
        Assert.False(optimum.InTurn < least * (1 - 1e-9));
        Assert.All(arrangement.Series, one => Assert.True(one.Fleet.Available >= one.Fleet.Required));
    }

    [Fact]
    public void The_small_studies_include_ones_where_the_requirement_binds_and_where_choosing_together_gains()
    {
        var outcomes = Enumerable
            .Range(0, 24)
            .Where(seed => seed % 4 < 3)
            .Select(seed =>
            {
                var study = new RandomStudies(seed).Small(1);
                var model = new PlanModel(study, Baseline.Of(study, Token).Bases);
                var (bound, free) = (JointSearch.Solve(model, Effort.Full, null, Token), JointSearch.SolveFreely(model, Effort.Full, null, Token));
                return (
                    Binds: bound?.Cost > free?.Cost * 1.0001,
                    Gains: bound is not null && !(Optimum.Of(study, Baseline.Of(study, Token).Bases, Token).InTurn < bound.Cost * 1.0001)
                );
            })
            .ToList();
        Assert.InRange(outcomes.Count(outcome => outcome.Binds), 3, 24);
        Assert.InRange(outcomes.Count(outcome => outcome.Gains), 3, 24);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_change_of_currency_changes_no_decision(int seed)
    {
        var study = new RandomStudies(seed).Depot();
        var series = study.Series[0];
        var dearer = study with
        {
            Shops = [.. study.Shops.Select(shop => shop with { BayCostPerHour = 1000 * shop.BayCostPerHour })],
            Series =
            [
                series with
                {
                    Fleet = series.Fleet with { DowntimeCostPerHour = 1000 * series.Fleet.DowntimeCostPerHour },
                    Spares = series.Spares with { Parts = [.. series.Spares.Parts.Select(part => part with { Price = 1000 * part.Price })] },
                    Cycle = series.Cycle with
                    {
                        Levels = [.. series.Cycle.Levels.Select(level => level with { VisitCost = 1000 * level.VisitCost })],
                        Components =
                        [
                            .. series.Cycle.Components.Select(part =>
                                part with
                                {
                                    PlannedCost = 1000 * part.PlannedCost,
                                    FailureCost = 1000 * part.FailureCost,
                                    Drift = 1000 * part.Drift,
                                }
                            ),
                        ],
                    },
                },
            ],
        };
        var (one, other) = (Planner.Optimize(study, Token), Planner.Optimize(dearer, Token));
        Assert.Equivalent(Decision.Of(one.Proposed!), Decision.Of(other.Proposed!), strict: true);
        Near.Equal(1000 * one.AnnualSaving!.Value, other.AnnualSaving!.Value, 1e-7);
    }

    [Fact]
    public void What_the_study_fixes_stays_fixed()
    {
        var study = new RandomStudies(4).Depot();
        var series = study.Series[0];
        var levels = series.Cycle.Levels;
        var plan = Planner
            .Optimize(
                study with
                {
                    Shops = [study.Shops[0] with { Bays = 9 }, study.Shops[1]],
                    Series =
                    [
                        series with
                        {
                            Cycle = series.Cycle with { Levels = [levels[0], levels[1] with { Min = 42_000, Max = 42_000 }, levels[2]] },
                            Spares = series.Spares with { FixedStock = new Dictionary<string, int> { ["unit"] = 30 } },
                        },
                    ],
                },
                Token
            )
            .Proposed!;
        Assert.Equal((9, 42_000, 30), (plan.Shops[0].Bays, plan.Series[0].Cycle.Levels[1].Interval, plan.Series[0].Spares[0].SafetyStock));
    }

    [Fact]
    public void The_remedy_for_too_few_vehicles_is_the_least_that_works()
    {
        var study = new RandomStudies(4).Depot();
        Study With(int vehicles) =>
            study with
            {
                Series = [study.Series[0] with { Fleet = study.Series[0].Fleet with { Vehicles = vehicles, Required = 116 } }],
            };
        var message = Assert.Throws<NoAnswerException>(() => Planner.Optimize(With(116), Token)).Message;
        var least = Enumerable.Range(117, 20).First(vehicles => Record.Exception(() => Planner.Optimize(With(vehicles), Token)) is null);
        Assert.Contains($"a fleet of {least},", message, StringComparison.Ordinal);
    }

    // Every chain, place of every task, stock, number of bays and shift pattern.
    private static double Exhaustive(PlanModel model)
    {
        var least = double.PositiveInfinity;
        foreach (var workloads in Product(model.Series.Select(series => Choices(series).Select(series.WorkloadOf).ToList())))
        {
            var own = workloads.Sum(workload => workload.Cost);
            var staffings = model
                .Loads(workloads)
                .Select(load =>
                    load.Shop.Shifts.SelectMany(shift =>
                            Enumerable
                                .Range(1, load.Most)
                                .Where(bays => bays * shift.Share > load.Work)
                                .Select(bays => load.With(new Staffing(bays, shift)))
                        )
                        .ToList()
                );
            foreach (var shops in own < least ? Product(staffings) : [])
            {
                var feasible =
                    model
                        .Study.Series.Select(
                            (series, i) =>
                                series.Fleet.Vehicles
                                - series.Fleet.Required
                                - workloads[i].Awaiting
                                - shops.Sum(shop => shop.Delayed(i))
                                - (
                                    (
                                        (workloads[i].Repairs * series.Unplanned!.Hours)
                                        + workloads[i].Visits.Zip(series.Cycle.Levels, (n, level) => n * level.Hours).Sum()
                                    ) / 8760
                                )
                        )
                        .Min() >= 0;
                least = feasible ? Math.Min(least, own + shops.Sum(shop => shop.Cost)) : least;
            }
        }

        return least;
    }

    private static IEnumerable<SeriesChoice> Choices(SeriesModel series)
    {
        var (cycle, pool) = (series.Series.Cycle, series.Pools[0]);
        IEnumerable<double> Grid(Level level) =>
            Enumerable.Range(1, 12).Select(k => 5_000.0 * k).Where(interval => interval >= level.Min && interval <= level.Max);
        return from low in Grid(cycle.Levels[0])
               from high in Grid(cycle.Levels[1])
               where high % low == 0 && high > low
               let allowed = Enumerable
                   .Range(1, 6)
                   .Select(k => k * low)
                   .Where(t => t <= 60_000 && (cycle.Packaging == Packaging.Any || t == low || t == high))
                   .ToList()
               from tasks in Product(cycle.Components.Select(_ => allowed))
               let floor = new UnitsAway(pool.Part, pool.Removals(series.FailureRate(pool, tasks))).LeastStock(series.Series.Spares.Confidence)
               from stock in Enumerable.Range(floor, 7)
               select new SeriesChoice([low, high], tasks, [stock]);
    }

    private static IEnumerable<T[]> Product<T>(IEnumerable<List<T>> lists) =>
        lists.Aggregate(
            (IEnumerable<T[]>)
                [
                    [],
                ],
            (sofar, list) => sofar.SelectMany(head => list.Select(item => (T[])[.. head, item]))
        );
}
