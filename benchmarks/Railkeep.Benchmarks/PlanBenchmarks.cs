using BenchmarkDotNet.Attributes;
using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning;

namespace Railkeep.Benchmarks;

[MemoryDiagnoser]
public class PlanBenchmarks
{
    private readonly CycleProblem thousandComponents = InventedCycle(1_000);
    private readonly Study thousandVehicles = InventedStudy(1_000, 60) with
    {
        Simulation = new()
        {
            Years = 30,
            Replications = 1,
            Threads = 1,
        },
    };
    private readonly Arrangement plan;

    public PlanBenchmarks() => plan = Planner.Optimize(thousandVehicles).Proposed!;

    /// <summary>Six levels, with lives and costs spread as in the 2TE116 table.</summary>
    internal static CycleProblem InventedCycle(int components)
    {
        Level[] levels =
        [
            new("TO-3", 1_000, 30_000, 260 * components)
            {
                Current = 10_000,
                Hours = 12,
                Shop = "light",
            },
            new("TR-1", 20_000, 60_000, 470 * components)
            {
                Current = 40_000,
                Hours = 30,
                Shop = "light",
            },
            new("TR-2", 120_000, 300_000, 1_500 * components)
            {
                Current = 200_000,
                Hours = 96,
                Shop = "heavy",
            },
            new("TR-3", 300_000, 600_000, 8_800 * components)
            {
                Current = 400_000,
                Hours = 192,
                Shop = "heavy",
            },
            new("KR-1", 600_000, 1_500_000, 30_000 * components)
            {
                Current = 800_000,
                Hours = 384,
                Shop = "heavy",
            },
            new("KR-2", 1_500_000, 3_600_000, 40_000 * components)
            {
                Current = 2_400_000,
                Hours = 504,
                Shop = "heavy",
            },
        ];
        var random = new Random(1);
        var parts = Enumerable
            .Range(0, components)
            .Select(i =>
            {
                var mean = 25_000 * Math.Pow(30, random.NextDouble());
                var life = Weibull.FromMeanAndDeviation(mean, mean * (0.4 + (0.35 * random.NextDouble())));
                var grave = i % 3 == 0;
                return new Component($"Part {i}", life, 10 + (500 * random.NextDouble()), (grave ? 40_000 : 1_300) * (0.5 + random.NextDouble()))
                {
                    Level = levels[
                        mean < 150_000 ? 0
                        : mean < 300_000 ? 1
                        : 2
                    ].Name,
                    BayShare = grave ? 42.0 / Math.Max(60, components) : 0,
                };
            });
        return new CycleProblem([.. parts], levels) { Step = 500 };
    }

    internal static Study InventedStudy(int vehicles, int components) =>
        new("invented")
        {
            Series =
            [
                new("invented", new Fleet(vehicles, vehicles * 85 / 100, 500) { DowntimeCostPerHour = 1_200 }, InventedCycle(components))
                {
                    Unplanned = new UnplannedWork(0.15, 16, "light"),
                },
            ],
            Shops = [new("light", 2_200) { Phases = 2 }, new("heavy", 2_200) { Phases = 3 }],
        };

    [Benchmark]
    public double CycleOfAThousandComponentsOverSixLevels() => CycleOptimizer.Optimize(thousandComponents).CostRate;

    [Benchmark]
    public double ThirtyYearsOfAThousandVehiclesOnOneThread() => Planner.Simulate(thousandVehicles, plan).Available;
}
