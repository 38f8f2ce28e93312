using Railkeep.Lifetimes;

namespace Railkeep.Tests.Policies;

/// <summary>Seeded laws and lives for running a policy itself, with none of its formulas.</summary>
internal sealed class Trials(int seed)
{
    private readonly Random random = new(seed);

    public double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    public double LogBetween(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    public int Whole(int low, int high) => random.Next(low, high + 1);

    public LifeLaw Law(double mostVariation = 1.2) => LifeLaw.FromMeanAndDeviation((LawKind)Whole(0, 5), 100, 100 * LogBetween(0.08, mostVariation));

    /// <summary>The age at the next failure of a part that has reached this age.</summary>
    public double NextFailure(LifeLaw life, double age = 0) =>
        life.AgeAtCumulativeHazard(life.CumulativeHazard(age) - Math.Log(1 - random.NextDouble()));

    /// <summary>The ages at which a patched part fails.</summary>
    public IEnumerable<double> Patches(LifeLaw life, double from, double to)
    {
        for (var age = NextFailure(life, from); age < to; age = NextFailure(life, age))
        {
            yield return age;
        }
    }

    /// <summary>Asserts that a cost per unit of length lies within four standard errors of the cycles' own, and that those are tight.</summary>
    public static void Agree(double rate, Func<(double Cost, double Length)> cycle, int cycles = 40_000)
    {
        var runs = Enumerable.Range(0, cycles).Select(_ => cycle()).ToList();
        var length = runs.Sum(run => run.Length);
        var seen = runs.Sum(run => run.Cost) / length;
        var error = Math.Sqrt(runs.Sum(run => Math.Pow(run.Cost - (seen * run.Length), 2))) / length;
        Assert.InRange(error, 0, 0.01 * seen);
        Assert.InRange(rate, seen - (4 * error), seen + (4 * error));
    }
}
