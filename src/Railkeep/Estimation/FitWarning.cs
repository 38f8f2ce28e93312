namespace Railkeep.Estimation;

/// <summary>A reason to distrust a law.</summary>
/// <param name="Words">With this sample's own figures.</param>
/// <param name="General">The same without them, so that many samples can share one warning; null where there are no figures.</param>
internal sealed record FitWarning(Message Words, Message? General = null)
{
    public static FitWarning FewFailures(long failures) =>
        new(
            $"The law rests on only {failures:failure|failures}. Plan with its bounds, and fit it again as records grow.",
            $"The law rests on fewer than {LifeAnalysis.EnoughFailures} failures. Plan with its bounds, and fit it again as records grow."
        );

    /// <summary>One warning for each kind, with the names that it applies to.</summary>
    public static IEnumerable<Message> Gather(IEnumerable<(string Name, FitWarning Warning)> warnings) =>
        warnings
            .GroupBy(named => named.Warning.General ?? named.Warning.Words)
            .Select(kind =>
                kind.ToList() is [var only]
                    ? (Message)$"{only.Name}: {only.Warning.Words}"
                    : $"{kind.Key} This applies to each of these: {kind.Select(named => named.Name).ToList():all}."
            );
}
