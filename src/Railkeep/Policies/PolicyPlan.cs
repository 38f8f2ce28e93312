using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>What every policy for one asset reports.</summary>
/// <param name="CostRate">The long-run cost per unit of usage.</param>
public abstract record PolicyPlan(double CostRate)
{
    /// <summary>The cost per unit of usage at today's interval, if that was given.</summary>
    public double? CurrentCostRate { get; init; }

    public IReadOnlyList<Message> Warnings
    {
        get => BeyondRecord is { } first && !field.Contains(first) ? [first, .. field] : field;
        init;
    } = [];

    /// <summary>The law that the plan rests on; null where only one point of it is known.</summary>
    public LifeLaw? Life { get; init; }

    /// <summary>The warning that the plan takes parts past the ages on record, if it does.</summary>
    internal Message? BeyondRecord { get; init; }

    /// <summary>Today's interval.</summary>
    internal double? Current { get; init; }
}

/// <param name="Planned">The cost of one planned renewal.</param>
/// <param name="Failure">The whole cost of one failure, with its repair.</param>
public sealed record Costs(double Planned, double Failure)
{
    public double Planned { get; } = Bound.Positive.Check(Planned);

    public double Failure { get; } = Bound.NotNegative.Check(Failure);

    internal bool AreDowntimes { get; private init; }

    /// <summary>Times out of service in place of costs, in the life's own unit. The cheapest interval is then the one of greatest availability.</summary>
    public static Costs OfDowntime(double planned, double failure) => new(planned, failure) { AreDowntimes = true };
}

/// <summary>A range of intervals.</summary>
/// <param name="To">Null where every longer interval belongs to it.</param>
public sealed record IntervalRange(double From, double? To);
