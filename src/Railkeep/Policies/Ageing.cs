using Railkeep.Lifetimes;

namespace Railkeep.Policies;

public enum AgeingKind
{
    Linear,
    Quadratic,
    Exponential,
}

/// <summary>Equipment whose failures take a vehicle out of service.</summary>
/// <param name="FailureRate">In period 1, per the unit of time in which the repair is measured.</param>
/// <param name="Growth">Its own growth, if it differs from the vehicle's.</param>
public sealed record EquipmentGroup(string Name, double FailureRate, double RepairTime, double? Growth = null)
{
    public double FailureRate { get; } = Bound.NotNegative.Check(FailureRate);

    public double RepairTime { get; } = Bound.NotNegative.Check(RepairTime);

    /// <summary>Time under repair for each unit of time at work, in period 1.</summary>
    public double Outage => FailureRate * RepairTime;
}

/// <summary>k(m): how many times the failure rates of period 1 an unserviced vehicle has in each period.</summary>
public sealed class Ageing
{
    internal const int MostPeriods = 10_000;

    private readonly double[] factors;

    /// <param name="factors">For periods 1, 2, 3… up to the horizon.</param>
    public Ageing(IEnumerable<double> factors)
    {
        this.factors = [.. factors.Select(factor => Bound.NotNegative.Check(factor))];
        Periods.Check(this.factors.Length, "horizon");
    }

    public int Horizon => factors.Length;

    internal static Bound Periods { get; } = Bound.WholeBetween(1, MostPeriods);

    public double this[int period] => factors[period - 1];

    /// <summary>All three kinds run from 1 in period 1 to 1 + growth·(horizon - 1) at the horizon.</summary>
    public static Ageing Of(AgeingKind kind, double growth, int horizon)
    {
        var rise = Bound.NotNegative.Check(growth) * (Periods.Check(horizon) - 1);
        return new Ageing(
            Enumerable
                .Range(0, horizon)
                .Select(past =>
                    past == 0
                        ? 1
                        : kind switch
                        {
                            AgeingKind.Linear => 1 + (growth * past),
                            AgeingKind.Quadratic => 1 + (growth * past * past / (horizon - 1)),
                            _ => Math.Pow(1 + rise, past / (horizon - 1.0)),
                        }
                )
        );
    }

    /// <summary>The groups' curves, weighted by their outage.</summary>
    public static Ageing Of(AgeingKind kind, double growth, int horizon, IReadOnlyList<EquipmentGroup> groups)
    {
        var outage = Bound.Positive.Check(groups.Sum(group => group.Outage), "outage");
        var curves = groups
            .GroupBy(group => group.Growth ?? growth)
            .Select(like => (Weight: like.Sum(group => group.Outage) / outage, Curve: Of(kind, like.Key, horizon)))
            .ToList();
        return new Ageing(Enumerable.Range(1, horizon).Select(period => curves.Sum(part => part.Weight * part.Curve[period])));
    }

    /// <summary>The failures that a law gives in each period, from the vehicle's present age on.</summary>
    public static Ageing Of(LifeLaw life, double age, double periodLength, int horizon)
    {
        Bound.NotNegative.Check(age);
        Bound.Positive.Check(periodLength);
        double Failures(int past) => life.CumulativeHazard(age + ((past + 1) * periodLength)) - life.CumulativeHazard(age + (past * periodLength));
        double[] factors = [.. Enumerable.Range(0, Periods.Check(horizon)).Select(past => Failures(past) / Failures(0))];
        return factors.All(Bound.NotNegative.Allows)
            ? new Ageing(factors)
            : throw new InputException(
                $"The law gives no usable failure rate at these ages. Give the age and the period's length in the law's unit."
            );
    }

    /// <summary>After a modernisation that leaves a share of the failure rates, and a share of their growth.</summary>
    public Ageing Modernised(double level, double growth = 1)
    {
        Bound.Share.Check(level);
        Bound.Share.Check(growth);
        return new Ageing(factors.Select(factor => level * (factors[0] + (growth * (factor - factors[0])))));
    }
}
