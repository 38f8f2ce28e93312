using BenchmarkDotNet.Attributes;
using Railkeep.Depots;

namespace Railkeep.Benchmarks;

[MemoryDiagnoser]
public class QueueBenchmarks
{
    private readonly Depot threePhases = new(2.16, 10, 24) { Phases = 3, WaitingPlaces = 30 };
    private readonly Depot thousandBays = new(99, 10, 1_000);

    [Benchmark(Description = "M/E3/24/30, with the wait's 90th percentile")]
    public double ThreePhases() => ExactQueue.Solve(threePhases).Result.Wait90Hours;

    [Benchmark(Description = "M/M/1000, with the wait's 90th percentile")]
    public double ThousandBays() => ExactQueue.Solve(thousandBays).Result.Wait90Hours;
}
