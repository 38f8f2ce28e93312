using MathNet.Numerics.Statistics;
using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>The law that admits what it does not know, fitted to one part's records.</summary>
/// <param name="Misfit">Above 1 where the ages of the failures follow no such law; each failure then counts for this much less.</param>
internal sealed record PosteriorFit(LifePosterior Posterior, double Misfit)
{
    /// <summary>With draws worth fewer independent ones than this, the ranges are themselves unsure.</summary>
    public const double LeastEffectiveSize = 100;

    // The correlation between any two parts' errors beyond the reach.
    private const double SharedError = 0.25;

    private static readonly double[] SharedLuck = Luck(new Random(1));

    public static PosteriorFit Of(LifeRecord record, CancellationToken cancellation = default) => All([record], cancellation)[0];

    /// <summary>Fits the parts of one series, on all cores. Each borrows the <see cref="Habits"/> that the others' records show.</summary>
    public static PosteriorFit[] All(IReadOnlyList<LifeRecord> records, CancellationToken cancellation = default)
    {
        T[] Each<T>(Func<int, T> job)
        {
            var results = new T[records.Count];
            Chunks.For(results.Length, i => results[i] = job(i), cancellation);
            return results;
        }

        var alone = Each(i => Alone(records[i], cancellation));
        return Each(i =>
        {
            var (model, sampler, misfit, own) = alone[i];
            var others = alone.Where((_, other) => other != i && !records[other].Repeats).ToList();
            var habits = Habits.Expected(mode => [.. own[(int)mode].Select((_, choice) => others.Sum(other => other.Support[(int)mode][choice]))]);
            sampler.Finish(habits, records[i].ForCounts);
            var draws = Paired(sampler.Laws.Select(terms => model.Law(terms)), model.Seed);
            return new PosteriorFit(new LifePosterior(draws, (int)Math.Min(model.Failures, int.MaxValue), sampler.EffectiveSize), misfit);
        });
    }

    /// <summary>The errors are those of the nearest single Weibull law, from the middle two thirds of the draws.</summary>
    public LawEvidence Evidence(string source)
    {
        var nearest = Posterior.Draws.Select(draw => draw.Values).ToList();
        double[][] logs =
        [
            [.. nearest.Select(values => Math.Log(values[0]))],
            [.. nearest.Select(values => Math.Log(values[1]))],
        ];
        var errors = Posterior.Mean.Values.Zip(logs, (value, all) => value * (all.Quantile(0.84) - all.Quantile(0.16)) / 2);
        return new LawEvidence(source, Posterior.Failures, [.. errors], Correlation.Spearman(logs[0], logs[1])) { Reach = Posterior.Reach };
    }

    public IEnumerable<FitWarning> Warnings()
    {
        if (Misfit > 1)
        {
            yield return new(
                $"The ages at failure do not follow early failures, random ones and wear alone, so the law's range is widened. Look for a weak batch, or failures that are found only at visits."
            );
        }

        if (Posterior.EffectiveSize < LeastEffectiveSize)
        {
            yield return new(
                $"The law's {Posterior.Draws.Count} draws are worth only about {Posterior.EffectiveSize:2} independent ones, so its range may be too narrow.",
                $"The law's draws are worth fewer than {LeastEffectiveSize} independent ones, so its range may be too narrow."
            );
        }
    }

    private static (BathtubModel Model, TemperedSampler Sampler, double Misfit, double[][] Support) Alone(
        LifeRecord record,
        CancellationToken cancellation
    )
    {
        var model = new BathtubModel(record);
        var sampler = new TemperedSampler(model, cancellation);
        sampler.Run(1);
        var misfit = model.Misfit(sampler.Laws);
        if (misfit > 1)
        {
            sampler.Run(1 / misfit);
        }

        sampler.Settle();
        return (model, sampler, misfit, [.. Enum.GetValues<FailureMode>().Select(mode => model.Support(mode, sampler.Laws))]);
    }

    // What lies beyond the reach comes from one prior for all parts, and if that is wrong for one it is likely wrong for the others. So the draws are
    // put in such an order that steep rises tend to come together (a Gaussian copula), and many parts do not average each other's doubt away.
    private static Bathtub[] Paired(IEnumerable<Bathtub> draws, int seed)
    {
        var ranked = draws.OrderBy(draw => draw.CumulativeHazard(1.5 * draw.Reach) / draw.CumulativeHazard(draw.Reach)).ToArray();
        var luck = Luck(new Random(seed ^ 2))
            .Zip(SharedLuck, (own, shared) => (Math.Sqrt(1 - SharedError) * own) + (Math.Sqrt(SharedError) * shared));
        var places = luck.Index().OrderBy(place => place.Item).Select(place => place.Index).ToArray();
        Array.Sort(places, ranked);
        return ranked;
    }

    private static double[] Luck(Random random) => [.. MathNet.Numerics.Distributions.Normal.Samples(random, 0, 1).Take(LifePosterior.DrawCount)];
}
