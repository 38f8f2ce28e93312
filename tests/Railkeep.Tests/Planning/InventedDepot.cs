using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Planning;

namespace Railkeep.Tests.Planning;

public enum Ageing
{
    /// <summary>One Weibull law, with today's intervals on the short side.</summary>
    Plain,

    /// <summary>The records show random failures alone, because today's work comes before a steep wear-out.</summary>
    Masked,

    /// <summary>Planned work brings failures of its own.</summary>
    Infant,

    /// <summary>Wear begins only at an age that no record reaches.</summary>
    Threshold,
}

/// <summary>
/// A depot whose true hazards the planner is not told. Its parts are patched when they fail, so a task's true cost has a closed form,
/// and its failures are drawn by cutting each interval into short spans.
/// </summary>
internal sealed class InventedDepot
{
    private const int Spans = 200;
    private const double FleetUsage = 1.2e7;

    private static readonly Level[] Levels =
    [
        new("light", 6_000, 30_000, 1_200) { Current = 12_000 },
        new("heavy", 30_000, 180_000, 6_000) { Current = 72_000 },
    ];

    private readonly Random random;
    private readonly List<(int Level, double Planned, double Failure, Func<double, double> Hazard)> parts = [];

    public InventedDepot(Ageing ageing, int seed)
    {
        random = new Random(seed);
        for (var i = 0; i < 6; i++)
        {
            var (today, planned) = (Levels[i % 2].Current!.Value, (i % 2 == 0 ? 120 : 900) * Between(0.5, 1.5));
            var (wear, shape, other, start) = (Between(0.01, 0.08), Between(2, 4), Between(0.03, 0.12), Between(1, 1.6));
            Func<double, double> hazard = ageing switch
            {
                Ageing.Plain => x => wear * Math.Pow(x, shape),
                Ageing.Masked => x => (other * x) + (wear / 4 * Math.Pow(x, shape + 3)),
                Ageing.Infant => x => (other * Math.Sqrt(x)) + (wear * Math.Pow(x, shape)),
                _ => x => (other * x) + Math.Pow(Math.Max(0, x - start), 2),
            };
            parts.Add((i % 2, planned, planned * Between(6, 14), age => hazard(age / today)));
        }
    }

    public double TodayRate =>
        TrueRate([.. Levels.Select(level => level.Current!.Value)], [.. parts.Select(part => Levels[part.Level].Current!.Value)]);

    /// <summary>The best that one step could reach: on the planner's grid, within 1.5 times today's intervals, with every task at its level.</summary>
    public double LeastRate =>
        (
            from light in Enumerable.Range(6, 13).Select(steps => 1_000.0 * steps)
            from heavy in Enumerable.Range(2, 29).Select(times => times * light).Where(interval => interval is >= 30_000 and <= 108_000)
            select TrueRate([light, heavy], [.. parts.Select(part => part.Level == 0 ? light : heavy)])
        ).Min();

    public double TrueRate(double[] levels, double[] tasks) =>
        (Levels[0].VisitCost / levels[0])
        + ((Levels[1].VisitCost - Levels[0].VisitCost) / levels[1])
        + parts.Zip(tasks, (part, interval) => (part.Planned + (part.Failure * part.Hazard(interval))) / interval).Sum();

    /// <summary>The study that its engineers would write, with laws fitted to some years of today's practice.</summary>
    public Study Study()
    {
        var components = parts.Select(
            (part, i) =>
            {
                var today = Levels[part.Level].Current!.Value;
                var fit = PosteriorFit.Of(new LifeRecord(Lives(part.Hazard, today), RepairKind.Minimal) { Interval = today });
                return new Component($"P{i}", fit.Posterior.Mean, part.Planned, part.Failure) { Level = Levels[part.Level].Name, Current = today };
            }
        );
        var cycle = new CycleProblem([.. components], Levels) { Step = 1_000 };
        return new Study("invented") { Series = [new("S", new Fleet(30, 27, 400), cycle)] };
    }

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    // A failure ends one watched spell and begins the next at the same age.
    private LifeSample Lives(Func<double, double> hazard, double interval)
    {
        var sample = new LifeSampleBuilder();
        var chances = Enumerable.Range(0, Spans).Select(span => hazard(interval * (span + 1) / Spans) - hazard(interval * span / Spans)).ToArray();
        for (var life = 0; life < FleetUsage / interval; life++)
        {
            var entry = 0.0;
            foreach (var span in Enumerable.Range(0, Spans).Where(span => random.NextDouble() < chances[span]))
            {
                var age = interval * (span + Between(0.01, 0.99)) / Spans;
                sample.Add(age, hasFailed: true, entry);
                entry = age;
            }

            sample.Add(interval, hasFailed: false, entry);
        }

        return sample.Build();
    }
}
