namespace Railkeep.Depots;

public enum Loading
{
    UnderUsed,
    Efficient,
    Overloaded,
}

/// <summary>A part of a log in which neither the traffic nor the bay time changes.</summary>
public sealed record Stretch
{
    internal Stretch(
        DateTime from,
        DateTime to,
        Flow flow,
        IReadOnlyList<Flow> kinds,
        double qualityOfControl,
        Loading loading,
        ModelCheck? model
    ) => (From, To, Flow, Kinds, QualityOfControl, Loading, Model) = (from, to, flow, kinds, qualityOfControl, loading, model);

    public DateTime From { get; internal init; }

    public DateTime To { get; internal init; }

    public Flow Flow { get; internal init; }

    public IReadOnlyList<Flow> Kinds { get; internal init; }

    public double QualityOfControl { get; internal init; }

    /// <summary>Its load against the efficient band.</summary>
    public Loading Loading { get; internal init; }

    /// <summary>Null where the load is too heavy for a steady state.</summary>
    public ModelCheck? Model { get; internal init; }
}

public sealed record LogMonth
{
    internal LogMonth(
        DateOnly month,
        int arrivals,
        double load,
        double meanQueue,
        double idleBays,
        double qualityOfControl,
        double? modelQuality,
        Loading loading
    )
    {
        (Month, Arrivals, Load, MeanQueue) = (month, arrivals, load, meanQueue);
        (IdleBays, QualityOfControl, ModelQuality, Loading) = (idleBays, qualityOfControl, modelQuality, loading);
    }

    /// <summary>Its first day.</summary>
    public DateOnly Month { get; internal init; }

    public int Arrivals { get; internal init; }

    public double Load { get; internal init; }

    public double MeanQueue { get; internal init; }

    public double IdleBays { get; internal init; }

    /// <summary>The loss that the log shows, over the least that the model allows.</summary>
    public double QualityOfControl { get; internal init; }

    /// <summary>The same for the model at the month's load; null where it has no steady state.</summary>
    public double? ModelQuality { get; internal init; }

    public Loading Loading { get; internal init; }
}

/// <summary>How a depot was run, from its log (Butko, 1996).</summary>
public sealed record LogReview
{
    internal LogReview(
        Flow flow,
        IReadOnlyList<Flow> kinds,
        IReadOnlyList<Stretch> stretches,
        IReadOnlyList<LogMonth> months,
        double meanQualityOfControl
    ) => (Flow, Kinds, Stretches, Months, MeanQualityOfControl) = (flow, kinds, stretches, months, meanQualityOfControl);

    /// <summary>Over the whole log, like <see cref="Kinds"/>.</summary>
    public Flow Flow { get; internal init; }

    public IReadOnlyList<Flow> Kinds { get; internal init; }

    public IReadOnlyList<Stretch> Stretches { get; internal init; }

    public IReadOnlyList<LogMonth> Months { get; internal init; }

    /// <summary>The time average over the whole log.</summary>
    public double MeanQualityOfControl { get; internal init; }

    /// <summary>The depot of the latest stretch.</summary>
    public Depot Depot { get; internal init; } = null!;

    /// <summary>That of <see cref="Depot"/>, against which all the log is measured.</summary>
    public EfficientBand Band { get; internal init; } = null!;

    public IReadOnlyList<Message> Warnings { get; internal init; } = [];
}
