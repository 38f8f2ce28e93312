using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>
/// The power law with a gamma frailty of variance v. A unit with n failures where m are expected adds Σ ln h(t) + Σⱼ₌₀ⁿ⁻¹ ln(1 + j·v) −
/// (n + 1/v)·ln(1 + v·m) to the log-likelihood. The coordinates are the logarithms of all the expected failures, of the shape and of v.
/// </summary>
internal sealed class FrailtyFit
{
    private const double LeastVariance = 1e-4,
        MostVariance = 1e3;

    // In ln v, before Newton's method takes over.
    private const double RoughTolerance = 0.01;

    private readonly FitOptions options;
    private readonly double oldest,
        failures,
        sumOfLogs;
    private readonly double[] alike;

    // How many units had more than j failures.
    private readonly int[] beyond;
    private (double Shape, double Total, double[] Shares) latest = (0, 0, []);

    /// <param name="plain">The fit of units that are alike.</param>
    public FrailtyFit(RepairRuns runs, LawFit plain, FitOptions options)
    {
        (this.options, oldest, failures) = (options, plain.OldestAge, plain.Failures);
        Units = [.. Enumerable.Range(0, runs.Runs.Count).GroupBy(run => runs.Owners[run], (name, own) => Unit.Of(name, own, runs, oldest))];
        if (Units.Count < 2)
        {
            throw new NoAnswerException($"There is only one unit, so units cannot be compared. Leave out --frailty.");
        }

        sumOfLogs = runs.Runs.Sum(run => run.Where(step => step.Event == RepairEvent.Failure).Sum(step => Math.Log(step.Age / oldest)));
        beyond = new int[Units.Max(unit => unit.Failures)];
        foreach (var j in Units.SelectMany(unit => Enumerable.Range(0, unit.Failures)))
        {
            beyond[j]++;
        }

        alike = options.Shape is null ? [Math.Log(failures), Math.Log(plain.Parameters["shape"])] : [Math.Log(failures)];
        double VarianceAt(double part) => LeastVariance * Math.Pow(MostVariance / LeastVariance, part - 1);
        var best = VarianceAt(Minima.Between(part => -Profile(VarianceAt(part)).Height, 1, 2, RoughTolerance));
        var rough = Profile(best);
        if (rough.Height <= plain.LogLikelihood + Rounding.Long || best < 2 * LeastVariance)
        {
            (Top, Variance) = (Profile(0), 0);
        }
        else
        {
            Top = Maximizer.Find(point => Height(point[..^1], Math.Exp(point[^1])), [.. rough.Point, Math.Log(best)]) ?? rough;
            Variance = Top == rough ? (best < 1 ? best : throw NoTop()) : Math.Exp(Top.Point[^1]);
        }

        Gain = Math.Max(0, Top.Height - plain.LogLikelihood);
        Expected = Array.ConvertAll(Exposure(ShapeAt(Top.Point)).Shares, share => share * Math.Exp(Top.Point[0]));
    }

    public IReadOnlyList<Unit> Units { get; }

    /// <summary>Each unit's failures, if it were an average one.</summary>
    public double[] Expected { get; }

    public double Variance { get; }

    public Maximum Top { get; }

    /// <summary>In log-likelihood, over units that are alike.</summary>
    public double Gain { get; }

    /// <summary>The logarithms of the shape and the scale, each with its standard error.</summary>
    public (double Log, double Error)[] Law()
    {
        const double nudge = 1e-5;
        double LogScale(double logShape) => Math.Log(oldest) + ((Math.Log(Exposure(Math.Exp(logShape)).Total) - Top.Point[0]) / Math.Exp(logShape));
        var (shape, covariance) = (Math.Log(ShapeAt(Top.Point)), Top.Covariance);
        var (byLevel, byShape) = (-Math.Exp(-shape), (LogScale(shape + nudge) - LogScale(shape - nudge)) / (2 * nudge));
        var (shared, own) = options.Shape is null ? (covariance[0][1], covariance[1][1]) : (0, 0);
        return
        [
            (shape, Math.Sqrt(own)),
            (LogScale(shape), Math.Sqrt((byLevel * byLevel * covariance[0][0]) + (2 * byLevel * byShape * shared) + (byShape * byShape * own))),
        ];
    }

    public BoundedValue VarianceBounds(double confidence)
    {
        var floor = Top.Height - (Math.Pow(BoundedValue.Deviate(confidence), 2) / 2);
        double Excess(double variance) => floor - Profile(variance).Height;
        var high = Math.Max(2 * Variance, 0.01);
        while (high < MostVariance && Excess(high) < 0)
        {
            high *= 4;
        }

        return new(
            Variance,
            Excess(0) > 0 ? Roots.Between(Excess, 0, Variance) : 0,
            high < MostVariance ? Roots.Between(Excess, Variance, high) : double.PositiveInfinity
        );
    }

    private static NoAnswerException NoTop() =>
        new($"With units that differ, the likelihood of these records has no finite maximum. Fix the shape with --shape, or leave out --frailty.");

    private double ShapeAt(double[] point) => options.Shape ?? Math.Exp(point[1]);

    private Maximum Profile(double variance) => Maximizer.Find(point => Height(point, variance), alike) ?? throw NoTop();

    // Σ (exit^shape − entry^shape) over all runs, and each unit's share of it.
    private (double Shape, double Total, double[] Shares) Exposure(double shape)
    {
        if (latest.Shape != shape)
        {
            var own = Units.Select(unit => unit.Runs.Sum(run => Math.Exp(shape * run.LogExit) - Math.Exp(shape * run.LogEntry))).ToArray();
            var total = own.Sum();
            latest = (shape, total, Array.ConvertAll(own, part => part / total));
        }

        return latest;
    }

    private double Height(double[] point, double variance)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var ((shape, total, shares), level) = (Exposure(ShapeAt(point)), Math.Exp(point[0]));
        var sum = (failures * Math.Log(level * shape / (total * oldest))) + ((shape - 1) * sumOfLogs);
        for (var j = 1; j < beyond.Length; j++)
        {
            sum += beyond[j] * LogSpace.Log1p(j * variance);
        }

        for (var i = 0; i < shares.Length; i++)
        {
            sum -= variance > 0 ? (Units[i].Failures + (1 / variance)) * LogSpace.Log1p(variance * level * shares[i]) : level * shares[i];
        }

        return double.IsFinite(sum) ? sum : double.NegativeInfinity;
    }

    /// <param name="Moments">The different times at which it failed.</param>
    /// <param name="Runs">The ages between which it was watched, over the oldest age of all.</param>
    internal sealed record Unit(string Name, int Failures, int Moments, (double LogEntry, double LogExit)[] Runs)
    {
        public static Unit Of(string name, IEnumerable<int> own, RepairRuns runs, double oldest)
        {
            var failed = own.SelectMany(run => runs.Runs[run].Where(step => step.Event == RepairEvent.Failure), (run, step) => (run, step.Age))
                .ToList();
            return new(
                name,
                failed.Count,
                failed.Distinct().Count(),
                [.. own.Select(run => (Math.Log(runs.Entries[run] / oldest), Math.Log(runs.Runs[run][^1].Age / oldest)))]
            );
        }
    }
}
