using System.Globalization;
using System.Text.Json.Nodes;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Simulation;
using SimSharp;

namespace Railkeep.Benchmarks.Table;

/// <summary>Railkeep beside its peers, on the same inputs in one run. A peer whose answer differs stops the run.</summary>
internal static class PeerTable
{
    private const int Rows = 1_000_000;
    private const double ArrivalRate = 0.32;

    private static readonly Lognormal BayTime = Lognormal.FromMeanAndDeviation(10, 5);

    public static void Print(Bench bench)
    {
        Bench.Header("work", "Railkeep", "peer", "ratio", "target");
        Fits(bench);
        Regression(bench);
        Queues(bench);
    }

    private static void Fits(Bench bench)
    {
        var file = bench.Inputs.Lifetimes(Rows);
        var rows = File.ReadLines(bench.Inputs.PathOf(file)).Skip(1).Select(line => line.Split(',')).ToList();
        var (ages, failed) = (rows.Select(row => Number(row[0])).ToArray(), rows.Select(row => row[1] == "1").ToArray());
        rows = null;
        GC.Collect();
        double Fit(int start, int count) =>
            LawFit.Of(LifeSample.Of(ages.AsSpan(start, count), failed.AsSpan(start, count)), LawKind.Weibull).StandardErrors["shape"];

        var script = Path.Combine(bench.Project, "benchmarks", "peers", "survreg.R");
        var survreg = Numbers(bench.Process("Rscript", [script, file, "timed"], 1));
        var whole = bench.Tool($"fit {file} --law weibull --json", 11);
        Agree((double)JsonNode.Parse(whole.Output)!["parameters"]!["shape"]!, survreg?[0], 1e-6);
        Compare("censored Weibull fit, 1,000,000 rows in memory", Bench.Seconds(() => Fit(0, Rows), 15), "survreg", survreg?[1], 200);
        Compare("the same from CSV, whole process", whole.Seconds, "R", bench.Process("Rscript", [script, file, "once"], 3)?.Seconds, 15);
        Compare("1,000 fits of 200 rows", Bench.Seconds(() => Enumerable.Range(0, 1000).Sum(i => Fit(200 * i, 200)), 15), "survreg", survreg?[2], 50);
    }

    private static void Regression(Bench bench)
    {
        const string file = "covariates.csv";
        double[] effects = [0.5, -0.3, 0.2, 0.1, 0];
        var random = new Random(1);
        var columns = Array.ConvertAll(effects, _ => Enumerable.Range(0, Rows).Select(_ => Math.Round(4 * random.NextDouble(), 2)).ToArray());
        var (ages, failed) = (new double[Rows], new bool[Rows]);
        for (var row = 0; row < Rows; row++)
        {
            var risk = Math.Exp(effects.Select((effect, k) => effect * columns[k][row]).Sum());
            var (life, watched) = (1500 * Math.Pow(-Math.Log(1 - random.NextDouble()) / risk, 1 / 2.5), 1 + (1500 * random.NextDouble()));
            (ages[row], failed[row]) = (Math.Round(Math.Min(life, watched) + 0.001, 3), life < watched);
        }

        string Line(int row) =>
            string.Join(
                ',',
                ((double[])[ages[row], failed[row] ? 1 : 0, .. columns.Select(column => column[row])]).Select(cell =>
                    cell.ToString(CultureInfo.InvariantCulture)
                )
            );
        File.WriteAllLines(bench.Inputs.PathOf(file), Enumerable.Range(0, Rows).Select(Line).Prepend("time,event,x1,x2,x3,x4,x5"));
        CovariateEffect Fit() =>
            CovariateFit.Of(LifeRows.Of(ages, failed), [.. columns.Select((column, k) => Covariate.OfNumbers($"x{k + 1}", column))]).Effects[0];

        var survreg = Numbers(bench.Process("Rscript", [Path.Combine(bench.Project, "benchmarks", "peers", "survreg.R"), file, "covariates"], 1));
        Agree(Fit().Coefficient!.Value, survreg?[0], 1e-6);
        Compare(
            "Weibull fit with five covariates, 1,000,000 rows in memory",
            Bench.Seconds(() => Fit().StandardError!.Value, 15),
            "survreg",
            survreg?[1],
            20
        );
    }

    private static void Queues(Bench bench)
    {
        const int arrivals = 8_000_000,
            pythonArrivals = 400_000;
        double Ours(int threads) => DepotSimulation.Run(new DepotSetup(ArrivalRate, BayTime, 4), arrivals, 1, threads).MeanWaitHours.Mean;
        double PerMillion(double seconds, int count) => seconds * 1e6 / count;
        var one = PerMillion(Bench.Seconds(() => Ours(1)), arrivals);
        var two = PerMillion(Bench.Seconds(() => Ours(2)), arrivals);
        string[] simPy =
        [
            Path.Combine(bench.Project, "benchmarks", "peers", "four_bays.py"),
            $"{pythonArrivals}",
            $"{ArrivalRate}",
            $"{BayTime.Mu}",
            $"{BayTime.Sigma}",
        ];
        var python = Numbers(bench.Process("/usr/bin/python3", simPy, 3) ?? bench.Process("python3", simPy, 3));
        Agree(Ours(2), python?[0], 0.08);
        Agree(Ours(2), InSimSharp(1_000_000), 0.05);
        Compare("M/G/4 simulation, a million arrivals, one thread", one, "SimSharp", Bench.Seconds(() => InSimSharp(1_000_000), 5), 7.7);
        Compare("the same", one, "SimPy", python is null ? null : PerMillion(python[1], pythonArrivals), 50);
        Compare("the same on two threads", two, "one thread", one, 1.8);
    }

    private static double InSimSharp(int arrivals)
    {
        var world = new SimSharp.Simulation(randomSeed: 1, defaultStep: TimeSpan.FromSeconds(1));
        var (bays, waited) = (new Resource(world, 4), 0.0);
        IEnumerable<Event> Visit()
        {
            var came = world.NowD;
            using var bay = bays.Request();
            yield return bay;
            waited += world.NowD - came;
            yield return world.TimeoutD(world.RandLogNormal(BayTime.Mu, BayTime.Sigma));
        }

        IEnumerable<Event> Source()
        {
            for (var i = 0; i < arrivals; i++)
            {
                yield return world.TimeoutD(world.RandExponential(1 / ArrivalRate));
                world.Process(Visit());
            }
        }

        world.Process(Source());
        world.Run();
        return waited / arrivals;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[]? Numbers(Run? run) => run?.Output.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray();

    private static void Agree(double ours, double? theirs, double tolerance)
    {
        if (theirs is { } value && !(Math.Abs((value / ours) - 1) <= tolerance))
        {
            throw new InvalidOperationException($"A peer gives {value} where Railkeep gives {ours}.");
        }
    }

    private static void Compare(string work, double ours, string peer, double? theirs, double target) =>
        Bench.Row(
            work,
            Bench.Time(ours),
            theirs is null ? peer + " is not installed" : $"{peer} {Bench.Time(theirs.Value)}",
            theirs is null ? "" : $"{theirs / ours:G3} ×",
            $"{target} ×"
        );
}
