namespace Railkeep.Cycles;

/// <summary>A kind of planned visit to the depot, such as TO-3 or TR-1, and the range allowed for its interval.</summary>
/// <param name="VisitCost">Of one visit, whatever tasks it holds.</param>
public sealed record Level(string Name, double Min, double Max, double VisitCost)
{
    public double Min
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Min));
    } = Bound.NotNegative.Check(Min);

    public double Max
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Max));
    } =
        Bound.Positive.Check(Max) >= Min
            ? Max
            : throw new InputException($"{Name} has a min of {Min:exact} above its max of {Max:exact}. Swap or correct them.");

    public double VisitCost
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(VisitCost));
    } = Bound.NotNegative.Check(VisitCost);

    /// <summary>Today's interval. Today's intervals need not nest.</summary>
    public double? Current
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Current));
    }

    /// <summary>Working hours in a bay. A plan charges them as downtime, on top of the visit's cost.</summary>
    public double Hours
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Hours));
    }

    /// <summary>The shop whose bays it takes; null where it never queues.</summary>
    public string? Shop { get; init; }

    /// <summary>The visit falls due after this many days, if usage has not brought it sooner.</summary>
    public double? MaxDays
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(MaxDays));
    }

    /// <summary>True where the level goes by the calendar alone: <see cref="MaxDays"/> is today's rule, and Min and Max play no part.</summary>
    public bool ByDaysAlone { get; private init; }

    internal static Bound Tolerances { get; } = Bound.Between(0, 0.5);

    /// <summary>The share of its interval by which the rules let a visit come after its due point. A plan does not count on it.</summary>
    internal double Tolerance { get; init; }

    /// <summary>The longest interval that a plan's cap on the step leaves to it.</summary>
    internal double Cap { get; init; } = TaskCost.Never;

    /// <summary>A level that falls due after so many days, whether or not the vehicle runs.</summary>
    public static Level ByDays(string name, double maxDays, double visitCost) =>
        new(name, 0, Bound.Positive.Most, visitCost) { MaxDays = maxDays, ByDaysAlone = true };
}
