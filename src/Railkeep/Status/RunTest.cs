using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Railkeep.Status;

/// <summary>A run of failures in the last months, against the rate of the months before it.</summary>
/// <param name="Chance">Of so many or more, if the rate had not changed.</param>
internal sealed record FailureRun(int Months, int Observed, double Expected, double Chance);

/// <summary>
/// Tests one component's monthly counts, the latest first. The months under test play no part in their own forecast: given the failures of both
/// times together, those in the window are binomial with the window's share of the exposure, which allows for the forecast's own error.
/// </summary>
internal sealed class RunTest(IReadOnlyList<int> counts, IReadOnlyList<double> exposures)
{
    public const int FewestMonths = 3;

    private const int FewestFailures = 3;
    private const int FewestPooled = 3;

    // The chance below which a season is taken to differ, or a run to have ended; and the normal deviate of one in ten.
    private const double Seasonal = 0.05;
    private const double Ended = 0.02;
    private const double OneInTen = 1.282;

    /// <summary>A month finds a burst, and half a year a smaller rise that lasts.</summary>
    public static IReadOnlyList<int> Windows { get; } = [1, 3, 6];

    public static int MonthsNeeded => Windows[^1] + SeriesTrack.BaselineMonths;

    private bool HasFailed => counts.Any(count => count > 0);

    /// <summary>
    /// For each of a fleet's components, its least likely run, if that is too unlikely and is not over. One false alarm a year is shared among
    /// twelve looks, the windows and the components that fail.
    /// </summary>
    public static List<FailureRun?> Find(IReadOnlyList<RunTest> fleet)
    {
        var threshold = 1.0 / (12 * Windows.Count * Math.Max(1, fleet.Count(test => test.HasFailed)));

        // Two years tell little of one component's scatter, so none is taken to scatter less than the fleet's median.
        var scatters = fleet.Select(test => test.Scatter(test.Baseline(FewestMonths))).Where(scatter => scatter.Squares > 0).ToList();
        var usual = scatters.Count < FewestPooled ? 1 : Math.Max(1, scatters.Select(scatter => scatter.Squares / scatter.Freedom).Median());
        FailureRun? Worst(RunTest test) =>
            Windows.Select(months => test.Test(months, usual)).Where(run => run?.Chance < threshold && !test.HasEnded(run)).MinBy(run => run!.Chance);
        return [.. fleet.Select(Worst)];
    }

    // The mid-p tail, P(X > x) + P(X = x)/2, by the incomplete beta function, which also takes counts that a dispersion has divided.
    private static double Tail(double inside, double outside, double share) =>
        share >= 1
            ? 1
            : (
                (inside > 0 ? SpecialFunctions.BetaRegularized(inside, outside + 1, share) : 1)
                + (outside > 0 ? SpecialFunctions.BetaRegularized(inside + 1, outside, share) : 0)
            ) / 2;

    private List<int> Baseline(int first) => [.. Enumerable.Range(first, SeriesTrack.BaselineMonths).Where(month => exposures[month] > 0)];

    private FailureRun? Test(int months, double leastDispersion)
    {
        var baseline = Baseline(months);
        var (observed, exposure) = Sum(Enumerable.Range(0, months));
        if (observed < FewestFailures || exposure <= 0 || baseline.Count < Math.Max(FewestMonths, months))
        {
            return null;
        }

        // Batteries fail in every winter. Where the same months of earlier years stood out, they alone are the forecast.
        var season = baseline.FindAll(month => month % 12 < months);
        if (season.Count > 0 && season.Count < baseline.Count && Excess(season, baseline.Except(season), 1) < Seasonal)
        {
            baseline = season;
        }

        // Half a failure is added, so that a part that has never failed is not forecast never to.
        var (before, behind) = Sum(baseline);
        var (squares, freedom) = Scatter(baseline);
        var own = squares > freedom + (OneInTen * Math.Sqrt(2 * freedom)) ? squares / freedom : 1;
        var chance = Excess(Enumerable.Range(0, months), baseline, Math.Max(own, leastDispersion));
        return new(months, observed, (before + 0.5) * exposure / behind, chance);
    }

    private (int Count, double Exposure) Sum(IEnumerable<int> months) => (months.Sum(month => counts[month]), months.Sum(month => exposures[month]));

    private double Excess(IEnumerable<int> months, IEnumerable<int> others, double dispersion)
    {
        var (inside, outside) = (Sum(months), Sum(others));
        return inside.Exposure > 0
            ? Tail(inside.Count / dispersion, outside.Count / dispersion, inside.Exposure / (inside.Exposure + outside.Exposure))
            : 1;
    }

    // Failures that come in clusters scatter more than Poisson's. Pearson's χ² over its degrees of freedom says by how much.
    private (double Squares, int Freedom) Scatter(List<int> months)
    {
        var ((count, exposure), freedom) = (Sum(months), months.Count - 1);
        var squares = months.Sum(month => count * exposures[month] / exposure is > 0 and var mean ? Math.Pow(counts[month] - mean, 2) / mean : 0);
        return freedom > 0 ? (squares, freedom) : (0, 0);
    }

    // A run is over where the months since its worst stretch are clearly better than it, and no worse than the forecast allows.
    private bool HasEnded(FailureRun run)
    {
        var rate = run.Expected / Sum(Enumerable.Range(0, run.Months)).Exposure;
        double Deviance((int Count, double Exposure) part) =>
            rate * part.Exposure is var mean && part.Count > mean && mean > 0 ? (part.Count * Math.Log(part.Count / mean)) - (part.Count - mean) : 0;
        var worst = Enumerable
            .Range(0, run.Months)
            .SelectMany(latest => Enumerable.Range(1, run.Months - latest).Select(length => Enumerable.Range(latest, length)))
            .MaxBy(stretch => Deviance(Sum(stretch)))!;
        return worst.First() > 0 && Excess(worst, Enumerable.Range(0, worst.First()), 1) < Ended;
    }
}
