using Railkeep.Numerics;

namespace Railkeep.Depots;

/// <summary>Far up an unlimited queue, each level is a fixed share of the one below and the bays' phases are independent (Takahashi, 1981).</summary>
/// <param name="LogStep">ln γ, where γ is the share of long waits that outlast the end of one more phase.</param>
internal sealed record QueueTail(double LogStep, int Phases)
{
    /// <summary>η = γ^k, a level over the one below.</summary>
    public double Ratio => Math.Exp(Phases * LogStep);

    /// <summary>1 - η, which keeps its digits near overload.</summary>
    public double Rest => -LogSpace.Expm1(Phases * LogStep);

    /// <summary>γ solves (γ^-1 + … + γ^-k)/k = bays/load.</summary>
    public static QueueTail Of(Depot depot)
    {
        var slack = (depot.Bays - depot.Load) / depot.Load;
        double Excess(double x) => Enumerable.Range(1, depot.Phases).Average(i => LogSpace.Expm1(i * x)) - slack;
        return new QueueTail(-Roots.OfRising(Excess, LogSpace.Log1p(slack) / depot.Phases), depot.Phases);
    }
}
