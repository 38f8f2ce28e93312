namespace Railkeep.Cycles;

/// <summary>A span of allowed intervals. Only one that has no end lets a part run to failure.</summary>
internal readonly record struct IntervalWindow(double From, double To)
{
    public static IntervalWindow Open { get; } = new(0, TaskCost.Never);

    public bool Holds(double interval) => interval * TaskCost.Slack >= From && interval <= To * TaskCost.Slack;

    public IntervalWindow UpTo(double longest) => this with { To = Math.Min(To, longest) };
}
