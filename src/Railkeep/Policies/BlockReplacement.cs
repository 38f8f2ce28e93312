using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Policies;

/// <summary>Renew at set intervals whatever the part's age, and on failure (Barlow and Proschan, 1965).</summary>
public static class BlockReplacement
{
    /// <exception cref="NoAnswerException">No interval meets both the floor and the cap, or the renewal function did not converge.</exception>
    public static IntervalPlan Optimize(LifeLaw life, Costs costs, IntervalOptions? options = null) =>
        IntervalChoice.Of(new BlockCurve(life, costs, options?.Discount ?? 0), options);
}

/// <summary>N is the renewal function. It rises in waves, so the cost may have several minima.</summary>
internal sealed class BlockCurve(LifeLaw life, Costs costs, double discount) : PeriodicCurve(IntervalPolicy.Block, life, costs, discount)
{
    // While this few have failed, second failures are too rare to count.
    private const double SecondFailureShare = 1e-10;

    private readonly AgeCurve byAge = new(life, costs, discount);
    private readonly double median = life.Quantile(0.5);

    // A second failure by t needs one of the two lives to be under t/2.
    private readonly double firstFailuresOnly = 2 * life.Quantile(SecondFailureShare);

    public override double RunToFailure => byAge.RunToFailure;

    public override double Resolution => 1e-6;

    public override IEnumerable<Message> Warnings => byAge.Warnings;

    protected override IEnumerable<double> Bends => Enumerable.Range(1, 400).Select(i => Reach * i / 400);

    /// <summary>Each trough is shallower than the last, and a narrow law's first lies below its median; a wide law has settled by 16 medians.</summary>
    private double Reach =>
        median
        * (
            ((Life.Quantile(0.75) - Life.Quantile(0.25)) / median) switch
            {
                < 0.02 => 1.5,
                < 0.5 => 4,
                _ => 16,
            }
        );

    public override double Failures(double usage) => usage < firstFailuresOnly ? Life.FailureProbability(usage) : Life.Renewals(usage);

    public override CostCurve Scaled(double factor) => new BlockCurve(Life.Scaled(factor), Costs, Discount);

    protected override IReadOnlyList<double> FindTurns()
    {
        // Renewing by the calendar never beats renewing by age.
        if (byAge.Turns is not [var bestAge, ..])
        {
            return [];
        }

        // Below this interval the planned work alone costs more than the whole policy does at the best age.
        var least = Discount == 0 ? Costs.Planned / At(bestAge < Reach ? bestAge : Reach) : Math.Min(bestAge, median) / 64;
        var steps = Enumerable.Range(0, 200).Select(i => least / 2 * Math.Pow(2 * Reach / least, i / 200.0));
        var quantiles = Enumerable.Range(-24, 28).Select(power => Life.AgeAtCumulativeHazard(Math.ScaleB(1, power)));
        double[] grid = [.. steps.Concat(Bends).Concat(quantiles).Where(interval => interval >= least / 2 && interval <= Reach).Order()];
        return Minima.Turns(At, grid, Resolution / 10);
    }
}
