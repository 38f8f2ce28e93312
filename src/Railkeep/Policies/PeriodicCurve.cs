using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Policies;

/// <summary>Renewal by the calendar, with N(t) failures expected on the way: (C·e^(-δt) + R·∫₀ᵗ e^(-δs) dN) / ∫₀ᵗ e^(-δs) ds.</summary>
internal abstract class PeriodicCurve(IntervalPolicy policy, LifeLaw life, Costs costs, double discount) : CostCurve(policy, life, costs)
{
    protected double Discount => discount;

    protected virtual IEnumerable<double> Bends => [];

    private RunningIntegral Counted => field ??= new RunningIntegral(Life, discount, Failures, Bends);

    public override double At(double interval)
    {
        if (discount == 0)
        {
            return (Costs.Planned + (Costs.Failure > 0 ? Costs.Failure * Failures(interval) : 0)) / interval;
        }

        var left = Math.Exp(-discount * interval);
        var failures = (left > 0 ? left * Failures(interval) : 0) + (discount * Counted.To(interval));
        return ((Costs.Planned * left) + (Costs.Failure > 0 ? Costs.Failure * failures : 0)) * discount / -LogSpace.Expm1(-discount * interval);
    }
}
