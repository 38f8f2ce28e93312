using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Planning.FromRecords;

/// <summary>The failures that laws expect in a log's last year, from the parts' ages as it began and from its usage and planned work.</summary>
internal sealed class YearForecaster
{
    // Like stretches are taken together, in at most so many groups.
    private const int Groups = 16;

    // The first failure of a part that is not new is placed at this many of its quantiles.
    private const int Nodes = 3;

    // With fewer failures expected than this, a second is too rare to need the renewal function.
    private const double Rare = 0.02;

    private readonly Dictionary<string, List<Stretch>> stretches = new(Names.Comparer);

    public YearForecaster(SeriesHistory history, LastYear year, IReadOnlyList<Component> parts, CancellationToken cancellation)
    {
        var rules = history.Rules with { From = year.Start };
        Lives = new LogLives(history.Log, rules, only: parts.Select(part => part.Name), cancellation: cancellation);

        // The lives of renewed parts tell of the year's failures, so they are joined again across each failure.
        List<string> renewed = [.. parts.Where(part => part.Repair == RepairKind.Renew).Select(part => part.Name)];
        renewed.ForEach(name => stretches[name] = []);
        LogSpell before = default;
        void Join(LogSpell spell)
        {
            var own = stretches[spell.Component];
            if (before.Failed && spell.Entry == 0 && (before.Vehicle, before.Component) == (spell.Vehicle, spell.Component))
            {
                own[^1] = own[^1] with { Length = own[^1].Length + spell.Age };
            }
            else
            {
                own.Add(new Stretch(spell.Entry, spell.Age - spell.Entry));
            }

            before = spell;
        }

        _ = renewed.Count == 0 ? null : new LogLives(history.Log, rules, Join, only: renewed, cancellation: cancellation);
    }

    public LogLives Lives { get; }

    /// <summary>The part's expected failures under each of <see cref="LifePosterior.DrawCount"/> equally likely laws.</summary>
    /// <param name="earlier">The records that its law was fitted to.</param>
    /// <param name="later">Those of the year.</param>
    public double[] Means(Component part, LifeRecord earlier, LifeRecord later)
    {
        var period = earlier.Interval ?? (part.Repair == RepairKind.Minimal ? part.Evidence?.Reach ?? later.UsageOfVehicle : null);
        var groups = later.UsageAtKnownAge > 0 && part.Repair == RepairKind.Renew ? Grouped(stretches[part.Name]) : null;
        double AtUnknownAges(LifeLaw life) => later.UsageAtUnknownAge > 0 ? later.UsageAtUnknownAge * life.LongRunRate(part.Repair, period) : 0;
        double? Renewed(LifeLaw life, Func<double, double> renewals) => groups?.Sum(group => group.Count * Renewals(life, renewals, group.Mean));
        if (part.Life.Posterior is { } posterior)
        {
            var patched = groups is null ? new AgeBins(later.Sample, posterior.Reach, later.Sample.OldestAge) : null;
            double Mean(Bathtub life, int draw) =>
                AtUnknownAges(life) + (Renewed(life, usage => posterior.Renewals.Of(draw, usage)) ?? patched!.Expected(life));
            return [.. posterior.Draws.Select(Mean)];
        }

        // The rate under a single law is known about as well as a count of its failures: gamma, with that shape.
        var mean = AtUnknownAges(part.Life) + (Renewed(part.Life, part.Life.Renewals) ?? later.Sample.Total(part.Life.CumulativeHazard));
        var failures = Math.Max(1, part.Evidence?.Failures ?? 0);
        var random = new Random(failures);
        return
        [
            .. Enumerable
                .Range(0, LifePosterior.DrawCount)
                .Select(_ => mean * MathNet.Numerics.Distributions.Gamma.Sample(random, failures, failures)),
        ];
    }

    // ∫ (1 + M(length - x)) dF(x), where F is the law of the usage to the first failure.
    private static double Renewals(LifeLaw life, Func<double, double> renewals, Stretch stretch)
    {
        double FromNew(double usage) => life.CumulativeHazard(usage) < Rare ? life.FailureProbability(usage) : renewals(usage);
        if (stretch.Age == 0)
        {
            return FromNew(stretch.Length);
        }

        var used = life.CumulativeHazard(stretch.Age);
        var (fails, later) = (1 - Math.Exp(used - life.CumulativeHazard(stretch.Age + stretch.Length)), 0.0);
        for (var node = 0.5; node < Nodes; node++)
        {
            later +=
                FromNew(
                    Math.Min(stretch.Length, stretch.Age + stretch.Length - life.AgeAtCumulativeHazard(used - Math.Log(1 - (fails * node / Nodes))))
                ) / Nodes;
        }

        return fails * (1 + later);
    }

    private static List<(Stretch Mean, int Count)> Grouped(List<Stretch> all) =>
        [
            .. all.GroupBy(stretch => stretch.Age > 0)
                .SelectMany(kind =>
                    kind.OrderBy(stretch => stretch.Age + stretch.Length).ThenBy(stretch => stretch.Age).Chunk(((kind.Count() - 1) / Groups) + 1)
                )
                .Select(group => (new Stretch(group.Average(stretch => stretch.Age), group.Average(stretch => stretch.Length)), group.Length)),
        ];

    /// <summary>Usage with no planned work in it, and the part's age as it began.</summary>
    private readonly record struct Stretch(double Age, double Length);
}
