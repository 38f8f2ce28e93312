using MathNet.Numerics.Statistics;
using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>
/// Draws from a posterior by sequential Monte Carlo. Laws from the prior meet the likelihood at a power that rises from 0 in steps, each so
/// short that the weights keep half of the laws' worth. After each step they are resampled, and moved until the copies have parted.
/// More failures thus take more steps, and never leave one law with all the weight.
/// </summary>
internal sealed class TemperedSampler(BathtubModel model, CancellationToken cancellation)
{
    private const int Size = LifePosterior.DrawCount;
    private const double ShareKept = 0.5;
    private const int MostSteps = 200;

    // The moves go on until the laws are worth this share of as many independent ones, or for so many sweeps.
    private static readonly (double Worth, int MostSweeps) Midway = (0.55, 20);
    private static readonly (double Worth, int MostSweeps) AtEnd = (0.9, 300);

    private readonly BathtubMoves moves = new(model, new Random(model.Seed));
    private readonly Random random = new(model.Seed ^ 1);
    private readonly List<Stage> stages = [];
    private Candidate[] laws = [];
    private double power;

    /// <summary>An estimate of how many independent draws the laws are worth.</summary>
    public double EffectiveSize { get; private set; }

    public List<HazardTerms> Laws => [.. laws.Select(law => law.Terms)];

    /// <summary>Starts from the prior, or from the last stage of an earlier run that did not pass this power.</summary>
    /// <param name="finalPower">Of the likelihood; below 1 it counts each failure for less.</param>
    public void Run(double finalPower)
    {
        stages.RemoveAll(stage => stage.Power > finalPower);
        (laws, EffectiveSize, power) = stages is [.., var last]
            ? last
            : new Stage([.. Enumerable.Range(0, Size).Select(_ => moves.FromPrior())], Size, 0);
        for (var step = 1; power < finalPower; step++)
        {
            // Resampling makes a new array, so this one stays as it is.
            stages.Add(new Stage(laws, EffectiveSize, power));
            var next = step == MostSteps ? finalPower : NextPower(finalPower);
            var weights = Weights(next - power);
            power = next;
            Advance(weights, Midway);
        }
    }

    /// <summary>Lets go of the stages that a second run could start from.</summary>
    public void Settle() => stages.Clear();

    /// <summary>One last step, to the prior of these habits.</summary>
    /// <param name="forCounts">True where only counts of failures will be foretold, which need fewer independent draws than a plan's tails.</param>
    public void Finish(Habits habits, bool forCounts)
    {
        model.Assume(habits);
        var weights = new double[Size];
        for (var i = 0; i < Size; i++)
        {
            var (terms, gain) = (laws[i].Terms, 0.0);
            for (var mode = 0; mode < BathtubModel.Modes; mode++)
            {
                terms[mode] = model.Revalued((FailureMode)mode, terms[mode]);
                gain += terms[mode].LogPrior - laws[i].Terms[mode].LogPrior;
            }

            (laws[i], weights[i]) = (laws[i] with { Terms = terms }, Math.Exp(gain));
        }

        Advance(weights, forCounts ? Midway : AtEnd);
    }

    // Kish's effective size, as a share.
    private static double Worth(double[] weights)
    {
        var (sum, squares) = (0.0, 0.0);
        foreach (var weight in weights)
        {
            (sum, squares) = (sum + weight, squares + (weight * weight));
        }

        return sum * sum / squares / weights.Length;
    }

    private double[] Weights(double rise)
    {
        var best = laws.Max(law => law.LogLikelihood);
        return Array.ConvertAll(laws, law => Math.Exp(rise * (law.LogLikelihood - best)));
    }

    private double NextPower(double finalPower)
    {
        var rise = finalPower - power;
        if (Worth(Weights(rise)) >= ShareKept)
        {
            return finalPower;
        }

        // By bisection on the logarithm of the rise.
        for (var leap = 16.0; leap > 0.1; leap /= 2)
        {
            rise *= Worth(Weights(rise * Math.Exp(-leap))) < ShareKept ? Math.Exp(-leap) : 1;
        }

        return power + rise;
    }

    // Systematic resampling: one comb of even teeth over the running sum of the weights.
    private void Resample(double[] weights)
    {
        var (gap, chosen) = (weights.Sum() / Size, new Candidate[Size]);
        var (tooth, index) = (gap * random.NextDouble(), 0);
        for (var i = 0; i < Size; i++, tooth += gap)
        {
            for (; index < Size - 1 && tooth >= weights[index]; index++)
            {
                tooth -= weights[index];
            }

            chosen[i] = laws[index];
        }

        laws = chosen;
    }

    // Two copies that each keep a correlation ρ with their origin keep ρ² with each other, so a redundancy D falls to 1 + ρ²·(D - 1).
    private void Advance(double[] weights, (double Worth, int MostSweeps) goal)
    {
        Resample(weights);
        var (origins, redundancy) = (Traits(), Size / (EffectiveSize * Worth(weights)));
        EffectiveSize = Size / redundancy;
        for (var sweep = 0; sweep < goal.MostSweeps && (sweep == 0 || EffectiveSize < goal.Worth * Size); sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            moves.Sweep(laws, power);
            var kept = origins.Zip(Traits(), Correlation.Pearson).Max(correlation => double.IsNaN(correlation) ? 1 : correlation * correlation);
            EffectiveSize = Size / (1 + (kept * (redundancy - 1)));
        }
    }

    // What a plan turns on: how many failures there are, how many of them come from wear, how steep that is, and at what age it tells.
    private double[][] Traits() =>
        [
            Array.ConvertAll(laws, law => Math.Log(law.Terms[0].Failures + law.Terms[1].Failures + law.Terms[2].Failures)),
            Array.ConvertAll(laws, law => Math.Sqrt(law.Terms[2].Failures / (law.Terms[0].Failures + law.Terms[1].Failures + law.Terms[2].Failures))),
            Array.ConvertAll(laws, law => Math.Log(law.Terms[2].Shape)),
            Array.ConvertAll(laws, law => Math.Log(law.Terms[2].Failures) / law.Terms[2].Shape),
        ];

    private sealed record Stage(Candidate[] Laws, double EffectiveSize, double Power);
}
