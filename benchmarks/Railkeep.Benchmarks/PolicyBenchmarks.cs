using BenchmarkDotNet.Attributes;
using Railkeep.Lifetimes;
using Railkeep.Policies;

namespace Railkeep.Benchmarks;

public class PolicyBenchmarks
{
    private readonly Ageing ageing = Ageing.Of(AgeingKind.Exponential, 0.01, 240);
    private (Weibull Life, Costs Costs)[] assets = [];

    /// <summary>Also checks each answer: at the best age, (R - C)·h(t) equals the cost, and an error in t shows in h times (shape - 1).</summary>
    [GlobalSetup]
    public void Draw()
    {
        var random = new Random(1);
        assets =
        [
            .. Enumerable
                .Range(0, 1000)
                .Select(_ =>
                    (
                        new Weibull(1.5 + (4.5 * random.NextDouble()), Math.Pow(10, 1 + (5 * random.NextDouble()))),
                        new Costs(1, 3 + (97 * random.NextDouble()))
                    )
                ),
        ];
        foreach (var (life, costs) in assets)
        {
            var age = AgeReplacement.Optimize(life, costs).Interval!.Value;
            var cost = (life.Survival(age) + (costs.Failure * life.FailureProbability(age))) / RunningIntegral.OfSurvival(life).To(age);
            if (!(Math.Abs(((costs.Failure - 1) * life.Hazard(age) / cost) - 1) < 1e-9))
            {
                throw new InvalidOperationException("A best age is out by more than the benchmark allows.");
            }
        }
    }

    [Benchmark]
    public double BestAgeOf1000WeibullAssets() => assets.Sum(asset => AgeReplacement.Optimize(asset.Life, asset.Costs).CostRate);

    [Benchmark]
    public int LongestLifeOver240Periods() => LifeExtension.Plan(ageing, 0.05, 0.935, [new(6, 0.3), new(12, 0.6), new(36, 0.9)]).Life;
}
