using MathNet.Numerics.RootFinding;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>Kijima's (1989) imperfect repair. At a given retained share q it is a Weibull fit, which leaves a search over q from 0 to 1.</summary>
internal sealed class KijimaFit
{
    private const int FewestFailures = 4;
    private const double ShareTolerance = 4e-7;
    private const double BoundTolerance = 1e-7;

    // Within rounding, a share of exactly 0 or 1 is preferred.
    private const double TieBreak = 1e-10;

    // The profile may have several tops, and a narrow one close to zero.
    private static readonly double[] Grid = [0, 1e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.02, 0.035, .. Enumerable.Range(1, 20).Select(i => i / 20.0)];

    private readonly RepairRuns runs;
    private readonly FitOptions options;
    private readonly IProgress<double>? progress;
    private readonly Dictionary<double, LikelihoodPeak> tried = [];

    public KijimaFit(RepairRuns runs, FitOptions options, IProgress<double>? progress)
    {
        (this.runs, this.options, this.progress) = (runs, options, progress);
        if (!runs.ShowsImperfectWork)
        {
            throw new NoAnswerException(
                $"No unit ran on after the work whose effect is sought, so that effect cannot be estimated. Use --model power-law, or check --imperfect."
            );
        }

        if (runs.Sample(1).Failures < FewestFailures)
        {
            throw new NoAnswerException(
                $"An imperfect-repair model needs at least {FewestFailures} failures. Use --model power-law, or add records."
            );
        }

        var best = Array.IndexOf(Grid, Grid.MaxBy(Height));
        var (low, high) = (Grid[Math.Max(0, best - 1)], Grid[Math.Min(Grid.Length - 1, best + 1)]);

        // Searched from 1 to 2, since the tolerance is relative and q may be 0. The best point is then read from those tried.
        Minima.Between(part => -Height(low + ((part - 1) * (high - low))), 1, 2, ShareTolerance);
        (Retained, Top) = tried.MaxBy(pair => pair.Value.LogLikelihood + (pair.Key is 0 or 1 ? TieBreak : 0));
    }

    public double Retained { get; }

    public LikelihoodPeak Top { get; }

    /// <summary>Of shape, scale and retained share. That of a share at 0 or 1 is infinite, and the others are then for that share.</summary>
    public double[] StandardErrors()
    {
        var nudge = Math.Min(1e-3, Math.Min(Retained, 1 - Retained) / 10);
        var (below, above) = (At(Retained - nudge), At(Retained + nudge));
        var bend = (2 * Top.LogLikelihood) - below.LogLikelihood - above.LogLikelihood;

        // Var θ = Var(θ at this q) + (dθ/dq)² Var q.
        double Error(double variance, double change) => Math.Sqrt(variance + (bend > 0 ? change * change / (4 * bend) : 0));
        return
        [
            Math.Exp(-Top.LogSpread) * Error(Top.SpreadVariance, above.LogSpread - below.LogSpread),
            Math.Exp(Top.Location) * Error(Top.LocationVariance, above.Location - below.Location),
            bend > 0 ? nudge / Math.Sqrt(bend) : double.PositiveInfinity,
        ];
    }

    /// <summary>
    /// Likelihood-ratio bounds for q. Shape and scale reach as far as any q in those bounds allows with the fall in likelihood that it leaves.
    /// </summary>
    public BoundedValue[] Bounds()
    {
        var floor = Top.LogLikelihood - (Math.Pow(BoundedValue.Deviate(options.Confidence), 2) / 2);
        var inside = tried.Keys.Where(share => Height(share) >= floor).ToList();
        double Edge(double last, double next) =>
            last == next ? last
            : Brent.TryFindRoot(share => Height(share) - floor, Math.Min(last, next), Math.Max(last, next), BoundTolerance, 30, out var root) ? root
            : Roots.Boundary(share => Height(share) >= floor, last, next);
        var low = Edge(inside.Min(), Grid.LastOrDefault(share => share < inside.Min(), 0));
        var high = Edge(inside.Max(), Grid.FirstOrDefault(share => share > inside.Max(), 1));
        var tops = Enumerable
            .Range(0, 17)
            .Select(i => At(Math.Min(1, low + ((high - low) * i / 16))))
            .ToList()
            .Concat(tried.Values)
            .Where(top => top.LogLikelihood >= floor)
            .ToList();
        BoundedValue Reach(Func<LikelihoodPeak, double> value, Func<LikelihoodPeak, double> variance) =>
            new(
                value(Top),
                tops.Min(top => value(top) - Math.Sqrt(2 * (top.LogLikelihood - floor) * variance(top))),
                tops.Max(top => value(top) + Math.Sqrt(2 * (top.LogLikelihood - floor) * variance(top)))
            );
        return
        [
            Reach(top => -top.LogSpread, top => top.SpreadVariance).Map(Math.Exp),
            Reach(top => top.Location, top => top.LocationVariance).Map(Math.Exp),
            new BoundedValue(Retained, low, high),
        ];
    }

    private double Height(double retained) => At(retained).LogLikelihood;

    private LikelihoodPeak At(double retained)
    {
        if (!tried.TryGetValue(retained, out var top))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            progress?.Report(Math.Min(0.99, tried.Count / 95.0));
            tried[retained] = top = LawFitter.Peak(runs.Sample(retained), FitFamily.Weibull, options.Shape) is { LogSpread: > -6 } found
                ? found
                : throw new NoAnswerException(
                    $"The failures are so regular that this model has no finite estimate. Use --model power-law, or fix the shape with --shape."
                );
        }

        return top;
    }
}
