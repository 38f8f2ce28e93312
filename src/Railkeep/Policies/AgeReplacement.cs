using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Policies;

/// <summary>Renew at a set age or on failure, whichever comes first (Barlow and Proschan, 1965).</summary>
public static class AgeReplacement
{
    /// <exception cref="NoAnswerException">No interval meets both the floor and the cap.</exception>
    public static IntervalPlan Optimize(LifeLaw life, Costs costs, IntervalOptions? options = null) =>
        IntervalChoice.Of(new AgeCurve(life, costs, options?.Discount ?? 0), options);
}

/// <summary>(C·e^(-δt)·S(t) + R·∫₀ᵗ e^(-δs) dF) / ∫₀ᵗ e^(-δs) S ds.</summary>
internal sealed class AgeCurve(LifeLaw life, Costs costs, double discount) : CostCurve(IntervalPolicy.Age, life, costs)
{
    // The closed form underflows below this cumulative hazard.
    private const double LeastHazard = 1e-200;

    private readonly double mean = life.Mean;

    public override double RunToFailure =>
        discount == 0
            ? Costs.Failure / FadingHazard.AverageLife(Life)
            : Costs.Failure * Failed(double.PositiveInfinity) / Served.To(double.PositiveInfinity);

    public override IEnumerable<Message> Warnings =>
        discount == 0 && !double.IsFinite(mean)
            ? [$"This law has no finite mean life, so running to failure is costed as one failure in each median life. Check the law."]
            : [];

    private RunningIntegral Served => field ??= RunningIntegral.OfSurvival(Life, discount);

    private RunningIntegral Failing => field ??= new RunningIntegral(Life, discount, Life.FailureProbability);

    public override double At(double interval)
    {
        var hazard = Life.CumulativeHazard(interval);

        // Weibull's integral is an incomplete gamma function.
        var served =
            discount == 0 && Life is Weibull { Shape: > 0.1 } weibull && hazard > LeastHazard
                ? mean * Math.Exp(LogSpace.GammaHead(1 / weibull.Shape, Math.Min(hazard, 1e4)))
                : Served.To(interval);
        var failed = discount == 0 ? -LogSpace.Expm1(-hazard) : Failed(interval);
        return ((Costs.Planned * Math.Exp(-hazard - (discount * interval))) + (Costs.Failure * failed)) / served;
    }

    public override CostCurve Scaled(double factor) => new AgeCurve(Life.Scaled(factor), Costs, discount);

    protected override IReadOnlyList<double> FindTurns()
    {
        var (peak, gone) = (Life.HazardPeak, Life.AgeAtCumulativeHazard(RunningIntegral.Faded));
        if (peak == 0 || Costs.Failure <= Costs.Planned || FirstMinimum(Marginal, Math.Min(peak, gone)) is not { } best)
        {
            return [];
        }

        // Past its peak the hazard falls, and in the end the cost falls with it.
        return peak < gone && Marginal(gone) < At(gone)
            ? [best, Math.Exp(Roots.Boundary(log => Marginal(Math.Exp(log)) > At(Math.Exp(log)), Math.Log(peak), Math.Log(gone)))]
            : [best];
    }

    private double Marginal(double age) => ((Costs.Failure - Costs.Planned) * Life.Hazard(age)) - (Costs.Planned * discount);

    // ∫ e^(-δs) dF by parts, which needs no density.
    private double Failed(double age) => (Math.Exp(-discount * age) * Life.FailureProbability(age)) + (discount * Failing.To(age));
}
