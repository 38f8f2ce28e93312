using BenchmarkDotNet.Attributes;
using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Benchmarks;

/// <summary>Fits to right-censored Weibull lives, from columns in memory to parameters and standard errors.</summary>
[MemoryDiagnoser]
public class FitBenchmarks
{
    private const int Rows = 1_000_000,
        SmallRows = 200;

    private readonly double[] ages = new double[Rows];
    private readonly bool[] failed = new bool[Rows];

    public FitBenchmarks()
    {
        var random = new Random(1);
        for (var i = 0; i < Rows; i++)
        {
            var (life, watched) = (1000 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 2.5), 1 + (1500 * random.NextDouble()));
            (ages[i], failed[i]) = (Math.Min(life, watched), life < watched);
        }
    }

    [Benchmark]
    public double WeibullMillionRows() => Weibull(0, Rows);

    [Benchmark]
    public double ThousandWeibullsOf200Rows() => Enumerable.Range(0, 1000).Sum(i => Weibull(i * SmallRows, SmallRows));

    [Benchmark]
    public LawKind SixLawsMillionRows() => LifeAnalysis.Of(LifeSample.Of(ages, failed)).Ranking[0].Law;

    private double Weibull(int start, int rows) =>
        LawFit.Of(LifeSample.Of(ages.AsSpan(start, rows), failed.AsSpan(start, rows)), LawKind.Weibull).StandardErrors["shape"];
}
