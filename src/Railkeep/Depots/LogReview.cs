namespace Railkeep.Depots;

internal enum Loading
{
    UnderUsed,
    Efficient,
    Overloaded,
}

/// <summary>A part of a log in which neither the traffic nor the bay time changes.</summary>
/// <param name="Loading">Its load against the efficient band.</param>
/// <param name="Model">Null where the load is too heavy for a steady state.</param>
internal sealed record Stretch(
    DateTime From,
    DateTime To,
    Flow Flow,
    IReadOnlyList<Flow> Kinds,
    double QualityOfControl,
    Loading Loading,
    ModelCheck? Model
);

/// <param name="Month">Its first day.</param>
/// <param name="QualityOfControl">The loss that the log shows, over the least that the model allows.</param>
/// <param name="ModelQuality">The same for the model at the month's load; null where it has no steady state.</param>
internal sealed record LogMonth(
    DateOnly Month,
    int Arrivals,
    double Load,
    double MeanQueue,
    double IdleBays,
    double QualityOfControl,
    double? ModelQuality,
    Loading Loading
);

/// <summary>How a depot was run, from its log (Butko, 1996).</summary>
/// <param name="Flow">Over the whole log, like <paramref name="Kinds"/>.</param>
/// <param name="MeanQualityOfControl">The time average over the whole log.</param>
internal sealed record LogReview(
    Flow Flow,
    IReadOnlyList<Flow> Kinds,
    IReadOnlyList<Stretch> Stretches,
    IReadOnlyList<LogMonth> Months,
    double MeanQualityOfControl
)
{
    /// <summary>The depot of the latest stretch.</summary>
    internal required Depot Depot { get; init; }

    /// <summary>That of <see cref="Depot"/>, against which all the log is measured.</summary>
    internal required EfficientBand Band { get; init; }

    internal required IReadOnlyList<Message> Warnings { get; init; }
}
